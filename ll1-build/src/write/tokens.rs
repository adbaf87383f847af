//! The `Token` type, the named sets of tokens, and the tables that errors and recovery read.

use super::Writer;
use super::names::{Namespace, ident};
use super::print::{docs, number};
use crate::model::Model;
use ll1_core::plan::Step;
use ll1_core::{Alternative, Analysis, Element, ElementKind, RuleId, TokenId, TokenSet, order};
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};

/// A set with more tokens than this is written as its difference from another, if that is much shorter.
const MAX_SPELLED: usize = 24;

pub(super) struct Sets {
    /// The rule that each FIRST set is best known by.
    pub starts: HashMap<TokenSet, RuleId>,
    names: HashMap<Vec<TokenSet>, Ident>,
    definitions: BTreeMap<String, Vec<TokenSet>>,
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
        let mut rules: Vec<_> = uses.ids().filter(|&rule| analysis.is_reachable(rule)).collect();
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

    fn name(&mut self, sets: &[TokenSet], wanted: &[String]) -> Ident {
        let define = || {
            let name =
                self.namespace.claim_first(&wanted.iter().map(|name| name.to_uppercase()).collect::<Vec<_>>(), "_");
            self.definitions.insert(name.to_string(), sets.to_vec());
            name
        };
        self.names.entry(sets.to_vec()).or_insert_with(define).clone()
    }
}

/// A token's shown name, so that no Markdown reader takes any of it for markup.
fn as_markdown(shown: &str) -> String {
    let is_code = shown.len() > 2 && shown.starts_with('`') && shown.ends_with('`') && shown.matches('`').count() == 2;
    let escape = |mark: char| if mark.is_ascii_punctuation() { format!("\\{mark}") } else { mark.to_string() };
    if is_code { shown.to_owned() } else { shown.chars().map(escape).collect() }
}

fn token_of(element: &Element) -> Option<TokenId> {
    if let ElementKind::Token(token) = element.kind { Some(token) } else { None }
}

