//! An ANTLR 4 grammar as it is written.

use crate::cli::import::scanning::Range;

pub struct File<'a> {
    pub head: Range,
    pub items: Vec<(Range, Item<'a>)>,
}

pub enum Item<'a> {
    /// Each with its value.
    Options(Vec<(&'a str, &'a str)>),
    Import(Vec<&'a str>),
    Tokens(Vec<&'a str>),
    Channels,
    Action,
    Mode(&'a str),
    Rule(Rule<'a>),
}

pub struct Rule<'a> {
    pub name: &'a str,
    /// Where its name stands.
    pub at: Range,
    pub is_fragment: bool,
    pub options: Vec<(&'a str, &'a str)>,
    /// Its arguments, results, actions and handlers.
    pub extras: Vec<Range>,
    pub alternatives: Vec<Alternative<'a>>,
}

pub struct Alternative<'a> {
    pub span: Range,
    /// Whether it has `<assoc=right>`.
    pub is_right: bool,
    pub elements: Vec<Element<'a>>,
    pub commands: Vec<Command<'a>>,
    pub label: Option<&'a str>,
}

pub struct Command<'a> {
    pub span: Range,
    pub name: &'a str,
    pub argument: Option<&'a str>,
}

pub struct Element<'a> {
    pub span: Range,
    pub label: Option<&'a str>,
    pub kind: Kind<'a>,
    pub is_right: bool,
    /// Empty if it has none.
    pub suffix: &'a str,
}

pub enum Kind<'a> {
    /// With whether it has arguments.
    Name(&'a str, bool),
    Literal(String),
    Range(String, String),
    /// With its brackets.
    Set(&'a str),
    Any,
    Not(Box<Kind<'a>>),
    Group(Vec<Alternative<'a>>),
    /// An action or a predicate.
    Code,
}

impl<'a> File<'a> {
    pub fn rules(&self) -> impl Iterator<Item = &Rule<'a>> {
        self.items.iter().filter_map(|(_, item)| if let Item::Rule(rule) = item { Some(rule) } else { None })
    }

    pub fn option(&self, name: &str) -> Option<&'a str> {
        let mut all =
            self.items.iter().flat_map(|(_, item)| if let Item::Options(all) = item { &all[..] } else { &[] });
        all.find(|(own, _)| *own == name).map(|(_, value)| *value)
    }
}

pub fn is_token(name: &str) -> bool {
    !name.starts_with(char::is_lowercase)
}

impl<'a> Rule<'a> {
    /// Those inside groups too.
    pub fn all_elements(&self) -> Vec<&Element<'a>> {
        all_elements(&self.alternatives)
    }

    pub fn uses(&self) -> Vec<&'a str> {
        self.all_elements().into_iter().filter_map(|element| element.kind.name()).collect()
    }

    pub fn command(&self, name: &str) -> Option<&Command<'a>> {
        self.alternatives.iter().flat_map(|own| &own.commands).find(|command| command.name == name)
    }
}

fn all_elements<'t, 'a>(alternatives: &'t [Alternative<'a>]) -> Vec<&'t Element<'a>> {
    let inside = |element: &'t Element<'a>| {
        let kind = if let Kind::Not(inner) = &element.kind { inner } else { &element.kind };
        [element].into_iter().chain(if let Kind::Group(inner) = kind { all_elements(inner) } else { Vec::new() })
    };
    alternatives.iter().flat_map(|own| &own.elements).flat_map(inside).collect()
}

impl<'a> Alternative<'a> {
    /// Without actions and predicates.
    pub fn solid(&self) -> Vec<&Element<'a>> {
        self.elements.iter().filter(|element| !matches!(element.kind, Kind::Code)).collect()
    }
}

impl<'a> Kind<'a> {
    /// `(.)` is `.`, which lazy loops look for.
    pub fn group(all: Vec<Alternative<'a>>) -> Self {
        match &all[..] {
            [only] if matches!(only.elements[..], [Element { kind: Self::Any, suffix: "", .. }]) => Self::Any,
            _ => Self::Group(all),
        }
    }

    pub fn name(&self) -> Option<&'a str> {
        if let Self::Name(name, _) = self { Some(name) } else { None }
    }
}

impl Element<'_> {
    pub fn is_lazy(&self) -> bool {
        self.suffix.len() > 1
    }

    /// Without the `?` that makes it lazy.
    pub fn mark(&self) -> &str {
        self.suffix.get(..1).unwrap_or_default()
    }
}
