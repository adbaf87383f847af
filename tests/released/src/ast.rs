//! The tree that the grammar's actions build.

use std::mem;
use std::ops::Range;

pub enum Statement {
    Assign(Name, Expr),
    Print(Expr),
}

pub enum Expr {
    Num(f64),
    Var(Name),
    Neg(Box<Expr>),
    Binary(Box<Expr>, Op, Box<Expr>),
    Call(Name, Vec<Expr>),
}

#[derive(Clone, Copy)]
pub enum Op {
    Add,
    Sub,
    Mul,
    Div,
    Pow,
}

/// A name, and where it stands in the input.
pub struct Name {
    pub text: String,
    pub span: Range<usize>,
}

impl Name {
    pub fn new(text: &str, span: Range<usize>) -> Self {
        Self { text: text.to_owned(), span }
    }
}

impl Expr {
    pub fn binary(left: Self, op: Op, right: Self) -> Self {
        Self::Binary(Box::new(left), op, Box::new(right))
    }
}

/// The parser limits nesting, but `1 + 1 + ...` is no nesting, and leans left as deep as it is long.
/// This takes such a tree apart in a loop, where the default would recurse.
impl Drop for Expr {
    fn drop(&mut self) {
        let take_left = |expr: &mut Self| match expr {
            Self::Binary(left, ..) => Some(mem::replace(&mut **left, Self::Num(0.0))),
            _ => None,
        };
        let mut next = take_left(self);
        while let Some(mut expr) = next {
            next = take_left(&mut expr);
        }
    }
}
