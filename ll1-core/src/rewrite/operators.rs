//! How tightly each operator of a left-recursive rule binds.

use super::program::{Operand, Program, Symbol};
use crate::plan::Power;
use crate::{Alternative, Associativity, Element, ElementKind, Grammar, Id, LevelId, TokenId, TokenSet, order};
use std::collections::{BTreeMap, HashMap};

/// The tokens that grow a left-recursive rule, and have a level.
#[derive(Clone, Debug, Default)]
pub(crate) struct Operators {
    pub by_power: BTreeMap<Power, TokenSet>,
    /// The greatest minimum power that an operand is parsed with.
    pub highest_bound: Power,
    /// Whether an operator that an operand leaves can be an error, not its caller's to take.
    pub can_be_refused: bool,
}

pub(super) fn power(level: LevelId) -> Power {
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

    fn power_of(&self, token: TokenId) -> Option<Power> {
        self.by_power.iter().find(|(_, tokens)| tokens.contains(token)).map(|(power, _)| *power)
    }
}

/// As in yacc, an operator binds by the level of its first token; failing that, of its alternative.
pub(super) fn find_operators(program: &mut Program) {
    let grammar = program.grammar;
    for rule in program.rules.ids() {
        let Some(&growth) = program.rules[rule].loops.get(&rule) else { continue };
        let mut levels = HashMap::new();
        for way in &program.choices[growth].ways {
            for token in program.start_of(&way.symbols).first.iter() {
                let level = levels.entry(token).or_insert(None);
                *level = grammar.tokens[token].level.or(way.level).max(*level);
            }
        }
        for &(stand_in, token) in program.soft.iter().chain(&program.split) {
            if let Some(&level) = levels.get(&token) {
                levels.entry(stand_in).or_insert(level);
            }
        }
        for (token, level) in levels {
            if let Some(level) = level {
                program.rules[rule].operators.by_power.entry(power(level)).or_default().insert(token);
            }
        }
    }
    for (symbol, _) in program.symbols.values() {
        let Symbol::Call(rule, operand) = *symbol else { continue };
        let operators = &mut program.rules[rule].operators;
        if let Some((min, forbidden)) = operators.bound(grammar, operand) {
            operators.highest_bound = operators.highest_bound.max(min);
            operators.can_be_refused |= !forbidden.is_empty() || matches!(operand, Operand::Before(_));
        }
    }
}

impl Grammar {
    /// The level of an alternative, unless it depends on the input.
    pub(crate) fn level_of(&self, alternative: &Alternative) -> Option<LevelId> {
        let mut levels = alternative.elements.iter().rev().map(|element| self.levels_of(element));
        let last = || levels.find(|levels| levels.iter().any(Option::is_some)).filter(|levels| levels.len() == 1)?[0];
        alternative.level.or_else(last)
    }

    /// The distinct levels that matching the element can give its alternative.
    pub(crate) fn levels_of(&self, element: &Element) -> Vec<Option<LevelId>> {
        if self.levels.is_empty() {
            return Vec::new();
        }
        let levels = match (self.single_tokens(element), &element.kind) {
            (Some(tokens), _) => tokens.iter().map(|token| self.tokens[token].level).collect(),
            (None, ElementKind::Group(alternatives)) => {
                alternatives.iter().map(|alternative| self.level_of(alternative)).collect()
            }
            (None, _) => Vec::new(),
        };
        order::distinct(levels)
    }

    /// The tokens of an element that always matches exactly one.
    pub(crate) fn single_tokens(&self, element: &Element) -> Option<TokenSet> {
        let mut tokens = TokenSet::default();
        let mut opened = Vec::new();
        let mut to_visit = vec![element];
        while let Some(element) = to_visit.pop() {
            let alternatives = match &element.kind {
                ElementKind::Token(token) => {
                    tokens.insert(*token);
                    continue;
                }
                ElementKind::Rule(rule) if opened.contains(rule) => continue,
                ElementKind::Rule(rule) => {
                    opened.push(*rule);
                    &self.rules[*rule].alternatives
                }
                ElementKind::Group(alternatives) => alternatives,
                _ => return None,
            };
            for alternative in alternatives {
                let [only] = alternative.elements.as_slice() else { return None };
                to_visit.push(only);
            }
        }
        Some(tokens)
    }
}
