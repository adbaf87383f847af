//! The type `ScanState`, and the settings by which the support code's lexers know this one.

use super::kind::{first_bytes_settle, has_modes, has_trail};
use crate::check::model::Switch;
use crate::write::shared::print::{code, number};
use crate::write::shared::writer::Writer;
use ll1_core::lists::CollectVec;
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use std::collections::BTreeMap;

pub(super) fn switch_code(switches: &[Switch], state: &str, mode_names: &[Ident]) -> TokenStream {
    let statement = |switch: &Switch| match *switch {
        Switch::Push(mode) => format!("{state}.modes.push(Mode::{});", mode_names[mode]),
        Switch::Pop => format!("{state}.modes.pop();"),
    };
    code(&switches.iter().map(statement).collect::<String>())
}

impl Writer<'_> {
    /// Each lexer reaches only some of them.
    pub(super) fn lexer_settings(&self, trail_states: usize, mode_names: &[Ident]) -> Vec<TokenStream> {
        let (model, trail_states) = (self.model, number(trail_states));
        let (lazy, settle) = (self.set_literal(&self.lazy), first_bytes_settle(model));
        let reader = code(if model.layout.is_some() { "LaidOut" } else { "Scanner" });
        let settings = [
            quote!(impl TokenSet {
                /// The tokens that are known by their first byte, before they are scanned.
                const LAZY: Self = #lazy;
            }),
            quote!(const FIRST_BYTES_SETTLE: bool = #settle;),
            quote!(const TRAIL_STATES: usize = #trail_states;),
            quote!(pub type Lexer = Queued<#reader>;),
            quote! {
                /// A lexer that follows the parse from this entry point.
                pub fn lexer_for(entry: Rule) -> Lexer {
                    Lexer::starting_with(ScanState { context: LexerContext::at(entry), ..ScanState::default() })
                }
            },
        ];
        settings.into_iter().chain(self.scan_state(mode_names)).collect_vec()
    }

    fn scan_state(&self, mode_names: &[Ident]) -> Vec<TokenStream> {
        let (model, has_modes, has_trail) = (self.model, has_modes(self.model), has_trail(self.model));
        let (is_contextual, looks_back) = (model.is_contextual(), model.looks_back());
        let chosen =
            |parts: &[(bool, &str)]| code(&parts.iter().filter(|part| part.0).map(|part| part.1).collect::<String>());
        let fields = chosen(&[
            (has_modes, "#[doc = \" Those that were entered and not yet left.\"] modes: Vec<Mode>,"),
            (has_trail, "trail: Trail<TRAIL_STATES>,"),
            (
                looks_back,
                "previous: Option<Token>, #[doc = \" Whether text was skipped since then.\"] is_spaced: bool,",
            ),
            (is_contextual, "context: LexerContext,"),
            (self.is_judged, "verdicts: Aside<Verdicts>,"),
            (model.keeps_skips(), "skips: Skips,"),
        ]);
        let method = |name: &str, params: &[(&str, &str)], body: TokenStream| {
            let params =
                params.iter().map(|(name, of)| code(&format!("{}: {of}", if body.is_empty() { "_" } else { name })));
            let name = code(name);
            quote!(#[inline] fn #name(&mut self, #(#params),*) { #body })
        };
        let inherited = chosen(&[
            (has_trail, "self.trail = core::mem::take(&mut old.trail);"),
            (is_contextual, "self.context.inherit(&mut old.context);"),
            (self.is_judged, "self.verdicts = core::mem::take(&mut old.verdicts);"),
        ]);
        let on_token =
            chosen(&[(looks_back, "self.previous = Some(token);"), (is_contextual, "self.context.push(token);")]);
        let spaced = chosen(&[(looks_back, "self.is_spaced = token == Token::Skipped;")]);
        let followed =
            if on_token.is_empty() { on_token } else { quote!(#spaced if token != Token::Skipped { #on_token }) };
        let open_modes = if has_modes { quote!(self.modes.len()) } else { quote!(0) };
        let switch_for = method("switch_for", &[("token", "Token")], self.switches(mode_names));
        let methods = [
            quote!(fn open_modes(&self) -> usize { #open_modes }),
            method(
                "note_match",
                &[("start", "usize"), ("end", "usize")],
                chosen(&[(has_trail, "self.trail.clear(start, end);")]),
            ),
            method("follow", &[("token", "Token")], followed),
            method("inherit", &[("old", "&mut Self")], inherited),
            method(
                "adopt_skips",
                &[("other", "&mut Self")],
                chosen(&[(model.keeps_skips(), "self.skips.0.append(&mut other.skips.0);")]),
            ),
            method("leave_modes", &[], chosen(&[(has_modes, "self.modes.clear();")])),
            quote!(#[doc = " Switches modes as reading this token would."] #switch_for),
        ];
        let definition = quote!(#[derive(Clone, Default)] pub struct ScanState { #fields });
        [definition].into_iter().chain(methods.map(|method| quote!(impl ScanState { #method }))).collect_vec()
    }

    fn switches(&self, mode_names: &[Ident]) -> TokenStream {
        let mut arms = Vec::new();
        for (mode, name) in self.model.modes.iter().zip(mode_names) {
            let switching = mode.lexemes.iter().filter(|lexeme| !lexeme.switches.is_empty());
            let switches = switching.filter_map(|lexeme| Some((lexeme.token?, &lexeme.switches)));
            for (token, switches) in switches.collect::<BTreeMap<_, _>>() {
                let (variant, statements) = (&self.names.tokens[token], switch_code(switches, "self", mode_names));
                arms.push(quote!((Mode::#name, Token::#variant) => { #statements }));
            }
        }
        let Some(main) = mode_names.first().filter(|_| !arms.is_empty()) else { return quote!() };
        quote!(match (self.modes.last().copied().unwrap_or(Mode::#main), token) { #(#arms)* _ => {} })
    }
}
