//! Tests guards.

use super::generated::Parser;
use super::stop::{Parsed, Stop};
use crate::runtime::lexer::source::Source;
use crate::runtime::scout::run::Cursor;
use crate::runtime::tokens::generated::Cell;
use crate::runtime::tokens::guard::Guard;

impl<P, S: Source> Parser<'_, P, S> {
    /// Whether a guard holds here.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn holds(&mut self, guard: Guard) -> bool {
        guard.by_token(self.next()).unwrap_or_else(|| self.look_out(guard, self.cursor()))
    }

    /// Fails unless it does.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn demand(&mut self, guard: Guard) -> Parsed<()> {
        if self.holds(guard) { Ok(()) } else { Err(Stop) }
    }

    #[inline(never)]
    fn look_out(&mut self, guard: Guard, at: Cursor) -> bool {
        self.source.known_verdict(guard, at.sighting()).unwrap_or_else(|| {
            let mut lookout = core::mem::take(&mut self.lookout);
            let holds = lookout.finds(guard, at, |from, skipped| self.ahead(from, skipped));
            self.lookout = lookout;
            holds
        })
    }

    pub(crate) fn run_guarded_scout(&mut self, start: Cell, cursor: &mut Cursor) -> Option<usize> {
        let mut scout = core::mem::take(&mut self.scout);
        let shared = core::cell::RefCell::new(&mut *self);
        let read = |from, skipped| Self::ahead(&mut shared.borrow_mut(), from, skipped);
        let length = scout.run(start, cursor, usize::MAX, read, |guard, at| {
            Some(Self::look_out(&mut shared.borrow_mut(), guard, at))
        });
        self.scout = scout;
        length
    }
}
