//! Stands in for what the writer generates: the automaton, in the form that each kind of lexer calls.

use super::notes::{Aside, Judge, Skips, Verdicts};
use super::scanning::{Match, after_char, blanks, byte, run_while};
use super::trail::Trail;
use crate::runtime::tokens::generated::Token;
use crate::runtime::tokens::lexeme::{Input, Lexeme};
use crate::runtime::tokens::set::TokenSet;

impl TokenSet {
    pub(crate) const LAZY: Self = Self::of(&[Token::Id]);
}

pub(crate) const FIRST_BYTES_SETTLE: bool = false;
pub(crate) const KEEPS_SKIPS: bool = true;
pub(crate) const LOOKS_AHEAD: bool = true;
pub(crate) const KEEPS_TOKENS: bool = true;

pub(crate) const fn token_starting_with(byte: u8) -> Token {
    match byte {
        b' ' | b'\r' | b'\n' => Token::Skipped,
        b'(' => Token::LParen,
        b'a'..=b'z' => Token::Id,
        _ => Token::Undecided,
    }
}

pub(crate) fn scan(input: &Input, at: usize) -> Match {
    match byte(input, at) {
        Some(b' ' | b'\r' | b'\n') => scan_skipped(input, at),
        Some(b'(') => (Token::LParen, at + 1),
        Some(b')') if byte(input, at + 1) == Some(b')') => (Token::RParenRParen, at + 2),
        Some(b')') => (Token::RParen, at + 1),
        Some(b'a'..=b'z') => finish_token(input, Lexeme::new(Token::Id, at, at + 1)),
        _ => (Token::Invalid, after_char(input, at)),
    }
}

pub(crate) fn scan_skipped(input: &Input, at: usize) -> Match {
    let end = blanks(input, at, |byte| matches!(byte, b' ' | b'\r' | b'\n'));
    (if end > at { Token::Skipped } else { Token::Invalid }, end)
}

pub(crate) fn finish_token(input: &Input, Lexeme { token, end, .. }: Lexeme) -> Match {
    (token, if token == Token::Id { run_while(input, end, &[(b'a', b'z')]) } else { end })
}

#[derive(Clone, Default)]
pub struct ScanState {
    modes: Vec<()>,
    trail: Trail<1>,
    previous: Option<Token>,
    verdicts: Aside<Verdicts>,
    pub(crate) skips: Skips,
}

impl ScanState {
    pub(crate) fn open_modes(&self) -> usize {
        self.modes.len()
    }

    pub(crate) fn note_match(&mut self, start: usize, end: usize) {
        self.trail.clear(start, end);
    }

    pub(crate) fn follow(&mut self, token: Token) {
        self.previous = Some(token);
    }

    pub(crate) fn inherit(&mut self, old: &mut Self) {
        self.trail = core::mem::take(&mut old.trail);
    }

    pub(crate) fn adopt_skips(&mut self, other: &mut Self) {
        self.skips.0.append(&mut other.skips.0);
    }

    pub(crate) fn leave_modes(&mut self) {
        self.modes.clear();
    }

    pub(crate) fn switch_for(&mut self, token: Token) {
        self.modes.extend((token == Token::Undecided).then_some(()));
    }
}

pub(crate) fn scan_next(_state: &mut ScanState, input: &Input, start: usize) -> Match {
    scan(input, start)
}

pub(crate) fn scan_judged(state: &mut ScanState, input: &Input, start: usize, judge: Option<Judge<'_>>) -> Match {
    let (token, end) = scan(input, start);
    (if token != Token::Id || state.verdicts.0.holds(judge, 0, start..end) { token } else { Token::Invalid }, end)
}
