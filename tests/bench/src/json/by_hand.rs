//! logos under hand-written recursive descent: the peer that the others are measured against.

use logos::{Lexer, Logos};

#[derive(Clone, Copy, Debug, Logos)]
#[logos(skip r"[ \t\r\n]+")]
pub enum Token<'a> {
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[token("true")]
    True,
    #[token("false")]
    False,
    #[token("null")]
    Null,
    #[regex(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9A-Fa-f]{4})*""#)]
    String(&'a str),
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Number(&'a str),
}

/// What the parser makes of an input. For `()` every list is of zero-sized items, and costs nothing.
pub trait Build<'a>: Sized {
    type Key;
    fn key(token: &'a str) -> Self::Key;
    fn scalar(token: Token<'a>) -> Option<Self>;
    fn array(items: Vec<Self>) -> Self;
    fn object(members: Vec<(Self::Key, Self)>) -> Self;
}

pub fn parse<'a, T: Build<'a>>(input: &'a str) -> Option<T> {
    let mut lexer = Token::lexer(input);
    let first = next(&mut lexer)?;
    value(&mut lexer, first, 1_000).filter(|_| lexer.next().is_none())
}

#[inline]
fn next<'a>(lexer: &mut Lexer<'a, Token<'a>>) -> Option<Token<'a>> {
    lexer.next()?.ok()
}

fn value<'a, T: Build<'a>>(lexer: &mut Lexer<'a, Token<'a>>, first: Token<'a>, depth: u32) -> Option<T> {
    match first {
        Token::OpenBracket => {
            let (mut items, mut token, depth) = (Vec::new(), next(lexer)?, depth.checked_sub(1)?);
            while !(items.is_empty() && matches!(token, Token::CloseBracket)) {
                items.push(value(lexer, token, depth)?);
                match next(lexer)? {
                    Token::Comma => token = next(lexer)?,
                    Token::CloseBracket => break,
                    _ => return None,
                }
            }
            Some(T::array(items))
        }
        Token::OpenBrace => {
            let (mut members, mut token, depth) = (Vec::new(), next(lexer)?, depth.checked_sub(1)?);
            while !(members.is_empty() && matches!(token, Token::CloseBrace)) {
                let (Token::String(key), Token::Colon) = (token, next(lexer)?) else { return None };
                let first = next(lexer)?;
                members.push((T::key(key), value(lexer, first, depth)?));
                match next(lexer)? {
                    Token::Comma => token = next(lexer)?,
                    Token::CloseBrace => break,
                    _ => return None,
                }
            }
            Some(T::object(members))
        }
        scalar => T::scalar(scalar),
    }
}

impl<'a> Build<'a> for () {
    type Key = ();
    fn key(_: &'a str) {}
    fn scalar(token: Token<'a>) -> Option<()> {
        matches!(token, Token::True | Token::False | Token::Null | Token::String(_) | Token::Number(_)).then_some(())
    }
    fn array(_: Vec<()>) {}
    fn object(_: Vec<((), ())>) {}
}
