//! Choices that the next token does not make.

use super::generated::{FaultFinder, Parser};
use super::stop::{Parsed, Stop};
use crate::runtime::error::parse_error::{ParseError, ParseErrorKind};
use crate::runtime::lexer::source::Source;
use crate::runtime::scout::run::Cursor;
use crate::runtime::table::question::{Errand, Question};
use crate::runtime::tokens::generated::{Cell, Rule, Token};
use crate::runtime::tokens::lexeme::Lexeme;

impl<P, S: Source> Parser<'_, P, S> {
    /// Like `parse`. A choice that looked at the faulty token may have gone a way that fails too
    /// early, so a syntax error is found again, exactly.
    pub fn parse_ahead<T>(&mut self, entry: Rule, rule: impl FnOnce(&mut Self) -> Parsed<T>) -> Result<T, ParseError> {
        self.parse(rule).map_err(|error| match error.kind() {
            ParseErrorKind::Action(_) | ParseErrorKind::TooDeep => error,
            _ => FaultFinder::first_error(self.input, &mut self.source, entry, self.start).unwrap_or(error),
        })
    }

    /// The token `distance` places after the next, which is at least one.
    #[inline]
    pub fn peek(&mut self, distance: usize) -> Token {
        let (token, pieces) = (self.next(), self.unread_pieces());
        if let Some(&(piece, _)) = pieces.left().get(distance - 1) {
            return piece;
        }
        let (end, distance) = (self.end + pieces.bytes(), distance - pieces.left().len());
        let next = Lexeme::new(token, end, end);
        (0..distance).fold(next, |last, skipped| self.ahead(last.end, skipped)).token
    }

    /// Makes a choice: by the next token if that tells, and otherwise as the scout has found.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn ask<A: Copy>(&mut self, question: &Question<A>) -> Parsed<A> {
        let token = self.next();
        let found = || {
            if self.source.knows_answers() {
                return self.source.known_answer();
            }
            if let (Some(start), true) = (question.start, self.scout.next == 0) {
                self.send_scout(start);
            }
            self.scout.next_answer()
        };
        question.answer(token, found).ok_or(Stop)
    }

    /// Sends the scout through the rule that starts here, if a question in it may need that.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn scout(&mut self, errand: &Errand) {
        if !self.source.knows_answers()
            && errand.tokens.contains(self.next())
            && (self.scout.taken == 0 || !errand.is_whole)
        {
            self.send_scout(errand.start);
        }
    }

    #[inline]
    pub(crate) fn cursor(&self) -> Cursor {
        let pieces = self.unread_pieces();
        Cursor { pieces, ..Cursor::new(self.token, self.end + pieces.bytes()) }
    }

    /// If the scout fails, so will the parse, at the first question that has no answer.
    #[inline(never)]
    fn send_scout(&mut self, start: Cell) {
        if self.scout.taken < self.scout.reached {
            return;
        }
        let length = self.run_scout(start, &mut self.cursor());
        self.scout.reached = length.map_or(usize::MAX, |length| self.scout.taken + length);
    }
}
