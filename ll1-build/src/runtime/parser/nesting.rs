//! The guard against deep input.

use super::generated::{MAX_STACK, Parser};
use super::stack::stack_position;
use super::stop::{Parsed, Stop};
use crate::runtime::error::parse_error::ParseError;
use crate::runtime::lexer::source::Source;
use crate::runtime::tokens::generated::MAX_DEPTH;
use crate::runtime::tokens::lexeme::Lexeme;

impl<P, S: Source> Parser<'_, P, S> {
    /// Runs `rule` one level of nesting deeper. Behind a closure's trait, it would not be inlined.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn nested<T>(&mut self, rule: fn(&mut Self) -> Parsed<T>) -> Parsed<T> {
        // The stack may grow in either direction.
        let is_used_up = |bytes| self.stack_top.wrapping_sub(stack_position()) > 2 * bytes && !cfg!(miri);
        if self.depth >= MAX_DEPTH || MAX_STACK.is_some_and(is_used_up) {
            return Err(self.too_deep());
        }
        self.depth += 1;
        let result = rule(self);
        self.depth -= 1;
        result
    }

    #[cold]
    pub(crate) fn too_deep(&mut self) -> Stop {
        let found = Lexeme::new(self.next(), self.start, self.end);
        self.fault = Some(ParseError::too_deep(self.input, found));
        Stop
    }
}
