//! The verdicts that guards have given on short runs of tokens, which real input repeats all the time.

use super::generated::GUARDS;
use crate::runtime::tokens::generated::{SET_WORDS, Token};
use crate::runtime::tokens::guard::Guard;

/// The most tokens of a run, and the most branchings of all runs together.
const MAX_KEPT_RUN: usize = 12;
const MAX_BRANCHINGS: usize = 4_096;

#[derive(Clone, Copy, PartialEq)]
enum Onward {
    Unknown,
    Verdict(bool),
    Branching(u16),
}

/// For each guard, a tree that branches by token. The roots come first.
#[derive(Default)]
pub(crate) struct Precedents(Vec<[Onward; 64 * SET_WORDS]>);

impl Precedents {
    /// Asks for just the tokens that the guard's own test would read.
    #[inline]
    pub(crate) fn verdict(&self, guard: Guard, mut token_at: impl FnMut(usize) -> Token) -> Option<bool> {
        let (mut branching, mut distance) = (guard.0, 0);
        loop {
            match self.0.get(branching)?[token_at(distance) as usize] {
                Onward::Unknown => return None,
                Onward::Verdict(holds) => return Some(holds),
                Onward::Branching(next) => (branching, distance) = (next.into(), distance + 1),
            }
        }
    }

    /// `run` is all that the test has read.
    pub(crate) fn note(&mut self, guard: Guard, run: &[Token], holds: bool) {
        let Some((&last, earlier)) = run.split_last().filter(|_| run.len() <= MAX_KEPT_RUN) else { return };
        let (mut branching, empty) = (guard.0, [Onward::Unknown; 64 * SET_WORDS]);
        self.0.resize(self.0.len().max(GUARDS.len()), empty);
        for &token in earlier {
            let next = match (self.0[branching][token as usize], u16::try_from(self.0.len())) {
                (Onward::Branching(next), _) => next,
                (_, Ok(next)) if self.0.len() < MAX_BRANCHINGS => {
                    self.0.push(empty);
                    next
                }
                _ => return,
            };
            self.0[branching][token as usize] = Onward::Branching(next);
            branching = next.into();
        }
        self.0[branching][last as usize] = Onward::Verdict(holds);
    }
}
