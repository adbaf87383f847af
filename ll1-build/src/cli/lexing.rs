//! Runs a grammar's lexer without compiling it. Layout, anchors and delimited runs are the generated
//! parsers' own code, so the two cannot drift apart.

use crate::check::model::{Anchor, Condition, Extent, Model, Switch};
use crate::source::Span;
use ll1_core::lexer::DeadEnds;
use ll1_core::{GeneralParser, IndexVec, RuleId, TokenId, TokenSet};
use std::ops::Range;

#[path = "../runtime/lexer/anchors.rs"]
mod anchors;
#[allow(dead_code)]
#[path = "../runtime/lexer/extents.rs"]
mod extents;
#[allow(dead_code)]
#[path = "../runtime/lexer/layout.rs"]
mod layout;
#[allow(dead_code)]
#[path = "../runtime/error/openers.rs"]
mod openers;
#[path = "../runtime/lexer/rivals.rs"]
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
    /// The skipped texts that have names.
    pub skips: Vec<(TokenId, Range<usize>)>,
    /// Each `%when` that was taken to be false, and the first text that it was asked about.
    pub assumed: Vec<(usize, Range<usize>)>,
}

/// The message for a faulty token that opens a string or comment which is never closed.
pub(super) fn unclosed(model: &Model, input: &str, mut found: Lexeme) -> Option<String> {
    let own = model.openers();
    let all: Vec<_> =
        own.iter().map(|it| openers::Opener { text: &it.text, name: &it.name, spans_lines: it.spans_lines }).collect();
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
    Lexed { tokens, spans, last: last.unwrap_or(Lexeme::new(Token::GivenUp, position, position)), skips, assumed }
}

struct Scanner<'a> {
    model: &'a Model,
    input: &'a str,
    brackets: IndexVec<TokenId, (usize, usize)>,
    /// For each automaton of each mode.
    dead_ends: Vec<Vec<DeadEnds>>,
    position: usize,
    modes: Vec<usize>,
    previous: Option<TokenId>,
    is_spaced: bool,
    expected: TokenSet,
    skips: Vec<(TokenId, Range<usize>)>,
    assumed: Vec<(usize, Range<usize>)>,
}

impl<'a> Scanner<'a> {
    fn new(model: &'a Model, input: &'a str) -> Self {
        let brackets = model.tokens.ids().map(|token| model.brackets_in(token)).collect();
        let dead_ends = model.modes.iter().map(|mode| vec![DeadEnds::default(); 1 + mode.rivals.len()]).collect();
        let (modes, previous, is_spaced, expected, skips, assumed) = Default::default();
        Self {
            model,
            input,
            brackets,
            dead_ends,
            position: first_offset(input),
            modes,
            previous,
            is_spaced,
            expected,
            skips,
            assumed,
        }
    }

    /// The next token or skipped run.
    fn step(&mut self) -> Lexeme {
        let start = self.position;
        let (token, end) = if start < self.input.len() { self.scan() } else { (Token::EndOfInput, start) };
        (self.position, self.is_spaced) = (end, token == Token::Skipped);
        if let Token::Declared(token, _) = token {
            self.previous = Some(token);
        }
        Lexeme::new(token, start, end)
    }

    fn scan(&mut self) -> Match {
        let (mode, input, start) = (self.modes.last().copied().unwrap_or(0), self.input, self.position);
        let (Token::Candidate(winner), end) = Some(self.contest(mode, false))
            .filter(|found| found.0 != Token::Invalid)
            .unwrap_or_else(|| self.contest(mode, true))
        else {
            return (Token::Invalid, start + input[start..].chars().next().map_or(0, char::len_utf8));
        };
        let lexeme = &self.model.modes[mode].lexemes[winner];
        let found = (lexeme.token.map_or(Token::Skipped, |token| Token::Declared(token, self.brackets[token])), end);
        for switch in &lexeme.switches {
            match *switch {
                Switch::Push(mode) => self.modes.push(mode),
                Switch::Pop => _ = self.modes.pop(),
            }
        }
        let found = match &lexeme.extent {
            Some(Extent::Until(closer)) => extents::until(input, found, closer),
            Some(Extent::Nested { open, close }) => extents::nested(input, found, open, close),
            Some(Extent::Scan(_)) => (Token::Scanned(lexeme.span), end),
            None => found,
        };
        self.skips.extend(lexeme.skip.map(|name| (name, start..found.1)));
        found
    }

    /// The best candidate. A contextual one counts `anywhere` if that is set.
    fn contest(&mut self, mode: usize, anywhere: bool) -> Match {
        let (own, start) = (&self.model.modes[mode], self.position);
        let [mut plain, mut best] = [(Token::Invalid, start); 2];
        for (number, (first, automaton)) in own.automata().enumerate() {
            let rival = (number > 0).then(|| &own.lexemes[first]);
            let all_hold = |scanner: &mut Self, is_early: bool, end: usize| {
                let mut conditions = rival.iter().flat_map(|it| &it.conditions).filter(|it| it.is_early() == is_early);
                conditions.all(|it| {
                    (anywhere && matches!(it, Condition::Contextual))
                        || scanner.holds(it, own.lexemes[first].token, end)
                })
            };
            let found = all_hold(self, true, start)
                .then(|| automaton.next_match(self.input, start, &mut self.dead_ends[mode][number]));
            let Some((pattern, end)) = found.flatten() else { continue };
            let entrant = if rival.is_some() { &mut best } else { &mut plain };
            *entrant = rivals::better(*entrant, (Token::Candidate(first + pattern), end), all_hold(self, false, end));
        }
        rivals::winner(plain, best, |token| matches!(token, Token::Candidate(at) if own.lexemes[at].is_literal))
    }

    /// For a match of `token` that ends at `end`.
    fn holds(&mut self, condition: &Condition, token: Option<TokenId>, end: usize) -> bool {
        let (input, start) = (self.input, self.position);
        match *condition {
            Condition::Contextual => token.is_some_and(|token| {
                let own = &self.model.grammar.tokens[token];
                [Some(token), own.soft_for, own.pieces.first().copied()]
                    .into_iter()
                    .flatten()
                    .any(|form| self.expected.contains(form))
            }),
            Condition::Tight => !self.is_spaced,
            Condition::After { ref tokens, is_wanted } => {
                self.previous.is_some_and(|last| tokens.contains(last)) == is_wanted
            }
            Condition::AtStart(anchor) => is_at(anchor, input, start),
            Condition::AtEnd(anchor) => is_at(anchor, input, end),
            Condition::EndsWord => anchors::ends_word(input, end),
            Condition::Before { ref text, is_wanted } => text.longest_match(&input[end..]).is_some() == is_wanted,
            Condition::When(test) => {
                self.assumed.extend(self.assumed.iter().all(|it| it.0 != test).then_some((test, start..end)));
                false
            }
        }
    }
}

fn is_at(anchor: Anchor, input: &str, at: usize) -> bool {
    match anchor {
        Anchor::Word { is_ascii: true } => anchors::is_boundary(input, at, anchors::is_ascii_word),
        Anchor::Word { is_ascii: false } => anchors::is_boundary(input, at, regex_syntax::is_word_character),
        Anchor::LineStart { is_crlf } => anchors::starts_line(input, at, is_crlf),
        Anchor::LineEnd { is_crlf } => anchors::ends_line(input, at, is_crlf),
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
