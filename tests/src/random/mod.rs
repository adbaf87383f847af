//! Seeded random grammars, and what each of them means by the general parser.

mod bnf;
mod grammars;
mod guards;
mod meaning;

pub use bnf::random_bnf;
pub use grammars::{random_grammar, random_twins, to_ll1};
pub use guards::with_guards;
pub use meaning::{Meaning, actions_by_plan, meaning_by_plan, meaning_of_tree};

use ll1_core::{GeneralParser, Grammar, Id, RuleId, TokenId};

/// SplitMix64: the same numbers for a seed on every platform and in every release.
pub struct Rng(pub u64);

impl Rng {
    /// A number below `bound`.
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((mixed ^ (mixed >> 31)) % bound as u64) as usize
    }

    /// True so many times in a hundred.
    pub fn percent(&mut self, chance: usize) -> bool {
        self.below(100) < chance
    }

    /// One of the items.
    pub fn pick<'a, T>(&mut self, items: &'a [T]) -> &'a T {
        &items[self.below(items.len())]
    }
}

/// The shortest `count` inputs that start a sentence or go wrong at their last token, and as many
/// longer ones from random walks. Any other input has one of the first kind as its faulty start.
pub fn inputs(grammar: &Grammar, count: usize, rng: &mut Rng) -> Vec<Vec<TokenId>> {
    let parser = GeneralParser::new(grammar);
    let tokens: Vec<_> = grammar.tokens.ids().skip(1).collect();
    let can_go_on = |input: &[TokenId]| {
        parser.parse(RuleId::new(0), input, 1).err().is_none_or(|error| error.position == input.len())
    };
    let mut inputs = vec![Vec::new()];
    let mut viable = 0;
    while let Some(prefix) = inputs.get(viable).cloned().filter(|_| inputs.len() < count) {
        if can_go_on(&prefix) {
            inputs.extend(tokens.iter().map(|&token| [prefix.as_slice(), &[token]].concat()));
        }
        viable += 1;
    }
    let mut walk = Vec::new();
    for _ in 0..count {
        walk.push(*rng.pick(&tokens));
        inputs.push(walk.clone());
        if !can_go_on(&walk) {
            walk.pop();
        }
        if walk.len() > 14 || rng.percent(3) {
            walk.clear();
        }
    }
    inputs
}

/// The number of cases for a property: `usual`, times the environment's `LL1_EFFORT`.
pub fn cases(usual: u64) -> u64 {
    usual * std::env::var("LL1_EFFORT").map_or(1, |effort| effort.parse().expect("LL1_EFFORT is a number"))
}
