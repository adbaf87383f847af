#[derive(Clone, Copy)]
enum Move {
    Shift(Cell),
    Reduce(usize),
    /// The one of these moves that gets furthest in the next `LOOKAHEAD` tokens.
    #[cfg(ll1_tries)]
    Try(&'static [Cell]),
}

impl Move {
    #[inline]
    fn decode(code: Cell) -> Self {
        match (code as usize).checked_sub(ROWS.len()) {
            None => Self::Shift(code),
            #[cfg(ll1_tries)]
            Some(number) if number >= REDUCTIONS.len() => Self::Try(TRIES[number - REDUCTIONS.len()]),
            Some(number) => Self::Reduce(number),
        }
    }

    #[inline]
    fn of(row: Cell, token: Token) -> Option<Self> {
        #[cfg(ll1_small_scout)]
        let code = UNPACKED[row as usize][token as usize];
        #[cfg(not(ll1_small_scout))]
        let code = packed_move(row as usize, token as usize);
        (code != NONE).then(|| Self::decode(code))
    }
}

const NONE: Cell = Cell::MAX;

/// The rows of the tables lie over each other, and each cell says which column it is in.
#[inline]
const fn cell(base: Cell, column: usize, otherwise: Cell) -> Cell {
    let at = 2 * (base as usize + column);
    if at + 1 < CELLS.len() && CELLS[at] as usize == column { CELLS[at + 1] } else { otherwise }
}

#[inline]
const fn packed_move(row: usize, token: usize) -> Cell {
    let [base, usual, tokens] = ROWS[row];
    let is_usual = SETS[tokens as usize].0[token / 64] >> (token % 64) & 1 == 1;
    cell(base, token, if is_usual { usual } else { NONE })
}

#[inline]
const fn packed_goto(row: usize, phrase: usize) -> Cell {
    cell(GOTOS[phrase][0], row, GOTOS[phrase][1])
}

/// A small automaton is unpacked as it is compiled: for each state, its moves and then its successors.
#[cfg(ll1_small_scout)]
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

#[cfg(ll1_small_scout)]
const COLUMNS: usize = (TOKENS + GOTOS.len()).next_power_of_two();

/// The row after a phrase, or `None` after the one that the scout was sent to read.
#[cfg_attr(not(debug_assertions), inline(always))]
fn row_after(row: Cell, phrase: Cell) -> Option<Cell> {
    if phrase as usize >= GOTOS.len() {
        return None;
    }
    #[cfg(ll1_small_scout)]
    let next = UNPACKED[row as usize][TOKENS + phrase as usize];
    #[cfg(not(ll1_small_scout))]
    let next = packed_goto(row as usize, phrase as usize);
    Some(next)
}
