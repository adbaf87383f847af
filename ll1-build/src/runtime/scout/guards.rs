//! Brings the moves on a token down to one.

use super::generated::{GUARDS, TRIES};
use super::moves::Move;
use crate::runtime::tokens::generated::{Cell, Token};
use crate::runtime::tokens::guard::Guard;

impl Guard {
    /// Its verdict, if the next token gives that.
    #[inline]
    pub(crate) fn by_token(self, token: Token) -> Option<bool> {
        (!GUARDS[self.0].unsure.contains(token)).then_some(GUARDS[self.0].holds.contains(token))
    }

    /// Its verdict on a token that a repair has made up: it neither takes that from another way, nor stops its own.
    pub(crate) fn presumed(self, token: Token) -> bool {
        !GUARDS[self.0].decides.contains(token)
    }
}

impl Move {
    /// The one that must hold for it.
    #[inline]
    pub(crate) fn needed_guard(self) -> Option<Guard> {
        match self {
            Self::Reduce(number) if number / 2 < GUARDS.len() => Some(Guard(number / 2)),
            _ => None,
        }
    }

    /// Whether it then beats the later moves.
    #[inline]
    pub(crate) fn is_decisive(self) -> bool {
        matches!(self, Self::Reduce(number) if number % 2 == 1) && self.needed_guard().is_some()
    }
}

/// The move to make with `token` next. `best` chooses by the next few tokens. In a `Try`, guards come first.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn with_guards(
    mut step: Move,
    token: Token,
    mut verdict: impl FnMut(Guard) -> Option<bool>,
    mut best: impl FnMut(&'static [Cell]) -> Move,
) -> Option<Move> {
    let mut holds = |guard: Guard| guard.by_token(token).or_else(|| verdict(guard)).unwrap_or(guard.presumed(token));
    while let Move::Try(steps @ &[first, ref rest @ ..]) = step {
        let own = Move::decode(first);
        let Some(guard) = own.needed_guard() else { return Some(best(steps)) };
        if holds(guard) && (own.is_decisive() || best(steps) == own) {
            return Some(own);
        }
        step = if let [only] = *rest { Move::decode(only) } else { Move::Try(rest) };
    }
    step.needed_guard().is_none_or(holds).then_some(step)
}

/// The same for a grammar without guards.
#[cfg_attr(not(debug_assertions), inline(always))]
#[allow(clippy::unnecessary_wraps)]
pub(crate) fn without_guards(
    step: Move,
    _token: Token,
    _verdict: impl FnMut(Guard) -> Option<bool>,
    best: impl FnOnce(&'static [Cell]) -> Move,
) -> Option<Move> {
    Some(match step {
        Move::Try(steps) if !TRIES.is_empty() => best(steps),
        _ => step,
    })
}
