//! The rules that an error message may name in place of their tokens.
//!
//! A parser knows only the set of expected tokens. That a rule's FIRST set lies within it may be
//! chance, so a rule without a shown name is used only if one of its tokens can come in no other way.

use super::Writer;
use ll1_core::{Alternative, Analysis, Element, ElementKind, Grammar, IndexVec, RuleId, TokenId, TokenSet, order};
use proc_macro2::TokenStream;
use quote::quote;
use std::cmp::Reverse;
use std::collections::HashSet;

const MAX_PHRASES: usize = 32;

/// Where each token and rule stands: at the start of a rule, or else (`None`) further on.
struct Uses<'a> {
    analysis: &'a Analysis,
    tokens: IndexVec<TokenId, Vec<Option<RuleId>>>,
    rules: IndexVec<RuleId, Vec<Option<RuleId>>>,
}

impl<'a> Uses<'a> {
    fn new(grammar: &Grammar, analysis: &'a Analysis) -> Self {
        let mut uses =
            Self { analysis, tokens: grammar.tokens.map(|_| Vec::new()), rules: grammar.rules.map(|_| Vec::new()) };
        for (id, rule) in grammar.rules.iter().filter(|(id, _)| analysis.is_reachable(*id)) {
            uses.alternatives(&rule.alternatives, Some(id));
        }
        uses
    }

    /// Returns whether they can be empty.
    fn alternatives(&mut self, alternatives: &[Alternative], starts: Option<RuleId>) -> bool {
        let mut can_be_empty = false;
        for alternative in alternatives {
            let mut is_empty = true;
            alternative
                .elements
                .iter()
                .for_each(|element| is_empty &= self.element(element, starts.filter(|_| is_empty)));
            can_be_empty |= is_empty;
        }
        can_be_empty
    }

    fn element(&mut self, element: &Element, starts: Option<RuleId>) -> bool {
        match &element.kind {
            ElementKind::Token(token) => {
                self.tokens[*token].push(starts);
                false
            }
            ElementKind::Rule(rule) => {
                self.rules[*rule].push(starts);
                self.analysis.nullable(*rule)
            }
            ElementKind::Group(alternatives) => self.alternatives(alternatives, starts),
            ElementKind::Optional(inner) => {
                self.element(inner, starts);
                true
            }
            ElementKind::Repeat { item, separator, at_least_one } => {
                separator.iter().for_each(|separator| _ = self.element(separator, None));
                self.element(item, starts) || !at_least_one
            }
            _ => true,
        }
    }

    /// Whether the token always stands at the start of a rule whose FIRST set is `first`.
    fn always_starts(&self, token: TokenId, first: &TokenSet) -> bool {
        let (mut to_visit, mut seen) = (self.tokens[token].clone(), HashSet::new());
        while let Some(place) = to_visit.pop() {
            let Some(rule) = place else { return false };
            if self.analysis.first(rule) != first && seen.insert(rule) {
                if self.rules[rule].is_empty() {
                    return false;
                }
                to_visit.extend(&self.rules[rule]);
            }
        }
        true
    }
}

impl Writer<'_> {
    /// The table of phrases, the best first.
    pub(super) fn phrases(&mut self) -> TokenStream {
        let (model, uses) = (self.model, Uses::new(&self.model.grammar, &self.analysis));
        let mut rules: Vec<_> = self.sets.starts.iter().filter(|(first, _)| first.len() >= 3).collect();
        order::sort_by_key(&mut rules, |(first, rule)| {
            (model.rules[**rule].shown.is_none(), Reverse(first.len()), **rule)
        });
        let is_fit = |&(first, &rule): &(&TokenSet, &RuleId)| {
            let reads_well = !self.analysis.nullable(rule) && !model.grammar.rules[rule].name.contains('<');
            model.rules[rule].shown.is_some()
                || (reads_well && first.iter().any(|token| uses.always_starts(token, first)))
        };
        let rules: Vec<_> =
            rules.into_iter().filter(is_fit).take(MAX_PHRASES).map(|(first, &rule)| (first.clone(), rule)).collect();
        let phrase = |(first, rule): (TokenSet, RuleId)| {
            let (set, name) = (
                self.set_name(rule, &first),
                model.rules[rule].shown.as_ref().unwrap_or(&model.grammar.rules[rule].name),
            );
            quote!((TokenSet::#set, #name))
        };
        let phrases: Vec<_> = rules.into_iter().map(phrase).collect();
        quote!(const PHRASES: &[(TokenSet, &str)] = &[#(#phrases),*];)
    }
}
