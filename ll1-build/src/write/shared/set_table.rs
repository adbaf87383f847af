//! The sets of tokens that have been given names.

use crate::check::model::Model;
use crate::source::spelling::Namespace;
use ll1_core::lists::CollectVec;
use ll1_core::{Analysis, ElementKind, RuleId, TokenSet, order};
use proc_macro2::Ident;
use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};

pub(crate) struct Sets {
    /// The rule that each FIRST set is best known by.
    pub starts: HashMap<TokenSet, RuleId>,
    pub names: HashMap<Vec<TokenSet>, Ident>,
    pub definitions: BTreeMap<String, Vec<TokenSet>>,
    namespace: Namespace,
}

impl Sets {
    pub fn new(model: &Model, analysis: &Analysis) -> Self {
        let mut uses = model.grammar.rules.map(|_| 0);
        for rule in model.grammar.rules.values() {
            rule.walk(&mut |element| {
                if let ElementKind::Rule(used) = element.kind {
                    uses[used] += 1
                }
            });
        }
        let mut rules = uses.ids().filter(|&rule| analysis.is_reachable(rule)).collect_vec();
        order::sort_by_key(&mut rules, |&rule| {
            (model.rules[rule].shown.is_some(), !analysis.nullable(rule), uses[rule], Reverse(rule))
        });
        let starts = rules.into_iter().map(|rule| (analysis.first(rule).clone(), rule)).collect();
        Self {
            starts,
            names: HashMap::new(),
            definitions: BTreeMap::new(),
            namespace: Namespace::with(["EMPTY", "LAZY"]),
        }
    }

    pub fn name(&mut self, sets: &[TokenSet], wanted: &[String]) -> Ident {
        let define = || {
            let name = self.namespace.claim_first(&wanted.iter().map(|name| name.to_uppercase()).collect_vec(), "_");
            self.definitions.insert(name.to_string(), sets.to_vec());
            name
        };
        self.names.entry(sets.to_vec()).or_insert_with(define).clone()
    }
}
