//! Writes the tree of a sound input as it is parsed.

use super::records::{NodeKind, Records};
use crate::runtime::lexer::source::Source;
use crate::runtime::tokens::generated::{Cell, Rule, Token};
use crate::runtime::tokens::guard::{Guard, Sighting};
use crate::runtime::tokens::lexeme::{Input, Lexeme};

/// A source that keeps what the rules' `_node` functions tell it.
pub struct Recorder<S> {
    pub(crate) source: S,
    pub(crate) records: Records,
    taken: usize,
    deferred: Vec<usize>,
}

impl<S> Recorder<S> {
    pub(crate) fn new(source: S, records: Records) -> Self {
        Self { source, records, taken: 0, deferred: Vec::new() }
    }
}

impl<S: Source> Source for Recorder<S> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self, input: &Input, from: usize) -> Lexeme {
        self.source.next(input, from)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn finish(input: &Input, lexeme: Lexeme) -> Lexeme {
        S::finish(input, lexeme)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn ahead(&mut self, input: &Input, from: usize, skipped: usize) -> Lexeme {
        self.source.ahead(input, from, skipped)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lets_pass(&mut self, start: usize, is_sound: bool, next: Token) -> bool {
        self.source.lets_pass(start, is_sound, next)
    }

    #[inline]
    fn knows_answers(&self) -> bool {
        self.source.knows_answers()
    }

    #[inline]
    fn known_answer(&mut self) -> Option<Cell> {
        self.source.known_answer()
    }

    #[inline]
    fn known_verdict(&mut self, guard: Guard, next: Sighting) -> Option<bool> {
        self.source.known_verdict(guard, next)
    }

    #[inline]
    fn note_token(&mut self, Lexeme { token, start, end }: Lexeme) {
        self.records.leaf(NodeKind::Token(token), start, end);
        self.taken += 1;
    }

    #[inline]
    fn note_node(&mut self, rule: Rule, size: usize, ahead: usize) {
        self.records.node(NodeKind::Rule(rule), size, ahead);
    }

    #[inline]
    fn noted_tokens(&self) -> usize {
        self.taken
    }

    #[inline]
    fn deferred(&mut self) -> Option<&mut Vec<usize>> {
        Some(&mut self.deferred)
    }
}
