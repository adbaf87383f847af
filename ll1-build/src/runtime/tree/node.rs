//! The ways through a tree.

use super::records::{NodeKind, Tree};
use crate::runtime::tokens::lexeme::{Input, slice};
use core::fmt;
use core::iter::successors;
use core::ops::Range;

/// A node of a [`Tree`].
#[derive(Clone, Copy)]
pub struct Node<'tree> {
    tree: &'tree Tree,
    index: usize,
    /// Whether it is the skipped text before that record; or, for the root's, at the end.
    is_gap: bool,
}

impl Tree {
    /// The node of the entry point, which spans the whole input.
    #[must_use]
    pub fn root(&self) -> Node<'_> {
        Node { tree: self, index: self.records.len() - 1, is_gap: false }
    }

    /// The tokens and the skipped text, in order.
    pub fn leaves(&self) -> impl Iterator<Item = Node<'_>> {
        self.root().descendants().filter(|node| matches!(node.kind(), NodeKind::Token(_) | NodeKind::Skipped))
    }

    /// The token or skipped text that holds the byte at `offset`. At the end of the input there is none.
    #[must_use]
    pub fn leaf_at(&self, offset: usize) -> Option<Node<'_>> {
        let index = self.records.partition_point(|record| record.end as usize <= offset).min(self.records.len() - 1);
        let next = self.root().to(index);
        if self.records[index].is_leaf() && next.span().contains(&offset) {
            return Some(next);
        }
        let mut gaps = successors(Some(next), |node| node.parent()).map(|node| Node { is_gap: true, ..node });
        gaps.find(|gap| gap.span().contains(&offset))
    }

    /// The token that holds the byte at `offset`, or else the one that ends there, as before a cursor.
    #[must_use]
    pub fn token_at(&self, offset: usize) -> Option<Node<'_>> {
        let mut leaves = [Some(offset), offset.checked_sub(1)].into_iter().filter_map(|at| self.leaf_at(at?));
        leaves.find(|leaf| matches!(leaf.kind(), NodeKind::Token(_)))
    }

    /// The smallest node above the leaves that holds the byte at `offset`, or else the root.
    #[must_use]
    pub fn node_at(&self, offset: usize) -> Node<'_> {
        self.leaf_at(offset).and_then(Node::parent).unwrap_or(self.root())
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
        if self.is_gap { NodeKind::Skipped } else { self.tree.records[self.index].kind }
    }

    /// Its bytes in the input.
    #[must_use]
    pub fn span(self) -> Range<usize> {
        let end_before = |index: usize| index.checked_sub(1).map_or(0, |last| self.tree.records[last].end as usize);
        let (own, first) = (self.tree.records[self.index], self.tree.records[self.first()]);
        let start = if first.is_leaf() { first.from } else { first.end } as usize;
        let end = if self.is_root() { self.tree.text.len().max(own.end as usize) } else { own.end as usize };
        match (self.is_root(), self.is_gap) {
            (true, true) => end_before(self.index)..end,
            (true, false) => 0..end,
            (false, true) if self.is_first_child() && !self.up().is_root() => start..start,
            (false, true) => end_before(self.first())..start,
            (false, false) => start..end,
        }
    }

    /// Its text.
    #[must_use]
    pub fn text(self) -> &'tree Input {
        slice(&self.tree.text, self.span())
    }

    /// The node that it is a child of.
    #[must_use]
    pub fn parent(self) -> Option<Self> {
        if self.is_root() { self.is_gap.then(|| self.to(self.index)) } else { Some(self.up()) }
    }

    /// Its parent, that one's parent, and so on to the root.
    pub fn ancestors(self) -> impl Iterator<Item = Node<'tree>> {
        successors(self.parent(), |node| node.parent())
    }

    /// Its children, in order.
    pub fn children(self) -> impl Iterator<Item = Node<'tree>> {
        successors(self.first_child(), |child| child.next_sibling())
    }

    /// Its children of this kind, in order.
    pub fn children_of_kind(self, kind: NodeKind) -> impl Iterator<Item = Node<'tree>> {
        self.children().filter(move |child| child.kind() == kind)
    }

    /// The child of its parent that comes after it.
    #[must_use]
    pub fn next_sibling(self) -> Option<Self> {
        if self.is_root() || self.is_gap {
            return (!self.is_root()).then(|| self.to(self.index));
        }
        let (parent, mut next) = (self.up(), self.to(self.index + 1));
        if next.index == parent.index {
            return parent.gap().filter(|_| parent.is_root());
        }
        while next.up().index != parent.index {
            next = next.up();
        }
        next.gap().or(Some(next))
    }

    /// The child of its parent that comes before it.
    #[must_use]
    pub fn previous_sibling(self) -> Option<Self> {
        match (self.is_root(), self.is_gap) {
            (true, is_gap) => (is_gap && self.index > 0).then(|| self.to(self.index - 1)),
            (false, false) if self.gap().is_some() => self.gap(),
            (false, _) => (!self.is_first_child()).then(|| self.to(self.first() - 1)),
        }
    }

    /// Itself and all below it, parents first.
    pub fn descendants(self) -> impl Iterator<Item = Node<'tree>> {
        successors(Some(self), move |&node| {
            let mut inside = successors(Some(node), |node| node.parent()).take_while(|node| !node.is(self));
            node.first_child().or_else(|| inside.find_map(Self::next_sibling))
        })
    }

    fn first_child(self) -> Option<Self> {
        if self.is_gap || self.first() == self.index {
            return self.gap().filter(|_| self.is_root() && !self.is_gap);
        }
        // Up from the first leaf is slow in a deep chain, and back from the last child in a long list.
        let (mut above, mut behind) = (self.to(self.first()), self.to(self.index - 1));
        while above.up().index != self.index && !behind.is_first_child() {
            (above, behind) = (above.up(), self.to(behind.first() - 1));
        }
        let child = if behind.is_first_child() { behind } else { above };
        child.gap().or(Some(child))
    }

    fn is(self, other: Self) -> bool {
        (self.index, self.is_gap) == (other.index, other.is_gap)
    }

    fn to(self, index: usize) -> Self {
        Self { index, is_gap: false, ..self }
    }

    fn up(self) -> Self {
        self.to(self.index + self.tree.records[self.index].parent as usize)
    }

    fn gap(self) -> Option<Self> {
        Some(Self { is_gap: true, ..self }).filter(|gap| !gap.span().is_empty())
    }

    fn first(self) -> usize {
        self.tree.records[self.index].first(self.index)
    }

    fn is_root(self) -> bool {
        self.index + 1 == self.tree.records.len()
    }

    fn is_first_child(self) -> bool {
        self.first() == self.up().first()
    }
}

/// The text as a string in Rust.
fn literal(text: &Input) -> String {
    format!("{text:?}")
}

impl fmt::Debug for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.kind() {
            NodeKind::Rule(rule) => write!(f, "{} {:?}", rule.name(), self.span()),
            NodeKind::Token(token) => write!(f, "{token:?} {:?} {}", self.span(), literal(self.text())),
            NodeKind::Skipped => write!(f, "Skipped {:?} {}", self.span(), literal(self.text())),
            NodeKind::Error => write!(f, "Error {:?}", self.span()),
        }
    }
}

impl fmt::Display for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut open: Vec<Node<'_>> = Vec::new();
        for node in self.root().descendants() {
            while open.last().zip(node.parent()).is_some_and(|(last, parent)| !last.is(parent)) {
                open.pop();
            }
            // A long chain of operators is as deep as it is long, so depth is given in figures at last.
            match open.len() {
                depth @ 0..=100 => writeln!(f, "{:1$}{node:?}", "", 2 * depth)?,
                depth => writeln!(f, "{:200}[{depth}] {node:?}", "")?,
            }
            open.push(node);
        }
        Ok(())
    }
}

impl fmt::Debug for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
