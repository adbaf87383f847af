//! Checks an edited input from end to end, with memory for nesting only.

use super::endings::{Debt, Debts};
use super::feed::Feed;
use super::generated::{Checkpoint, GuardVerdicts, STARTERS};
use super::leaps::Leaper;
use super::margins::{Fit, Margins, indentation};
use super::stream::{Bookmark, Edit, Entry, Origin, Place, Stream};
use crate::runtime::error::causes::note_bracket;
use crate::runtime::lexer::resumable::Resumable;
use crate::runtime::parser::generated::Checker;
use crate::runtime::table::machine::{Halt, State, Watcher};
use crate::runtime::table::steps::Step;
use crate::runtime::tokens::generated::{Rule, Token};
use crate::runtime::tokens::guard::Guard;
use crate::runtime::tokens::lexeme::{Input, Lexeme};
use crate::runtime::tokens::pieces::Pieces;
use alloc::collections::VecDeque;

/// The bytes between two snapshots, besides one for each byte that a snapshot takes.
const SNAPSHOT_SPACING: usize = 1_024;

/// More than errors can be reported.
const MAX_OVERRUNS: usize = 256;

/// A line that is deeper than its indentation says, as where a closer is missing before it.
#[derive(Clone, Copy)]
pub(crate) struct Overrun {
    pub(crate) place: Place,
    pub(crate) depth: usize,
    pub(crate) wanted: usize,
}

/// All that is known of the tokens so far.
#[derive(Clone)]
pub(crate) struct Progress {
    pub(crate) checker: Checker,
    pub(crate) state: Checkpoint,
    pub(crate) margins: Margins,
    /// Those of the constructs that are still open.
    pub(crate) overruns: Vec<Overrun>,
    pub(crate) brackets: Vec<Lexeme>,
}

impl Progress {
    /// Looks at the margin before the next token, and returns its column and fit if it starts a line.
    pub(crate) fn approach(
        &mut self,
        input: &Input,
        Entry { lexeme, place, origin, .. }: Entry,
        debts: &mut Debts,
    ) -> Option<(usize, Fit)> {
        let column = indentation(input, lexeme).filter(|_| origin != Origin::Invented)?;
        let debt @ Debt { depth, .. } = debts.of(&mut self.checker, self.state);
        let fit = self.margins.begin_line(column, lexeme.token, debt);
        match fit {
            Fit::Overrun(wanted) if self.overruns.len() < MAX_OVERRUNS => {
                self.overruns.push(Overrun { place, depth, wanted });
            }
            // A construct that took another's closer stays suspect, as the next item is then an overrun too.
            _ if STARTERS.contains(lexeme.token) => {
                self.overruns
                    .truncate(self.overruns.iter().rposition(|it| it.depth <= depth).map_or(0, |last| last + 1));
            }
            _ => {}
        }
        Some((column, fit))
    }

    pub(crate) fn pass(&mut self, lexeme: Lexeme) {
        self.margins.previous = Some(lexeme.token);
        note_bracket(&mut self.brackets, lexeme);
    }
}

struct Snapshot<S: Resumable> {
    progress: Progress,
    bookmark: Bookmark<S>,
    queue: VecDeque<Entry>,
}

pub(crate) struct Walk<'input, S: Resumable, L> {
    pub(crate) feed: Feed<'input, S, L>,
    pub(crate) progress: Progress,
    pub(crate) debts: Debts,
    /// The further back, the further apart. The first is the start of the input.
    snapshots: Vec<Snapshot<S>>,
}

/// Offers each call to a feed, and notes whether it took one.
struct Leaping<'a, 'input, S, L>(&'a mut Feed<'input, S, L>, bool);

impl<S: Resumable, L: Leaper<S>> Watcher for Leaping<'_, '_, S, L> {
    fn makes_call(&mut self, call: &Step, state: &State, next: Token) -> bool {
        self.1 = self.0.leap_over(call, state, next).is_some();
        self.1
    }

    fn verdict(&mut self, guard: Guard, pieces: Pieces) -> Option<bool> {
        self.0.verdict(guard, pieces)
    }
}

impl<'input, S: Resumable, L: Leaper<S>> Walk<'input, S, L> {
    pub(crate) fn new(input: &'input Input, source: S, leaper: L, rule: Rule) -> Self {
        let (stream, (checker, margins, overruns, brackets)) = (Stream::new(input, source), Default::default());
        let progress = Progress { checker, state: Checkpoint::start(rule), margins, overruns, brackets };
        let start = Snapshot { progress: progress.clone(), bookmark: stream.bookmark(), queue: VecDeque::new() };
        let feed = Feed::new(stream, leaper);
        Self { feed, progress, debts: Debts::default(), snapshots: Vec::from([start]) }
    }

    /// Goes on until it is about to read from `fence`, or halts.
    pub(crate) fn go_to(&mut self, fence: usize) -> Result<(), Halt> {
        self.feed.fence = fence;
        while self.feed.stream.at.place.offset < fence {
            let last = self.snapshots[self.snapshots.len() - 1].bookmark.0.place.offset;
            let size = size_of::<Checkpoint>() * self.snapshots[self.snapshots.len() - 1].progress.checker.mark();
            if self.feed.stream.at.place.offset > last + SNAPSHOT_SPACING + size {
                self.take_snapshot();
            }
            let (tokens, next) = (self.feed.look(), self.feed.queue[0]);
            GuardVerdicts::cover(&mut self.feed);
            let (progress, input) = (&mut self.progress, self.feed.stream.input);
            progress.approach(input, next, &mut self.debts);
            let mut leaping = Leaping(&mut self.feed, false);
            progress.checker.check(&mut progress.state, 0, &tokens, &mut leaping)?;
            if leaping.1 {
                progress.margins.previous = None;
            } else {
                progress.pass(next.lexeme);
                self.feed.pass();
            }
        }
        Ok(())
    }

    pub(crate) fn take_snapshot(&mut self) {
        self.progress.checker.keep_only(&mut self.progress.state);
        let (bookmark, queue) = (self.feed.stream.bookmark(), self.feed.queue.clone());
        let (now, snapshots) = (bookmark.0.place.offset, &mut self.snapshots);
        snapshots.push(Snapshot { progress: self.progress.clone(), bookmark, queue });
        let offset = |snapshot: &Snapshot<S>| snapshot.bookmark.0.place.offset;
        let is_needless = |three: &[Snapshot<S>]| offset(&three[2]) - offset(&three[0]) <= now - offset(&three[2]);
        if let Some(before) = snapshots.windows(3).position(is_needless) {
            snapshots.remove(before + 1);
        }
    }

    /// Takes up the last snapshot that has read no token after `place`.
    pub(crate) fn go_back_to(&mut self, place: Place) {
        let kept = self.snapshots.partition_point(|snapshot| snapshot.bookmark.0.place <= place);
        self.snapshots.truncate(kept);
        let Snapshot { progress, bookmark, queue } = &self.snapshots[kept - 1];
        self.progress.clone_from(progress);
        self.feed.refill(queue);
        self.feed.stream.resume(bookmark);
    }

    /// Makes an edit, and returns its position among them.
    pub(crate) fn apply(&mut self, edit: Edit) -> usize {
        self.go_back_to(edit.place);
        let edits = &mut self.feed.stream.edits;
        let position = edits.partition_point(|other| other.place <= edit.place);
        edits.insert(position, edit);
        position
    }

    pub(crate) fn withdraw(&mut self, position: usize) {
        let edit = self.feed.stream.edits.remove(position);
        self.go_back_to(edit.place);
    }
}
