//! The rules that an error message may name in place of their tokens.
//!
//! A parser knows only the set of expected tokens. That a rule's FIRST set lies within it may be
//! chance, unless one of its tokens can come in no other way. A rule without a shown name is used only
//! then, and only in a long list.

use crate::write::shared::writer::Writer;
use ll1_core::lists::CollectVec;
use ll1_core::{Alternative, Analysis, Element, ElementKind, Grammar, IndexVec, RuleId, TokenId, TokenSet, order};
use proc_macro2::TokenStream;
use quote::quote;
use std::cmp::Reverse;
use std::collections::{HashMap, HashSet};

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
    /// The table of phrases, the best first, and the function `summary`, by which a message lists a set.
    pub(crate) fn phrases(&mut self) -> Vec<TokenStream> {
        let (model, uses) = (self.model, Uses::new(&self.model.grammar, &self.analysis));
        let is_shown = |rule: RuleId| model.rules[rule].shown.is_some();
        let is_certain = |first: &TokenSet| first.iter().any(|token| uses.always_starts(token, first));
        let reads_well = |rule: RuleId| !self.analysis.nullable(rule) && !model.grammar.rules[rule].name.contains('<');
        let mut best: HashMap<&TokenSet, RuleId> =
            self.sets.starts.iter().map(|(first, &rule)| (first, rule)).collect();
        for rule in model.grammar.rules.ids().filter(|&rule| self.analysis.is_reachable(rule) && reads_well(rule)) {
            let known = best.entry(self.analysis.first(rule)).or_insert(rule);
            if !is_shown(*known) && !reads_well(*known) {
                *known = rule;
            }
        }
        let mut rules = best.into_iter().collect_vec();
        order::sort_by_key(&mut rules, |&(first, rule)| (!is_shown(rule), Reverse(first.len()), rule));
        let phrase = |(first, rule): (&TokenSet, RuleId)| {
            let is_always = is_shown(rule) && is_certain(first);
            let is_alone = is_shown(rule) && first.len() > 1;
            let is_fit = first.len() >= 3 && (is_shown(rule) || (reads_well(rule) && is_certain(first)));
            (is_always || is_alone || is_fit).then(|| (first.clone(), rule, [is_always, is_alone, is_fit]))
        };
        let rules = rules.into_iter().filter_map(phrase).take(MAX_PHRASES).collect_vec();
        let entry = |(first, rule, [always, alone, in_long_lists]): (TokenSet, RuleId, [bool; 3])| {
            let set = self.set_name(rule, &first);
            let name = model.rules[rule].shown.as_ref().unwrap_or(&model.grammar.rules[rule].name);
            quote!(Phrase { start: TokenSet::#set, name: #name, always: #always, alone: #alone, in_long_lists: #in_long_lists })
        };
        let entries = rules.into_iter().map(entry).collect_vec();
        if entries.is_empty() {
            return vec![quote!(
                use names as summary;
            )];
        }
        vec![
            quote!(const PHRASES: &[Phrase] = &[#(#entries),*];),
            quote!(
                fn summary(tokens: TokenSet) -> Vec<&'static str> {
                    names_or_phrases(tokens, PHRASES)
                }
            ),
        ]
    }
}
