//! A bit set of tokens.

use super::ids::TokenId;
use crate::graph::{Components, Graph};
use crate::index::{Id, IndexVec};
use std::fmt;

/// A set of tokens. Iteration is in the order of their ids.
#[derive(Clone, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct TokenSet {
    /// Never ends in a zero, so that equal sets are equal vectors.
    words: Vec<u64>,
}

impl TokenSet {
    /// The set of one token.
    pub fn single(token: TokenId) -> Self {
        Self::from_iter([token])
    }

    /// Adds a token.
    pub fn insert(&mut self, token: TokenId) {
        let word = token.index() / 64;
        if word >= self.words.len() {
            self.words.resize(word + 1, 0);
        }
        self.words[word] |= 1 << (token.index() % 64);
    }

    /// Whether the token is a member.
    pub fn contains(&self, token: TokenId) -> bool {
        let word = self.words.get(token.index() / 64);
        word.is_some_and(|word| word >> (token.index() % 64) & 1 == 1)
    }

    /// Adds all of `other`.
    pub fn add(&mut self, other: &Self) {
        if other.words.len() > self.words.len() {
            self.words.resize(other.words.len(), 0);
        }
        for (word, more) in self.words.iter_mut().zip(&other.words) {
            *word |= more;
        }
    }

    /// The tokens in both sets.
    #[must_use]
    pub fn intersection(&self, other: &Self) -> Self {
        Self::trimmed(self.words.iter().zip(&other.words).map(|(a, b)| a & b).collect())
    }

    /// The tokens that are not in `other`.
    #[must_use]
    pub fn without(&self, other: &Self) -> Self {
        let mut words = self.words.clone();
        for (word, gone) in words.iter_mut().zip(&other.words) {
            *word &= !gone;
        }
        Self::trimmed(words)
    }

    /// Whether the sets share a token.
    pub fn overlaps(&self, other: &Self) -> bool {
        self.words.iter().zip(&other.words).any(|(a, b)| a & b != 0)
    }

    /// Whether every token is also in `other`.
    pub fn is_subset(&self, other: &Self) -> bool {
        self.words.len() <= other.words.len() && self.words.iter().zip(&other.words).all(|(a, b)| a & !b == 0)
    }

    /// Whether there is no token.
    pub fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    /// The number of tokens.
    pub fn len(&self) -> usize {
        self.words.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// The token with the lowest id.
    pub fn first(&self) -> Option<TokenId> {
        self.iter().next()
    }

    /// The tokens.
    pub fn iter(&self) -> impl Iterator<Item = TokenId> + '_ {
        Members { words: &self.words, next_word: 0, bits: 0 }
    }

    fn trimmed(mut words: Vec<u64>) -> Self {
        while words.last() == Some(&0) {
            words.pop();
        }
        Self { words }
    }
}

/// Makes each node's set include the sets of all the nodes that it reaches.
pub(crate) fn close_sets<I: Id + Ord>(includes: &Graph<I>, sets: &mut IndexVec<I, TokenSet>) {
    for members in Components::new(includes).members {
        let mut all = TokenSet::default();
        for &member in &members {
            all.add(&sets[member]);
            for &other in &includes[member] {
                all.add(&sets[other]);
            }
        }
        for member in members {
            sets[member] = all.clone();
        }
    }
}

/// Written out, as rustc would compile the machinery of `flat_map` again for every caller.
struct Members<'a> {
    words: &'a [u64],
    next_word: usize,
    /// What is left of the word before that.
    bits: u64,
}

impl Iterator for Members<'_> {
    type Item = TokenId;

    fn next(&mut self) -> Option<TokenId> {
        while self.bits == 0 {
            self.bits = *self.words.get(self.next_word)?;
            self.next_word += 1;
        }
        let bit = self.bits.trailing_zeros() as usize;
        self.bits &= self.bits - 1;
        Some(TokenId::new((self.next_word - 1) * 64 + bit))
    }
}

impl FromIterator<TokenId> for TokenSet {
    fn from_iter<Tokens: IntoIterator<Item = TokenId>>(tokens: Tokens) -> Self {
        let mut set = Self::default();
        for token in tokens {
            set.insert(token);
        }
        set
    }
}

impl<'a> FromIterator<&'a TokenSet> for TokenSet {
    fn from_iter<Sets: IntoIterator<Item = &'a TokenSet>>(sets: Sets) -> Self {
        let mut union = Self::default();
        for set in sets {
            union.add(set);
        }
        union
    }
}

impl fmt::Debug for TokenSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter().map(Id::index)).finish()
    }
}
