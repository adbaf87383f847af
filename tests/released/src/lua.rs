//! The syntax tree of Lua 5.4. Numbers and strings keep their spelling.
#![allow(missing_docs)]

use std::ops::Range;

#[derive(Debug, PartialEq)]
pub struct Block<'a> {
    pub stats: Vec<Stat<'a>>,
    pub ret: Option<Vec<Exp<'a>>>,
}

#[derive(Debug, PartialEq)]
pub struct Stat<'a> {
    pub kind: StatKind<'a>,
    pub span: Range<usize>,
}

#[derive(Debug, PartialEq)]
pub enum StatKind<'a> {
    Empty,
    Assign(Vec<Var<'a>>, Vec<Exp<'a>>),
    Call(Box<Call<'a>>),
    Label(&'a str),
    Break,
    Goto(&'a str),
    Do(Block<'a>),
    While(Exp<'a>, Block<'a>),
    Repeat(Block<'a>, Exp<'a>),
    If(Vec<(Exp<'a>, Block<'a>)>, Option<Block<'a>>),
    For(&'a str, Box<(Exp<'a>, Exp<'a>, Option<Exp<'a>>)>, Block<'a>),
    ForIn(Vec<&'a str>, Vec<Exp<'a>>, Block<'a>),
    Function(FuncName<'a>, Box<FuncBody<'a>>),
    LocalFunction(&'a str, Box<FuncBody<'a>>),
    /// Each name with its attribute, and the values.
    Local(Vec<(&'a str, Option<&'a str>)>, Vec<Exp<'a>>),
}

#[derive(Debug, PartialEq)]
pub struct FuncName<'a> {
    pub path: Vec<&'a str>,
    pub method: Option<&'a str>,
}

#[derive(Debug, PartialEq)]
pub struct FuncBody<'a> {
    pub params: Vec<&'a str>,
    pub is_variadic: bool,
    pub body: Block<'a>,
}

#[derive(Debug, PartialEq)]
pub enum Var<'a> {
    Name(&'a str),
    Index(Box<(Exp<'a>, Exp<'a>)>),
    Field(Box<Exp<'a>>, &'a str),
}

#[derive(Debug, PartialEq)]
pub enum Exp<'a> {
    Nil,
    Bool(bool),
    Number(&'a str),
    String(&'a str),
    Vararg,
    Function(Box<FuncBody<'a>>),
    Var(Var<'a>),
    Call(Box<Call<'a>>),
    Paren(Box<Exp<'a>>),
    Table(Vec<Field<'a>>),
    Binary(BinOp, Box<(Exp<'a>, Exp<'a>)>),
    Unary(UnOp, Box<Exp<'a>>),
}

#[derive(Debug, PartialEq)]
pub struct Call<'a> {
    pub callee: Exp<'a>,
    pub method: Option<&'a str>,
    pub args: Args<'a>,
}

#[derive(Debug, PartialEq)]
pub enum Args<'a> {
    List(Vec<Exp<'a>>),
    Table(Vec<Field<'a>>),
    String(&'a str),
}

#[derive(Debug, PartialEq)]
pub enum Field<'a> {
    Keyed(Exp<'a>, Exp<'a>),
    Named(&'a str, Exp<'a>),
    Positional(Exp<'a>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[rustfmt::skip]
pub enum BinOp {
    Add, Sub, Mul, Div, FloorDiv, Pow, Mod, BitAnd, BitXor, BitOr, Shr, Shl, Concat, Lt, Le, Gt, Ge, Eq, Ne, And, Or,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum UnOp {
    Neg,
    Not,
    Len,
    BitNot,
}
