//! What the scout can do next.

use super::cells::NONE;
use super::generated::{GOTOS, REDUCTIONS, ROWS, TRIES};
use super::generated_choice::{goto_in, move_in};
use crate::runtime::tokens::generated::{Cell, Token};
use crate::runtime::tokens::pieces::Pieces;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Move {
    Shift(Cell),
    Reduce(usize),
    /// The one of these moves that gets furthest in the next `LOOKAHEAD` tokens.
    Try(&'static [Cell]),
}

impl Move {
    #[inline]
    pub(crate) fn decode(code: Cell) -> Self {
        match (code as usize).checked_sub(ROWS.len()) {
            None => Self::Shift(code),
            Some(number) if !TRIES.is_empty() && number >= REDUCTIONS.len() => {
                Self::Try(TRIES[number - REDUCTIONS.len()])
            }
            Some(number) => Self::Reduce(number),
        }
    }

    #[inline]
    pub(crate) fn of(row: Cell, token: Token) -> Option<Self> {
        let code = move_in(row as usize, token as usize);
        (code != NONE).then(|| Self::decode(code))
    }

    /// A token that has no move is split. Returns the move, and the pieces if it is for the first of them.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn or_split(row: Cell, token: Token) -> (Option<Self>, Pieces) {
        match Pieces::of(token).first() {
            Some(first) if Self::of(row, token).is_none() => (Self::of(row, first), Pieces::of(token)),
            _ => (Self::of(row, token), Pieces::NONE),
        }
    }

    /// The move itself, or those that it tries.
    pub(crate) fn ways(self) -> impl Iterator<Item = Self> {
        let (own, tried): (_, &[Cell]) = match self {
            Self::Try(steps) => (None, steps),
            _ => (Some(self), &[]),
        };
        own.into_iter().chain(tried.iter().map(|&code| Self::decode(code)))
    }
}

/// The row after a phrase, or `None` after the one that the scout was sent to read.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn row_after(row: Cell, phrase: Cell) -> Option<Cell> {
    if (phrase as usize) < GOTOS.len() { Some(goto_in(row as usize, phrase as usize)) } else { None }
}

/// Where a token or phrase on the scout's stack starts.
#[derive(Clone, Copy)]
pub(crate) struct Symbol {
    pub(crate) row: Cell,
    pub(crate) first: Token,
    /// The last note before it.
    pub(crate) note: u32,
}
