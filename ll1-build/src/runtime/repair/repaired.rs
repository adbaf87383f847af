//! The tokens that the actions of a broken input see.

use super::drops::Gap;
use super::generated::LEXER_HAS_STATE;
use super::stream::{Entry, Origin, Stream};
use crate::runtime::lexer::external::OwnTokens;
use crate::runtime::lexer::resumable::Resumable;
use crate::runtime::lexer::source::Source;
use crate::runtime::tokens::guard::{Guard, Sighting};
use crate::runtime::tokens::lexeme::{Input, Lexeme};
use alloc::collections::VecDeque;

/// The tokens of an edited input, less those that were dropped.
pub struct Repaired<'input, S> {
    stream: Stream<'input, S>,
    gaps: Vec<Gap>,
    /// The first gap that has not been passed.
    gap: usize,
    /// Before this offset, the lexer's tokens are simply passed on.
    calm_until: usize,
    /// Where the last of those was read from, if the stream has not followed; or else `usize::MAX`.
    passed_on: usize,
    queue: VecDeque<Entry>,
    number: usize,
}

impl<'input, S: Resumable> Repaired<'input, S> {
    pub(crate) fn new(stream: Stream<'input, S>, gaps: Vec<Gap>) -> Self {
        Self { stream, gaps, gap: 0, calm_until: 0, passed_on: usize::MAX, queue: VecDeque::new(), number: 0 }
    }

    fn next_kept(&mut self) -> Entry {
        loop {
            let first = self.stream.read();
            let Some(&Gap { end, placeholder, .. }) = self.gaps.get(self.gap).filter(|gap| gap.start <= first.place)
            else {
                return first;
            };
            let mut lexeme = first.lexeme;
            while self.stream.at.place < end {
                let next = self.stream.read().lexeme;
                if next.start < next.end {
                    (lexeme.start, lexeme.end) =
                        (if lexeme.start < lexeme.end { lexeme.start } else { next.start }, next.end);
                }
            }
            self.gap += 1;
            if let Some(token) = placeholder {
                return Entry { lexeme: Lexeme { token, ..lexeme }, origin: Origin::Invented, ..first };
            }
        }
    }

    #[inline(never)]
    fn queued(&mut self, at: usize) -> Lexeme {
        let from = core::mem::replace(&mut self.passed_on, usize::MAX);
        if from != usize::MAX {
            self.stream.at.from = from;
            self.stream.scan();
        }
        let is_missing = |entry: &Entry| {
            entry.origin == Origin::Invented
                && entry.lexeme.start == entry.lexeme.end
                && !entry.lexeme.token.shown().is_empty()
        };
        while self.queue.len() <= at || self.queue.back().is_some_and(is_missing) {
            let entry = self.next_kept();
            // A span that starts with a missing token starts at the next one, and not in the space before that.
            for missing in self.queue.iter_mut().rev().take_while(|last| is_missing(last) && !is_missing(&entry)) {
                (missing.lexeme.start, missing.lexeme.end) = (entry.lexeme.start, entry.lexeme.start);
            }
            self.queue.push_back(entry);
        }
        self.calm_until = 0;
        self.queue[at].lexeme
    }

    #[inline(never)]
    fn next_queued(&mut self) -> Lexeme {
        let lexeme = self.queued(0);
        let Some(Entry { number, origin, .. }) = self.queue.pop_front() else { return lexeme };
        self.number = number;
        if self.queue.is_empty() && origin != Origin::Invented {
            self.calm_until =
                self.gaps.get(self.gap).map_or(usize::MAX, |gap| gap.start.offset).min(self.stream.unedited_until());
        }
        lexeme
    }
}

impl<S: Resumable> Source for Repaired<'_, S> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self, input: &Input, from: usize) -> Lexeme {
        if (if LEXER_HAS_STATE { self.stream.at.place.offset } else { from }) >= self.calm_until {
            return self.next_queued();
        }
        if !LEXER_HAS_STATE {
            self.passed_on = from;
            return self.stream.source.next(input, from);
        }
        let lexeme = self.stream.scan();
        self.number = self.stream.source.current();
        lexeme
    }

    /// The input is valid, so a token that does not scan has been invented.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn finish(input: &Input, lexeme: Lexeme) -> Lexeme {
        let whole = S::finish(input, lexeme);
        if whole.token == lexeme.token { whole } else { lexeme }
    }

    #[inline]
    fn ahead(&mut self, input: &Input, from: usize, skipped: usize) -> Lexeme {
        let is_calm = !LEXER_HAS_STATE && from < self.calm_until;
        if is_calm { self.stream.source.ahead(input, from, skipped) } else { self.queued(skipped) }
    }

    fn next_skip(&mut self, before: usize) -> Option<Lexeme> {
        self.stream.source.next_skip(before)
    }

    fn known_verdict(&mut self, guard: Guard, next: Sighting) -> Option<bool> {
        self.stream.verdicts.fixed(guard, next)
    }

    fn rewind(&mut self) {
        self.stream.restart();
        self.queue.clear();
        (self.gap, self.calm_until, self.passed_on) = (0, 0, usize::MAX);
    }

    fn current(&self) -> usize {
        self.number
    }

    fn complaint(&self, number: usize) -> Option<&str> {
        self.stream.source.complaint(number)
    }
}

impl<S: Resumable + OwnTokens> OwnTokens for Repaired<'_, S> {
    type Value = S::Value;

    fn value(&mut self, number: usize) -> Option<S::Value> {
        self.stream.source.value(number)
    }
}
