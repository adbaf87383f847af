//! Remembers where leaps have ended, so that a later pass need not parse their text again.

use super::leaps::{Landing, Leap};
use super::stream::Place;

/// A shorter leap is made again about as fast as it is found.
const MIN_BYTES: usize = 64;

#[derive(Clone, Copy)]
struct Known {
    start: usize,
    context: u64,
    end: usize,
    reach: usize,
    subtree: usize,
}

/// In the order of their starts. Only a lexer without state can pass over one.
#[derive(Default)]
pub(crate) struct KnownLeaps {
    all: Vec<Known>,
    /// Where the next one is likely to be.
    next: usize,
}

impl KnownLeaps {
    /// The landing of a leap that has been made, and has read nothing from `fence` on.
    pub(crate) fn find(&mut self, leap: &Leap, fence: usize) -> Option<Landing> {
        let (all, start) = (&self.all, leap.first.lexeme.start);
        let is_next = all.get(self.next).is_none_or(|it| it.start >= start)
            && all[..self.next].last().is_none_or(|it| it.start < start);
        if !is_next {
            self.next = all.partition_point(|known| known.start < start);
        }
        let mut same = all[self.next..].iter().take_while(|known| known.start == start);
        let &Known { end, reach, subtree, .. } = same.find(|it| it.context == leap.context && it.reach < fence)?;
        self.next += 1;
        Some(Landing { place: Place { offset: end, empties: 0 }, next: None, answers: 0, subtree, reach })
    }

    /// Notes a leap that `find` has just missed.
    pub(crate) fn add(&mut self, leap: &Leap, Landing { place, reach, subtree, .. }: Landing) {
        let (start, context) = (leap.first.lexeme.start, leap.context);
        if subtree > 0 || place.offset >= start + MIN_BYTES {
            self.all.insert(self.next, Known { start, context, end: place.offset, reach, subtree });
            self.next += 1;
        }
    }
}
