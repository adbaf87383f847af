//! The levels that alternatives take from their tokens.

use super::ids::LevelId;
use super::token_set::TokenSet;
use super::written::{Alternative, Element, ElementKind, Grammar};
use crate::lists::CollectVec;
use crate::order;

impl Grammar {
    /// The level of an alternative, unless it depends on the input.
    pub(crate) fn level_of(&self, alternative: &Alternative) -> Option<LevelId> {
        let mut levels = alternative.elements.iter().rev().map(|element| self.levels_of(element));
        let last = || levels.find(|levels| levels.iter().any(Option::is_some)).filter(|levels| levels.len() == 1)?[0];
        self.fixed_level(alternative).or_else(last)
    }

    /// The level that yacc would give the alternative: its `%prec`, or in plain BNF that of its last token.
    pub(crate) fn fixed_level(&self, alternative: &Alternative) -> Option<LevelId> {
        let is_passed_over =
            |element: &&Element| matches!(element.kind, ElementKind::Rule(_)) || !element.takes_input();
        alternative.level.or_else(|| {
            match alternative.elements.iter().rfind(|element| !is_passed_over(element))?.kind {
                ElementKind::Token(token) => self.tokens[token].level,
                _ => None,
            }
        })
    }

    /// The distinct levels that matching the element can give its alternative.
    pub(crate) fn levels_of(&self, element: &Element) -> Vec<Option<LevelId>> {
        if self.levels.is_empty() {
            return Vec::new();
        }
        let levels = match (self.single_tokens(element), &element.kind) {
            (Some(tokens), _) => tokens.iter().map(|token| self.tokens[token].level).collect_vec(),
            (None, ElementKind::Group(alternatives)) => {
                alternatives.iter().map(|alternative| self.level_of(alternative)).collect_vec()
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
