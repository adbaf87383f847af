//! logos under hand-written recursive descent: the peer that the others are measured against.

use logos::{Lexer, Logos};

/// A token carries no text, so that it is one byte.
#[derive(Clone, Copy, Debug, PartialEq, Logos)]
#[logos(skip r"[ \t\r\n]+")]
#[rustfmt::skip]
pub enum Token {
    #[token("{")] OpenBrace, #[token("}")] CloseBrace, #[token("[")] OpenBracket, #[token("]")] CloseBracket,
    #[token(":")] Colon, #[token(",")] Comma, #[token("true")] True, #[token("false")] False, #[token("null")] Null,
    #[regex(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9A-Fa-f]{4})*""#)] String,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")] Number,
    Other,
}

/// What a parser makes of an input.
pub trait Build<'a>: Sized {
    type Key;
    fn key(text: &'a str) -> Self::Key;
    fn scalar(token: Token, text: &'a str) -> Option<Self>;
    fn array(items: Vec<Self>) -> Self;
    fn object(members: Vec<(Self::Key, Self)>) -> Self;
}

const MAX_DEPTH: u32 = 1_000;

#[inline(always)]
fn next(lexer: &mut Lexer<Token>) -> Token {
    if let Some(Ok(token)) = lexer.next() { token } else { Token::Other }
}

pub fn recognise(input: &str) -> Option<()> {
    let mut lexer = Token::lexer(input);
    let first = next(&mut lexer);
    (is_value(&mut lexer, first, MAX_DEPTH) && lexer.next().is_none()).then_some(())
}

/// A scalar costs no call.
#[inline(always)]
fn is_value(lexer: &mut Lexer<Token>, first: Token, depth: u32) -> bool {
    match first {
        Token::OpenBracket => depth > 0 && is_array(lexer, depth - 1),
        Token::OpenBrace => depth > 0 && is_object(lexer, depth - 1),
        _ => matches!(first, Token::True | Token::False | Token::Null | Token::String | Token::Number),
    }
}

fn is_array(lexer: &mut Lexer<Token>, depth: u32) -> bool {
    let mut token = next(lexer);
    if token == Token::CloseBracket {
        return true;
    }
    while is_value(lexer, token, depth) {
        match next(lexer) {
            Token::Comma => token = next(lexer),
            last => return last == Token::CloseBracket,
        }
    }
    false
}

fn is_object(lexer: &mut Lexer<Token>, depth: u32) -> bool {
    let mut token = next(lexer);
    if token == Token::CloseBrace {
        return true;
    }
    while token == Token::String && next(lexer) == Token::Colon {
        let first = next(lexer);
        if !is_value(lexer, first, depth) {
            break;
        }
        match next(lexer) {
            Token::Comma => token = next(lexer),
            last => return last == Token::CloseBrace,
        }
    }
    false
}

pub fn parse<'a, T: Build<'a>>(input: &'a str) -> Option<T> {
    let mut lexer = Token::lexer(input);
    let first = next(&mut lexer);
    value(&mut lexer, first, MAX_DEPTH).filter(|_| lexer.next().is_none())
}

#[inline(always)]
fn value<'a, T: Build<'a>>(lexer: &mut Lexer<'a, Token>, first: Token, depth: u32) -> Option<T> {
    match first {
        Token::OpenBracket => array(lexer, depth.checked_sub(1)?).map(T::array),
        Token::OpenBrace => object(lexer, depth.checked_sub(1)?).map(T::object),
        scalar => T::scalar(scalar, lexer.slice()),
    }
}

fn array<'a, T: Build<'a>>(lexer: &mut Lexer<'a, Token>, depth: u32) -> Option<Vec<T>> {
    let (mut items, mut token) = (Vec::new(), next(lexer));
    if token == Token::CloseBracket {
        return Some(items);
    }
    loop {
        items.push(value(lexer, token, depth)?);
        match next(lexer) {
            Token::Comma => token = next(lexer),
            last => return (last == Token::CloseBracket).then_some(items),
        }
    }
}

fn object<'a, T: Build<'a>>(lexer: &mut Lexer<'a, Token>, depth: u32) -> Option<Vec<(T::Key, T)>> {
    let (mut members, mut token) = (Vec::new(), next(lexer));
    if token == Token::CloseBrace {
        return Some(members);
    }
    loop {
        let key = lexer.slice();
        if token != Token::String || next(lexer) != Token::Colon {
            return None;
        }
        let first = next(lexer);
        members.push((T::key(key), value(lexer, first, depth)?));
        match next(lexer) {
            Token::Comma => token = next(lexer),
            last => return (last == Token::CloseBrace).then_some(members),
        }
    }
}
