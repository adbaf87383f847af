//! The lexer's entry points for each mode, around the automaton that [`states`](super::states) writes.

use super::Writer;
use super::names::{Namespace, camel_case, ident, snake_case};
use super::print::{code, docs, number};
use super::states::{States, Tables, byte_pattern};
use crate::model::{Extent, Mode, Model, Switch};
use ll1_core::lexer::{Keyword, Ranges, StateId};
use ll1_core::{TokenId, TokenSet, graph, order};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;
use std::collections::BTreeMap;

type Edge = (Ranges, StateId);

/// The lexer's code, and what it needs of the rest.
#[derive(Default)]
pub(super) struct LexerCode {
    pub items: Vec<TokenStream>,
    /// The variants of `Token` that only the lexer sees.
    pub internal_tokens: Vec<Ident>,
    /// The top-level constants for the user's `%scan` functions.
    pub scanners: Vec<TokenStream>,
    pub tables: Vec<String>,
    pub reads_unicode: bool,
}

/// Whether the lexer has state, so that each token must be found exactly once.
pub(super) fn is_queued(model: &Model) -> bool {
    has_modes(model) || model.layout.is_some() || has_trail(model)
}

pub(super) fn has_modes(model: &Model) -> bool {
    model.modes.iter().flat_map(|mode| &mode.lexemes).any(|lexeme| lexeme.switch.is_some())
}

pub(super) fn has_trail(model: &Model) -> bool {
    model.modes.iter().any(|mode| !mode.automaton.far_rewinding_states().is_empty())
}

/// The edges from the start that settle what is being scanned, by that token; `None` is a skip.
fn decisive_edges(model: &Model) -> BTreeMap<Option<TokenId>, Vec<&Edge>> {
    let mut edges = BTreeMap::<_, Vec<_>>::new();
    let Some(mode) = model.modes.first().filter(|_| !is_queued(model)) else { return edges };
    let (automaton, successors, tokens) = (&mode.automaton, mode.automaton.successors(), &model.grammar.tokens);
    let is_soft =
        |token: TokenId| tokens[token].soft_for.is_some() || tokens.values().any(|other| other.soft_for == Some(token));
    let is_split =
        |token: TokenId| !tokens[token].pieces.is_empty() || tokens.values().any(|other| other.pieces.contains(&token));
    for edge in automaton.states[StateId::default()]
        .edges
        .iter()
        .filter(|(ranges, _)| ranges.iter().all(|(_, high)| high.is_ascii()))
    {
        let patterns: Vec<_> = graph::postorder(&successors, [edge.1])
            .into_iter()
            .filter_map(|state| automaton.states[state].accepts)
            .collect();
        let token = mode.lexemes[patterns[0]].token;
        let is_plain = |&pattern: &usize| {
            mode.lexemes[pattern].token == token
                && mode.lexemes[pattern].extent.is_none()
                && !automaton.keywords.iter().any(|keyword| keyword.host == pattern)
        };
        if patterns.iter().all(is_plain) && !token.is_some_and(|token| is_soft(token) || is_split(token)) {
            edges.entry(token).or_default().push(edge);
        }
    }
    // A token is scanned in one way, so all of its first bytes must settle it.
    let settled: Vec<_> = edges.values().flatten().copied().collect();
    let open = automaton.states[StateId::default()].edges.iter().filter(|edge| !settled.contains(edge));
    for pattern in graph::postorder(&successors, open.map(|edge| edge.1))
        .into_iter()
        .filter_map(|state| automaton.states[state].accepts)
    {
        edges.retain(|token, _| token.is_none() || *token != mode.lexemes[pattern].token);
    }
    edges
}

/// Whether every token is known by its first byte.
pub(super) fn first_bytes_settle(model: &Model) -> bool {
    let settled = decisive_edges(model).values().map(Vec::len).sum::<usize>();
    model.modes.first().is_some_and(|mode| mode.automaton.states[StateId::default()].edges.len() == settled)
}

/// The tokens that their first byte settles, and that are longer than that byte.
pub(super) fn lazy_tokens(model: &Model) -> TokenSet {
    let goes_on = |(_, state): &&Edge| !model.modes[0].automaton.states[*state].edges.is_empty();
    let edges = decisive_edges(model);
    edges.into_iter().filter(|(_, edges)| edges.iter().any(goes_on)).filter_map(|(token, _)| token).collect()
}

