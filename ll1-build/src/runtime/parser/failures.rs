//! Goes on after an action has failed.

use super::generated::Parser;
use super::losses::{Losable, Lost, MAX_ERRORS};
use super::stop::Parsed;
use crate::runtime::error::generated::ActionError;
use crate::runtime::lexer::source::Source;
use core::ops::Range;

impl<P, S: Source> Parser<'_, P, S> {
    /// Notes an action's error in recovery, and otherwise ends the parse with it.
    #[cold]
    pub fn lose<T>(&mut self, error: ActionError, span: Range<usize>) -> Parsed<Losable<T>> {
        let Some(mut failures) = self.failures.take() else { return Err(self.fail(error, span)) };
        let lost = Lost(failures.open.len());
        failures.open.push(span.start);
        if failures.errors.len() < MAX_ERRORS {
            self.fail(error, span);
            failures.errors.extend(self.fault.take());
        }
        self.failures = Some(failures);
        Ok(Err(lost))
    }

    /// The same for an action that has no value.
    #[cold]
    pub fn survive(&mut self, error: ActionError, span: Range<usize>) -> Parsed<()> {
        self.lose::<()>(error, span).map(drop)
    }

    /// Lets a failure reach no further.
    #[cold]
    pub fn leave_out(&mut self, Lost(number): Lost) {
        self.failures.iter_mut().for_each(|failures| failures.open.truncate(number));
    }

    /// Fails if an action has, from the offset `start` on.
    #[inline]
    pub fn sound_since(&self, start: usize) -> Losable<()> {
        let open = self.failures.as_ref().map_or(&[][..], |failures| &failures.open);
        let earlier = open.partition_point(|&at| at < start);
        if earlier < open.len() { Err(Lost(earlier)) } else { Ok(()) }
    }

    /// A list is lost if so many items have been left out that it is shorter than the grammar allows.
    #[inline]
    pub fn at_least<T>(&self, length: usize, list: Vec<T>) -> Losable<Vec<T>> {
        if list.len() < length { Err(Lost(self.failures.as_ref().map_or(0, |it| it.open.len()))) } else { Ok(list) }
    }
}
