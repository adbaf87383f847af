//! A bit set of tokens.

use super::ids::TokenId;
use crate::graph::Graph;
use crate::index::{Id, IndexVec};
use std::fmt;
use std::sync::Arc;

/// A set of tokens. Iteration is in the order of their ids.
#[derive(Clone, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct TokenSet {
    /// Shared, as most sets are copies. It never ends in a zero and is never empty, so that equal sets are equal here.
    shared: Option<Arc<[u64]>>,
}

impl TokenSet {
    /// The set of one token.
    pub fn single(token: TokenId) -> Self {
        let last = token.index() / 64;
        Self::of_words(last + 1, |index| u64::from(index == last) << (token.index() % 64))
    }

    /// Adds a token.
    pub fn insert(&mut self, token: TokenId) {
        let own = self.shared.as_mut().and_then(Arc::get_mut);
        if let Some(word) = own.and_then(|words| words.get_mut(token.index() / 64)) {
            *word |= 1 << (token.index() % 64);
        } else if !self.contains(token) {
            self.add(&Self::single(token));
        }
    }

    /// Whether the token is a member.
    pub fn contains(&self, token: TokenId) -> bool {
        word(self.words(), token.index() / 64) >> (token.index() % 64) & 1 == 1
    }

    /// Adds all of `other`.
    pub fn add(&mut self, other: &Self) {
        if other.is_subset(self) {
            return;
        }
        let more = other.words();
        if self.is_subset(other) {
            self.clone_from(other);
        } else if let Some(own) = self.shared.as_mut().and_then(Arc::get_mut).filter(|own| own.len() >= more.len()) {
            own.iter_mut().zip(more).for_each(|(word, more)| *word |= more);
        } else {
            let own = self.words();
            *self = Self::of_words(own.len().max(more.len()), |index| word(own, index) | word(more, index));
        }
    }

    /// The tokens in both sets.
    #[must_use]
    pub fn intersection(&self, other: &Self) -> Self {
        let (one, two) = (self.words(), other.words());
        match (self.is_subset(other), other.is_subset(self)) {
            (true, _) => self.clone(),
            (_, true) => other.clone(),
            _ => Self::of_words(one.len().min(two.len()), |index| one[index] & two[index]),
        }
    }

    /// The tokens that are not in `other`.
    #[must_use]
    pub fn without(&self, other: &Self) -> Self {
        let (own, gone) = (self.words(), other.words());
        if self.overlaps(other) {
            Self::of_words(own.len(), |index| own[index] & !word(gone, index))
        } else {
            self.clone()
        }
    }

    /// Whether the sets share a token.
    pub fn overlaps(&self, other: &Self) -> bool {
        // Plain loops, as a build script runs these unoptimised.
        let (mut own, mut others) = (self.words(), other.words());
        while let ([one, more @ ..], [two, further @ ..]) = (own, others) {
            if *one & *two != 0 {
                return true;
            }
            (own, others) = (more, further);
        }
        false
    }

    /// Whether every token is also in `other`.
    pub fn is_subset(&self, other: &Self) -> bool {
        let (mut own, mut others) = (self.words(), other.words());
        while let ([one, more @ ..], [two, further @ ..]) = (own, others) {
            if *one & !*two != 0 {
                return false;
            }
            (own, others) = (more, further);
        }
        own.is_empty()
    }

    /// Whether there is no token.
    pub fn is_empty(&self) -> bool {
        self.shared.is_none()
    }

    /// The number of tokens.
    pub fn len(&self) -> usize {
        self.words().iter().map(|word| word.count_ones() as usize).sum()
    }

    /// The token with the lowest id.
    pub fn first(&self) -> Option<TokenId> {
        self.iter().next()
    }

    /// The tokens.
    pub fn iter(&self) -> impl Iterator<Item = TokenId> + '_ {
        Members { words: self.words(), next_word: 0, bits: 0 }
    }

    fn words(&self) -> &[u64] {
        if let Some(words) = &self.shared { words } else { &[] }
    }

    fn of_words(mut count: usize, word_at: impl Fn(usize) -> u64) -> Self {
        while count > 0 && word_at(count - 1) == 0 {
            count -= 1;
        }
        Self { shared: (count > 0).then(|| (0..count).map(word_at).collect()) }
    }
}

fn word(words: &[u64], index: usize) -> u64 {
    if index < words.len() { words[index] } else { 0 }
}

/// Makes each node's set include the sets of all the nodes that it reaches, in one walk as DeRemer and Pennello do.
pub(crate) fn close_sets<I: Id>(includes: &Graph<I>, sets: &mut IndexVec<I, TokenSet>) {
    const UNSEEN: usize = 0;
    const CLOSED: usize = usize::MAX;
    // For each node in `open`, the lowest height there that it is known to reach.
    let (mut lowest, mut open, mut path) = (includes.map(|_| UNSEEN), Vec::new(), Vec::new());
    for root in includes.ids() {
        let mut entered = (lowest[root] == UNSEEN).then_some(root);
        loop {
            if let Some(node) = entered.take() {
                open.push(node);
                lowest[node] = open.len();
                path.push((node, open.len(), includes[node].as_slice()));
            }
            let Some((node, height, edges)) = path.last_mut() else { break };
            match **edges {
                [other, ..] if lowest[other] == UNSEEN => entered = Some(other),
                [other, ref later @ ..] => {
                    let theirs = sets[other].clone();
                    sets[*node].add(&theirs);
                    (lowest[*node], *edges) = (lowest[*node].min(lowest[other]), later);
                }
                [] => {
                    if lowest[*node] == *height {
                        while open.len() >= *height
                            && let Some(member) = open.pop()
                        {
                            (lowest[member], sets[member]) = (CLOSED, sets[*node].clone());
                        }
                    }
                    path.pop();
                }
            }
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
        let mut words = Vec::new();
        for token in tokens {
            words.resize(words.len().max(token.index() / 64 + 1), 0);
            words[token.index() / 64] |= 1 << (token.index() % 64);
        }
        Self { shared: (!words.is_empty()).then(|| words.into()) }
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

#[cfg(test)]
mod tests {
    use super::{Graph, Id, IndexVec, TokenId, TokenSet, close_sets};
    use crate::graph::postorder;

    #[test]
    fn in_every_graph_of_four_nodes_a_closed_set_has_what_its_node_reaches() {
        for edges in 0..=u16::MAX {
            let targets =
                |from: usize| (0..4).filter(|to| edges >> (4 * from + to) & 1 == 1).map(TokenId::new).collect();
            let graph: Graph<TokenId> = (0..4).map(targets).collect();
            let mut sets: IndexVec<TokenId, TokenSet> = graph.ids().map(TokenSet::single).collect();
            close_sets(&graph, &mut sets);
            assert_eq!(sets, graph.ids().map(|node| postorder(&graph, [node]).into_iter().collect()).collect());
        }
    }
}
