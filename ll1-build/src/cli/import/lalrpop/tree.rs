//! A lalrpop grammar as it is written.

use crate::cli::import::scanning::Range;
use crate::syntax::tree::Edge;

pub struct File<'a> {
    /// The items before `grammar`.
    pub before: Vec<(Range, Item<'a>)>,
    pub head: Range,
    pub generics: Vec<&'a str>,
    /// Each with its type.
    pub params: Vec<(&'a str, &'a str)>,
    /// The `where` clause.
    pub bounds: Option<&'a str>,
    pub items: Vec<(Range, Item<'a>)>,
}

pub enum Item<'a> {
    Use(&'a str),
    ModuleAttribute,
    /// The entries of all tiers, in order.
    Match(Vec<Match<'a>>),
    /// The associated types, and the type of tokens with their patterns.
    Extern(Vec<(&'a str, &'a str)>, Option<(&'a str, Vec<Conversion<'a>>)>),
    Rule(Rule<'a>),
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Terminal<'a> {
    Named(&'a str),
    Literal(String),
    Regex(String),
}

pub struct Match<'a> {
    pub span: Range,
    /// How many `else` stand before it.
    pub tier: usize,
    /// `None` for `_`.
    pub pattern: Option<Terminal<'a>>,
    /// What follows `=>`.
    pub target: Option<&'a str>,
}

pub struct Conversion<'a> {
    pub span: Range,
    pub attributes: Vec<Attribute<'a>>,
    pub name: Terminal<'a>,
    pub pattern: &'a str,
}

#[derive(Clone)]
pub struct Attribute<'a> {
    pub span: Range,
    pub name: &'a str,
    pub value: Option<String>,
    pub inner: Vec<Attribute<'a>>,
}

#[derive(Clone)]
pub struct Rule<'a> {
    pub attributes: Vec<Attribute<'a>>,
    pub is_public: bool,
    pub name: String,
    /// Where its name stands.
    pub at: Range,
    pub parameters: Vec<&'a str>,
    pub value_type: Option<&'a str>,
    pub alternatives: Vec<Alternative<'a>>,
}

#[derive(Clone)]
pub struct Alternative<'a> {
    pub span: Range,
    pub attributes: Vec<Attribute<'a>>,
    pub symbols: Vec<Symbol<'a>>,
    pub condition: Option<Condition<'a>>,
    pub action: Option<Action<'a>>,
    /// What must run before the action.
    pub statements: String,
}

#[derive(Clone)]
pub struct Condition<'a> {
    pub parameter: &'a str,
    pub test: Test,
}

#[derive(Clone, PartialEq, Eq)]
pub struct Test {
    pub is_regex: bool,
    pub is_negated: bool,
    pub value: String,
}

#[derive(Clone)]
pub struct Action<'a> {
    pub code: &'a str,
    pub is_fallible: bool,
}

#[derive(Clone)]
pub struct Symbol<'a> {
    pub span: Range,
    pub kind: Kind<'a>,
    /// Whether it stands in `<>`.
    pub is_chosen: bool,
    /// A name, perhaps with `mut`, or a tuple of such.
    pub binding: Option<&'a str>,
}

#[derive(Clone)]
pub enum Kind<'a> {
    /// With a macro's arguments.
    Name(String, Vec<Symbol<'a>>),
    Terminal(Terminal<'a>),
    Group(Vec<Symbol<'a>>),
    Repeat(Box<Symbol<'a>>, &'a str),
    Edge(Edge),
    /// `!`.
    Error,
}

impl<'a> File<'a> {
    pub fn rules(&self) -> Vec<&Rule<'a>> {
        self.items.iter().filter_map(|(_, item)| if let Item::Rule(rule) = item { Some(rule) } else { None }).collect()
    }
}

impl Rule<'_> {
    pub fn is_inline(&self) -> bool {
        self.attributes.iter().any(|it| it.name == "inline")
    }
}

impl<'a> Action<'a> {
    /// `text` starts with the arrow.
    pub fn new(text: &'a str) -> Self {
        let is_fallible = text.starts_with("=>?");
        let code = text[2 + usize::from(is_fallible)..].trim_start();
        Self { code, is_fallible }
    }
}

impl<'a> Symbol<'a> {
    pub fn new(span: Range, kind: Kind<'a>) -> Self {
        Self { span, kind, is_chosen: false, binding: None }
    }

    pub fn inner(&self) -> &[Self] {
        match &self.kind {
            Kind::Name(_, inner) | Kind::Group(inner) => inner,
            Kind::Repeat(item, _) => std::slice::from_ref(item),
            _ => &[],
        }
    }

    /// Itself and all inside it, in the order of the text.
    pub fn all(&self) -> Vec<&Self> {
        [self].into_iter().chain(self.inner().iter().flat_map(Self::all)).collect()
    }
}

impl<'a> Alternative<'a> {
    /// Turns `=>@L` and `=>@R` into symbols.
    pub fn spell_out_edge(&mut self) {
        if let Some(action) = self.action.take_if(|action| matches!(action.code, "@L" | "@R")) {
            let edge = if action.code == "@L" { Edge::Left } else { Edge::Right };
            self.symbols = vec![Symbol::new(self.span.clone(), Kind::Edge(edge))];
        }
    }

    pub fn all_symbols(&self) -> impl Iterator<Item = &Symbol<'a>> {
        self.symbols.iter().flat_map(Symbol::all)
    }
}

/// The positions of the symbols that make the value: the named ones, or else the chosen ones, or else all.
pub fn selection(symbols: &[Symbol]) -> Vec<usize> {
    let rank = |symbol: &Symbol| (symbol.binding.is_some(), symbol.is_chosen);
    let best = symbols.iter().map(rank).max();
    (0..symbols.len()).filter(|&index| Some(rank(&symbols[index])) == best).collect()
}
