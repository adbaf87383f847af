//! Runs a scout on a list of tokens.

use super::reading::{Progress, Reading, ways};
use super::scout::{Move, PhraseId, RowId};
use crate::grammar::{Grammar, GuardId, TokenId, TokenSet};
use crate::lists::CollectVec;
use crate::textbook::Rejection;

/// Gives a guard's verdict at a place.
pub(super) type Holds<'a> = &'a mut dyn FnMut(GuardId, Progress) -> bool;

/// Further than any token.
pub(super) const ACCEPTED: Progress = (usize::MAX, 0);

/// A symbol on the stack. None is ever changed, so a move can be tried and forgotten.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    pub row: RowId,
    pub below: usize,
    pub height: usize,
    /// The next token where it starts, and how many answers had been noted there.
    start: (TokenId, usize),
}

#[derive(Clone, Copy)]
pub(super) struct Point {
    pub top: usize,
    pub progress: Progress,
}

pub(super) struct Scouting<'a> {
    pub reading: Reading<'a>,
    pub frames: Vec<Frame>,
    /// The lowest height that a move has looked at since this was set.
    pub lowest: usize,
    /// Each answer, inner ones first, with the position of the first that it comes before.
    notes: Vec<(usize, usize)>,
}

impl<'a> Scouting<'a> {
    pub fn new(reading: Reading<'a>, start: RowId) -> Self {
        let bottom = Frame { row: start, below: 0, height: 0, start: (TokenId::END, 0) };
        Self { reading, frames: vec![bottom], lowest: 0, notes: Vec::new() }
    }

    /// Where the phrase that starts at `progress` ends, and the answers in it, the last to be asked first.
    pub fn answers(mut self, progress: Progress, holds: Holds) -> Option<(Progress, Vec<usize>)> {
        let (last, is_accepted) = self.run(Point { top: 0, progress }, ACCEPTED, holds);
        let mut answers = vec![0; self.notes.len()];
        let mut outer = Vec::new();
        for (index, &(first, answer)) in self.notes.iter().enumerate().rev() {
            while outer.pop_if(|from| *from > index).is_some() {}
            answers[self.notes.len() - 1 - first - outer.len()] = answer;
            outer.push(first);
        }
        is_accepted.then_some((last.progress, answers))
    }

    /// The first token that no valid input could have, and all that could have come there, if there is no guard.
    pub fn rejection(mut self) -> Option<Rejection> {
        let start = Point { top: 0, progress: (0, 0) };
        let (Point { progress: fault, .. }, false) = self.run(start, ACCEPTED, &mut |_, _| true) else { return None };
        // From here on, a `Try` has seen the faulty token.
        let (before, _) =
            self.run(start, ((fault.0 + 1).saturating_sub(self.reading.scout.lookahead), 0), &mut |_, _| true);
        let mut points = self.explore(before, fault);
        points.retain(|point| point.progress == fault);
        let grammar = self.reading.grammar;
        let landings = &mut |token| points.iter().flat_map(|&point| self.landings(point, token)).collect_vec();
        Some(Rejection { position: fault.0, expected: expected(grammar, landings) })
    }

    /// Runs until it accepts, fails or comes to `limit`. Returns where, and whether it has accepted.
    pub fn run(&mut self, mut point: Point, limit: Progress, holds: Holds) -> (Point, bool) {
        while point.progress < limit {
            let Some((step, splits)) = self.choose(point, holds) else { break };
            match self.apply(point, step, splits) {
                Point { progress: ACCEPTED, .. } => return (point, true),
                next => point = next,
            }
        }
        (point, false)
    }

    /// The one move to make, and whether it is for the token's first piece.
    pub fn choose(&mut self, point: Point, holds: Holds) -> Option<(&'a Move, bool)> {
        let (reading, token) = (self.reading, self.reading.token(point.progress));
        let (mut steps, splits) = reading.moves(self.frames[point.top].row, point.progress);
        let mut holds = |guard| reading.guards[guard].by_token(token).unwrap_or_else(|| holds(guard, point.progress));
        loop {
            let (first, rest) = steps.split_first()?;
            if reading.guard_of(first).is_none_or(&mut holds) {
                let best = if rest.is_empty() || reading.decides(first) {
                    first
                } else {
                    self.furthest(steps, point, splits)?
                };
                if best == first || reading.guard_of(first).is_none() {
                    return Some((best, splits));
                }
            }
            steps = rest;
        }
    }

