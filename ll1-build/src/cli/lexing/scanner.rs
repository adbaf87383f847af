//! Finds each token by the automata and the conditions of its mode.

use super::{Lexeme, Match, Token, anchors, extents, first_offset, rivals};
use crate::check::model::{Anchor, Condition, Extent, Model, Switch};
use ll1_core::lexer::DeadEnds;
use ll1_core::{IndexVec, TokenId, TokenSet};
use std::ops::Range;

pub(super) struct Scanner<'a> {
    model: &'a Model,
    input: &'a str,
    brackets: IndexVec<TokenId, (usize, usize)>,
    /// For each automaton of each mode.
    dead_ends: Vec<Vec<DeadEnds>>,
    pub position: usize,
    pub modes: Vec<usize>,
    previous: Option<TokenId>,
    is_spaced: bool,
    pub expected: TokenSet,
    pub skips: Vec<(TokenId, Range<usize>)>,
    pub assumed: Vec<(usize, Range<usize>)>,
}

impl<'a> Scanner<'a> {
    pub fn new(model: &'a Model, input: &'a str) -> Self {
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
    pub fn step(&mut self) -> Lexeme {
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
            Some(Extent::Until(closer)) => extents::until(input, found, &self.model.as_lexed(closer)),
            Some(Extent::Nested { open, close }) => {
                extents::nested(input, found, &self.model.as_lexed(open), &self.model.as_lexed(close))
            }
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
