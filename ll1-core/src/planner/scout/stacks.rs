//! The tops of the automaton's stacks, as shared lists of rows: equal ones have one id.

use crate::grammar::TokenSet;
use crate::index::{IndexVec, ids};
use crate::order;
use crate::plan::RowId;

ids! {
    /// The top of a stack, as far as it is known.
    pub(super) Stack;
}

/// What is left once the input is accepted.
pub(super) const EMPTY: Stack = Stack(0);

#[derive(Default)]
struct Cell {
    link: Option<(Stack, RowId)>,
    /// The stacks that are one row higher, sorted by that.
    higher: Vec<(RowId, Stack)>,
    /// The next tokens with which it has been visited in this `round`.
    visits: TokenSet,
    round: usize,
}

pub(super) struct Stacks {
    cells: IndexVec<Stack, Cell>,
    round: usize,
}

impl Default for Stacks {
    fn default() -> Self {
        Self { cells: IndexVec::from_iter([Cell::default()]), round: 0 }
    }
}

impl Stacks {
    pub fn len(&self) -> usize {
        self.cells.len()
    }

    pub fn push(&mut self, below: Stack, top: RowId) -> Stack {
        let higher = &self.cells[below].higher;
        let position = order::position(higher, top);
        match higher.get(position) {
            Some(&(row, known)) if row == top => known,
            _ => {
                let new = self.cells.push(Cell { link: Some((below, top)), ..Cell::default() });
                self.cells[below].higher.insert(position, (top, new));
                new
            }
        }
    }

    /// What is below its top row, and that row.
    pub fn split(&self, stack: Stack) -> Option<(Stack, RowId)> {
        self.cells[stack].link
    }

    pub fn forget_visits(&mut self) {
        self.round += 1;
    }

    /// Notes a visit, and returns the tokens that are new to the stack.
    pub fn visit(&mut self, stack: Stack, tokens: &TokenSet) -> TokenSet {
        let cell = &mut self.cells[stack];
        if cell.round != self.round {
            (cell.round, cell.visits) = (self.round, tokens.clone());
            return tokens.clone();
        }
        let new = tokens.without(&cell.visits);
        cell.visits.add(&new);
        new
    }
}
