//! The lexers that have state: for modes, layout, conditions or a trail.

use super::generated::{ScanState, scan_judged, scan_next, scan_skipped};
use super::layout::Layout;
use super::notes::Judge;
use super::scanning::Match;
use super::source::Source;
use crate::runtime::tokens::generated::Token;
use crate::runtime::tokens::lexeme::{Input, Lexeme, first_offset};
use alloc::collections::VecDeque;

/// Finds each token once, and keeps those that were looked at early.
#[derive(Clone, Default)]
pub struct Queued<R> {
    pub(crate) reader: R,
    pub(crate) queue: VecDeque<Lexeme>,
    /// Of the token that was read last.
    end: usize,
}

impl<R: Reader> Queued<R> {
    pub(crate) fn starting_with(state: ScanState) -> Self {
        let mut lexer = Self::default();
        lexer.reader.scanner().state = state;
        lexer
    }

    /// The token and its start come back in registers. A whole `Lexeme` would be written in pieces and at once
    /// copied in larger ones, for which a processor stalls.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn read_one(&mut self, input: &Input) -> Lexeme {
        let (token, start) = self.read_parts(input);
        Lexeme::new(token, start, self.end)
    }

    #[inline(never)]
    fn read_parts(&mut self, input: &Input) -> (Token, usize) {
        let Lexeme { token, start, end } = self.reader.read(input, scan_next);
        self.end = end;
        (token, start)
    }
}

/// Finds tokens in order.
pub trait Reader: Default {
    fn read(&mut self, input: &Input, scan: impl Fn(&mut ScanState, &Input, usize) -> Match) -> Lexeme;

    fn scanner(&mut self) -> &mut Scanner;

    fn begin(&mut self, offset: usize) {
        self.scanner().position = offset;
    }
}

impl<R: Reader> Source for Queued<R> {
    fn next(&mut self, input: &Input, _from: usize) -> Lexeme {
        self.queue.pop_front().unwrap_or_else(|| self.read_one(input))
    }

    #[inline]
    fn ahead(&mut self, input: &Input, _from: usize, skipped: usize) -> Lexeme {
        while self.queue.len() <= skipped {
            let lexeme = self.read_one(input);
            self.queue.push_back(lexeme);
            if self.queue.len() > skipped {
                return lexeme;
            }
        }
        self.queue[skipped]
    }

    fn read_ahead(&mut self, input: &Input, count: usize, judge: Judge<'_>) {
        while self.queue.len() < count {
            let lexeme = self.reader.read(input, |state, input, start| scan_judged(state, input, start, Some(judge)));
            self.queue.push_back(lexeme);
        }
    }

    fn next_skip(&mut self, before: usize) -> Option<Lexeme> {
        let skips = &mut self.reader.scanner().state.skips.0;
        skips.front().filter(|skip| skip.start < before)?;
        skips.pop_front()
    }

    fn start_at(&mut self, offset: usize) {
        self.reader.begin(offset);
    }

    fn rewind(&mut self) {
        let mut old = core::mem::take(self);
        self.reader.scanner().state.inherit(&mut old.reader.scanner().state);
    }
}

/// Runs the automaton.
#[derive(Clone, Default)]
pub struct Scanner {
    pub(crate) position: usize,
    pub(crate) state: ScanState,
}

impl Scanner {
    /// The next token or skipped run.
    #[inline]
    fn step(&mut self, input: &Input, scan: impl Fn(&mut ScanState, &Input, usize) -> Match) -> Lexeme {
        let start = if self.position == 0 { first_offset(input) } else { self.position };
        let (token, end) =
            if start < input.len() { scan(&mut self.state, input, start) } else { (Token::EndOfInput, start) };
        self.state.note_match(start, end);
        self.state.follow(token);
        self.position = end;
        Lexeme::new(token, start, end)
    }
}

impl Reader for Scanner {
    #[inline]
    fn read(&mut self, input: &Input, scan: impl Fn(&mut ScanState, &Input, usize) -> Match) -> Lexeme {
        // Blanks are too common to be left to the whole automaton.
        if let (Token::Skipped, end) = scan_skipped(input, self.position) {
            self.state.follow(Token::Skipped);
            self.position = end;
        }
        loop {
            let lexeme = self.step(input, &scan);
            if lexeme.token != Token::Skipped {
                return lexeme;
            }
        }
    }

    fn scanner(&mut self) -> &mut Scanner {
        self
    }
}

/// Puts the tokens of layout among the scanner's.
#[derive(Clone, Default)]
pub struct LaidOut {
    pub(crate) scanner: Scanner,
    pub(crate) layout: Layout,
}

impl Reader for LaidOut {
    fn read(&mut self, input: &Input, scan: impl Fn(&mut ScanState, &Input, usize) -> Match) -> Lexeme {
        self.layout.next_token(input, || (self.scanner.step(input, &scan), self.scanner.state.open_modes()))
    }

    fn scanner(&mut self) -> &mut Scanner {
        &mut self.scanner
    }

    fn begin(&mut self, offset: usize) {
        (self.scanner.position, self.layout.line_start) = (offset, offset);
    }
}