impl Writer<'_> {
    pub(super) fn lexer(&mut self) -> LexerCode {
        let (model, is_queued) = (self.model, is_queued(self.model));
        let mut lexer = LexerCode::default();
        let mut tables = Tables::default();
        let mut mode_names = Namespace::default();
        let mode_names: Vec<_> =
            model.modes.iter().map(|mode| mode_names.claim(&camel_case(&mode.name, false), "")).collect();
        let mut functions = Namespace::with(super::support::functions().chain([
            "scan",
            "scan_skipped",
            "finish_token",
            "token_starting_with",
        ]));
        let (mut scans, mut scanner_names) = (Vec::new(), Namespace::default());
        for mode in model.modes.iter().take(if has_modes(model) { usize::MAX } else { 1 }) {
            let variants: Vec<_> = (0..mode.lexemes.len())
                .map(|index| self.lexeme_variant(mode, index, &mut lexer.internal_tokens))
                .collect();
            let name = if has_modes(model) {
                functions.claim(&format!("scan_in_{}", snake_case(&mode.name)), "_")
            } else {
                ident("scan")
            };
            let keyword = functions.claim("keyword", "_");
            let mut states = States::new(&mode.automaton, &variants, has_trail(model), &mut tables, &mut functions);
            let mut decisive = decisive_edges(model);
            let settled: Vec<_> = decisive.values().flatten().copied().collect();
            let open: Vec<_> =
                mode.automaton.states[StateId::default()].edges.iter().filter(|edge| !settled.contains(edge)).collect();
            if !is_queued {
                lexer.items.push(self.first_bytes(&decisive));
                let skipped = states.start(&decisive.remove(&None).unwrap_or_default(), true);
                lexer.items.push(quote! {
                    #[cfg_attr(not(debug_assertions), inline(always))]
                    fn scan_skipped(input: &str, mut at: usize) -> Match { #skipped }
                });
                lexer.items.extend(self.finishers(&decisive, &mut states));
            }
            let (lexer_param, found) = (is_queued.then(|| quote!(lexer: &mut Lexer,)), states.start(&open, false));
            let trail = has_trail(model).then(|| quote!(let trail = &mut lexer.trail;));
            let hooks = self.hook_step(mode, &variants, &mode_names, (&mut lexer.scanners, &mut scanner_names));
            let mut earlier: Vec<_> =
                [found].into_iter().chain(keyword_step(mode, &variants, &keyword)).chain(hooks).collect();
            let last = earlier.pop();
            lexer.items.push(quote! {
                /// The longest match at `start`.
                #[inline]
                fn #name(#lexer_param input: &str, start: usize) -> Match {
                    #trail
                    let mut at = start;
                    #(let found = #earlier;)*
                    #last
                }
            });
            lexer.items.extend(keyword_function(mode, &variants, &keyword));
            lexer.items.extend(states.functions());
            scans.push(name);
        }
        if has_modes(model) {
            let main = &mode_names[0];
            lexer.items.push(quote!(#[derive(Clone, Copy)] enum Mode { #(#mode_names),* }));
            lexer.items.push(quote! {
                fn scan(lexer: &mut Lexer, input: &str, start: usize) -> Match {
                    match lexer.modes.last().copied().unwrap_or(Mode::#main) {
                        #(Mode::#mode_names => #scans(lexer, input, start),)*
                    }
                }
            });
        }
        let trail_states = number(tables.trail_states);
        lexer.items.extend(has_trail(model).then(|| quote!(const TRAIL_STATES: usize = #trail_states;)));
        lexer.reads_unicode = tables.reads_unicode;
        lexer.tables = tables.definitions();
        lexer
    }

    /// What the automaton returns for a lexeme. A skip that does more than skip needs its own variant.
    fn lexeme_variant(&mut self, mode: &Mode, index: usize, internal: &mut Vec<Ident>) -> Ident {
        let lexeme = &mode.lexemes[index];
        match lexeme.token {
            Some(token) => self.names.tokens[token].clone(),
            None if lexeme.extent.is_none() && lexeme.switch.is_none() => ident("Skipped"),
            None => {
                let example = camel_case(&mode.automaton.examples().remove(&index).unwrap_or_default(), true);
                let wanted = [
                    format!("SkippedFrom{example}"),
                    format!("SkippedIn{}From{example}", camel_case(&mode.name, false)),
                ];
                internal.push(self.names.variants.claim_first(&wanted, ""));
                internal[internal.len() - 1].clone()
            }
        }
    }

    fn first_bytes(&self, decisive: &BTreeMap<Option<TokenId>, Vec<&Edge>>) -> TokenStream {
        let arm = |(token, edges): (&Option<TokenId>, &Vec<&Edge>)| {
            let mut ranges: Ranges = edges.iter().flat_map(|(ranges, _)| ranges.iter().copied()).collect();
            order::sort(&mut ranges);
            let (pattern, variant) = (
                byte_pattern(&ranges, false),
                token.map_or_else(|| ident("Skipped"), |token| self.names.tokens[token].clone()),
            );
            (ranges, quote!(#pattern => Token::#variant,))
        };
        let mut arms: Vec<_> = decisive.iter().map(arm).collect();
        order::sort_by_key(&mut arms, |(ranges, _)| ranges[0]);
        let arms = arms.into_iter().map(|(_, arm)| arm);
        quote!(const fn token_starting_with(byte: u8) -> Token { match byte { #(#arms)* _ => Token::Undecided } })
    }

    /// The scanners of the tokens that their first byte settles.
    fn finishers(&self, decisive: &BTreeMap<Option<TokenId>, Vec<&Edge>>, states: &mut States) -> Vec<TokenStream> {
        let (mut arms, mut items) = (Vec::new(), Vec::new());
        for (token, edges) in decisive
            .iter()
            .filter_map(|(token, edges)| Some((token.filter(|&token| self.lazy.contains(token))?, edges)))
        {
            let variant = &self.names.tokens[token];
            let (name, body) = (states.claim_name(variant), states.start(edges, true));
            arms.push(quote!(Token::#variant => #name(input, lexeme.start),));
            items.push(quote!(#[inline] fn #name(input: &str, mut at: usize) -> Match { #body }));
        }
        let dispatch = quote! {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn finish_token(input: &str, lexeme: Lexeme) -> Match {
                match lexeme.token { #(#arms)* token => (token, lexeme.end) }
            }
        };
        (!items.is_empty()).then_some(dispatch).into_iter().chain(items).collect()
    }

    /// What happens after the patterns that go on or switch modes.
    fn hook_step(
        &self,
        mode: &Mode,
        variants: &[Ident],
        mode_names: &[Ident],
        (scanners, scanner_names): (&mut Vec<TokenStream>, &mut Namespace),
    ) -> Option<TokenStream> {
        let mut arms = Vec::new();
        for (lexeme, variant) in
            mode.lexemes.iter().zip(variants).filter(|(lexeme, _)| lexeme.extent.is_some() || lexeme.switch.is_some())
        {
            let found = if lexeme.token.is_some() { quote!(found) } else { quote!((Token::Skipped, found.1)) };
            let extended = match &lexeme.extent {
                None => found,
                Some(Extent::Until(closer)) => quote!(until(input, #found, #closer)),
                Some(Extent::Nested { open, close }) => quote!(nested(input, #found, #open, #close)),
                Some(Extent::Scan(path)) => {
                    let word = snake_case(&variant.to_string()).trim_end_matches('_').to_uppercase();
                    let name = self.names.fresh(&scanner_names.claim(&format!("SCAN_{word}"), "_").to_string());
                    let option = self.names.standard("Option");
                    let summary = docs([format!(
                        "The `%scan` at {}:{}.",
                        self.sources.short_name(lexeme.span.file),
                        self.sources.line(lexeme.span)
                    )]);
                    scanners.push(quote! {
                        #summary
                        #[allow(clippy::doc_markdown)]
                        const #name: fn(&str, &str) -> #option<usize> = #path;
                    });
                    quote!(scan_with(input, start, #found, super::#name))
                }
            };
            let switch = lexeme.switch.map(|switch| match switch {
                Switch::Push(mode) => code(&format!("lexer.modes.push(Mode::{});", mode_names[mode])),
                Switch::Pop => quote!(lexer.modes.pop();),
            });
            arms.push(quote!(Token::#variant => { #switch #extended }));
        }
        (!arms.is_empty()).then(|| quote!(match found.0 { #(#arms)* _ => found }))
    }
}

fn keyword_step(mode: &Mode, variants: &[Ident], function: &Ident) -> Option<TokenStream> {
    let hosts = order::distinct(mode.automaton.keywords.iter().map(|keyword| &variants[keyword.host]).collect());
    (!hosts.is_empty()).then(|| {
        quote! {
            match found {
                (word @ (#(Token::#hosts)|*), end) => (#function(&input.as_bytes()[start..end]).unwrap_or(word), end),
                other => other,
            }
        }
    })
}

fn keyword_function(mode: &Mode, variants: &[Ident], name: &Ident) -> Option<TokenStream> {
    let mut keywords: Vec<_> = mode.automaton.keywords.iter().collect();
    order::sort_by_key(&mut keywords, |keyword| &keyword.text);
    let (any_case, exact): (Vec<_>, Vec<_>) = keywords.iter().partition(|keyword| keyword.any_case);
    let parts = |keyword: &&&Keyword| (Literal::byte_string(keyword.text.as_bytes()), &variants[keyword.pattern]);
    let by_text = exact.iter().map(parts).map(|(text, variant)| quote!(#text => Some(Token::#variant),));
    let by_shape = any_case.iter().map(|keyword| {
        let ((text, variant), length) = (parts(keyword), number(keyword.text.len()));
        let first = Literal::byte_character(keyword.text.as_bytes()[0].to_ascii_lowercase());
        quote!((#length, #first) if word.eq_ignore_ascii_case(#text) => Some(Token::#variant),)
    });
    let mut lookup = quote!(None);
    if !any_case.is_empty() {
        lookup = quote!(match (word.len(), word[0].to_ascii_lowercase()) { #(#by_shape)* _ => #lookup });
    }
    if !exact.is_empty() {
        lookup = quote!(match word { #(#by_text)* _ => #lookup });
    }
    (!keywords.is_empty()).then(|| quote!(#[inline] fn #name(word: &[u8]) -> Option<Token> { #lookup }))
}