    fn furthest(&mut self, steps: &'a [Move], point: Point, splits: bool) -> Option<&'a Move> {
        let (sizes, lowest) = ((self.frames.len(), self.notes.len()), self.lowest);
        let limit = (point.progress.0 + self.reading.scout.lookahead, 0);
        let reach = |step: &'a Move| {
            let next = self.may_pass(step, point).then(|| self.apply(point, step, splits));
            (next.and_then(|next| self.explore(next, limit).iter().map(|point| point.progress).max()), step)
        };
        let (reach, step) = steps.iter().map(reach).max_by_key(|(reach, _)| *reach)?;
        self.frames.truncate(sizes.0);
        self.notes.truncate(sizes.1);
        // A way that gets all the way is the only one that can, whatever lies below.
        self.lowest = if reach >= Some(limit) { lowest } else { self.lowest };
        Some(step)
    }

    /// Whether the next token leaves it open that the move can be made.
    fn may_pass(&self, step: &Move, point: Point) -> bool {
        let token = self.reading.token(point.progress);
        self.reading.guard_of(step).is_none_or(|guard| self.reading.guards[guard].by_token(token) != Some(false))
    }

    /// Where each way of every `Try` fails or comes to `limit`.
    fn explore(&mut self, from: Point, limit: Progress) -> Vec<Point> {
        let (mut open, mut ends) = (vec![from], Vec::new());
        while let Some(point) = open.pop() {
            let (size, row) = (open.len(), self.frames[point.top].row);
            let (steps, splits) =
                if point.progress < limit { self.reading.moves(row, point.progress) } else { Default::default() };
            for step in steps {
                self.may_pass(step, point).then(|| open.push(self.apply(point, step, splits)));
            }
            ends.extend((open.len() == size).then_some(point));
        }
        ends
    }

    /// The states that taking the whole of `token` can lead to. `None` is the end.
    fn landings(&mut self, from: Point, token: TokenId) -> Vec<Option<RowId>> {
        let (mut open, mut rows, scout) = (vec![from], Vec::new(), self.reading.scout);
        while let Some(point) = open.pop() {
            for step in scout.rows[self.frames[point.top].row].move_on(token).map_or(&[][..], ways) {
                match (step, self.apply(point, step, false)) {
                    (Move::Shift(row), _) => rows.push(Some(*row)),
                    (_, Point { progress: ACCEPTED, .. }) => rows.push(None),
                    (_, next) => open.push(next),
                }
            }
        }
        rows
    }

    pub fn apply(&mut self, point: Point, step: &Move, splits: bool) -> Point {
        let (scout, mut top) = (self.reading.scout, point.top);
        let mut starts = vec![(self.reading.token(point.progress), self.notes.len())];
        match *step {
            Move::Shift(row) => self.push(top, row, starts[0], self.reading.after_shift(point.progress, splits)),
            Move::Reduce(reduction) => {
                let reduction = &scout.reductions[reduction];
                for _ in 0..reduction.length {
                    starts.push(self.frames[top].start);
                    top = self.frames[top].below;
                }
                for note in &reduction.notes {
                    let (token, first) = starts[reduction.length - note.offset];
                    if scout.questions[note.question].tokens.contains(token) {
                        self.notes.push((first, note.answer));
                    }
                }
                self.put_phrase(top, reduction.phrase, starts[reduction.length], point.progress)
            }
            Move::Try(_) => point,
        }
    }

    pub fn put_phrase(
        &mut self,
        top: usize,
        phrase: Option<PhraseId>,
        start: (TokenId, usize),
        progress: Progress,
    ) -> Point {
        self.lowest = self.lowest.min(self.frames[top].height);
        match self.reading.row_after(self.frames[top].row, phrase) {
            Some(row) => self.push(top, row, start, progress),
            None => Point { top, progress: ACCEPTED },
        }
    }

    pub fn push(&mut self, below: usize, row: RowId, start: (TokenId, usize), progress: Progress) -> Point {
        self.frames.push(Frame { row, below, height: self.frames[below].height + 1, start });
        Point { top: self.frames.len() - 1, progress }
    }
}

/// The tokens that lead anywhere. A soft keyword that leads only where a name does has come as a name.
pub(super) fn expected(grammar: &Grammar, landings: &mut dyn FnMut(TokenId) -> Vec<Option<RowId>>) -> TokenSet {
    let is_expected = |&token: &TokenId| {
        let as_name = grammar.tokens[token].soft_for.map(&mut *landings).unwrap_or_default();
        landings(token).iter().any(|row| !as_name.contains(row))
    };
    grammar.tokens.ids().filter(is_expected).collect()
}
