//! Gives the skipped texts that have names leaves of their own.

use super::records::{NodeKind, Record, Records};
use crate::runtime::tokens::lexeme::Lexeme;

impl Records {
    /// Each becomes a child of the node that has its text as skipped. `skips` gives them in order.
    pub(crate) fn with_skips(self, skips: impl Iterator<Item = Lexeme>) -> Self {
        let (mut skips, mut new) = (skips.peekable(), Self { all: Vec::with_capacity(self.all.len()), written: 0 });
        // Where each record has gone.
        let (mut moved, root) = (Vec::with_capacity(self.all.len()), self.all.len() - 1);
        for (at, &record @ Record { kind, from, end, .. }) in self.all.iter().enumerate() {
            let is_skipped = kind == NodeKind::Skipped;
            let until = if at == root {
                u32::MAX
            } else if record.is_leaf() && !is_skipped {
                from
            } else {
                end
            };
            let first = new.all.len();
            while let Some(skip) = skips.next_if(|skip| skip.end <= until as usize) {
                if skip.start >= new.written as usize {
                    new.leaf(NodeKind::Token(skip.token), skip.start, skip.end);
                }
            }
            moved.push(if is_skipped { first } else { new.all.len() });
            if record.is_leaf() {
                (!is_skipped || new.written < end).then(|| new.leaf(kind, from as usize, end as usize));
            } else {
                let size = new.all.len() - if at == root { 0 } else { moved[record.first(at)] };
                new.node(kind, size, 0);
                new.all.last_mut().filter(|_| size == 0).into_iter().for_each(|empty| empty.end = end);
            }
        }
        new
    }
}
