//! The context of a lexer whose parser has guards. What those look for is yet to be lexed, so all their ways are followed.

use crate::runtime::scout::stacks::Stacks;
use crate::runtime::tokens::generated::{Rule, Token};

#[derive(Clone, Default)]
pub(crate) struct GuardedContext {
    entry: Option<Rule>,
    stacks: Stacks,
    /// Their memory is freed when it has grown to this.
    limit: usize,
}

impl GuardedContext {
    pub(crate) fn at(entry: Rule) -> Self {
        Self { entry: Some(entry), stacks: Stacks::of_rows([entry.scout_start()].into_iter()), limit: 0 }
    }

    /// A new context learns its entry point so.
    pub(crate) fn inherit(&mut self, old: &mut Self) {
        if let (None, Some(entry)) = (self.entry, old.entry) {
            *self = Self::at(entry);
        }
    }

    pub(crate) fn push(&mut self, token: Token) {
        if self.stacks.node_count() > self.limit {
            self.stacks.compact();
            self.limit = 2 * self.stacks.node_count() + 256;
        }
        self.stacks.take_token(token, |_, _| None);
    }

    pub(crate) fn has_failed(&self) -> bool {
        self.stacks.tops.is_empty()
    }

    pub(crate) fn admits(&mut self, token: Token) -> bool {
        self.stacks.can_take(token)
    }
}
