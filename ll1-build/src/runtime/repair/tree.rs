//! The concrete tree.

use crate::runtime::tokens::generated::{Rule, Token};
use crate::runtime::tokens::lexeme::slice;
use core::fmt;
use core::ops::Range;

/// The concrete tree of an input. Its leaves, joined, are that input, valid or not.
#[derive(Clone, PartialEq, Eq)]
pub struct Tree {
    pub(crate) text: String,
    /// In preorder.
    pub(crate) nodes: Vec<NodeData>,
}

#[derive(Clone, PartialEq, Eq)]
pub(crate) struct NodeData {
    pub(crate) kind: NodeKind,
    pub(crate) span: Range<usize>,
    pub(crate) parent: Option<usize>,
    /// The position after its last descendant.
    pub(crate) after: usize,
}

/// What a [`Node`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum NodeKind {
    /// A match of a rule.
    Rule(Rule),
    /// A token.
    Token(Token),
    /// The skipped text between two tokens.
    Skipped,
    /// Holds tokens that do not belong there; without any, marks where something is missing.
    Error,
}

/// A node of a [`Tree`].
#[derive(Clone, Copy)]
pub struct Node<'tree> {
    tree: &'tree Tree,
    index: usize,
}

impl Tree {
    /// The node of the entry point, which spans the whole input.
    #[must_use]
    pub fn root(&self) -> Node<'_> {
        Node { tree: self, index: 0 }
    }

    /// The tokens and the skipped text, in order.
    pub fn leaves(&self) -> impl Iterator<Item = Node<'_>> {
        self.root().descendants().filter(|node| matches!(node.kind(), NodeKind::Token(_) | NodeKind::Skipped))
    }

    /// One line for each node, indented by its depth. `Display` prints the same.
    #[must_use]
    pub fn dump(&self) -> String {
        self.to_string()
    }
}

impl<'tree> Node<'tree> {
    /// What it is.
    #[must_use]
    pub fn kind(self) -> NodeKind {
        self.tree.nodes[self.index].kind
    }

    /// Its bytes in the input.
    #[must_use]
    pub fn span(self) -> Range<usize> {
        self.tree.nodes[self.index].span.clone()
    }

    /// Its text.
    #[must_use]
    pub fn text(self) -> &'tree str {
        slice(&self.tree.text, self.span())
    }

    /// The node that it is a child of.
    #[must_use]
    pub fn parent(self) -> Option<Self> {
        self.tree.nodes[self.index].parent.map(|index| Self { index, ..self })
    }

    /// Its children, in order.
    pub fn children(self) -> impl Iterator<Item = Node<'tree>> {
        let inside = move |index: usize| (index < self.tree.nodes[self.index].after).then_some(Self { index, ..self });
        core::iter::successors(inside(self.index + 1), move |child| inside(self.tree.nodes[child.index].after))
    }

    /// Itself and all below it, parents first.
    pub fn descendants(self) -> impl Iterator<Item = Node<'tree>> {
        (self.index..self.tree.nodes[self.index].after).map(move |index| Self { index, ..self })
    }
}

impl fmt::Debug for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.kind() {
            NodeKind::Rule(rule) => write!(f, "{} {:?}", rule.name(), self.span()),
            NodeKind::Token(token) => write!(f, "{token:?} {:?} {:?}", self.span(), self.text()),
            NodeKind::Skipped => write!(f, "Skipped {:?} {:?}", self.span(), self.text()),
            NodeKind::Error => write!(f, "Error {:?}", self.span()),
        }
    }
}

impl fmt::Display for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut open = Vec::new();
        for node in self.root().descendants() {
            open.truncate(open.partition_point(|&after| after > node.index));
            // A long chain of operators is as deep as it is long, so depth is given in figures at last.
            match open.len() {
                depth @ 0..=100 => writeln!(f, "{:1$}{node:?}", "", 2 * depth)?,
                depth => writeln!(f, "{:200}[{depth}] {node:?}", "")?,
            }
            open.push(self.nodes[node.index].after);
        }
        Ok(())
    }
}

impl fmt::Debug for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
