//! Runs a grammar's lexer without compiling it. Layout and delimited runs are the generated
//! parsers' own code, so the two cannot drift apart.

use crate::check::model::{Extent, Model, Switch};
use crate::source::Diagnostic;
use ll1_core::{IndexVec, TokenId};
use std::ops::Range;

#[allow(dead_code)]
#[path = "../runtime/lexer/extents.rs"]
mod extents;
#[allow(dead_code)]
#[path = "../runtime/lexer/layout.rs"]
mod layout;
#[allow(dead_code)]
#[path = "../runtime/error/openers.rs"]
mod openers;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Token {
    /// With the brackets that it closes and opens.
    Declared(TokenId, (usize, usize)),
    /// One of the model's three layout tokens.
    Layout(usize),
    Skipped,
    EndOfInput,
    Invalid,
    Unclosed,
    BadIndent,
}

impl Token {
    fn brackets(self) -> (usize, usize) {
        if let Self::Declared(_, brackets) = self { brackets } else { (0, 0) }
    }
}

const UNCLOSED: Option<Token> = Some(Token::Unclosed);
const NEWLINE: Token = Token::Layout(0);
const INDENT: Token = Token::Layout(1);
const DEDENT: Token = Token::Layout(2);

type Match = (Token, usize);

#[derive(Clone, Copy)]
pub(super) struct Lexeme {
    pub token: Token,
    pub start: usize,
    pub end: usize,
}

impl Lexeme {
    fn new(token: Token, start: usize, end: usize) -> Self {
        Self { token, start, end }
    }
}

/// The tokens of an input, up to its end or to the first that is invalid, which is `last`.
pub(super) struct Lexed {
    pub tokens: Vec<TokenId>,
    pub spans: Vec<Range<usize>>,
    pub last: Lexeme,
}

/// Why the lexer cannot run without being compiled, if that is so.
pub(super) fn needs_rust(model: &Model) -> Option<Diagnostic> {
    let advice = "build the parser and call it from Rust; the other commands work on this grammar";
    let scan =
        model.modes.iter().flat_map(|mode| &mode.lexemes).find(|lexeme| matches!(lexeme.extent, Some(Extent::Scan(_))));
    let scan =
        scan.map(|lexeme| Diagnostic::error("`%scan` calls Rust, which this command cannot run").at(lexeme.span, ""));
    scan.or(model
        .external
        .as_ref()
        .map(|_| Diagnostic::error("with `%extern` the lexer is Rust, which this command cannot run")))
        .map(|error| error.help(advice))
}

/// The message for a faulty token that opens a string or comment which is never closed.
pub(super) fn unclosed(model: &Model, input: &str, mut found: Lexeme) -> Option<String> {
    let own = model.openers();
    let all: Vec<_> =
        own.iter().map(|it| openers::Opener { text: &it.text, name: &it.name, spans_lines: it.spans_lines }).collect();
    // Here an invalid token is one character. In a parser it goes on for as long as some token could.
    if let (Token::Invalid, Some(mode)) = (found.token, model.modes.first()) {
        let mut state = Some(ll1_core::lexer::StateId::default());
        let goes_on = |mark: &char| {
            state = state.and_then(|state| mode.automaton.step(state, *mark));
            state.is_some()
        };
        found.end = found.start + input[found.start..].chars().take_while(goes_on).map(char::len_utf8).sum::<usize>();
    }
    let opener = openers::unclosed_opener(&all, input, found)?;
    Some(format!("unclosed {}: `{}` is never closed", opener.name, opener.text))
}

/// A token with `%scan` comes out as invalid.
pub(super) fn lex(model: &Model, input: &str) -> Lexed {
    let mut lexer = Lexer { scan: Box::new(scanner(model)), position: first_offset(input), modes: Vec::new() };
    let (mut tokens, mut spans, mut layout) = (Vec::new(), Vec::new(), layout::Layout::default());
    loop {
        let lexeme = if model.layout.is_some() {
            layout.next_token(input, || (lexer.step(input), lexer.modes.len()))
        } else {
            lexer.step(input)
        };
        match (lexeme.token, model.layout) {
            (Token::Declared(token, _), _) => tokens.push(token),
            (Token::Layout(which), Some(layout)) => tokens.push(layout[which]),
            (Token::Skipped, _) => continue,
            _ => return Lexed { tokens, spans, last: lexeme },
        }
        spans.push(lexeme.start..lexeme.end);
    }
}

/// Finds the longest match at an offset, in the innermost of the modes, and switches them.
type Scanner = dyn FnMut(&str, usize, &mut Vec<usize>) -> Match;

fn scanner(model: &Model) -> impl FnMut(&str, usize, &mut Vec<usize>) -> Match + use<> {
    let modes: Vec<_> = model.modes.iter().map(|mode| (mode.automaton.clone(), mode.lexemes.clone())).collect();
    let brackets: IndexVec<TokenId, _> = model.tokens.ids().map(|token| model.brackets_in(token)).collect();
    let mut dead_ends = vec![ll1_core::lexer::DeadEnds::default(); modes.len()];
    move |input, start, open| {
        let mode = open.last().copied().unwrap_or(0);
        let (automaton, lexemes) = &modes[mode];
        let Some((pattern, end)) = automaton.next_match(input, start, &mut dead_ends[mode]) else {
            return (Token::Invalid, start + input[start..].chars().next().map_or(0, char::len_utf8));
        };
        let found =
            (lexemes[pattern].token.map_or(Token::Skipped, |token| Token::Declared(token, brackets[token])), end);
        match lexemes[pattern].switch {
            Some(Switch::Push(mode)) => open.push(mode),
            Some(Switch::Pop) => _ = open.pop(),
            None => {}
        }
        match &lexemes[pattern].extent {
            Some(Extent::Until(closer)) => extents::until(input, found, closer),
            Some(Extent::Nested { open, close }) => extents::nested(input, found, open, close),
            Some(Extent::Scan(_)) => (Token::Invalid, end),
            None => found,
        }
    }
}

struct Lexer {
    scan: Box<Scanner>,
    position: usize,
    modes: Vec<usize>,
}

impl Lexer {
    fn step(&mut self, input: &str) -> Lexeme {
        let start = self.position;
        let (token, end) =
            if start < input.len() { (self.scan)(input, start, &mut self.modes) } else { (Token::EndOfInput, start) };
        self.position = end;
        Lexeme::new(token, start, end)
    }
}

fn first_offset(input: &str) -> usize {
    input.len() - input.strip_prefix('\u{FEFF}').unwrap_or(input).len()
}

fn slice(input: &str, span: Range<usize>) -> &str {
    &input[span]
}

fn run(input: &str, at: usize, test: impl Fn(u8) -> bool) -> usize {
    at + input[at..].bytes().take_while(|&byte| test(byte)).count()
}
