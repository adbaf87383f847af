//! The syntax tree of the Python-like language.
#![allow(missing_docs)]

#[derive(Debug, PartialEq)]
pub enum Stmt<'a> {
    Pass,
    Return(Option<Expr<'a>>),
    Assign(&'a str, Expr<'a>),
    Expr(Expr<'a>),
    Def(&'a str, Vec<&'a str>, Vec<Stmt<'a>>),
    While(Expr<'a>, Vec<Stmt<'a>>),
    If(Vec<(Expr<'a>, Vec<Stmt<'a>>)>, Option<Vec<Stmt<'a>>>),
}

#[derive(Debug, PartialEq)]
pub enum Expr<'a> {
    Name(&'a str),
    Literal(&'a str),
    Template(Vec<Part<'a>>),
    List(Vec<Expr<'a>>),
    Dict(Vec<(Expr<'a>, Expr<'a>)>),
    Unary(&'a str, Box<Expr<'a>>),
    Binary(Box<Expr<'a>>, &'a str, Box<Expr<'a>>),
    Call(Box<Expr<'a>>, Vec<Expr<'a>>),
}

#[derive(Debug, PartialEq)]
pub enum Part<'a> {
    Text(&'a str),
    Value(Expr<'a>),
}

pub fn binary<'a>(left: Expr<'a>, op: &'a str, right: Expr<'a>) -> Expr<'a> {
    Expr::Binary(Box::new(left), op, Box::new(right))
}
