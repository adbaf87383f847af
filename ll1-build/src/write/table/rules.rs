//! The type `Rule`, through which the support code finds each rule's tables.

use super::steps::Purpose;
use crate::write::shared::print::{docs, number};
use crate::write::shared::writer::Writer;
use ll1_core::lists::CollectVec;
use ll1_core::plan::Plan;
use ll1_core::{Id, RuleId};
use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use std::collections::HashSet;

impl Writer<'_> {
    pub(super) fn reachable_rules(&self) -> impl Iterator<Item = RuleId> {
        self.model.grammar.rules.ids().filter(|&rule| self.analysis.is_reachable(rule))
    }

    /// Nothing, if there are neither tables nor a scout.
    pub(crate) fn rule_type_definition(&self, tables: &[(Purpose, &Plan)]) -> Vec<TokenStream> {
        if tables.is_empty() && self.plan.scout.is_none() {
            return Vec::new();
        }
        let variants = self.reachable_rules().map(|rule| &self.names.rule_variants[rule]).collect_vec();
        let names = self.reachable_rules().map(|rule| &self.model.grammar.rules[rule].name).collect_vec();
        let summaries = names.iter().map(|name| docs([format!("`{}`", name.replace('`', "'"))]));
        let kinds = quote! {
            /// The rules of the grammar.
            #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
            pub enum Rule { #(#summaries #variants),* }
        };
        let name = self.model.has_tree.then(|| {
            quote! {
                /// Its name in the grammar.
                #[must_use]
                pub const fn name(self) -> &'static str { match self { #(Self::#variants => #names),* } }
            }
        });
        let lookups = tables.iter().map(|&(purpose, plan)| self.lookup(purpose, plan));
        let methods = name.into_iter().chain(lookups).chain([self.placeholders()]).chain(self.scout_starts());
        [kinds].into_iter().chain(methods.map(|method| quote!(impl Rule { #method }))).collect_vec()
    }

    /// A choice by `self`, with an arm for the rest if there is any.
    fn by_rule(&self, values: &[(RuleId, TokenStream)], otherwise: &TokenStream) -> TokenStream {
        let variant = |rule: RuleId| &self.names.rule_variants[rule];
        let arms = values
            .iter()
            .map(|(rule, value)| (variant(*rule), value))
            .map(|(own, value)| quote!(Self::#own => #value,));
        let with_value: HashSet<_> = values.iter().map(|(rule, _)| *rule).collect();
        let rest = match self.reachable_rules().filter(|rule| !with_value.contains(rule)).map(variant).collect_vec()[..]
        {
            [] => quote!(),
            [only] => quote!(Self::#only => #otherwise),
            _ => quote!(_ => #otherwise),
        };
        if values.is_empty() { otherwise.clone() } else { quote!(match self { #(#arms)* #rest }) }
    }

    fn lookup(&self, purpose: Purpose, plan: &Plan) -> TokenStream {
        let method = format_ident!("{}", if purpose == Purpose::ComputeValues { "value_code" } else { "code" });
        let tables = plan.functions().map(|(rule, _)| (rule, self.table_name(rule, purpose).to_token_stream()));
        let body = self.by_rule(&tables.collect_vec(), &quote!((&[], 0)));
        quote! {
            /// Its steps, and the number of its slots.
            #[inline]
            fn #method(self) -> (&'static [Step], usize) { #body }
        }
    }

    fn placeholders(&self) -> TokenStream {
        let arms = self.model.tokens.iter().filter_map(|(token, info)| {
            let rule = info.recovers.filter(|&rule| self.analysis.is_reachable(rule))?;
            let token = &self.names.tokens[token];
            Some((rule, quote!(Some(Token::#token))))
        });
        let body = self.by_rule(&arms.collect_vec(), &quote!(None));
        quote! {
            /// The token that stands for this rule when recovery gives it up.
            fn placeholder(self) -> Option<Token> { #body }
        }
    }

    /// The method of `Rule` that says where the scout starts for a whole input.
    fn scout_starts(&self) -> Option<TokenStream> {
        let entries = self.plan.scout.as_ref()?.entries.iter();
        let rows = entries.map(|(rule, row)| (*rule, number(row.index()).to_token_stream())).collect_vec();
        let body = self.by_rule(&rows, &quote!(0));
        Some(quote! {
            /// The scout's first state for a whole input.
            const fn scout_start(self) -> Cell { #body }
        })
    }
}
