//! The way through a token that `%split` cuts up.

use super::generated::Token;
use super::lexeme::Lexeme;

/// What is left of a split token.
#[derive(Clone, Copy)]
pub(crate) struct Pieces {
    whole: Token,
    taken: u16,
}

impl Pieces {
    pub(crate) const NONE: Self = Self::of(Token::EndOfInput);

    #[inline]
    pub(crate) const fn of(whole: Token) -> Self {
        Self { whole, taken: 0 }
    }

    #[inline]
    pub(crate) fn last_of(whole: Token, count: usize) -> Self {
        let mut pieces = Self::of(whole);
        (count..whole.pieces().len()).for_each(|_| _ = pieces.pop());
        pieces
    }

    /// The token that they are of, if any are left.
    #[inline]
    pub(crate) fn whole(self) -> Option<Token> {
        self.first().map(|_| self.whole)
    }

    /// The pieces, with their lengths.
    #[inline]
    pub(crate) fn left(self) -> &'static [(Token, usize)] {
        self.whole.pieces().get(usize::from(self.taken)..).unwrap_or_default()
    }

    #[inline]
    pub(crate) fn first(self) -> Option<Token> {
        self.left().first().map(|piece| piece.0)
    }

    /// Takes off the first.
    #[inline]
    pub(crate) fn pop(&mut self) -> Option<(Token, usize)> {
        let first = *self.left().first()?;
        self.taken += 1;
        Some(first)
    }

    #[inline]
    pub(crate) fn bytes(self) -> usize {
        self.left().iter().map(|piece| piece.1).sum()
    }

    /// The part of the `whole` token that is next.
    pub(crate) fn unread(self, whole: Lexeme) -> Lexeme {
        let start = whole.end.saturating_sub(self.bytes());
        self.left().first().map_or(whole, |&(token, length)| Lexeme::new(token, start, start + length))
    }
}
