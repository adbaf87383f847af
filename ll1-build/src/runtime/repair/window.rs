//! The tokens just before a fault, each with all that is needed to take it up again.

use super::generated::{CLOSERS, Checkpoint, SEPARATORS, STARTERS};
use super::leaps::Leaper;
use super::margins::{Fit, Margins};
use super::stream::{AtToken, Bookmark, Edit, Entry, Origin, Place, Removal};
use super::walk::{Progress, Walk};
use crate::runtime::lexer::resumable::Resumable;
use crate::runtime::table::machine::Halt;
use crate::runtime::tokens::generated::{LOOKAHEAD, Token};

/// A first guess at the bytes that a token takes.
pub(crate) const TOKEN_BYTES: usize = 8;

pub(crate) struct Window<S: Resumable> {
    /// They go on for as far as a choice looks past the last that has a state.
    pub(crate) entries: Vec<Entry>,
    /// The lexer before each entry, and after the last.
    pub(crate) bookmarks: Vec<Bookmark<S>>,
    /// The parse before each entry, up to the one at which it has stopped.
    pub(crate) states: Vec<(Checkpoint, Margins)>,
    /// The first entry at which an edit may start. None reaches back into another.
    pub(crate) floor: usize,
    /// The entry at which an item seems to start, inside the one that has the fault.
    pub(crate) suspect: Option<usize>,
    /// The leftmost column in which an item starts.
    pub(crate) margin: usize,
    pub(crate) progress: Progress,
    /// Why it has stopped, if not at the place that was asked for.
    pub(crate) halt: Option<Halt>,
}

impl<S: Resumable> Window<S> {
    /// The position of the entry at which the parse has stopped.
    pub(crate) fn last(&self) -> usize {
        self.states.len() - 1
    }

    /// An edit at an entry, whose removal ends at the offset `end`.
    pub(crate) fn edit(&self, at: usize, removal: Removal, end: usize, inserted: Vec<Token>) -> Edit {
        let Entry { lexeme, place, .. } = self.entries[at];
        let here = if place == Place::default() { lexeme.start } else { place.offset };
        let gone = if removal == Removal::Tokens(0) || end < lexeme.start { here..here } else { lexeme.start..end };
        Edit { place, removal, gone, inserted }
    }
}

pub(crate) fn token_at(entries: &[Entry], at: usize) -> Token {
    entries.get(at).map_or(Token::EndOfInput, |entry| entry.lexeme.token)
}

impl<S: Resumable, L: Leaper<S>> Walk<'_, S, L> {
    /// The window that ends at `end` or at a fault before that, and has `length` tokens before it if there are so many.
    pub(crate) fn window(&mut self, mut end: Place, length: usize) -> Window<S> {
        let mut bytes = length * TOKEN_BYTES;
        loop {
            let fence = end.offset.saturating_sub(bytes);
            self.go_back_to(Place { offset: fence.saturating_sub(1), empties: 0 });
            if self.go_to(fence).is_err() {
                end = self.feed.queue[0].place;
                continue;
            }
            self.take_snapshot();
            let window = self.record(fence, end);
            if fence == 0 || window.last() >= length + 2 * LOOKAHEAD {
                return window;
            }
            bytes = bytes * (length + 2 * LOOKAHEAD) * 3 / (2 * window.last() + length / 2 + 1) + bytes / 2;
        }
    }

    fn record(&mut self, fence: usize, end: Place) -> Window<S> {
        let (stream, mut progress) = (&mut self.feed.stream, self.progress.clone());
        let mut entries: Vec<_> = self.feed.queue.iter().copied().collect();
        let (mut floor, mut states, mut halt, mut suspect) = (entries.len(), Vec::new(), None, None);
        let mut bookmarks: Vec<_> = entries.iter().map(|_| stream.bookmark()).collect();
        let mut margin = usize::MAX;
        for at in 0.. {
            while entries.len() < at + LOOKAHEAD {
                stream.begin_edits();
                bookmarks.push(stream.bookmark());
                entries.push(stream.read());
            }
            let Entry { lexeme, place, origin, .. } = entries[at];
            let is_out_of_reach = origin == Origin::Invented || place.offset < fence;
            floor = floor.max(if is_out_of_reach {
                at + 1
            } else if origin == Origin::Read {
                0
            } else {
                at
            });
            states.push((progress.state, progress.margins.clone()));
            let line = progress.approach(stream.input, entries[at], &mut self.debts);
            let watcher = &mut AtToken(&mut stream.verdicts, lexeme);
            halt = progress.checker.check(&mut progress.state, at, &|at| token_at(&entries, at), watcher).err();
            if halt.is_some() || place >= end {
                break;
            }
            progress.pass(lexeme);
            let Some((column, fit)) = line.filter(|_| STARTERS.without(CLOSERS).contains(lexeme.token)) else {
                continue;
            };
            let is_first_overrun = progress.overruns.first().is_some_and(|first| first.place == place);
            margin = if at >= floor { margin.min(column) } else { margin };
            let lacks_separator = fit == Fit::Unseparated && {
                let acceptable = progress.checker.acceptable(states[at].0);
                acceptable.without(SEPARATORS) != acceptable
            };
            if suspect.is_none_or(|(_, outer)| column <= outer) {
                suspect = (fit == Fit::Joined || is_first_overrun || lacks_separator).then_some((at, column));
            }
        }
        bookmarks.push(stream.bookmark());
        let suspect = suspect.map(|(at, _)| at).filter(|&at| at >= floor);
        Window { entries, bookmarks, states, floor, suspect, margin, progress, halt }
    }
}
