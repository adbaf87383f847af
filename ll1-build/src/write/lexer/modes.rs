//! The lexer's entry points for each mode, around the automaton that [`states`](super::states) writes.

use super::keywords::Keywords;
use super::kind::{Edge, blank_edges, decisive_edges, first_bytes_settle, has_modes, has_trail, is_plain, is_queued};
use super::rivals::Rivals;
use super::state::switch_code;
use super::states::{States, Tables, byte_pattern};
use super::variables::{Extras, parameters, scan_function};
use crate::check::model::{Extent, Lexeme, Mode};
use crate::source::spelling::{Namespace, camel_case, ident, snake_case};
use crate::write::shared::library;
use crate::write::shared::print::{code, docs, hot};
use crate::write::shared::writer::Writer;
use ll1_core::lexer::{Ranges, StateId};
use ll1_core::lists::CollectVec;
use ll1_core::{TokenId, order};
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use std::collections::BTreeMap;

/// The lexer's code, and what it needs of the rest.
#[derive(Default)]
pub(crate) struct LexerCode {
    pub items: Vec<TokenStream>,
    /// The variants of `Token` that only the lexer sees.
    pub internal_tokens: Vec<Ident>,
    /// The top-level constants for the user's `%scan` functions.
    pub scanners: Vec<TokenStream>,
    pub tables: Vec<String>,
    /// The expression that makes the lexer.
    pub value: TokenStream,
    pub is_plain: bool,
    pub is_queued: bool,
}

