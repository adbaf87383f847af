//! The enums that say which alternative of a right recursion has put its work off.

use crate::check::model::Model;
use crate::source::spelling::{Namespace, camel_case, distinct_names};
use ll1_core::lists::CollectVec;
use ll1_core::plan::{Function, Op, Plan, Resume, ResumeId, Step};
use ll1_core::{ActionId, ElementKind, IndexVec, RuleId, TokenId, order};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use std::collections::HashMap;

/// A rule, and the action that each of its cases ends in.
type Key = (RuleId, Vec<Option<ActionId>>);

pub(crate) struct Deferral {
    pub name: Ident,
    pub cases: Vec<Ident>,
}

/// Functions that put off the same work share an enum.
#[derive(Default)]
pub(crate) struct Deferrals(Vec<(Key, Deferral)>);

/// The deferred work of one rule in a function.
pub(crate) fn resumes_of(function: &Function, rule: RuleId) -> Vec<(ResumeId, &Resume)> {
    function.resumes.iter().filter(|(_, resume)| resume.rule == rule).collect_vec()
}

/// Its position among the deferred work of its rule.
pub(crate) fn case_of(function: &Function, resume: ResumeId) -> usize {
    resumes_of(function, function.resumes[resume].rule).iter().take_while(|(other, _)| *other != resume).count()
}

fn key(function: &Function, rule: RuleId) -> Key {
    let action =
        |step: &Step| if let Step::Apply { op: Op::Action(action, _), .. } = step { Some(action.id) } else { None };
    (rule, resumes_of(function, rule).iter().map(|(_, resume)| resume.steps.iter().find_map(action)).collect_vec())
}

impl Deferrals {
    pub fn new(model: &Model, tokens: &IndexVec<TokenId, Ident>, plan: &Plan) -> Self {
        let rule_name = |rule: RuleId| camel_case(&model.grammar.rules[rule].name, false);
        let alternatives = model.grammar.rules.values().flat_map(|rule| &rule.alternatives);
        let by_action: HashMap<_, _> = alternatives.filter_map(|own| Some((own.action?.id, own))).collect();
        let words = |action: &Option<ActionId>| {
            let elements = action.and_then(|action| by_action.get(&action)).map_or(&[][..], |own| &own.elements);
            let word = |kind: &ElementKind| match *kind {
                ElementKind::Token(token) => Some(tokens[token].to_string()),
                ElementKind::Rule(rule) => Some(rule_name(rule)),
                _ => None,
            };
            let words = elements.iter().filter_map(|element| word(&element.kind)).collect_vec();
            if words.is_empty() { vec!["Item".into()] } else { words }
        };
        let keys =
            plan.functions().flat_map(|(_, function)| function.resumes.values().map(|own| key(function, own.rule)));
        let mut types = Namespace::default();
        let name = |key: Key| {
            let (mut variants, cases) =
                (Namespace::default(), distinct_names(&Vec::from_iter(key.1.iter().map(words)), ""));
            let name = types.claim(&format!("Deferred{}", rule_name(key.0)), "");
            (key, Deferral { name, cases: cases.iter().map(|case| variants.claim(case, "")).collect_vec() })
        };
        Self(
            order::distinct(keys.filter(|(_, cases)| cases.len() > 1).collect_vec())
                .into_iter()
                .map(name)
                .collect_vec(),
        )
    }

    /// `None` if there is only one case, which needs no enum.
    pub fn of(&self, function: &Function, rule: RuleId) -> Option<&Deferral> {
        let wanted = key(function, rule);
        self.0.iter().find(|(key, _)| *key == wanted).map(|(_, deferral)| deferral)
    }

    pub fn definitions(&self) -> impl Iterator<Item = TokenStream> {
        self.0.iter().map(|(_, Deferral { name, cases })| {
            let types = cases.iter().map(|case| format_ident!("Before{case}")).collect_vec();
            quote! {
                /// What right recursion has put off, by the alternative that recursed.
                pub enum #name<#(#types),*> { #(#cases(#types)),* }
            }
        })
    }
}
