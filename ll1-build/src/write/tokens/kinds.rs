//! The type `Token`.

use crate::write::shared::print::{docs, number};
use crate::write::shared::writer::Writer;
use ll1_core::TokenId;
use ll1_core::lists::CollectVec;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

/// A token's shown name, so that no Markdown reader takes any of it for markup.
fn as_markdown(shown: &str) -> String {
    let is_code = shown.len() > 2 && shown.starts_with('`') && shown.ends_with('`') && shown.matches('`').count() == 2;
    let escape = |mark: char| if mark.is_ascii_punctuation() { format!("\\{mark}") } else { mark.to_string() };
    if is_code { shown.to_owned() } else { shown.chars().map(escape).collect() }
}

fn by_variant(arms: impl IntoIterator<Item = TokenStream>, otherwise: &TokenStream) -> TokenStream {
    let arms: TokenStream = arms.into_iter().collect();
    if arms.is_empty() { otherwise.clone() } else { quote!(match self { #arms _ => #otherwise }) }
}

impl Writer<'_> {
    /// The words of a set of tokens.
    pub(crate) fn set_words(&self, internal: &[Ident]) -> usize {
        self.variants(internal).div_ceil(64)
    }

    pub(crate) fn variants(&self, internal: &[Ident]) -> usize {
        self.model.tokens.len() + internal.len() + 1
    }

    /// `internal` are the variants that the lexer needs beside the grammar's.
    pub(crate) fn token_type(&self, internal: &[Ident]) -> Vec<TokenStream> {
        let tokens = self.model.ordered_tokens();
        let variants = tokens.iter().map(|&token| &self.names.tokens[token]).collect_vec();
        let shown = tokens.iter().map(|&token| self.model.shown_token(token)).collect_vec();
        let summaries = shown
            .iter()
            .map(|shown| if shown.is_empty() { quote!(#[doc(hidden)]) } else { docs([as_markdown(shown)]) });
        let invalid = [format_ident!("Invalid")].into_iter().chain(internal.iter().cloned());
        let words = number(self.set_words(internal));
        let optional =
            [self.soft_for(), self.pieces(), self.bracket_counts()].map(|method| quote!(impl Token { #method }));
        let must_use = self.model.has_tree.then(|| quote!(#[must_use]));
        let kinds = quote! {
            /// The kinds of token.
            #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
            pub enum Token {
                #(#summaries #variants,)*
                /// Text that is no token.
                Invalid,
                #(#[doc(hidden)] #internal,)*
            }
        };
        let methods = quote! {
            impl Token {
                const ALL: &'static [Self] = &[#(Self::#variants),*];

                /// The token as an error message names it.
                #must_use
                pub const fn shown(self) -> &'static str {
                    match self {
                        #(Self::#variants => #shown,)*
                        #(Self::#invalid)|* => "invalid token",
                    }
                }
            }
        };
        [kinds, methods, quote!(const SET_WORDS: usize = #words;)].into_iter().chain(optional).collect_vec()
    }

    fn bracket_counts(&self) -> TokenStream {
        let counts = self.model.tokens.ids().map(|token| (&self.names.tokens[token], self.model.brackets_in(token)));
        let arms = counts.filter(|(_, counts)| *counts != (0, 0)).map(|(variant, (closed, opened))| {
            let (closed, opened) = (number(closed), number(opened));
            quote!(Self::#variant => (#closed, #opened),)
        });
        let body = by_variant(arms, &quote!((0, 0)));
        quote! {
            /// How many open brackets it closes, and how many it then opens.
            const fn brackets(self) -> (usize, usize) { #body }
        }
    }

    fn soft_for(&self) -> TokenStream {
        let variant = |token: TokenId| &self.names.tokens[token];
        let pairs =
            self.model.grammar.tokens.iter().filter_map(|(id, token)| Some((variant(id), variant(token.soft_for?))));
        let arms = pairs.map(|(keyword, base)| quote!(Self::#keyword => Some(Self::#base),)).collect_vec();
        let body = by_variant(arms, &quote!(None));
        quote! {
            /// The token that this soft keyword may also stand for.
            #[inline]
            const fn soft_for(self) -> Option<Self> { #body }
        }
    }

    fn pieces(&self) -> TokenStream {
        let piece = |&piece: &TokenId| {
            let (variant, length) = (&self.names.tokens[piece], number(self.model.grammar.tokens[piece].name.len()));
            quote!((Self::#variant, #length))
        };
        let arm = |(whole, token): (TokenId, &ll1_core::Token)| {
            let (whole, pieces) = (&self.names.tokens[whole], token.pieces.iter().map(piece));
            quote!(Self::#whole => &[#(#pieces),*],)
        };
        let arms =
            self.model.grammar.tokens.iter().filter(|(_, token)| !token.pieces.is_empty()).map(arm).collect_vec();
        let body = by_variant(arms, &quote!(&[]));
        quote! {
            /// The tokens that this one splits into, with their lengths.
            #[inline]
            const fn pieces(self) -> &'static [(Self, usize)] { #body }
        }
    }
}
