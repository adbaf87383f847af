//! The choices that the scout makes.

use crate::runtime::tokens::generated::{Cell, Token};
use crate::runtime::tokens::set::TokenSet;

/// A choice that the next token does not always make.
pub struct Question<A: 'static> {
    /// The tokens for which the scout must be asked.
    pub tokens: TokenSet,
    /// Where the scout starts, unless it is always sent from further out.
    pub start: Option<Cell>,
    /// The answers, each with the tokens that give it at once.
    pub answers: &'static [(A, TokenSet)],
    pub otherwise: Option<A>,
}

/// Where the scout starts for a rule whose questions depend on what comes after them.
pub struct Errand {
    /// With any other token next, no question will need it.
    pub tokens: TokenSet,
    pub start: Cell,
    /// Whether it reads the whole input.
    pub is_whole: bool,
}

impl<A: Copy> Question<A> {
    /// The answer with this token next. `found` gives the scout's.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn answer(&self, token: Token, found: impl FnOnce() -> Option<Cell>) -> Option<A> {
        if self.tokens.contains(token) {
            return self.answers.get(found()? as usize).map(|answer| answer.0);
        }
        self.answers.iter().find(|answer| answer.1.contains(token)).map(|answer| answer.0).or(self.otherwise)
    }
}
