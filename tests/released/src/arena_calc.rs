//! The tokens and the tree of the calculator that has its own lexer.
#![allow(missing_docs)]

use std::num::ParseIntError;

/// Deliberately not `Clone`.
#[derive(Debug, logos::Logos)]
#[logos(skip r"[ \t\r\n]+", error = LexError)]
pub enum Tok<'a> {
    #[regex("[0-9]+", |lexer| lexer.slice().parse())]
    Num(i64),
    #[regex("[a-z]+")]
    Name(&'a str),
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("^")]
    Caret,
    #[token(",")]
    Comma,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    /// The grammar does not declare this one.
    #[token("?")]
    Question,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub enum LexError {
    #[default]
    UnknownCharacter,
    NumberTooLarge,
}

impl From<ParseIntError> for LexError {
    fn from(_: ParseIntError) -> Self {
        Self::NumberTooLarge
    }
}

#[derive(Debug, PartialEq)]
pub enum Expr<'arena, 'a> {
    Num(i64),
    Var(&'a str),
    Neg(&'arena Self),
    Binary(&'arena Self, &'a str, &'arena Self),
    Call(&'a str, Vec<&'arena Self>),
}
