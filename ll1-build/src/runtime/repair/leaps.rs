//! Hands a sound stretch of a broken input to the rules' `_node` functions.

use super::generated::{GuardVerdicts, LEXER_HAS_STATE};
use super::margins::indentation;
use super::stream::{Entry, Place};
use crate::runtime::lexer::source::Source;
use crate::runtime::parser::generated::Parser;
use crate::runtime::parser::stop::Parsed;
use crate::runtime::tokens::generated::{Cell, Rule, Token};
use crate::runtime::tokens::guard::{Guard, Sighting};
use crate::runtime::tokens::lexeme::{Input, Lexeme};
use alloc::collections::BTreeSet;
use core::ops::Range;

/// A call of a rule.
#[derive(Clone, Copy)]
pub struct Leap {
    pub(crate) rule: Rule,
    pub(crate) min_power: u8,
    pub(crate) depth: usize,
    pub(crate) first: Entry,
    /// The fingerprint of the caller's state.
    pub(crate) context: u64,
    /// Set if the caller is known to make it again for the same kind of first token.
    pub(crate) cycle: Option<Cycle>,
}

/// The way from the end of a call back to the same call.
#[derive(Clone, Copy)]
pub(crate) struct Cycle {
    pub(crate) separator: Option<Token>,
}

/// Where a call has ended.
#[derive(Clone, Copy)]
pub struct Landing {
    pub(crate) place: Place,
    /// The token there, if it has been read.
    pub(crate) next: Option<Lexeme>,
    /// How many of the scout's answers are left.
    pub(crate) answers: usize,
    /// Where the leaper keeps its nodes.
    pub(crate) subtree: usize,
    /// The furthest offset that it has read a token from.
    pub(crate) reach: usize,
}

/// A source that stops a call at an offset, and notes the calls that fail.
pub struct Fenced<'a, S> {
    source: &'a mut S,
    /// No token is read from here on.
    pub(crate) fence: usize,
    /// The furthest offset that a token was read from.
    reach: usize,
    /// The one before the token that was given last.
    place: Place,
    /// The later pieces of the last token that may be split.
    pieces: Range<usize>,
    answers: &'a [Cell],
    verdicts: &'a mut GuardVerdicts,
    /// Where the calls start that have failed.
    failed: &'a mut BTreeSet<usize>,
}

impl<'a, S> Fenced<'a, S> {
    pub(crate) fn new(
        source: &'a mut S,
        place: Place,
        fence: usize,
        (answers, verdicts): (&'a [Cell], &'a mut GuardVerdicts),
        failed: &'a mut BTreeSet<usize>,
    ) -> Self {
        Self { source, fence, reach: place.offset, place, pieces: 0..0, answers, verdicts, failed }
    }

    /// Where the call has ended that left `next` to come, unless that is inside a token or it took none.
    pub(crate) fn landing(&mut self, leap: &Leap, next: Lexeme) -> Option<Landing> {
        let is_clear = self.place > leap.first.place && !self.pieces.contains(&next.start);
        let (answers, reach) = (self.answers.len(), self.reach.max(self.place.offset));
        is_clear.then_some(Landing { place: self.place, next: Some(next), answers, subtree: 0, reach })
    }
}

impl<S: Source> Source for Fenced<'_, S> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self, input: &Input, from: usize) -> Lexeme {
        if from >= self.fence {
            return Lexeme::new(Token::Invalid, from, from);
        }
        // Only a lexer with state has empty tokens.
        self.place = if LEXER_HAS_STATE { self.place.after(from) } else { Place { offset: from, empties: 0 } };
        let lexeme = self.source.next(input, from);
        if !lexeme.token.pieces().is_empty() {
            self.pieces = lexeme.start + 1..lexeme.end;
        }
        lexeme
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn finish(input: &Input, lexeme: Lexeme) -> Lexeme {
        S::finish(input, lexeme)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn ahead(&mut self, input: &Input, from: usize, skipped: usize) -> Lexeme {
        self.reach = self.reach.max(from);
        if from >= self.fence {
            self.fence = 0;
            return Lexeme::new(Token::Invalid, from, from);
        }
        self.source.ahead(input, from, skipped)
    }

    #[inline]
    fn knows_answers(&self) -> bool {
        true
    }

    #[inline]
    fn known_answer(&mut self) -> Option<Cell> {
        let (&answer, rest) = self.answers.split_last()?;
        self.answers = rest;
        Some(answer)
    }

    fn known_verdict(&mut self, guard: Guard, next: Sighting) -> Option<bool> {
        self.verdicts.fixed(guard, next)
    }

    /// A call that ends before an invalid token may have been stopped, so it counts as failed.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lets_pass(&mut self, start: usize, is_sound: bool, next: Token) -> bool {
        (is_sound && next != Token::Invalid) || self.note_failure(start)
    }
}

impl<S> Fenced<'_, S> {
    #[cold]
    #[inline(never)]
    fn note_failure(&mut self, start: usize) -> bool {
        self.failed.insert(start);
        false
    }
}

impl<S: Source> Parser<'_, (), S> {
    /// Makes the call by `any_node`, and returns the token after it.
    #[inline]
    pub(crate) fn leap(
        &mut self,
        leap: &Leap,
        any_node: &impl Fn(&mut Self, Rule, u8) -> Parsed<usize>,
    ) -> Option<Lexeme> {
        Lexeme { token: self.token, start: self.start, end: self.end } = leap.first.lexeme;
        self.start_at_depth(leap.depth);
        self.call(|parser| any_node(parser, leap.rule, leap.min_power)).ok()?;
        Some(Lexeme::new(self.next(), self.start, self.end))
    }
}

/// What makes calls for a walk through a broken input.
pub trait Leaper<S> {
    const LEAPS: bool = true;

    fn leap(&mut self, input: &Input, source: Fenced<'_, S>, leap: &Leap) -> Option<Landing>;
}

/// For a parser without `_node` functions.
pub struct NoLeaps;

impl<S> Leaper<S> for NoLeaps {
    const LEAPS: bool = false;

    fn leap(&mut self, _input: &Input, _source: Fenced<'_, S>, _leap: &Leap) -> Option<Landing> {
        None
    }
}

/// Only checks the text, by the function that calls any rule.
pub struct Checks<F>(pub(crate) F);

impl<S: Source, F: Fn(&mut Parser<'_, (), Fenced<'_, S>>, Rule, u8) -> Parsed<usize>> Leaper<S> for Checks<F> {
    fn leap(&mut self, input: &Input, source: Fenced<'_, S>, leap: &Leap) -> Option<Landing> {
        let mut parser = Parser::new(input, source, ());
        let next = parser.leap(leap, &self.0)?;
        let mut landing = parser.source.landing(leap, next)?;
        // The items of a list on one line are taken at once, but for the last, which may yet prove to hold a fault.
        let mut last = landing;
        while leap.cycle.is_some_and(|cycle| cycle.separator.is_none_or(|separator| parser.eat(separator))) {
            let first = Lexeme::new(parser.token, parser.start, parser.end);
            let goes_on = first.token == leap.first.lexeme.token
                && indentation(input, first).is_none()
                && parser.call(|parser| self.0(parser, leap.rule, leap.min_power)).is_ok();
            let next = Lexeme::new(parser.token, parser.start, parser.end);
            let Some(further) = parser.source.landing(leap, next).filter(|_| goes_on) else { break };
            (landing, last) = (Landing { next: None, reach: further.reach, ..last }, further);
        }
        Some(landing)
    }
}
