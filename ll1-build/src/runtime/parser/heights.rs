//! The guard against a syntax tree that is too high for the stack. A loop can build one without any nesting.

use super::generated::{MAX_STACK, Parser, TREE_STACK};
use super::stack::{Summit, stack_position};
use super::stop::Parsed;
use crate::runtime::lexer::source::Source;

impl<P, S: Source> Parser<'_, P, S> {
    /// Counts a node of a type with so many variants, which holds all that has been built from `start` on. With
    /// its options, lists and tuples, it is so many `layers` to `Debug`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn deepen<T>(&mut self, start: usize, variants: usize, layers: usize) -> Parsed<()> {
        // Without optimisation, the temporaries of each variant have their own room in a frame.
        let copies = if cfg!(debug_assertions) { 576 + size_of::<T>() * (variants + 6) } else { size_of::<T>() * 2 };
        let frame = copies + 448 * layers;
        let mut height = frame;
        while let Some(&inner) = self.summits.last().filter(|inner| inner.start >= start) {
            height = height.max(inner.height + frame);
            self.summits.pop();
        }
        // An error would drop the tree right here.
        let in_use = |bytes| self.stack_top.wrapping_sub(bytes).abs_diff(stack_position());
        if height + MAX_STACK.filter(|_| !cfg!(miri)).map_or(0, in_use) > TREE_STACK {
            return Err(self.too_deep());
        }
        self.summits.push(Summit { start, height });
        Ok(())
    }
}
