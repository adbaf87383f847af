//! Finds short keywords without a branch.

use crate::runtime::tokens::generated::Token;
use crate::runtime::tokens::lexeme::Input;
use core::ops::Range;

/// A perfect hash table of words of up to eight bytes, each kept as a number with its length.
pub(crate) struct Keywords<const SLOTS: usize> {
    multiplier: u64,
    slots: [(u64, u8, Token); SLOTS],
}

#[allow(clippy::cast_possible_truncation)]
impl<const SLOTS: usize> Keywords<SLOTS> {
    pub(crate) const fn new(multiplier: u64, mut words: &[(&[u8], Token)]) -> Self {
        let mut table = Self { multiplier, slots: [(0, 0, Token::Invalid); SLOTS] };
        while let [(word, token), rest @ ..] = words {
            let slot = table.slot_of(packed_word(word));
            assert!(table.slots[slot].1 == 0, "the multiplier gives each keyword a slot of its own");
            table.slots[slot] = (packed_word(word), word.len() as u8, *token);
            words = rest;
        }
        table
    }

    #[inline]
    const fn slot_of(&self, key: u64) -> usize {
        (key.wrapping_mul(self.multiplier) >> (64 - SLOTS.ilog2())) as usize
    }

    /// The keyword that these one to eight bytes spell, or else `name`.
    #[inline]
    pub(crate) fn token_or(&self, input: &Input, span: Range<usize>, name: Token) -> Token {
        let length = span.end - span.start;
        let key = match input.as_bytes().get(span.start..span.start + 8).map(<[u8; 8]>::try_from) {
            Some(Ok(bytes)) => u64::from_le_bytes(bytes) & (u64::MAX >> (64 - 8 * length)),
            _ => packed_word(&input.as_bytes()[span]),
        };
        let (known, known_length, keyword) = self.slots[self.slot_of(key)];
        if (known ^ key) | (u64::from(known_length) ^ length as u64) == 0 { keyword } else { name }
    }
}

#[cold]
const fn packed_word(mut word: &[u8]) -> u64 {
    let mut key = 0;
    while let [rest @ .., last] = word {
        (key, word) = (key << 8 | *last as u64, rest);
    }
    key
}
