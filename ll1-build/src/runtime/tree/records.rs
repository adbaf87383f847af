//! How a tree is stored.

use crate::runtime::tokens::generated::{Rule, Token};
use crate::runtime::tokens::lexeme::Input;

/// The concrete tree of an input. Its leaves, joined, are that input, valid or not.
#[derive(Clone, PartialEq, Eq)]
pub struct Tree {
    pub(crate) text: Box<Input>,
    /// Children before their parent, so that the ends are sorted. Skipped text needs none: it is what lies between two.
    pub(crate) records: Vec<Record>,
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

#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(C, packed(2))]
pub(crate) struct Record {
    pub(crate) kind: NodeKind,
    /// Where a leaf starts; for another node, how many records are below it.
    pub(crate) from: u32,
    pub(crate) end: u32,
    /// How many records later it stands. As nothing is absolute, a subtree can be copied as it is.
    pub(crate) parent: u32,
}

impl Record {
    #[inline]
    pub(crate) fn is_leaf(self) -> bool {
        matches!(self.kind, NodeKind::Token(_) | NodeKind::Skipped)
    }

    /// The position of the first record of its subtree, given its own.
    #[inline]
    pub(crate) fn first(self, own: usize) -> usize {
        if self.is_leaf() { own } else { own - self.from as usize }
    }
}

/// The longest input that has a tree. Offsets are kept in 32 bits.
pub(crate) const MAX_TREE_INPUT: usize = u32::MAX as usize;

/// Only a span that the user's lexer has put beyond the input can lose by this.
#[inline]
#[allow(clippy::cast_possible_truncation)]
pub(crate) fn narrow(number: usize) -> u32 {
    number as u32
}

/// The records of a tree that is being written.
#[derive(Default)]
pub(crate) struct Records {
    pub(crate) all: Vec<Record>,
    /// Where the last leaf ends. The user's lexer may give spans that overlap.
    pub(crate) written: u32,
}

impl Records {
    /// With room for a usual input of this length, as growing would copy all.
    pub(crate) fn for_length(length: usize) -> Self {
        Self { all: Vec::with_capacity((length / 2).min(1 << 24)), written: 0 }
    }

    #[inline]
    pub(crate) fn leaf(&mut self, kind: NodeKind, start: usize, end: usize) {
        let from = narrow(start).max(self.written);
        self.written = narrow(end).max(from);
        self.all.push(Record { kind, from, end: self.written, parent: 0 });
    }

    /// Adds a node over `size` records, which end `ahead` leaves before the last.
    #[inline]
    pub(crate) fn node(&mut self, kind: NodeKind, size: usize, ahead: usize) {
        let own = self.all.len();
        match self.all.last_mut() {
            // Most nodes have one child.
            Some(child) if ahead == 0 && child.first(own - 1) + size == own => {
                child.parent = 1;
                let end = child.end;
                self.all.push(Record { kind, from: narrow(size), end, parent: 0 });
            }
            _ => self.wide_node(kind, size, ahead),
        }
    }

    #[inline(never)]
    fn wide_node(&mut self, kind: NodeKind, size: usize, ahead: usize) {
        let own = self.all.len() - ahead;
        let (first, mut after) = (own - size, own);
        while after > first {
            let child = &mut self.all[after - 1];
            child.parent = narrow(own + 1 - after);
            after = child.first(after - 1);
        }
        if size > 0 && !self.all[first].is_leaf() {
            self.join_first_leaf(first, own);
        }
        let end = own.checked_sub(1).map_or(0, |last| self.all[last].end);
        let record = Record { kind, from: narrow(size), end, parent: 0 };
        if ahead == 0 { self.all.push(record) } else { self.all.insert(own, record) }
    }

    /// Adds a copy of the subtree whose root is at a position among `others`.
    pub(crate) fn graft(&mut self, others: &[Record], root: usize) {
        self.all.extend_from_slice(&others[others[root].first(root)..=root]);
        self.written = self.written.max(others[root].end);
    }

    /// An empty node stands after the token before it, until it proves to be the start of a longer one.
    #[cold]
    fn join_first_leaf(&mut self, first: usize, after: usize) {
        let Some(empties) = self.all[first..after].iter().position(|record| record.is_leaf()) else { return };
        let start = self.all[first + empties].from;
        self.all[first..first + empties].iter_mut().for_each(|record| record.end = start);
    }

    /// The last node becomes the root, and takes in all the text.
    pub(crate) fn into_tree(mut self, input: &Input) -> Tree {
        let root = self.all.len() - 1;
        let empties = self.all[..root].iter().take_while(|record| !record.is_leaf()).count();
        let own = (0..empties).rfind(|&at| at + self.all[at].parent as usize == root);
        self.all[..own.map_or(0, |last| last + 1)].iter_mut().for_each(|record| record.end = 0);
        self.all[root].end = self.written.max(narrow(input.len().min(MAX_TREE_INPUT)));
        self.all.shrink_to(2 * self.all.len());
        Tree { text: Box::from(input), records: self.all }
    }
}