impl Writer<'_> {
    /// Nothing, if the lexer is the user's.
    pub(crate) fn lexer(&mut self) -> LexerCode {
        let (model, is_queued, is_plain) = (self.model, is_queued(self.model), is_plain(self.model));
        if model.external.is_some() {
            return LexerCode::default();
        }
        let kind = if is_plain {
            "PlainLexer"
        } else if is_queued {
            "Lexer::default()"
        } else {
            "FirstByteLexer"
        };
        let value = code(&format!("{}::{kind}", self.names.module));
        let mut lexer = LexerCode { value, is_plain, is_queued, ..LexerCode::default() };
        let (mut tables, input_type) = (Tables::new(model.reads_bytes), self.names.input_type());
        let (has, outermost) = (
            Extras { state: is_queued, judge: self.is_judged },
            if self.is_judged { "scan_judged" } else { "scan_next" },
        );
        let mut mode_names = Namespace::default();
        let mode_names =
            model.modes.iter().map(|mode| mode_names.claim(&camel_case(&mode.name, false), "")).collect_vec();
        let mut functions = Namespace::with(library::names_in(None));
        let (mut scans, mut scanner_names) = (Vec::new(), Namespace::default());
        for mode in model.modes.iter().take(if has_modes(model) { usize::MAX } else { 1 }) {
            let variants = (0..mode.lexemes.len())
                .map(|index| self.lexeme_variant(mode, index, &mut lexer.internal_tokens))
                .collect_vec();
            let name = if has_modes(model) {
                functions.claim(&format!("scan_in_{}", snake_case(&mode.name)), "_")
            } else {
                ident(if is_queued { outermost } else { "scan" })
            };
            let keywords = Keywords::new(model, mode, &variants, &mut functions);
            let items = &mut lexer.items;
            let rivals = Rivals {
                writer: self,
                mode,
                variants: &variants,
                tables: &mut tables,
                functions: &mut functions,
                items,
            }
            .steps();
            let trail = has_trail(model).then(|| mode.far_rewinding_states(&mode.automaton));
            let mut states = States::new(&mode.automaton, &variants, trail, &mut tables, &mut functions);
            let mut decisive = if is_plain { BTreeMap::new() } else { decisive_edges(model) };
            let settled = decisive.values().flatten().copied().collect_vec();
            let open = mode.automaton.states[StateId::default()]
                .edges
                .iter()
                .filter(|edge| !settled.contains(edge))
                .collect_vec();
            if !is_queued && !is_plain {
                lexer.items.push(self.first_bytes(&decisive));
                let skipped = states.start(&decisive.remove(&None).unwrap_or_default(), true);
                lexer.items.push(self.skip_function(&skipped));
                lexer.items.extend(self.finishers(&decisive, &mut states));
            } else if is_queued && scans.is_empty() {
                let skipped = states.start(&blank_edges(model, &|pattern| variants[pattern] == "Skipped"), false);
                lexer.items.push(self.skip_function(&skipped));
            }
            let found = states.start(&open, false);
            let hooks = self.hook_step(mode, &variants, &mode_names, (&mut lexer.scanners, &mut scanner_names));
            let mut earlier = [found].into_iter().chain(keywords.step()).chain(rivals).chain(hooks).collect_vec();
            let last = earlier.pop();
            let function = scan_function(&name, has, &input_type, &quote!(#(let found = #earlier;)* #last));
            lexer.items.push(quote!(#[doc = " The longest match at an offset."] #function));
            lexer.items.extend(keywords.definitions());
            lexer.items.extend(states.functions(&input_type));
            scans.push(name);
        }
        if has_modes(model) {
            let main = &mode_names[0];
            lexer.items.push(quote!(#[derive(Clone, Copy)] enum Mode { #(#mode_names),* }));
            let judge = self.is_judged.then(|| quote!(judge));
            let choice = quote! {
                match state.modes.last().copied().unwrap_or(Mode::#main) { #(Mode::#mode_names => #scans(state, input, start, #judge),)* }
            };
            lexer.items.push(scan_function(&ident(outermost), has, &input_type, &choice));
        }
        if self.is_judged {
            let again = scan_function(
                &ident("scan_next"),
                Extras { judge: false, ..has },
                &input_type,
                &quote!(scan_judged(state, input, start, None)),
            );
            lexer.items.push(quote!(#[doc = " Finds a token again."] #again));
        }
        lexer.items.extend(self.lexer_settings(tables.trail_states, &mode_names));
        lexer.tables = tables.definitions();
        lexer
    }

    /// What the automaton returns for a lexeme. A skip that does more than skip needs its own variant.
    fn lexeme_variant(&mut self, mode: &Mode, index: usize, internal: &mut Vec<Ident>) -> Ident {
        let lexeme = &mode.lexemes[index];
        match lexeme.token.or(lexeme.skip.filter(|_| self.model.keeps_skips())) {
            Some(token) => self.names.tokens[token].clone(),
            None if lexeme.extent.is_none()
                && lexeme.switches.is_empty()
                && (mode.rivals.is_empty() || !lexeme.is_literal) =>
            {
                ident("Skipped")
            }
            None => {
                let (automaton, pattern) = mode.automaton_of(index);
                let example = camel_case(&automaton.examples().remove(&pattern).unwrap_or_default(), true);
                let wanted = [
                    format!("SkippedFrom{example}"),
                    format!("SkippedIn{}From{example}", camel_case(&mode.name, false)),
                ];
                internal.push(self.names.variants.claim_first(&wanted, ""));
                internal[internal.len() - 1].clone()
            }
        }
    }

    fn skip_function(&self, body: &TokenStream) -> TokenStream {
        let ([input, at], input_type, hot) = (parameters(["input", "at"], body), self.names.input_type(), hot());
        quote!(#hot fn scan_skipped(#input: &#input_type, #at: usize) -> Match { #body })
    }

    fn first_bytes(&self, decisive: &BTreeMap<Option<TokenId>, Vec<&Edge>>) -> TokenStream {
        let arm = |(token, edges): (&Option<TokenId>, &Vec<&Edge>)| {
            let mut ranges: Ranges = edges.iter().flat_map(|(ranges, _)| ranges.iter().copied()).collect_vec();
            order::sort(&mut ranges);
            let (pattern, variant) = (
                byte_pattern(&ranges, false),
                token.map_or_else(|| ident("Skipped"), |token| self.names.tokens[token].clone()),
            );
            (ranges, quote!(#pattern => Token::#variant,))
        };
        let mut arms = decisive.iter().map(arm).collect_vec();
        order::sort_by_key(&mut arms, |(ranges, _)| ranges[0]);
        let arms = arms.into_iter().map(|(_, arm)| arm);
        quote!(const fn token_starting_with(byte: u8) -> Token { match byte { #(#arms)* _ => Token::Undecided } })
    }

    /// The scanners of the tokens that their first byte settles.
    fn finishers(&self, decisive: &BTreeMap<Option<TokenId>, Vec<&Edge>>, states: &mut States) -> Vec<TokenStream> {
        let (mut arms, mut items, input_type) = (Vec::new(), Vec::new(), self.names.input_type());
        let inline = states.inlining(first_bytes_settle(self.model));
        for (token, edges) in decisive
            .iter()
            .filter_map(|(token, edges)| Some((token.filter(|&token| self.lazy.contains(token))?, edges)))
        {
            let variant = &self.names.tokens[token];
            let (name, body) = (states.claim_name(variant), states.start(edges, true));
            arms.push(quote!(Token::#variant => #name(input, lexeme.start),));
            let [input, at] = parameters(["input", "at"], &body);
            items.push(quote!(#inline fn #name(#input: &#input_type, #at: usize) -> Match { #body }));
        }
        let choice = quote!(match lexeme.token { #(#arms)* token => (token, lexeme.end) });
        let body = if arms.is_empty() { quote!((lexeme.token, lexeme.end)) } else { choice };
        let ([input], hot) = (parameters(["input"], &body), hot());
        let dispatch = quote!(#hot fn finish_token(#input: &#input_type, lexeme: Lexeme) -> Match { #body });
        [dispatch].into_iter().chain(items).collect_vec()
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
        let has_hook = |(lexeme, variant): &(&Lexeme, &Ident)| {
            lexeme.extent.is_some() || !lexeme.switches.is_empty() || (lexeme.token.is_none() && *variant != "Skipped")
        };
        for (lexeme, variant) in mode.lexemes.iter().zip(variants).filter(has_hook) {
            let found = if lexeme.token.is_some() { quote!(found) } else { quote!((Token::Skipped, found.1)) };
            let extended = match &lexeme.extent {
                None => found,
                Some(Extent::Until(closer)) => quote!(until(input, #found, #closer)),
                Some(Extent::Nested { open, close }) => quote!(nested(input, #found, #open, #close)),
                Some(Extent::Scan(path)) => {
                    let word = snake_case(&variant.to_string()).trim_end_matches('_').to_uppercase();
                    let name = self.names.fresh(&scanner_names.claim(&format!("SCAN_{word}"), "_").to_string());
                    let (option, input) = (self.names.standard("Option"), self.names.input_type());
                    let summary = docs([format!(
                        "The `%scan` at {}:{}.",
                        self.sources.short_name(lexeme.span.file),
                        self.sources.line(lexeme.span)
                    )]);
                    scanners.push(quote! {
                        #summary
                        const #name: fn(&#input, &#input) -> #option<usize> = #path;
                    });
                    quote!(scan_with(input, start, #found, super::#name))
                }
            };
            let switch = switch_code(&lexeme.switches, "state", mode_names);
            let extended = match lexeme.skip.filter(|_| self.model.keeps_skips()) {
                Some(_) => quote!(state.skips.note(Token::#variant, start, #extended)),
                None => extended,
            };
            arms.push(quote!(Token::#variant => { #switch #extended }));
        }
        (!arms.is_empty()).then(|| quote!(match found.0 { #(#arms)* _ => found }))
    }
}
