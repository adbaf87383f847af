//! What tokens do in a grammar: open and close, separate, or carry text.

use crate::check::model::Model;
use crate::write::shared::writer::Writer;
use ll1_core::plan::Step;
use ll1_core::{Alternative, Element, ElementKind, TokenId, TokenSet};
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use std::collections::BTreeMap;

fn token_of(element: &Element) -> Option<TokenId> {
    if let ElementKind::Token(token) = element.kind { Some(token) } else { None }
}

impl Writer<'_> {
    /// Every alternative, those of groups too.
    fn all_alternatives(&self) -> Vec<&Alternative> {
        let mut all = Vec::new();
        for rule in self.model.grammar.rules.values() {
            all.extend(&rule.alternatives);
            rule.walk(&mut |element| {
                if let ElementKind::Group(alternatives) = &element.kind {
                    all.extend(alternatives)
                }
            });
        }
        all
    }

    /// The opening brackets, each with the one that closes it in some alternative.
    pub(crate) fn brackets(&self) -> BTreeMap<Ident, &Ident> {
        let mut pairs = BTreeMap::new();
        for alternative in self.all_alternatives() {
            let literals: Vec<_> = alternative
                .elements
                .iter()
                .filter_map(token_of)
                .filter_map(|token| Some((token, &self.model.tokens[token].literal.as_ref()?.0)))
                .collect();
            for (index, (opener, text)) in literals.iter().enumerate() {
                let closing = [('(', ')'), ('[', ']'), ('{', '}')].into_iter().find(|(open, _)| text.ends_with(*open));
                let closer = closing
                    .and_then(|(_, close)| literals[index + 1..].iter().find(|(_, text)| text.starts_with(close)));
                pairs.extend(
                    closer.map(|(closer, _)| (self.names.tokens[*opener].clone(), &self.names.tokens[*closer])),
                );
            }
        }
        pairs
    }

    /// What recovery must know of the tokens that it may invent.
    pub(crate) fn repair_sets(&self) -> Vec<TokenStream> {
        let Model { grammar, tokens, layout, .. } = self.model;
        let is_layout = |token| layout.is_some_and(|layout| layout.contains(&token));
        let insertable: TokenSet = grammar
            .tokens_where(|token| !token.placeholder && token.pieces.is_empty())
            .without(&TokenSet::single(TokenId::END));
        let mut read: TokenSet =
            insertable.iter().filter(|&token| tokens[token].literal.is_none() && !is_layout(token)).collect();
        let mut always_read = read.clone();
        for step in self.plan.functions().flat_map(|(_, function)| function.steps()) {
            if let Step::Take { token, out: Some(_), .. } = *step {
                read.insert(token);
                // Where a quoted literal is read, its node says so.
                if tokens[token].name.is_some() || grammar.tokens[token].action.is_some() {
                    always_read.insert(token);
                }
            }
        }
        let mut separators: TokenSet = insertable
            .iter()
            .filter(|&token| matches!(grammar.tokens[token].name.as_str(), "," | ";") || is_layout(token))
            .collect();
        for alternative in self.all_alternatives() {
            let mut inside = Vec::new();
            alternative.elements.iter().for_each(|element| element.walk(&mut |inner| inside.push(inner)));
            let between_items = inside.iter().filter_map(|inner| {
                if let ElementKind::Repeat { separator, .. } = &inner.kind { separator.as_deref() } else { None }
            });
            separators.add(
                &between_items
                    .chain(alternative.elements.last().filter(|_| alternative.elements.len() > 1))
                    .filter_map(token_of)
                    .collect(),
            );
        }
        let [read, always_read] = [read, always_read].map(|set| self.model.with_soft(&set).intersection(&insertable));
        let separators = separators.intersection(&insertable).without(&read);
        let [separators, read, always_read, insertable] =
            [separators, read, always_read, insertable].map(|set| self.set_literal(&set));
        vec![
            quote!(#[doc = " The tokens that a repair may invent."] const INSERTABLE: TokenSet = #insertable;),
            quote! {
                /// The tokens whose text may mean something, which a repair invents last.
                const READ: TokenSet = #read;
            },
            quote! {
                /// Those whose text means something wherever they stand, and so cannot be made up.
                const ALWAYS_READ: TokenSet = #always_read;
            },
            quote! {
                /// The tokens that only separate or close, which are the likeliest to be missing.
                const SEPARATORS: TokenSet = #separators;
            },
        ]
    }
}
