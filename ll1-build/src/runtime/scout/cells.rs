//! Reads the scout's tables, packed or unpacked.

use super::generated::{CELLS, GOTOS, ROWS, SETS, TOKENS};
use crate::runtime::tokens::generated::Cell;

pub(crate) const NONE: Cell = Cell::MAX;

/// The rows of the tables lie over each other, and each cell says which column it is in.
#[inline]
pub(crate) const fn cell(base: Cell, column: usize, otherwise: Cell) -> Cell {
    let at = 2 * (base as usize + column);
    if at + 1 < CELLS.len() && CELLS[at] as usize == column { CELLS[at + 1] } else { otherwise }
}

#[inline]
pub(crate) const fn packed_move(row: usize, token: usize) -> Cell {
    let [base, usual, tokens] = ROWS[row];
    let is_usual = SETS[tokens as usize].0[token / 64] >> (token % 64) & 1 == 1;
    cell(base, token, if is_usual { usual } else { NONE })
}

#[inline]
const fn packed_goto(row: usize, phrase: usize) -> Cell {
    cell(GOTOS[phrase][0], row, GOTOS[phrase][1])
}

/// A small automaton is unpacked as it is compiled: for each state, its moves and then its successors.
static UNPACKED: [[Cell; COLUMNS]; ROWS.len()] = {
    let (mut table, mut at) = ([[NONE; COLUMNS]; ROWS.len()], 0);
    while at < ROWS.len() * COLUMNS {
        let (row, column) = (at / COLUMNS, at % COLUMNS);
        if column < TOKENS {
            table[row][column] = packed_move(row, column);
        } else if column < TOKENS + GOTOS.len() {
            table[row][column] = packed_goto(row, column - TOKENS);
        }
        at += 1;
    }
    table
};

const COLUMNS: usize = (TOKENS + GOTOS.len()).next_power_of_two();

#[inline]
pub(crate) fn unpacked_move(row: usize, token: usize) -> Cell {
    UNPACKED[row][token]
}

#[inline]
pub(crate) fn unpacked_goto(row: usize, phrase: usize) -> Cell {
    UNPACKED[row][TOKENS + phrase]
}
