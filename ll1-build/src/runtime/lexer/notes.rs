//! What a lexer keeps beside its position. A copy of its state needs none of it.

use super::scanning::Match;
use crate::runtime::tokens::generated::{TESTS, Token};
use crate::runtime::tokens::lexeme::Lexeme;
use alloc::collections::VecDeque;
use core::ops::Range;

/// Runs the `%when` with this number on a part of the input.
pub type Judge<'a> = &'a dyn Fn(usize, Range<usize>) -> bool;

/// A value whose copies are empty.
#[derive(Default)]
pub(crate) struct Aside<T>(pub(crate) T);

impl<T: Default> Clone for Aside<T> {
    fn clone(&self) -> Self {
        Self::default()
    }
}

/// The skipped texts that have names, and that the parser has not yet passed.
pub(crate) type Skips = Aside<VecDeque<Lexeme>>;

impl Aside<VecDeque<Lexeme>> {
    /// Passes `found` on, and notes it under this name unless it is never closed.
    pub(crate) fn note(&mut self, name: Token, start: usize, found: Match) -> Match {
        self.0.extend((found.0 == Token::Skipped).then(|| Lexeme::new(name, start, found.1)));
        found
    }
}

/// Whether each `%when` has held at each offset. An error is found again by them, when the parameters have changed.
#[derive(Default)]
pub(crate) struct Verdicts(Vec<u64>);

impl Verdicts {
    pub(crate) fn holds(&mut self, judge: Option<Judge<'_>>, test: usize, span: Range<usize>) -> bool {
        let (word, bit) = ((span.start * TESTS + test) / 64, 1 << ((span.start * TESTS + test) % 64));
        let Some(judge) = judge else { return self.0.get(word).is_some_and(|bits| bits & bit != 0) };
        let holds = judge(test, span);
        if holds {
            self.0.resize(self.0.len().max(word + 1), 0);
            self.0[word] |= bit;
        }
        holds
    }
}
