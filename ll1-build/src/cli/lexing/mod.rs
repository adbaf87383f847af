//! Runs a grammar's lexer without compiling it. Layout, anchors and delimited runs are the generated
//! parsers' own code, so the two cannot drift apart.

use crate::check::model::Model;
use crate::source::Span;
use ll1_core::{GeneralParser, RuleId, TokenId, TokenSet};
use scanner::Scanner;
use std::ops::Range;

mod scanner;
pub(super) mod transcript;

#[path = "../../runtime/lexer/anchors.rs"]
mod anchors;
#[allow(dead_code)]
#[path = "../../runtime/bytes.rs"]
mod bytes;
#[allow(dead_code)]
#[path = "../../runtime/lexer/extents.rs"]
mod extents;
#[allow(dead_code)]
#[path = "../../runtime/lexer/layout.rs"]
mod layout;
#[allow(dead_code)]
#[path = "../../runtime/error/openers.rs"]
mod openers;
#[path = "../../runtime/lexer/rivals.rs"]
mod rivals;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Token {
    /// With the brackets that it closes and opens.
    Declared(TokenId, (usize, usize)),
    /// One of the model's three layout tokens.
    Layout(usize),
    Skipped,
    /// A lexeme of the mode, by its position, until it has won.
    Candidate(usize),
    /// Where a `%scan` would have to run, which is declared there.
    Scanned(Span),
    /// Where working out the context has taken too long.
    GivenUp,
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
type Input = str;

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
    /// The message, if that opens a string or comment which is never closed.
    pub unclosed: Option<String>,
    /// The skipped texts that have names.
    pub skips: Vec<(TokenId, Range<usize>)>,
    /// Each `%when` that was taken to be false, and the first text that it was asked about.
    pub assumed: Vec<(usize, Range<usize>)>,
}

/// The message for a faulty token that opens a string or comment which is never closed.
fn unclosed(model: &Model, input: &str, mut found: Lexeme) -> Option<String> {
    let own = model.openers();
    let all: Vec<_> = own
        .iter()
        .map(|it| openers::Opener { text: &it.text, name: &it.name, token: None, spans_lines: it.spans_lines })
        .collect();
    // Here an invalid token is one character. In a parser it goes on for as long as some token could.
    for (_, automaton) in model
        .modes
        .iter()
        .take(1)
        .flat_map(|mode| mode.automata())
        .filter(|_| found.token == Token::Invalid)
        .collect::<Vec<_>>()
    {
        let mut state = Some(ll1_core::lexer::StateId::default());
        let goes_on = |mark: &char| {
            state = state.and_then(|state| automaton.step(state, *mark));
            state.is_some()
        };
        let length: usize = input[found.start..].chars().take_while(goes_on).map(char::len_utf8).sum();
        found.end = found.end.max(found.start + length);
    }
    let opener = openers::unclosed_opener(&all, input, found)?;
    Some(format!("unclosed {}: `{}` is never closed", opener.name, opener.text))
}

/// The steps that the general parser may take to tell a contextual lexer what can come.
pub(super) const MAX_CONTEXT_STEPS: usize = 20_000_000;

/// `rule` is the entry point, on which contextual tokens depend.
pub(super) fn lex(model: &Model, rule: RuleId, input: &str) -> Lexed {
    let (mut scanner, mut layout) = (Scanner::new(model, input), layout::Layout::default());
    let (mut tokens, mut spans, mut last) = (Vec::new(), Vec::new(), None);
    let mut next = |expected: TokenSet| {
        scanner.expected = expected;
        while last.is_none() {
            let lexeme = match model.layout {
                Some(_) => layout.next_token(input, || (scanner.step(), scanner.modes.len())),
                None => scanner.step(),
            };
            match (lexeme.token, model.layout) {
                (Token::Declared(token, _), _) => tokens.push(token),
                (Token::Layout(which), Some(layout)) => tokens.push(layout[which]),
                (Token::Skipped, _) => continue,
                _ => {
                    last = Some(lexeme);
                    break;
                }
            }
            spans.push(lexeme.start..lexeme.end);
            return tokens.last().copied();
        }
        None
    };
    let is_within_limit = !model.is_contextual() || {
        let (parser, mut pieces) = (GeneralParser::new(&model.grammar), Vec::new());
        let mut pull = |_, expected: &mut dyn Iterator<Item = TokenId>| {
            let expected: TokenSet = expected.collect();
            let token = pieces.pop().or_else(|| next(expected.clone()))?;
            pieces.extend(model.grammar.tokens[token].pieces.iter().rev().filter(|_| !expected.contains(token)));
            pieces.pop().or(Some(token))
        };
        parser.parse_pulled(rule, &mut pull, 1, MAX_CONTEXT_STEPS).is_some()
    };
    while is_within_limit && next(TokenSet::default()).is_some() {}
    let Scanner { position, skips, assumed, .. } = scanner;
    let last = last.unwrap_or(Lexeme::new(Token::GivenUp, position, position));
    let unclosed = if last.token == Token::EndOfInput { None } else { unclosed(model, input, last) };
    Lexed { tokens, spans, last, unclosed, skips, assumed }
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
