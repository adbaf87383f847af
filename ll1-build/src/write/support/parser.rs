//! The type `Parser`, with the fields that its grammar needs, and the methods that join its features.
//! `runtime/parser/generated.rs` shows them with every feature.

use super::needs::Needs;
use crate::write::shared::print::{code, hot};
use crate::write::shared::writer::Writer;
use ll1_core::lists::CollectVec;
use proc_macro2::TokenStream;
use quote::quote;

struct Field {
    is_needed: bool,
    summary: &'static str,
    declaration: &'static str,
    value: &'static str,
}

fn fields(needs: &Needs) -> impl Iterator<Item = Field> {
    let field = |is_needed, declaration, value, summary| Field { is_needed, summary, declaration, value };
    let stack_top = "stack_position().wrapping_add(MAX_STACK.unwrap_or(0))";
    [
        field(true, "input: &'input str", "", ""),
        field(true, "source: S", "", ""),
        field(true, "pub params: P", "", ""),
        field(true, "token: Token", "Token::EndOfInput", "The next token, as far as it has been scanned."),
        field(true, "pub start: usize", "0", ""),
        field(true, "end: usize", "first_offset(input)", ""),
        field(needs.has_spans, "pub last_end: usize", "0", "Where the last token ended."),
        field(true, "expected: TokenSet", "TokenSet::EMPTY", "The tokens that were looked for in vain here."),
        field(needs.has_split, "pieces: Pieces", "Pieces::NONE", "What comes of a split token after this piece."),
        field(needs.forbids, "forbidden: TokenSet", "TokenSet::EMPTY", "Those that cannot come here all the same."),
        field(needs.forbids, "hidden: Option<Token>", "None", "The next token, if it is forbidden."),
        field(needs.nests, "depth: usize", "0", ""),
        field(
            needs.nests || needs.measures_trees,
            "stack_top: usize",
            stack_top,
            "The highest address that the stack may reach.",
        ),
        field(needs.measures_trees, "summits: Vec<Summit>", "Vec::new()", "In the order of the input."),
        field(needs.has_scout, "scout: Scout", "Scout::default()", ""),
        field(needs.has_guards, "lookout: Lookout", "Lookout::default()", ""),
        field(needs.has_faults, "fault: Option<ParseError>", "None", "Why the parse stopped, if not for a token."),
        field(needs.recovers, "failures: Option<Failures>", "None", "Set if the parse goes on when an action fails."),
        field(needs.is_judged, "is_unsettled: bool", "false", "Whether the next token has yet to be lexed."),
        field(needs.is_judged, "pub judge: fn(&P, usize, &'input str) -> bool", "|_, _, _| false", "Runs a `%when`."),
        field(needs.keeps_skips, "pub on_skip: fn(&mut Self, Token, Range<usize>)", "|_, _, _| {}", ""),
    ]
    .into_iter()
    .filter(|field| field.is_needed)
}

/// As text, because prettyplease would give each field of the value a line.
pub(super) fn definition(needs: &Needs) -> String {
    let (mut declarations, mut values) = (String::new(), vec![String::new()]);
    for Field { summary, declaration, value, .. } in fields(needs) {
        declarations.extend((!summary.is_empty()).then(|| format!("    /// {summary}\n")));
        declarations += &format!("    {declaration},\n");
        let name = declaration.trim_start_matches("pub ").split(':').next().unwrap_or_default();
        let value = if value.is_empty() { name.to_owned() } else { format!("{name}: {value}") };
        match values.last_mut().filter(|line| line.len() + value.len() < 100) {
            Some(line) => line.extend([if line.is_empty() { "" } else { ", " }, &value]),
            None => values.push(value),
        }
    }
    format!(
        "/// The mechanics that the rules' functions are written in.\n\
         pub struct Parser<'input, P, S> {{\n{declarations}}}\n\
         impl<'input, P, S: Source> Parser<'input, P, S> {{\n    #[inline]\n    \
         pub fn new(input: &'input str, source: S, params: P) -> Self {{\n        \
         Self {{\n            {},\n        }}\n    }}\n}}",
        values.join(",\n            ")
    )
}

