//! A grammar file as it was written, with no name resolved.

use crate::source::Span;
use ll1_core::Associativity;

/// A name, or a piece of Rust, with its place.
#[derive(Clone, Debug, Default)]
pub(crate) struct Text {
    pub text: String,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(crate) struct Item {
    pub kind: ItemKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum ItemKind {
    Use(Text),
    Code(Text),
    Token(Box<TokenItem>),
    /// With its name and its action.
    Skip(Option<Text>, Box<Lexeme>, Option<Text>),
    Fragment(Text, Element),
    Contextual,
    Level(Associativity, Vec<TokenRef>),
    Error(Text),
    Param(Text, Text),
    Greedy(Vec<TokenRef>),
    Lookahead(Text),
    MaxDepth(Text),
    MaxStack(Text),
    Recovery,
    Tree,
    /// With the paths to derive.
    Ast(Vec<Text>),
    /// With the names of generated types.
    Box(Vec<Text>),
    Partial,
    Input(Text),
    Generics(Text),
    Location(Text),
    Backend(Text),
    Soft(TokenRef, Vec<TokenRef>),
    Split(TokenRef, Vec<TokenRef>),
    Mode(Text, Vec<Item>),
    Indent(Vec<Text>),
    Import(Text),
    Extern(Text),
    Rule(Rule),
}

/// A quoted literal, with its escapes resolved.
#[derive(Clone, Debug)]
pub(crate) struct Literal {
    pub text: Text,
    pub any_case: bool,
}

#[derive(Clone, Debug)]
pub(crate) enum TokenRef {
    Name(Text),
    Literal(Literal),
}

impl TokenRef {
    pub fn text(&self) -> &Text {
        match self {
            Self::Name(name) => name,
            Self::Literal(literal) => &literal.text,
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct TokenItem {
    pub name: TokenRef,
    pub shown: Option<Text>,
    pub value_type: Option<Text>,
    pub definition: Definition,
    pub action: Option<Text>,
}

#[derive(Clone, Debug)]
pub(crate) enum Definition {
    Lexeme(Lexeme),
    /// A Rust pattern for a token of the user's own lexer, perhaps followed by an action.
    Rust(Text),
}

#[derive(Clone, Debug)]
pub(crate) struct Lexeme {
    pub pattern: Element,
    pub hooks: Vec<(Hook, Text)>,
    pub conditions: Vec<(Condition, Span)>,
}

impl Lexeme {
    pub fn literal(&self) -> Option<&Literal> {
        if let ElementKind::Literal(literal) = &self.pattern.kind { Some(literal) } else { None }
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Condition {
    Contextual,
    Tight,
    Before { pattern: Element, is_wanted: bool },
    After { tokens: Vec<TokenRef>, is_wanted: bool },
    When(Text),
}

/// What a lexer does after a pattern has matched.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Hook {
    Until,
    Nested,
    Scan,
    Push,
    Pop,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Rule {
    pub docs: Vec<String>,
    pub is_public: bool,
    pub name: Text,
    pub parameters: Vec<Text>,
    pub shown: Option<Text>,
    pub value_type: Option<Text>,
    /// What follows `-> @`.
    pub type_name: Option<Text>,
    pub alternatives: Vec<Alternative>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Alternative {
    /// Every action is among them, the last one too.
    pub elements: Vec<Element>,
    pub precs: Vec<TokenRef>,
    /// What follows each `@`.
    pub names: Vec<Text>,
    pub docs: Vec<String>,
    /// Without its final action.
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(crate) struct Element {
    pub label: Option<Label>,
    pub kind: ElementKind,
    /// Without the label.
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(crate) struct Label {
    pub name: Text,
    pub is_mut: bool,
}

#[derive(Clone, Debug)]
pub(crate) enum ElementKind {
    Literal(Literal),
    /// Without its quotes. It belongs only in a pattern.
    Regex(Text),
    Reference(Text, Vec<Element>),
    Group(Vec<Alternative>),
    Optional(Box<Element>),
    Repeat {
        item: Box<Element>,
        separator: Option<Box<Element>>,
        at_least_one: bool,
    },
    /// With the least and the most items, if there is a most.
    Counted(Box<Element>, Text, Option<Text>),
    Guard {
        subject: Box<Element>,
        is_negated: bool,
    },
    Action(Text),
    Recover,
    Never,
    Edge(Edge),
}

/// A place between two tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Edge {
    /// `@L`: where the next starts.
    Left,
    /// `@R`: where the last ends.
    Right,
}
