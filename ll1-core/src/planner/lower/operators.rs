//! How tightly each operator of a left-recursive rule binds.

use crate::grammar::{Associativity, Grammar, LevelId, TokenId, TokenSet};
use crate::index::Id;
use crate::plan::Power;
use std::collections::BTreeMap;

/// What precedence knows about a call.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Operand {
    No,
    /// It can end an alternative of this level.
    Last(Option<LevelId>),
    /// It stands before this token, inside an operator that binds at least as tightly.
    Before(TokenId),
}

/// The tokens that grow a left-recursive rule, and have a level.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Operators {
    pub by_power: BTreeMap<Power, TokenSet>,
    /// The greatest minimum power that an operand is parsed with.
    pub highest_bound: Power,
    /// Whether an operator that an operand leaves can be an error, not its caller's to take.
    pub can_be_refused: bool,
}

pub(crate) fn power(level: LevelId) -> Power {
    Power::try_from(level.index() + 1).unwrap_or(Power::MAX - 1)
}

impl Operators {
    pub fn at_least(&self, min: Power) -> TokenSet {
        self.by_power.range(min..).flat_map(|(_, tokens)| tokens.iter()).collect()
    }

    pub fn below(&self, min: Power) -> TokenSet {
        self.by_power.range(..min).flat_map(|(_, tokens)| tokens.iter()).collect()
    }

    /// The minimum power of an operand, and the tokens that may not follow it.
    pub fn bound(&self, grammar: &Grammar, operand: Operand) -> Option<(Power, TokenSet)> {
        let (min, forbidden) = match operand {
            Operand::No | Operand::Last(None) => return None,
            Operand::Last(Some(level)) => match grammar.levels[level] {
                Associativity::Right => (power(level), None),
                Associativity::Left => (power(level) + 1, None),
                Associativity::None => (power(level) + 1, self.by_power.get(&power(level))),
            },
            Operand::Before(token) => (self.power_of(token)? + 1, None),
        };
        let excludes_any = self.by_power.range(..min).next().is_some();
        Some((if excludes_any { min } else { 0 }, forbidden.cloned().unwrap_or_default()))
    }

    pub fn power_of(&self, token: TokenId) -> Option<Power> {
        self.by_power.iter().find(|(_, tokens)| tokens.contains(token)).map(|(power, _)| *power)
    }
}