impl Writer<'_> {
    /// Each in a block of its own, so that one that is left out takes its lints along.
    pub(super) fn parser_methods(&self, needs: &Needs) -> Vec<TokenStream> {
        let hot = hot();
        let (next, confirmed) = if self.lazy.is_empty() {
            (quote!(self.token), None)
        } else {
            (quote!(self.confirm(self.token)), Some(quote!(&&self.confirm(token) == token)))
        };
        // A set without a lazy token tests the first byte alone.
        let if_lazy = quote!(if tokens.without(TokenSet::LAZY) == tokens { self.token } else { self.next() });
        let tested = if self.lazy.is_empty() { quote!(self.token) } else { if_lazy };
        let split = needs.has_split.then(|| quote!(self.splits_for(token) ||));
        let soft = needs.has_soft.then(|| quote!(self.token.soft_for() == Some(token) ||));
        let pieces = if needs.has_split { quote!(self.pieces) } else { quote!(Pieces::NONE) };
        let (depth, set_depth) =
            if needs.nests { (quote!(depth), quote!(self.depth = depth;)) } else { (quote!(_), quote!()) };
        let (bump, run_step, error) = (self.bump(needs), run_step(needs), self.error(needs));
        let settle = needs.is_judged.then(|| quote!(self.settle();));
        let (advance, ahead, run_scout) = if needs.is_judged {
            (
                quote!(self.is_unsettled = true;),
                quote!(self.lex_ahead(skipped + 1);),
                quote! {
                    let mut scout = core::mem::take(&mut self.scout);
                    let length = scout.run(start, cursor, usize::MAX, |from, skipped| self.ahead(from, skipped), |_, _| None);
                    self.scout = scout;
                    length
                },
            )
        } else {
            (
                quote!(let next = self.source.next(self.input, self.end); (self.token, self.start, self.end) = (next.token, next.start, next.end);),
                quote!(),
                quote!(self.scout.run(start, cursor, usize::MAX, #hot |from, skipped| self.source.ahead(self.input, from, skipped), |_, _| None)),
            )
        };
        let (advance, run_scout) = if needs.has_guards {
            (quote!(self.lookout.passed += 1; #advance), quote!(self.run_guarded_scout(start, cursor)))
        } else {
            (advance, run_scout)
        };
        let methods = [
            quote!(#hot fn advance(&mut self) { #advance }),
            quote!(#hot fn ahead(&mut self, from: usize, skipped: usize) -> Lexeme { #ahead self.source.ahead(self.input, from, skipped) }),
            quote!(#hot fn run_scout(&mut self, start: Cell, cursor: &mut Cursor) -> Option<usize> { #run_scout }),
            quote!(#[doc = " Moves past the next token, which is known to be the right one."] #hot pub fn bump(&mut self) { #bump }),
            quote!(#[doc = " The next token."] #hot pub fn next(&mut self) -> Token { #settle #next }),
            quote!(#[doc = " The next token, which may be known only by its first byte."] #hot pub fn glance(&mut self) -> Token { #settle self.token }),
            quote!(#hot fn sees(&mut self, token: Token) -> bool { #settle self.token == token #confirmed }),
            quote!(#hot fn sees_any(&mut self, tokens: TokenSet) -> bool { #settle tokens.contains(#tested) }),
            quote!(#hot fn fits(&mut self, token: Token) -> bool { #settle #split #soft self.sees(token) }),
            quote!(#hot fn unread_pieces(&self) -> Pieces { #pieces }),
            quote!(#[inline] fn start_at_depth(&mut self, #depth: usize) { #set_depth }),
            run_step,
            quote!(#[cold] fn error(&mut self) -> ParseError { #error }),
        ];
        methods.into_iter().map(|method| quote!(impl<P, S: Source> Parser<'_, P, S> { #method })).collect_vec()
    }

    fn bump(&self, needs: &Needs) -> TokenStream {
        let has_empty_tokens = self.model.layout.is_some() || self.model.has_recovery || needs.is_external;
        let end = if has_empty_tokens { quote!(self.note_end();) } else { quote!(self.last_end = self.end;) };
        let end = needs.has_spans.then_some(end);
        let count = needs.has_scout.then(|| quote!(self.scout.taken += 1;));
        let allow = needs.forbids.then(|| quote!(self.forbidden = TokenSet::EMPTY;));
        let advance = code(if needs.has_split { "advance_by_piece" } else { "advance" });
        let leaf = (self.nodes.is_some() && self.model.has_tree)
            .then(|| quote!(self.source.note_token(Lexeme::new(self.token, self.start, self.end));));
        let mut skips = needs.keeps_skips.then(|| quote!(self.pass_skips();));
        // What is skipped before an empty token may lie past the end of a partial parse.
        if self.model.has_partial && self.model.layout.is_some() {
            skips = skips.map(|skips| quote!(if self.start < self.end { #skips }));
        }
        quote!(#skips #leaf #end #count self.expected = TokenSet::EMPTY; #allow self.#advance();)
    }

    fn error(&self, needs: &Needs) -> TokenStream {
        let fault = needs.has_faults.then(|| {
            quote!(if let Some(fault) = self.fault.take() {
                return fault;
            })
        });
        let mut token = if self.lazy.is_empty() { quote!(self.token) } else { quote!(self.next()) };
        let mut expected = quote!(self.expected);
        if needs.forbids {
            (token, expected) = (quote!(self.hidden.unwrap_or(#token)), quote!(#expected.without(self.forbidden)));
        }
        let complaint = quote!(self.source.complaint(self.source.current()));
        let error = self.syntax_error(needs, &quote!(self.input), &expected, &complaint);
        let opener =
            needs.has_brackets.then(|| quote!(.with_opener(self.input, lexemes(&mut self.source, self.input))));
        quote!(#fault let found = Lexeme::new(#token, self.start, self.end); #error #opener)
    }

    /// The error for the token `found`, with each cause that the grammar can have.
    fn syntax_error(
        &self,
        needs: &Needs,
        input: &TokenStream,
        expected: &TokenStream,
        complaint: &TokenStream,
    ) -> TokenStream {
        let unclosed = (!self.model.openers().is_empty()).then(|| quote!(.or_unclosed(#input, found, #expected)));
        let in_mode =
            (!self.model.closing_quotes().is_empty()).then(|| quote!(.or_open_mode(#input, found, #expected)));
        let overlap = (!self.model.overlaps.is_empty()).then(|| quote!(.or_overlap(found, #expected)));
        let indent = self.model.layout.map(|_| quote!(.or_bad_indent(found)));
        let complaint = needs.is_external.then(|| quote!(.with_complaint(found, #complaint)));
        quote!(ParseError::unexpected(#input, found, #expected) #overlap #unclosed #in_mode #indent #complaint)
    }

    pub(super) fn syntax_error_function(&self, needs: &Needs) -> TokenStream {
        let complaint = code(if needs.is_external { "complaint" } else { "_" });
        let body = self.syntax_error(needs, &quote!(input), &quote!(expected), &complaint);
        let input = self.names.input_type();
        quote!(fn syntax_error(input: &#input, found: Lexeme, expected: TokenSet, #complaint: Option<&str>) -> ParseError { #body })
    }
}

fn run_step(needs: &Needs) -> TokenStream {
    let forbid = needs.forbids.then(|| quote!(Step::Forbid(operators) => self.forbid(operators),));
    let scout = needs
        .has_scout
        .then(|| quote!(Step::Scout(errand) => self.scout(errand), Step::Ask(question) => return self.ask(question),));
    let guard = needs.has_guards.then(|| {
        quote!(Step::Guard(guard, holding, failing) => return if self.holds(guard) { Ok(holding) } else { failing.ok_or(Stop) },)
    });
    let is_used = needs.forbids || needs.has_scout;
    let (step, choice) = (
        code(if is_used { "step" } else { "_" }),
        is_used.then(|| quote!(match *step { #forbid #scout #guard _ => {} })),
    );
    quote! {
        /// Runs a step that only some grammars have, and returns the position of the next.
        #[inline]
        fn run_step(&mut self, #step: &Step, next: usize) -> Parsed<usize> { #choice Ok(next) }
    }
}
