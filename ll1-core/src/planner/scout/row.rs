//! One state of the finished automaton.

use super::cores::CoreId;
use super::items::ItemId;
use crate::grammar::{TokenId, TokenSet};
use crate::order;
use crate::plan::{PhraseId, RowId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Action {
    Shift(RowId),
    Reduce(ItemId),
    /// A guard's reduction, which beats the later moves if it holds.
    Decide(ItemId),
}

pub(super) struct Row {
    pub core: CoreId,
    /// The relevant tokens of each node of the core. Empty if it has none.
    pub context: Vec<TokenSet>,
    /// More than one action is a clash, but for guards.
    pub actions: Vec<(TokenSet, Vec<Action>)>,
    pub gotos: Vec<(PhraseId, RowId)>,
    pub predecessors: Vec<RowId>,
}

impl Row {
    /// Whether a guard's subject has been read.
    pub fn is_match(&self) -> bool {
        matches!(self.actions.as_slice(), [(tokens, only)] if tokens.contains(TokenId::END) && matches!(only[..], [Action::Shift(_)]))
    }

    pub fn goto(&self, phrase: PhraseId) -> Option<RowId> {
        let &(found, row) = self.gotos.get(order::position(&self.gotos, phrase))?;
        (found == phrase).then_some(row)
    }
}
