//! The syntax tree of SQL's `SELECT`.
#![allow(missing_docs)]

#[derive(Debug, PartialEq)]
pub struct Select<'a> {
    pub first: Core<'a>,
    pub others: Vec<(&'static str, Core<'a>)>,
    /// Each key, and whether it is descending.
    pub order: Vec<(Expr<'a>, bool)>,
    pub limit: Option<(Expr<'a>, Option<Expr<'a>>)>,
}

#[derive(Debug, PartialEq)]
pub struct Core<'a> {
    pub distinct: bool,
    pub columns: Vec<Column<'a>>,
    pub from: Option<Table<'a>>,
    pub filter: Option<Expr<'a>>,
    pub group: Vec<Expr<'a>>,
    pub having: Option<Expr<'a>>,
}

#[derive(Debug, PartialEq)]
pub enum Column<'a> {
    All(Option<&'a str>),
    Expr(Expr<'a>, Option<&'a str>),
}

#[derive(Debug, PartialEq)]
pub enum Table<'a> {
    Named(Vec<&'a str>, Option<Vec<Expr<'a>>>, Option<&'a str>),
    Query(Box<Select<'a>>, Option<&'a str>),
    Nested(Box<Table<'a>>, Option<&'a str>),
    Join(Box<Join<'a>>),
}

#[derive(Debug, PartialEq)]
pub struct Join<'a> {
    pub left: Table<'a>,
    pub kind: &'static str,
    pub right: Table<'a>,
    pub on: Option<Expr<'a>>,
}

#[derive(Debug, PartialEq)]
pub enum Expr<'a> {
    Null,
    Literal(&'a str),
    Column(Vec<&'a str>),
    Unary(&'a str, Box<Expr<'a>>),
    Binary(Box<Expr<'a>>, &'a str, Box<Expr<'a>>),
    Between(Box<[Expr<'a>; 3]>),
    In(Box<Expr<'a>>, Set<'a>),
    /// The function, whether its arguments are distinct, and those.
    Call(&'a str, bool, Vec<Expr<'a>>),
    Row(Vec<Expr<'a>>),
    /// Whether it asks only if there is a row, and the query.
    Query(bool, Box<Select<'a>>),
    Case(Option<Box<Expr<'a>>>, Vec<(Expr<'a>, Expr<'a>)>, Option<Box<Expr<'a>>>),
}

#[derive(Debug, PartialEq)]
pub enum Set<'a> {
    List(Vec<Expr<'a>>),
    Query(Box<Select<'a>>),
    Table(Vec<&'a str>),
}

pub fn binary<'a>(left: Expr<'a>, op: &'a str, right: Expr<'a>) -> Expr<'a> {
    Expr::Binary(Box::new(left), op, Box::new(right))
}

impl Expr<'_> {
    pub fn negated_if(self, is_negated: bool) -> Self {
        if is_negated { Self::Unary("not", Box::new(self)) } else { self }
    }
}
