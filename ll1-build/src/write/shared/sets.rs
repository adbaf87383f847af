//! Sets of tokens, under names from the grammar.

use super::print::number;
use super::writer::Writer;
use crate::source::spelling::ident;
use ll1_core::lists::CollectVec;
use ll1_core::{RuleId, TokenSet, order};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// A set with more tokens than this is written as its difference from another, if that is much shorter.
const MAX_SPELLED: usize = 24;

impl Writer<'_> {
    /// The set, as the function of `user` names it.
    pub(crate) fn set(&mut self, user: RuleId, tokens: &TokenSet) -> TokenStream {
        let (kind, name) = (self.names.own("TokenSet"), self.set_name(user, tokens));
        quote!(#kind::#name)
    }

    /// A constant for a rule's operators: one set, or an array of them by minimum power. Its name ends in `suffix`.
    pub(crate) fn operator_sets(&mut self, rule: RuleId, suffix: &str, sets: &[TokenSet]) -> TokenStream {
        let wanted = self.longer_names(format!("{}_{suffix}", self.stem(rule)), &sets[0]);
        let (kind, name) = (self.names.own("TokenSet"), self.sets.name(sets, &wanted));
        quote!(#kind::#name)
    }

    pub(crate) fn set_name(&mut self, user: RuleId, tokens: &TokenSet) -> Ident {
        if let Some(name) = self.sets.names.get(std::slice::from_ref(tokens)) {
            return name.clone();
        }
        let wanted = match (tokens.len(), self.sets.starts.get(tokens)) {
            (0, _) => return ident("EMPTY"),
            (1 | 2, _) => tokens.iter().map(|token| self.token_word(token)).collect_vec().join("_or_"),
            (_, Some(&rule)) => format!("{}_start", self.stem(rule)),
            (_, None) => format!("in_{}", self.stem(user)),
        };
        let wanted = self.longer_names(wanted, tokens);
        self.sets.name(std::slice::from_ref(tokens), &wanted)
    }

    /// A set's name, and the same with one of its tokens, for where that is taken.
    fn longer_names(&self, name: String, tokens: &TokenSet) -> Vec<String> {
        let with_token = tokens.iter().take(MAX_SPELLED).map(|token| format!("{name}_with_{}", self.token_word(token)));
        [name.clone()].into_iter().chain(with_token).collect_vec()
    }

    /// The name of the rule's function, for use in other names.
    pub(crate) fn stem(&self, rule: RuleId) -> String {
        self.names.functions[rule].to_string().trim_start_matches("r#").trim_end_matches('_').to_owned()
    }

    fn token_list(&self, tokens: &TokenSet) -> TokenStream {
        let mut variants = tokens.iter().map(|token| &self.names.tokens[token]).collect_vec();
        order::sort_by_key(&mut variants, ToString::to_string);
        quote!(&[#(Token::#variants),*])
    }

    pub(crate) fn set_literal(&self, tokens: &TokenSet) -> TokenStream {
        let list = self.token_list(tokens);
        quote!(TokenSet::of(#list))
    }

    /// The set in terms of the nearest of the `spelled` ones, if one is near.
    fn by_difference(&self, tokens: &TokenSet, spelled: &[(&String, &TokenSet)]) -> Option<TokenStream> {
        let distance = |other: &TokenSet| tokens.len() + other.len() - 2 * tokens.intersection(other).len();
        let (name, base) =
            spelled.iter().filter(|_| tokens.len() > MAX_SPELLED).min_by_key(|(_, other)| distance(other))?;
        let (name, more, less) =
            (ident(name), self.token_list(&tokens.without(base)), self.token_list(&base.without(tokens)));
        (2 * distance(base) < tokens.len()).then(|| quote!(Self::#name.changed(#more, #less)))
    }

    /// The sets that have been named.
    pub(crate) fn set_definitions<'s>(&'s self) -> Option<TokenStream> {
        let mut spelled = Vec::new();
        let definition = |(name, sets): (&'s String, &'s Vec<TokenSet>)| {
            if sets.len() > 1 && sets.windows(2).all(|pair| pair[1].is_subset(&pair[0])) {
                let own =
                    |(at, set): (usize, &TokenSet)| sets.get(at + 1).map_or(set.clone(), |next| set.without(next));
                let levels = sets.iter().enumerate().map(own).map(|level| self.set_literal(&level));
                let (name, count) = (ident(name), number(sets.len()));
                return quote!(pub const #name: [Self; #count] = Self::with_later([#(#levels),*]););
            }
            let literal = |set| self.by_difference(set, &spelled).ok_or_else(|| self.set_literal(set));
            let literals = sets.iter().map(literal).collect_vec();
            spelled.extend(matches!(literals[..], [Err(_)]).then(|| (name, &sets[0])));
            let (name, count) = (ident(name), number(sets.len()));
            let literals = literals.into_iter().map(|literal| literal.unwrap_or_else(|whole| whole));
            if sets.len() == 1 {
                quote!(pub const #name: Self = #(#literals)*;)
            } else {
                quote!(pub const #name: [Self; #count] = [#(#literals),*];)
            }
        };
        let definitions = self.sets.definitions.iter().map(definition);
        (!self.sets.definitions.is_empty()).then(|| quote!(impl TokenSet { #(#definitions)* }))
    }
}
