//! What the scout can do at each place in a list of tokens.

use super::scout::{GuardTest, Move, PhraseId, RowId, Scout};
use crate::grammar::{Grammar, GuardId, TokenId};
use crate::index::{Id, IndexVec};

/// The index of a token, and how many of its pieces have been taken.
pub(super) type Progress = (usize, usize);

#[derive(Clone, Copy)]
pub(super) struct Reading<'a> {
    pub scout: &'a Scout,
    pub guards: &'a IndexVec<GuardId, GuardTest>,
    pub grammar: &'a Grammar,
    pub input: &'a [TokenId],
}

impl<'a> Reading<'a> {
    fn whole_token(&self, index: usize) -> TokenId {
        self.input.get(index).copied().unwrap_or(TokenId::END)
    }

    pub fn token(&self, (index, piece): Progress) -> TokenId {
        let whole = self.whole_token(index);
        if piece > 0 { self.grammar.tokens[whole].pieces[piece] } else { whole }
    }

    /// The move or those that it tries, and whether they are for the token's first piece.
    pub fn moves(&self, row: RowId, progress: Progress) -> (&'a [Move], bool) {
        let (row, token) = (&self.scout.rows[row], self.token(progress));
        let by_piece = || Some((ways(row.move_on(*self.grammar.tokens[token].pieces.first()?)?), true));
        row.move_on(token).map(|step| (ways(step), false)).or_else(by_piece).unwrap_or_default()
    }

    pub fn after_shift(&self, (index, piece): Progress, splits: bool) -> Progress {
        let is_partial = (splits || piece > 0) && piece + 1 < self.grammar.tokens[self.whole_token(index)].pieces.len();
        if is_partial { (index, piece + 1) } else { (index + 1, 0) }
    }

    /// `None` after the phrase that the scout was sent to read.
    pub fn row_after(&self, row: RowId, phrase: Option<PhraseId>) -> Option<RowId> {
        self.scout.rows[row].gotos.iter().find(|(own, _)| Some(*own) == phrase).map(|(_, next)| *next)
    }

    /// The guard that must hold for this move.
    pub fn guard_of(&self, step: &Move) -> Option<GuardId> {
        let Move::Reduce(reduction) = step else { return None };
        (reduction.index() < 2 * self.guards.len()).then(|| GuardId::new(reduction.index() / 2))
    }

    /// Whether it then beats the later moves.
    pub fn decides(&self, step: &Move) -> bool {
        matches!(step, Move::Reduce(reduction) if reduction.index() % 2 == 1) && self.guard_of(step).is_some()
    }
}

pub(super) fn ways(step: &Move) -> &[Move] {
    if let Move::Try(steps) = step { steps } else { std::slice::from_ref(step) }
}
