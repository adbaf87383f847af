//! What keeps scanning linear where an automaton can rewind far.

use crate::runtime::tokens::lexeme::Input;

/// Keeps longest-match scanning linear. A scan that ran far and fell back to a short match has
/// marked where it was in which state, and a later scan that comes there gives up at once.
#[derive(Default)]
pub(crate) struct Trail<const STATES: usize> {
    steps: usize,
    marks: Vec<u8>,
}

impl<const STATES: usize> Trail<STATES> {
    #[inline]
    pub(crate) fn is_dead_end(&mut self, input: &Input, state: usize, at: usize) -> bool {
        self.steps += 1;
        // Ordinary input never scans its text twice over, and so allocates nothing.
        if self.steps / 2 <= input.len() {
            return false;
        }
        self.marks.resize((input.len() + 1) * STATES / 8 + 1, 0);
        let (byte, bit) = ((at * STATES + state) / 8, 1 << ((at * STATES + state) % 8));
        let was_marked = self.marks[byte] & bit != 0;
        self.marks[byte] |= bit;
        was_marked
    }

    /// Moves from `at` to the end of a `run` in one state, unless each step must leave its mark.
    #[inline]
    pub(crate) fn stride(&mut self, input: &Input, at: usize, run: impl FnOnce() -> usize) -> usize {
        let end = if self.steps / 2 <= input.len() { run() } else { at };
        self.steps += end - at;
        end
    }

    /// Takes back the marks in a match, which a repair may scan again.
    #[inline]
    pub(crate) fn clear(&mut self, start: usize, end: usize) {
        if self.marks.is_empty() {
            return;
        }
        if let Some(marks) = self.marks.get_mut(start * STATES / 8..((end + 1) * STATES).div_ceil(8)) {
            marks.fill(0);
        }
    }
}

/// The marks hold wherever the lexer is, so a copy of its state needs none.
impl<const STATES: usize> Clone for Trail<STATES> {
    fn clone(&self) -> Self {
        Self::default()
    }
}
