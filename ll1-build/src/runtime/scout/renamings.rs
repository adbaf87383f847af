//! A quick way through the reductions that only rename the symbol on top, as each rung of a ladder of rules does.

use super::cells::{cell, packed_move};
use super::generated::{GOTOS, REDUCTIONS, ROWS, SETS};
use crate::runtime::tokens::generated::{Cell, Token};

/// For each state whose usual move is one: the tokens of that move, and its phrase's entry in `GOTOS`.
static RENAMINGS: [Option<[Cell; 3]>; ROWS.len()] = {
    let (mut table, mut row) = ([None; ROWS.len()], 0);
    while row < ROWS.len() {
        let [_, usual, tokens] = ROWS[row];
        let number = (usual as usize).wrapping_sub(ROWS.len());
        // A guard's subject ends in a state that shifts the end.
        if number < REDUCTIONS.len() && packed_move(row, Token::EndOfInput as usize) as usize >= ROWS.len() {
            let [length, phrase, first_note, last_note] = REDUCTIONS[number];
            if length == 1 && first_note == last_note && (phrase as usize) < GOTOS.len() {
                table[row] = Some([tokens, GOTOS[phrase as usize][0], GOTOS[phrase as usize][1]]);
            }
        }
        row += 1;
    }
    table
};

/// The state that they lead to from `row`, which lies on `below`, with `token` next.
#[inline]
pub(crate) fn past_renamings(below: Cell, mut row: Cell, token: Token) -> Cell {
    while let Some([_, base, usual]) = RENAMINGS[row as usize].filter(|it| SETS[it[0] as usize].contains(token)) {
        row = cell(base, below as usize, usual);
    }
    row
}
