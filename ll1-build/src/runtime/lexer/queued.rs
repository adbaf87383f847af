//! The lexers that have state: for modes, layout or a trail.

use super::generated::{ScanState, scan_next};
use super::layout::Layout;
use super::source::Source;
use crate::runtime::tokens::generated::Token;
use crate::runtime::tokens::lexeme::{Lexeme, first_offset};
use alloc::collections::VecDeque;

/// Finds each token once, and keeps those that were looked at early.
#[derive(Clone, Default)]
pub struct Queued<R> {
    pub(crate) reader: R,
    pub(crate) queue: VecDeque<Lexeme>,
}

/// Finds tokens in order.
pub trait Reader: Default {
    fn read(&mut self, input: &str) -> Lexeme;
}

impl<R: Reader> Source for Queued<R> {
    fn next(&mut self, input: &str, _from: usize) -> Lexeme {
        self.queue.pop_front().unwrap_or_else(|| self.reader.read(input))
    }

    fn ahead(&mut self, input: &str, _from: usize, skipped: usize) -> Lexeme {
        while self.queue.len() <= skipped {
            let lexeme = self.reader.read(input);
            self.queue.push_back(lexeme);
        }
        self.queue[skipped]
    }

    fn rewind(&mut self) {
        *self = Self::default();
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
    fn step(&mut self, input: &str) -> Lexeme {
        let start = if self.position == 0 { first_offset(input) } else { self.position };
        let (token, end) =
            if start < input.len() { scan_next(&mut self.state, input, start) } else { (Token::EndOfInput, start) };
        self.state.note_match(start, end);
        self.position = end;
        Lexeme::new(token, start, end)
    }
}

impl Reader for Scanner {
    #[inline]
    fn read(&mut self, input: &str) -> Lexeme {
        loop {
            let lexeme = self.step(input);
            if lexeme.token != Token::Skipped {
                return lexeme;
            }
        }
    }
}

/// Puts the tokens of layout among the scanner's.
#[derive(Clone, Default)]
pub struct LaidOut {
    pub(crate) scanner: Scanner,
    pub(crate) layout: Layout,
}

impl Reader for LaidOut {
    fn read(&mut self, input: &str) -> Lexeme {
        self.layout.next_token(input, || (self.scanner.step(input), self.scanner.state.open_modes()))
    }
}
