//! The scout.

use super::cells::NONE;
use super::generated_guards::settle_move;
use super::generated_reductions::reduce;
use super::moves::{Move, Symbol};
use super::run::{Cursor, Note, Pile, Run};
use crate::runtime::tokens::generated::Cell;
use crate::runtime::tokens::guard::Guard;
use crate::runtime::tokens::lexeme::Lexeme;

/// An LR automaton that reads ahead, runs no action, and notes the answers that the rules will ask
/// for. It reads no token twice.
#[derive(Default)]
pub(crate) struct Scout {
    pub(crate) stack: Vec<Symbol>,
    /// A chain in the order in which the rules will ask: an outer choice before those inside it. The first is its head.
    pub(crate) notes: Vec<Note>,
    /// The note that is asked for next, or 0.
    pub(crate) next: usize,
    /// How many tokens the parser has taken.
    pub(crate) taken: usize,
    /// How many it will have taken when it has caught up.
    pub(crate) reached: usize,
}

impl Scout {
    /// Reads one phrase, and returns how many tokens it has. Stops at a fault, or once `limit` more have been read.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn run(
        &mut self,
        start: Cell,
        at: &mut Cursor,
        limit: usize,
        mut read: impl FnMut(usize, usize) -> Lexeme,
        mut verdict: impl FnMut(Guard, Cursor) -> Option<bool>,
    ) -> Option<usize> {
        let mut run = Run { stack: Pile::over(&mut self.stack), notes: Pile::over(&mut self.notes), last: 0 };
        run.notes.push(Note { answer: NONE, next: 0 });
        let (mut cursor, mut row, mut taken, mut length) = (*at, start, 0, None);
        while cursor.read < limit {
            let here = Symbol { row, first: cursor.token, note: run.last };
            let (step, mut pieces) = Move::or_split(row, cursor.token);
            let Some(step) = step else { break };
            let best = |steps| run.choose(steps, here, cursor, &mut read);
            match settle_move(step, cursor.token, |guard| verdict(guard, cursor), best) {
                Some(Move::Shift(next)) => {
                    row = next;
                    run.stack.push(here);
                    if pieces.pop().is_some() {
                        cursor.pieces = pieces;
                    }
                    cursor.advance(&mut read);
                    taken += 1;
                }
                Some(Move::Reduce(number)) => {
                    let Some(next) = reduce(&mut run, number, here) else {
                        length = Some(taken);
                        break;
                    };
                    row = next;
                }
                _ => break,
            }
        }
        if length.is_none() {
            run.stack.push(Symbol { row, first: cursor.token, note: run.last });
            run.stack.items.truncate(run.stack.len);
            *at = cursor;
        }
        let first = core::mem::take(&mut run.notes.items[0].next);
        self.next = length.map_or(0, |_| first as usize);
        (self.stack, self.notes) = (run.stack.items, run.notes.items);
        length
    }

    /// After the last, that is the head's: `NONE`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn next_answer(&mut self) -> Option<Cell> {
        let note = self.notes.get(self.next)?;
        self.next = note.next as usize;
        Some(note.answer)
    }
}
