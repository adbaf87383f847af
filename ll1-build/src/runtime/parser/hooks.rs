//! Runs the grammar's Rust for its lexer: the tests of `%when`, and the actions of skipped text.

use super::generated::Parser;
use crate::runtime::lexer::source::Source;
use crate::runtime::tokens::lexeme::{Lexeme, slice};

impl<P, S: Source> Parser<'_, P, S> {
    /// Lexes the next token, if it has been put off until it is first looked at.
    #[inline]
    pub(crate) fn settle(&mut self) {
        if core::mem::take(&mut self.is_unsettled) {
            self.lex_ahead(1);
            Lexeme { token: self.token, start: self.start, end: self.end } = self.source.next(self.input, self.end);
        }
    }

    pub(crate) fn lex_ahead(&mut self, count: usize) {
        let (input, params, judge) = (self.input, &self.params, self.judge);
        self.source.read_ahead(input, count, &|test, span| judge(params, test, slice(input, span)));
    }

    /// Where the next token starts.
    #[inline]
    pub fn next_start(&mut self) -> usize {
        self.settle();
        self.start
    }

    /// Runs the actions of the text that was skipped before the next token.
    #[inline]
    pub fn pass_skips(&mut self) {
        while let Some(skip) = self.source.next_skip(self.start) {
            (self.on_skip)(self, skip.token, skip.start..skip.end);
        }
    }
}
