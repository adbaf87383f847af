//! A yacc grammar as it is written.

use crate::cli::import::scanning::Range;

pub struct File<'a> {
    pub items: Vec<Item<'a>>,
    /// From the second `%%` on.
    pub epilogue: Option<Range>,
}

pub enum Item<'a> {
    Declaration(Declaration<'a>),
    Rule(Rule<'a>),
}

pub struct Declaration<'a> {
    pub span: Range,
    /// With its `%`.
    pub name: &'a str,
    pub values: Vec<(Range, Value<'a>)>,
}

pub enum Value<'a> {
    Symbol(Symbol<'a>),
    Number(&'a str),
    /// A type or code.
    Other,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Symbol<'a> {
    Name(&'a str),
    Character(String),
    String(String),
}

pub struct Rule<'a> {
    /// Where its name stands.
    pub at: Range,
    pub name: &'a str,
    pub alternatives: Vec<Alternative<'a>>,
}

pub struct Alternative<'a> {
    /// From the `:` or `|` before it.
    pub span: Range,
    pub parts: Vec<(Range, Part<'a>)>,
}

pub enum Part<'a> {
    Symbol(Symbol<'a>),
    Code(&'a str),
    Prec(Symbol<'a>),
    Empty,
    /// What only a GLR parser has.
    Other,
}
