//! The constants and aliases by which the support code knows its grammar.

use super::needs::Needs;
use crate::check::openers::Opener;
use crate::write::lexer::is_queued;
use crate::write::shared::print::{code, number};
use crate::write::shared::writer::Writer;
use ll1_core::lists::CollectVec;
use ll1_core::order;
use ll1_core::plan::Plan;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// The nesting limit of a grammar that names none.
const DEFAULT_MAX_DEPTH: usize = 1_000;

impl Writer<'_> {
    pub(super) fn settings(&self, needs: &Needs, tree: Option<&Plan>) -> Vec<TokenStream> {
        let model = self.model;
        let max_depth = code(&grouped(model.max_depth.unwrap_or(DEFAULT_MAX_DEPTH)));
        // What is left of a stack of 1 MiB, or else of 2, when its caller and the actions have 320 KiB.
        let usual = quote!(if cfg!(any(windows, target_family = "wasm")) { 704 << 10 } else { 1728 << 10 });
        let stack = model.max_stack.map_or(usual, |bytes| code(&grouped(bytes)));
        let max_stack =
            if model.max_stack.is_none() && model.max_depth.is_some() { quote!(None) } else { quote!(Some(#stack)) };
        let by_functions = || tree.map_or(1, Plan::lookahead).max(self.plan.lookahead());
        let lookahead = self.plan.scout.as_ref().map_or_else(by_functions, |scout| scout.lookahead);
        let (sight, lookahead) = (number(lookahead.max(by_functions())), number(lookahead));
        let line_ends = if model.layout.is_some() { "\n\r" } else { "\n" };
        let (is_partial, looks_ahead) = (model.has_partial, self.plan.looks_ahead());
        let unclosed = if needs.has_unclosed { quote!(Some(Token::Unclosed)) } else { quote!(None) };
        let (checker, checkpoint) =
            if needs.has_scout { (quote!(Probe<'static>), quote!(Point)) } else { (quote!(Replay), quote!(State)) };
        let [fault_finder, verdicts, context, settle_move] = match needs.has_guards {
            true => ["Doubts", "FixedVerdicts", "GuardedContext", "with_guards"].map(code),
            false => [checker.clone(), quote!(NoVerdicts), quote!(Context), quote!(without_guards)],
        };
        let (keeps_tokens, (openers, closers)): (_, (Vec<_>, Vec<_>)) =
            (needs.rewinds, self.brackets().into_iter().filter(|_| needs.has_brackets).unzip());
        let (is_external, has_state) = (needs.is_external, needs.is_external || is_queued(model));
        let mut items = vec![
            quote!(const MAX_DEPTH: usize = #max_depth;),
            quote!(#[doc = " The bytes by which the stack may grow."] const MAX_STACK: Option<usize> = #max_stack;),
            quote!(#[doc = " The bytes of stack that a walk of a syntax tree may take."] const TREE_STACK: usize = #stack;),
            quote!(const LOOKAHEAD: usize = #lookahead;),
            quote!(#[doc = " How many tokens the machine may look at."] const SIGHT: usize = #sight;),
            quote!(const LINE_ENDS: &str = #line_ends;),
            quote!(const COUNTS_LINES_LATER: bool = #is_partial;),
            quote!(const LOOKS_AHEAD: bool = #looks_ahead;),
            quote!(const KEEPS_TOKENS: bool = #keeps_tokens;),
            quote!(const LEXER_IS_EXTERNAL: bool = #is_external;),
            quote!(const LEXER_HAS_STATE: bool = #has_state;),
            quote!(const UNCLOSED: Option<Token> = #unclosed;),
            quote!(const BRACKETS: &[(Token, Token)] = &[#((Token::#openers, Token::#closers)),*];),
            quote!(#[doc = " What finds errors exactly."] type FaultFinder = #fault_finder;),
            quote!(#[doc = " What follows a parse without its actions, to try repairs."] type Checker = #checker;),
            quote!(type GuardVerdicts = #verdicts;),
            quote!(type LexerContext = #context;),
            quote!(use #settle_move as settle_move;),
            quote!(type Checkpoint = #checkpoint;),
        ];
        let opener = |opener: Opener| {
            let Opener { text, name, token, spans_lines } = opener;
            let text =
                if model.reads_bytes { Literal::byte_string(&model.bytes_of(&text)) } else { Literal::string(&text) };
            let token =
                token.map(|token| &self.names.tokens[token]).map_or(quote!(None), |it| quote!(Some(Token::#it)));
            quote!(Opener { text: #text, name: #name, token: #token, spans_lines: #spans_lines })
        };
        let (openers, quotes) = (model.openers().into_iter().map(opener), self.set_literal(&model.closing_quotes()));
        items.push(quote!(const QUOTATIONS: &[Opener<'_>] = &[#(#openers),*];));
        items.push(
            quote!(#[doc = " The tokens that end a string which is a mode."] const CLOSING_QUOTES: TokenSet = #quotes;),
        );
        items.extend((!needs.has_scout).then(|| {
            quote!(
                pub type Cell = u16;
            )
        }));
        let overlaps =
            order::groups(model.overlaps.iter().map(|(token, others)| (others.clone(), *token)).collect_vec());
        let overlaps = overlaps.into_iter().map(|(others, tokens)| {
            let (tokens, others) = (self.set_literal(&tokens.into_iter().collect()), self.set_literal(&others));
            quote!((#tokens, #others))
        });
        items.push(quote! {
            /// Tokens, and the others that match some of their texts.
            const OVERLAPS: &[(TokenSet, TokenSet)] = &[#(#overlaps),*];
        });
        let (keeps_skips, tests) = (model.keeps_skips(), number(model.tests.len()));
        items.extend([quote!(const KEEPS_SKIPS: bool = #keeps_skips;), quote!(const TESTS: usize = #tests;)]);
        items.push(if keeps_skips {
            quote!(
                fn name_skips(records: Records, source: &mut impl Source) -> Records {
                    records.with_skips(core::iter::from_fn(|| source.next_skip(usize::MAX)))
                }
            )
        } else {
            quote!(
                fn name_skips(records: Records, _: &mut impl Source) -> Records {
                    records
                }
            )
        });
        let block = model.layout.map_or_else(|| quote!(None), |_| quote!(Some((INDENT, DEDENT))));
        items.push(quote!(const BLOCK: Option<(Token, Token)> = #block;));
        for (token, name) in model.layout.into_iter().flatten().zip(["NEWLINE", "INDENT", "DEDENT"].map(code)) {
            let variant = &self.names.tokens[token];
            items.push(quote!(const #name: Token = Token::#variant;));
        }
        items
    }
}

/// In groups of three digits, as clippy likes a long number.
fn grouped(value: usize) -> String {
    if value < 1_000 { value.to_string() } else { format!("{}_{:03}", grouped(value / 1_000), value % 1_000) }
}
