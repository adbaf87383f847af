//! What the rules' `_node` functions are written in. Each returns the size of its tree, in tokens and nodes.

use super::generated::{MAX_STACK, Parser};
use super::stack::stack_position;
use super::stop::{Parsed, Stop};
use crate::runtime::lexer::source::Source;
use crate::runtime::tokens::generated::{MAX_DEPTH, Rule, Token};

/// The bytes of stack that they may take. Where input needs more, the machine takes over.
const NODE_STACK: usize = 48 << 10;

impl<P, S: Source> Parser<'_, P, S> {
    #[inline]
    pub(crate) fn accepts(&mut self, rule: impl FnOnce(&mut Self) -> Parsed<usize>) -> bool {
        self.advance();
        rule(self).is_ok() && self.sees(Token::EndOfInput)
    }

    /// Runs `rule`, and tells the source where it started.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn call(&mut self, rule: impl FnOnce(&mut Self) -> Parsed<usize>) -> Parsed<usize> {
        let (start, size) = (self.start, rule(self));
        if self.source.lets_pass(start, size.is_ok(), self.token) { size } else { Err(Stop) }
    }

    /// The same one level deeper, like `nested`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn deeper(&mut self, rule: impl FnOnce(&mut Self) -> Parsed<usize>) -> Parsed<usize> {
        let grown = self.stack_top.wrapping_sub(MAX_STACK.unwrap_or(0)).abs_diff(stack_position());
        if self.depth >= MAX_DEPTH || grown > NODE_STACK {
            return Err(Stop);
        }
        self.depth += 1;
        let size = self.call(rule)?;
        self.depth -= 1;
        Ok(size)
    }

    /// Adds a node over the last `size` tokens and nodes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn close_node(&mut self, rule: Rule, size: usize) -> usize {
        self.source.note_node(rule, size, 0);
        size + 1
    }

    /// Where a node may prove to end, once later tokens have decided.
    #[inline]
    pub fn node_mark(&self) -> usize {
        self.source.noted_tokens()
    }

    /// Adds a node that ended at `mark`.
    #[inline]
    pub fn close_node_at(&mut self, mark: usize, rule: Rule, size: usize) -> usize {
        self.source.note_node(rule, size, self.source.noted_tokens() - mark);
        size + 1
    }

    /// Keeps `sizes` for the nodes that right recursion has put off, before the list `earlier`. The empty list is 0.
    #[inline]
    pub fn defer_nodes(&mut self, earlier: usize, sizes: &[usize]) -> usize {
        let Some(deferred) = self.source.deferred() else { return 0 };
        deferred.extend(sizes.iter().rev().chain([&earlier]));
        deferred.len()
    }

    /// Takes the latest entry off a list.
    #[inline]
    pub fn resume_nodes<const N: usize>(&mut self, list: &mut usize) -> Option<[usize; N]> {
        let (deferred, top) = (self.source.deferred()?, list.checked_sub(1)?);
        *list = deferred[top];
        Some(core::array::from_fn(|at| deferred[top - 1 - at]))
    }
}
