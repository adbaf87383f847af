//! Stands in for what the writer generates: the scout's tables.

use crate::runtime::tokens::generated::{Cell, Rule, Token};
use crate::runtime::tokens::guard::GuardTest;
use crate::runtime::tokens::set::TokenSet;

pub(crate) static ROWS: [[Cell; 3]; 6] = [[0, 2, 0], [0, 2, 0], [3, 6, 1], [3, 8, 2], [3, 5, 3], [3, 7, 1]];
pub(crate) static GOTOS: [[Cell; 2]; 1] = [[1, 3]];
pub(crate) static CELLS: [Cell; 6] = [0, 1, 9, 0, 1, 4];
pub(crate) static REDUCTIONS: [[Cell; 4]; 3] = [[1, 0, 0, 1], [3, 0, 1, 2], [1, 1, 0, 0]];
/// As if the rule asked which of its alternatives is next.
pub(crate) static NOTES: [[Cell; 3]; 2] = [[0, 0, 1], [0, 4, 0]];
pub(crate) static SETS: [TokenSet; 5] = [
    TokenSet::of(&[Token::Id]),
    TokenSet::of(&[Token::RParen, Token::EndOfInput]),
    TokenSet::of(&[Token::EndOfInput]),
    TokenSet::of(&[Token::RParen]),
    TokenSet::of(&[Token::LParen]),
];
pub(crate) static TRIES: [&[Cell]; 0] = [];
pub(crate) static GUARDS: [GuardTest; 0] = [];
pub(crate) static ENDINGS_OF: [Cell; 7] = [0, 1, 2, 3, 4, 5, 6];
pub(crate) static ENDINGS: [[Cell; 4]; 6] =
    [[0, 0, 0, 1], [1, 0, 0, 2], [1, 0, 0, 0], [1, 1, 0, 0], [2, 0, 1, 2], [3, 0, 0, 0]];
pub(crate) static ENDING_TOKENS: [Cell; 2] = [3, 1];
pub(crate) const TOKENS: usize = 13;

impl Rule {
    pub(crate) const fn scout_start(self) -> Cell {
        match self {
            Self::Nest => 0,
        }
    }
}
