//! Sets of tokens.

use super::generated::{SET_WORDS, Token};

/// A set of tokens, one bit for each.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct TokenSet(pub(crate) [u64; SET_WORDS]);

impl TokenSet {
    pub const EMPTY: Self = Self([0; SET_WORDS]);

    #[inline]
    pub const fn of(mut tokens: &[Token]) -> Self {
        let mut set = Self::EMPTY;
        while let [token, rest @ ..] = tokens {
            set.0[*token as usize / 64] |= 1 << (*token as usize % 64);
            tokens = rest;
        }
        set
    }

    /// The set with `more` and without `less`.
    pub(crate) const fn changed(mut self, more: &[Token], less: &[Token]) -> Self {
        let (more, less, mut word) = (Self::of(more), Self::of(less), 0);
        while word < SET_WORDS {
            self.0[word] = (self.0[word] | more.0[word]) & !less.0[word];
            word += 1;
        }
        self
    }

    /// Each of the sets, together with all those after it.
    pub(crate) const fn with_later<const N: usize>(mut sets: [Self; N]) -> [Self; N] {
        let mut at = N - 1;
        while at > 0 {
            let mut word = 0;
            while word < SET_WORDS {
                sets[at - 1].0[word] |= sets[at].0[word];
                word += 1;
            }
            at -= 1;
        }
        sets
    }

    #[inline]
    pub const fn contains(self, token: Token) -> bool {
        self.0[token as usize / 64] >> (token as usize % 64) & 1 == 1
    }

    /// Whether it has the token, the name that this may stand for, or its first piece.
    #[inline]
    pub(crate) fn has_form_of(self, token: Token) -> bool {
        let forms = [Some(token), token.soft_for(), token.pieces().first().map(|piece| piece.0)];
        forms.into_iter().flatten().any(|form| self.contains(form))
    }

    #[inline]
    pub(crate) fn union(self, other: Self) -> Self {
        Self(core::array::from_fn(|word| self.0[word] | other.0[word]))
    }

    #[inline]
    pub(crate) fn without(self, other: Self) -> Self {
        Self(core::array::from_fn(|word| self.0[word] & !other.0[word]))
    }
}
