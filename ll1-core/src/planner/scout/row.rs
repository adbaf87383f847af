//! One state of the finished automaton.

use super::cores::CoreId;
use super::items::ItemId;
use crate::grammar::TokenSet;
use crate::plan::{PhraseId, RowId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Action {
    Shift(RowId),
    Reduce(ItemId),
}

pub(super) struct Row {
    pub core: CoreId,
    /// The relevant tokens of each node of the core. Empty if it has none.
    pub context: Vec<TokenSet>,
    /// More than one action is a clash.
    pub actions: Vec<(TokenSet, Vec<Action>)>,
    pub gotos: Vec<(PhraseId, RowId)>,
    pub predecessors: Vec<RowId>,
}

impl Row {
    pub fn goto(&self, phrase: PhraseId) -> Option<RowId> {
        let position = self.gotos.binary_search_by_key(&phrase, |(other, _)| *other).ok()?;
        Some(self.gotos[position].1)
    }
}
