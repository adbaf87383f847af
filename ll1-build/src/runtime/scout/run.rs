//! What the scout keeps while it reads.

use super::generated::{NOTES, REDUCTIONS, SETS};
use super::moves::{Move, Symbol, row_after};
use super::probe::Probe;
use super::renamings::past_renamings;
use crate::runtime::tokens::generated::{Cell, LOOKAHEAD, Token};
use crate::runtime::tokens::guard::Sighting;
use crate::runtime::tokens::lexeme::Lexeme;
use crate::runtime::tokens::pieces::Pieces;

#[derive(Clone, Copy)]
pub(crate) struct Note {
    pub(crate) answer: Cell,
    pub(crate) next: u32,
}

/// Where the scout is in the input.
#[derive(Clone, Copy)]
pub(crate) struct Cursor {
    pub(crate) token: Token,
    /// What comes of a split token after its current piece.
    pub(crate) pieces: Pieces,
    pub(crate) end: usize,
    /// How many tokens it has read after the one that it started at.
    pub(crate) read: usize,
}

impl Cursor {
    #[inline]
    pub(crate) fn new(token: Token, end: usize) -> Self {
        Self { token, pieces: Pieces::NONE, end, read: 0 }
    }

    #[inline]
    pub(crate) fn sighting(self) -> Sighting {
        Sighting { token: self.token, pieces: self.pieces, end: self.end }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn advance(&mut self, read: &mut impl FnMut(usize, usize) -> Lexeme) {
        if let Some((piece, _)) = self.pieces.pop() {
            self.token = piece;
            return;
        }
        let next = read(self.end, self.read);
        (self.token, self.end, self.read) = (next.token, next.end, self.read + 1);
    }
}

/// The scout while it reads.
pub(crate) struct Run {
    pub(crate) stack: Pile<Symbol>,
    pub(crate) notes: Pile<Note>,
    /// The end of their chain.
    pub(crate) last: u32,
}

/// A stack that grows without lending itself out, so that its length can stay in a register.
pub(crate) struct Pile<T> {
    pub(crate) items: Vec<T>,
    pub(crate) len: usize,
}

impl<T: Copy> Pile<T> {
    #[inline]
    pub(crate) fn over(room: &mut Vec<T>) -> Self {
        Self { items: core::mem::take(room), len: 0 }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn push(&mut self, item: T) {
        match self.items.get_mut(self.len) {
            Some(slot) => *slot = item,
            None => self.items = Self::doubled(core::mem::take(&mut self.items), item),
        }
        self.len += 1;
    }

    #[cold]
    #[inline(never)]
    fn doubled(mut items: Vec<T>, filler: T) -> Vec<T> {
        let size = u32::try_from(2 * items.len() + 16).expect("the scout's memory is exhausted");
        items.resize(size as usize, filler);
        items
    }
}

impl Run {
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[allow(clippy::cast_possible_truncation)]
    pub(crate) fn reduce(&mut self, number: usize, here: Symbol) -> Option<Cell> {
        let [length, phrase, first_note, last_note] = REDUCTIONS[number];
        let bottom = self.stack.len - length as usize;
        if length == 0 {
            self.stack.push(here);
        }
        let below = self.stack.items[bottom].row;
        for &[offset, tokens, answer] in &NOTES[first_note as usize..last_note as usize] {
            let asked_at = if offset == length { here } else { self.stack.items[bottom + offset as usize] };
            if SETS[tokens as usize].contains(asked_at.first) {
                let own = self.notes.len as u32;
                let next = core::mem::replace(&mut self.notes.items[asked_at.note as usize].next, own);
                self.notes.push(Note { answer, next });
                self.last = if next == 0 { own } else { self.last };
            }
        }
        self.stack.len = bottom + 1;
        row_after(below, phrase)
    }

    /// The same, and then each reduction that only renames the phrase.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn reduce_and_rename(&mut self, number: usize, here: Symbol) -> Option<Cell> {
        let row = self.reduce(number, here)?;
        Some(past_renamings(self.stack.items[self.stack.len - 1].row, row, here.first))
    }

    #[inline]
    pub(crate) fn choose(
        &mut self,
        steps: &[Cell],
        here: Symbol,
        mut cursor: Cursor,
        read: &mut impl FnMut(usize, usize) -> Lexeme,
    ) -> Move {
        let mut window = [cursor.token; LOOKAHEAD];
        for token in &mut window[1..] {
            cursor.advance(read);
            *token = cursor.token;
        }
        self.stack.push(here);
        let (mut probe, point) = Probe::over(&self.stack.items[..self.stack.len]);
        let best = probe.best(steps, point, 0, &|at| window[at]);
        self.stack.len -= 1;
        best
    }
}
