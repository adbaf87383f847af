//! The types that `%ast` defines, and what its actions do.

use super::generics::Generics;
use super::rust_type::RustType;
use crate::source::Span;
use ll1_core::lists::CollectVec;
use ll1_core::{Id, IndexVec, RuleId};
use proc_macro2::TokenStream;

#[derive(Default)]
pub(crate) struct Ast {
    /// The paths that `%ast(...)` lists.
    pub derives: Vec<TokenStream>,
    pub nodes: IndexVec<NodeId, Node>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct NodeId(usize);

impl Id for NodeId {
    fn new(index: usize) -> Self {
        Self(index)
    }

    fn index(self) -> usize {
        self.0
    }
}

/// A generated type.
#[derive(Default)]
pub(crate) struct Node {
    pub name: String,
    /// Its first rule's name, or its group.
    pub place: Span,
    pub docs: Vec<String>,
    /// The rules that yield it, or else its groups, as they are written.
    pub sources: Vec<String>,
    pub kind: NodeKind,
    /// A struct has one.
    pub variants: Vec<Variant>,
    /// With their quotes.
    pub lifetimes: Vec<String>,
    /// What its fields need of `%generics`.
    pub generics: Generics,
    /// Whether it may have been made of no token.
    pub may_be_empty: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum NodeKind {
    Struct,
    #[default]
    Enum,
    /// An enum with no field and no span.
    Choice,
}

pub(crate) struct Variant {
    pub name: String,
    pub docs: Vec<String>,
    /// Its alternatives, as they are written.
    pub sources: Vec<String>,
    pub fields: Vec<Field>,
    /// Whether it is a tuple of its only field, and has that one's span.
    pub is_wrapper: bool,
}

pub(crate) struct Field {
    pub name: String,
    /// Its element, as that is written.
    pub source: String,
    pub shape: Shape,
    /// Whether it may hold an empty node that no token of its owner follows.
    pub may_end_empty: bool,
}

/// The type of a field, as far as the way to the nodes in it goes.
#[derive(Clone)]
pub(crate) enum Shape {
    Node(NodeId),
    /// A `Spanned` of a token's text or value.
    Token(RustType),
    /// What one of the user's rules yields, and its shape.
    Own(RuleId, Box<Shape>),
    /// Something with no node in sight.
    Leaf(RustType),
    Boxed(Box<Shape>),
    Option(Box<Shape>),
    List(Box<Shape>),
    Tuple(Vec<Shape>),
}

/// What an action of `%ast` makes of its labels.
#[derive(Clone)]
pub(crate) enum Build {
    Node {
        node: NodeId,
        variant: usize,
        /// For each field, the steps from the value of its element.
        fields: Vec<Vec<Finish>>,
        /// Whether it may hold a node of its own rule.
        is_recursive: bool,
    },
    /// Its only label, after these steps.
    Value(Vec<Finish>),
}

/// A step from the value of an element to that of a field.
#[derive(Clone)]
pub(crate) enum Finish {
    /// From a part of the input to a `Spanned`.
    Locate,
    /// From any value to a `Spanned` with the action's span.
    AddSpan,
    IsSome,
    Length,
    OrEmpty,
    Box,
    /// These steps, inside an `Option`.
    Map(Vec<Finish>),
}

impl Ast {
    /// Whether it may be made with an empty node that lies past its end.
    pub fn needs_settling(&self, variant: &Variant) -> bool {
        let mut found = false;
        for field in variant.fields.iter().filter(|field| field.may_end_empty && !variant.is_wrapper) {
            field.shape.walk(&mut |shape| {
                found |=
                    matches!(*shape, Shape::Node(node) if self.nodes[node].may_be_empty && self.nodes[node].has_span());
                true
            });
        }
        found
    }
}

impl Node {
    pub fn has_span(&self) -> bool {
        self.kind != NodeKind::Choice
    }

    pub fn rust_type(&self) -> RustType {
        RustType::Generated(self.name.clone(), self.arguments())
    }

    pub fn arguments(&self) -> Vec<String> {
        self.lifetimes.iter().chain(self.generics.params.iter().map(|param| &param.name)).cloned().collect_vec()
    }

    pub fn fields(&self) -> impl Iterator<Item = &Field> {
        self.variants.iter().flat_map(|variant| &variant.fields)
    }
}

impl Shape {
    /// The most options, lists and tuples around a node in it.
    pub fn layers(&self) -> Option<usize> {
        match self {
            Self::Node(_) => Some(0),
            Self::Token(_) | Self::Leaf(_) => None,
            Self::Own(_, inner) | Self::Boxed(inner) => inner.layers(),
            Self::Option(inner) | Self::List(inner) => Some(inner.layers()? + 1),
            Self::Tuple(parts) => Some(parts.iter().filter_map(Self::layers).max()? + 1),
        }
    }

    /// Visits this shape and all inside it, but for those inside one for which `visit` returns `false`.
    pub fn walk(&self, visit: &mut dyn FnMut(&Self) -> bool) {
        match self {
            _ if !visit(self) => {}
            Self::Node(_) | Self::Token(_) | Self::Leaf(_) => {}
            Self::Own(_, inner) | Self::Boxed(inner) | Self::Option(inner) | Self::List(inner) => inner.walk(visit),
            Self::Tuple(parts) => parts.iter().for_each(|part| part.walk(visit)),
        }
    }
}
