//! What actions need.

use super::generated::Parser;
use super::stop::Stop;
use crate::runtime::error::generated::ActionError;
use crate::runtime::error::parse_error::{ParseError, ParseErrorKind};
use crate::runtime::error::text::escaped;
use crate::runtime::lexer::source::Source;
use crate::runtime::tokens::lexeme::{Input, slice};
use core::ops::Range;

impl<P, S: Source> Parser<'_, P, S> {
    /// An empty token, such as one of layout, ends no span.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn note_end(&mut self) {
        if self.start < self.end {
            self.last_end = self.end;
        }
    }

    /// From `start` to the end of the last token; empty if no token has been taken since.
    #[inline]
    pub fn span_from(&self, start: usize) -> Range<usize> {
        start..self.last_end.max(start)
    }

    /// The span of a token's text.
    #[inline]
    pub fn span_of(&self, text: &Input) -> Range<usize> {
        let start = (text.as_ptr() as usize).wrapping_sub(self.input.as_ptr() as usize);
        start..start + text.len()
    }

    /// Ends the parse with an action's error.
    #[cold]
    pub fn fail(&mut self, error: ActionError, span: Range<usize>) -> Stop {
        let message = escaped(&error.to_string());
        self.fault = Some(ParseError::new(self.input, ParseErrorKind::Action(error), span, message));
        Stop
    }
}

impl<'input, P, S: Source> Parser<'input, P, S> {
    #[inline]
    pub fn text(&self, span: Range<usize>) -> &'input Input {
        slice(self.input, span)
    }
}

/// Runs an action that may use `?` or `return`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn attempt<T>(action: impl FnOnce() -> Result<T, ActionError>) -> Result<T, ActionError> {
    action()
}

/// Moves a parameter that was passed by value out for one action, which puts it back.
#[inline]
pub fn lend<T>(param: &mut Option<T>) -> T {
    param.take().expect("every action puts its parameters back")
}

/// Gives an empty list the room that `Vec::push` would, without the detour of growing it.
#[inline]
pub fn make_room<T>(list: &mut Vec<T>) {
    if list.capacity() == 0 && (2..=1024).contains(&core::mem::size_of::<T>()) {
        *list = Vec::with_capacity(4);
    }
}

/// Pushes an item, where `Vec::push` would make room for four: most lists of a tree have one or two, and those are large.
#[inline]
pub fn append<T>(list: &mut Vec<T>, item: T) {
    if list.capacity() == 0 {
        *list = Vec::with_capacity(1);
    } else if list.len() == list.capacity() {
        list.reserve_exact(list.len());
    }
    list.push(item);
}

/// What right recursion has put off, the latest first. One entry needs no allocation.
pub struct Pending<T> {
    latest: Option<T>,
    earlier: Vec<T>,
}

impl<T> Pending<T> {
    #[inline]
    pub const fn new() -> Self {
        Self { latest: None, earlier: Vec::new() }
    }

    #[inline]
    pub fn push(&mut self, entry: T) {
        if let Some(earlier) = self.latest.replace(entry) {
            self.earlier.push(earlier);
        }
    }
}

impl<T> Iterator for Pending<T> {
    type Item = T;

    #[inline]
    fn next(&mut self) -> Option<T> {
        self.latest.take().or_else(|| self.earlier.pop())
    }
}
