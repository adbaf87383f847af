//! The part of the input that a partial parse reads.

use super::generated::LOOKS_AHEAD;
use super::source::Source;
use crate::runtime::tokens::generated::Token;
use crate::runtime::tokens::lexeme::{Input, Lexeme, first_offset};
use core::ops::Range;

/// A lexer that may start late and end early. Its conditions still see all the text.
pub struct Excerpt<L> {
    lexer: L,
    pub(crate) start: usize,
    /// The token in whose place the input seems to end.
    pub(crate) cut: Option<Range<usize>>,
}

impl<L: Source> Excerpt<L> {
    #[inline]
    pub fn new(lexer: L) -> Self {
        Self { lexer, start: 0, cut: None }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn within(&self, lexeme: Lexeme) -> Lexeme {
        let is_past = |cut: &&Range<usize>| lexeme.end > cut.start || lexeme.start >= cut.end;
        let Some(cut) = self.cut.as_ref().filter(|_| LOOKS_AHEAD).filter(is_past) else { return lexeme };
        match lexeme.token.pieces().first().filter(|_| lexeme.start < cut.start) {
            Some(&(piece, length)) => Lexeme::new(piece, lexeme.start, lexeme.start + length),
            None => Lexeme::new(Token::EndOfInput, cut.start, cut.start),
        }
    }
}

impl<L: Source> Source for Excerpt<L> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self, input: &Input, from: usize) -> Lexeme {
        let lexeme = self.lexer.next(input, from);
        self.within(lexeme)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn finish(input: &Input, lexeme: Lexeme) -> Lexeme {
        L::finish(input, lexeme)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn ahead(&mut self, input: &Input, from: usize, skipped: usize) -> Lexeme {
        let lexeme = self.lexer.ahead(input, from, skipped);
        self.within(lexeme)
    }

    #[inline]
    fn next_skip(&mut self, before: usize) -> Option<Lexeme> {
        self.lexer.next_skip(before)
    }

    #[inline]
    fn rewind(&mut self) {
        self.lexer.rewind();
        self.lexer.start_at(self.start);
    }

    #[inline]
    fn origin(&self, input: &Input) -> usize {
        if self.start == 0 { first_offset(input) } else { self.start }
    }
}