impl Writer<'_> {
    /// The set, as the function of `user` names it.
    pub(super) fn set(&mut self, user: RuleId, tokens: &TokenSet) -> TokenStream {
        let (kind, name) = (self.names.own("TokenSet"), self.set_name(user, tokens));
        quote!(#kind::#name)
    }

    /// A constant for a rule's operators: one set, or an array of them by minimum power.
    pub(super) fn operator_sets(&mut self, rule: RuleId, sets: &[TokenSet]) -> TokenStream {
        let wanted = self.longer_names(format!("{}_operators", self.stem(rule)), &sets[0]);
        let (kind, name) = (self.names.own("TokenSet"), self.sets.name(sets, &wanted));
        quote!(#kind::#name)
    }

    pub(super) fn set_name(&mut self, user: RuleId, tokens: &TokenSet) -> Ident {
        if let Some(name) = self.sets.names.get(std::slice::from_ref(tokens)) {
            return name.clone();
        }
        let wanted = match (tokens.len(), self.sets.starts.get(tokens)) {
            (0, _) => return ident("EMPTY"),
            (1 | 2, _) => tokens.iter().map(|token| self.token_word(token)).collect::<Vec<_>>().join("_or_"),
            (_, Some(&rule)) => format!("{}_start", self.stem(rule)),
            (_, None) => format!("in_{}", self.stem(user)),
        };
        let wanted = self.longer_names(wanted, tokens);
        self.sets.name(std::slice::from_ref(tokens), &wanted)
    }

    /// A set's name, and the same with one of its tokens, for where that is taken.
    fn longer_names(&self, name: String, tokens: &TokenSet) -> Vec<String> {
        let with_token = tokens.iter().take(MAX_SPELLED).map(|token| format!("{name}_with_{}", self.token_word(token)));
        [name.clone()].into_iter().chain(with_token).collect()
    }

    /// The name of the rule's function, for use in other names.
    pub(super) fn stem(&self, rule: RuleId) -> String {
        self.names.functions[rule].to_string().trim_start_matches("r#").trim_end_matches('_').to_owned()
    }

    fn token_list(&self, tokens: &TokenSet) -> TokenStream {
        let mut variants: Vec<_> = tokens.iter().map(|token| &self.names.tokens[token]).collect();
        order::sort_by_key(&mut variants, ToString::to_string);
        quote!(&[#(Token::#variants),*])
    }

    fn set_literal(&self, tokens: &TokenSet) -> TokenStream {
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

    /// The words of a set of tokens.
    pub(super) fn set_words(&self, internal: &[Ident]) -> usize {
        self.variants(internal).div_ceil(64)
    }

    pub(super) fn variants(&self, internal: &[Ident]) -> usize {
        self.model.tokens.len() + internal.len() + 1
    }

    /// `internal` are the variants that the lexer needs beside the grammar's.
    pub(super) fn token_type(&self, internal: &[Ident]) -> Vec<TokenStream> {
        let tokens = self.model.ordered_tokens();
        let variants: Vec<_> = tokens.iter().map(|&token| &self.names.tokens[token]).collect();
        let shown: Vec<_> = tokens.iter().map(|&token| self.model.shown_token(token)).collect();
        let summaries = shown
            .iter()
            .map(|shown| if shown.is_empty() { quote!(#[doc(hidden)]) } else { docs([as_markdown(shown)]) });
        let words = number(self.set_words(internal));
        let (soft_for, pieces, brackets) = (self.soft_for(), self.pieces(), self.bracket_counts());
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
                #[must_use]
                pub const fn shown(self) -> &'static str {
                    match self {
                        #(Self::#variants => #shown,)*
                        _ => "invalid token",
                    }
                }
                #soft_for
                #pieces
                #brackets
            }
        };
        vec![kinds, methods, quote!(const SET_WORDS: usize = #words;)]
    }

    fn bracket_counts(&self) -> Option<TokenStream> {
        let counts = self.model.tokens.ids().map(|token| (&self.names.tokens[token], self.model.brackets_in(token)));
        let arms = counts.filter(|(_, counts)| *counts != (0, 0)).map(|(variant, (closed, opened))| {
            let (closed, opened) = (number(closed), number(opened));
            quote!(Self::#variant => (#closed, #opened),)
        });
        self.model.layout.map(|_| {
            quote! {
                /// How many open brackets it closes, and how many it then opens.
                const fn brackets(self) -> (usize, usize) { match self { #(#arms)* _ => (0, 0) } }
            }
        })
    }

    fn soft_for(&self) -> Option<TokenStream> {
        let variant = |token: TokenId| &self.names.tokens[token];
        let pairs =
            self.model.grammar.tokens.iter().filter_map(|(id, token)| Some((variant(id), variant(token.soft_for?))));
        let arms: Vec<_> = pairs.map(|(keyword, base)| quote!(Self::#keyword => Some(Self::#base),)).collect();
        (!arms.is_empty()).then(|| {
            quote! {
                /// The token that this soft keyword may also stand for.
                const fn soft_for(self) -> Option<Self> { match self { #(#arms)* _ => None } }
            }
        })
    }

    fn pieces(&self) -> Option<TokenStream> {
        let piece = |&piece: &TokenId| {
            let (variant, length) = (&self.names.tokens[piece], number(self.model.grammar.tokens[piece].name.len()));
            quote!((Self::#variant, #length))
        };
        let arm = |(whole, token): (TokenId, &ll1_core::Token)| {
            let (whole, pieces) = (&self.names.tokens[whole], token.pieces.iter().map(piece));
            quote!(Self::#whole => &[#(#pieces),*],)
        };
        let arms: Vec<_> =
            self.model.grammar.tokens.iter().filter(|(_, token)| !token.pieces.is_empty()).map(arm).collect();
        (!arms.is_empty()).then(|| {
            quote! {
                /// The tokens that this one splits into, with their lengths.
                const fn pieces(self) -> &'static [(Self, usize)] { match self { #(#arms)* _ => &[] } }
            }
        })
    }

    /// The sets that have been named.
    pub(super) fn set_definitions<'s>(&'s self) -> TokenStream {
        let mut spelled = Vec::new();
        let definition = |(name, sets): (&'s String, &'s Vec<TokenSet>)| {
            let literal = |set| self.by_difference(set, &spelled).ok_or_else(|| self.set_literal(set));
            let literals: Vec<_> = sets.iter().map(literal).collect();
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
        let lazy = (!self.lazy.is_empty()).then(|| self.set_literal(&self.lazy)).into_iter();
        quote!(impl TokenSet {
            #(
                /// The tokens that are known by their first byte, before they are scanned.
                const LAZY: Self = #lazy;
            )*
            #(#definitions)*
        })
    }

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
    pub(super) fn brackets(&self) -> Option<TokenStream> {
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
        let (openers, closers) = (pairs.keys(), pairs.values());
        (!pairs.is_empty())
            .then(|| quote!(const BRACKETS: &[(Token, Token)] = &[#((Token::#openers, Token::#closers)),*];))
    }

    /// What recovery must know of the tokens that it may invent.
    pub(super) fn repair_sets(&self) -> Vec<TokenStream> {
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
