//! Guards, and the places where they are tested.

use super::generated::{Cell, Token};
use super::lexeme::Lexeme;
use super::pieces::Pieces;
use super::set::TokenSet;

/// A guard of the grammar, by its number.
#[derive(Clone, Copy)]
pub struct Guard(pub usize);

/// What the scout knows of a guard.
pub(crate) struct GuardTest {
    /// The state in which its subject starts.
    pub(crate) start: Cell,
    pub(crate) is_negated: bool,
    /// The next tokens with which it is sure to hold.
    pub(crate) holds: TokenSet,
    /// Those with which the subject must be read. With any other it fails.
    pub(crate) unsure: TokenSet,
    /// Those with which its way beats later ones, somewhere.
    pub(crate) decides: TokenSet,
}

/// The next token or piece, as a parser and its scout both know it.
#[derive(Clone, Copy)]
pub struct Sighting {
    pub(crate) token: Token,
    /// What comes of a split token after it.
    pub(crate) pieces: Pieces,
    /// That of the whole token.
    pub(crate) end: usize,
}

impl Sighting {
    /// `pieces` is what is left of the `whole` token, if that has been cut.
    pub(crate) fn within(whole: Lexeme, mut pieces: Pieces) -> Self {
        Self { token: pieces.pop().map_or(whole.token, |piece| piece.0), pieces, end: whole.end }
    }
}

/// A place among tokens.
#[derive(Clone, Copy)]
pub(crate) struct Spot {
    pub(crate) at: usize,
    /// What is left of that token, if it has been cut.
    pub(crate) pieces: Pieces,
}

impl Spot {
    /// `None` if what is `next` is no part of the token `whole`, which is at `at`.
    #[inline]
    pub(crate) fn of(next: Sighting, at: usize, whole: Token) -> Option<Self> {
        let pieces = Pieces::last_of(whole, next.pieces.left().len() + 1);
        if next.token == whole {
            Some(Self { at, pieces: Pieces::NONE })
        } else {
            (pieces.first() == Some(next.token)).then_some(Self { at, pieces })
        }
    }

    /// `split` has the pieces of a whole token that is being cut.
    #[inline]
    pub(crate) fn after_shift(self, split: Pieces) -> Self {
        let mut pieces = if self.pieces.left().is_empty() { split } else { self.pieces };
        pieces.pop();
        if pieces.left().is_empty() {
            Self { at: self.at + 1, pieces: Pieces::NONE }
        } else {
            Self { at: self.at, pieces }
        }
    }
}
