//! Runs a scout on a list of tokens.

use super::scout::{Move, RowId, Scout};
use crate::grammar::{Grammar, TokenId, TokenSet};
use crate::textbook::Rejection;

/// The index of a token, and how many of its pieces have been taken.
pub(super) type Progress = (usize, usize);

/// Further than any token.
const ACCEPTED: Progress = (usize::MAX, 0);

/// A symbol on the stack. None is ever changed, so a move can be tried and forgotten.
#[derive(Clone, Copy)]
struct Frame {
    row: RowId,
    below: usize,
    /// The next token where it starts, and how many answers had been noted there.
    start: (TokenId, usize),
}

#[derive(Clone, Copy)]
struct Point {
    top: usize,
    progress: Progress,
}

pub(super) struct Scouting<'a> {
    scout: &'a Scout,
    grammar: &'a Grammar,
    input: &'a [TokenId],
    frames: Vec<Frame>,
    /// Each answer, inner ones first, with the position of the first that it comes before.
    notes: Vec<(usize, usize)>,
}

impl<'a> Scouting<'a> {
    pub fn new(scout: &'a Scout, start: RowId, grammar: &'a Grammar, input: &'a [TokenId]) -> Self {
        let bottom = Frame { row: start, below: 0, start: (TokenId::END, 0) };
        Self { scout, grammar, input, frames: vec![bottom], notes: Vec::new() }
    }

    /// Where the phrase that starts at `progress` ends, and the answers in it, the last to be asked first.
    pub fn answers(mut self, progress: Progress) -> Option<(Progress, Vec<usize>)> {
        let (last, is_accepted) = self.run(Point { top: 0, progress }, ACCEPTED);
        let mut answers = vec![0; self.notes.len()];
        let mut outer = Vec::new();
        for (index, &(first, answer)) in self.notes.iter().enumerate().rev() {
            while outer.pop_if(|from| *from > index).is_some() {}
            answers[self.notes.len() - 1 - first - outer.len()] = answer;
            outer.push(first);
        }
        is_accepted.then_some((last.progress, answers))
    }

    /// The first token that no valid input could have, and all that could have come there.
    pub fn rejection(mut self) -> Option<Rejection> {
        let start = Point { top: 0, progress: (0, 0) };
        let (Point { progress: fault, .. }, false) = self.run(start, ACCEPTED) else { return None };
        // From here on, a `Try` has seen the faulty token.
        let (before, _) = self.run(start, ((fault.0 + 1).saturating_sub(self.scout.lookahead), 0));
        let mut points = self.explore(before, fault);
        points.retain(|point| point.progress == fault);
        let grammar = self.grammar;
        let mut landings = |token| -> Vec<_> { points.iter().flat_map(|&point| self.landings(point, token)).collect() };
        let mut expected = TokenSet::default();
        for (id, token) in grammar.tokens.iter() {
            // A soft keyword that leads only where a name does has come as a name.
            let as_name = token.soft_for.map(&mut landings).unwrap_or_default();
            if landings(id).iter().any(|row| !as_name.contains(row)) {
                expected.insert(id);
            }
        }
        Some(Rejection { position: fault.0, expected })
    }

    /// Runs until it accepts, fails or comes to `limit`. Returns where, and whether it has accepted.
    fn run(&mut self, mut point: Point, limit: Progress) -> (Point, bool) {
        while point.progress < limit {
            let Some((mut step, splits)) = self.next_move(point) else { break };
            if let Move::Try(steps) = step {
                let sizes = (self.frames.len(), self.notes.len());
                let limit = (point.progress.0 + self.scout.lookahead, 0);
                let reach = |step: &&Move| {
                    let next = self.apply(point, step, splits);
                    self.explore(next, limit).iter().map(|point| point.progress).max()
                };
                step = steps.iter().max_by_key(reach).unwrap_or(step);
                self.frames.truncate(sizes.0);
                self.notes.truncate(sizes.1);
            }
            match self.apply(point, step, splits) {
                Point { progress: ACCEPTED, .. } => return (point, true),
                next => point = next,
            }
        }
        (point, false)
    }

    /// Where each way of every `Try` fails or comes to `limit`.
    fn explore(&mut self, from: Point, limit: Progress) -> Vec<Point> {
        let (mut open, mut ends) = (vec![from], Vec::new());
        while let Some(point) = open.pop() {
            match (point.progress < limit).then(|| self.next_move(point)).flatten() {
                Some((step, splits)) => open.extend(ways(step).iter().map(|step| self.apply(point, step, splits))),
                None => ends.push(point),
            }
        }
        ends
    }

    /// The states that taking the whole of `token` can lead to. `None` is the end.
    fn landings(&mut self, from: Point, token: TokenId) -> Vec<Option<RowId>> {
        let (mut open, mut rows, scout) = (vec![from], Vec::new(), self.scout);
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

    fn whole_token(&self, index: usize) -> TokenId {
        self.input.get(index).copied().unwrap_or(TokenId::END)
    }

    fn token(&self, (index, piece): Progress) -> TokenId {
        let whole = self.whole_token(index);
        if piece > 0 { self.grammar.tokens[whole].pieces[piece] } else { whole }
    }

    /// The move, and whether it is for the token's first piece.
    fn next_move(&self, point: Point) -> Option<(&'a Move, bool)> {
        let (row, token) = (&self.scout.rows[self.frames[point.top].row], self.token(point.progress));
        let by_piece = || Some((row.move_on(*self.grammar.tokens[token].pieces.first()?)?, true));
        row.move_on(token).map(|step| (step, false)).or_else(by_piece)
    }

    fn apply(&mut self, point: Point, step: &Move, splits: bool) -> Point {
        let Point { mut top, progress: (index, piece) } = point;
        let mut starts = vec![(self.token(point.progress), self.notes.len())];
        let (row, progress) = match *step {
            Move::Shift(row) => {
                let is_partial =
                    (splits || piece > 0) && piece + 1 < self.grammar.tokens[self.whole_token(index)].pieces.len();
                (row, if is_partial { (index, piece + 1) } else { (index + 1, 0) })
            }
            Move::Reduce(reduction) => {
                let reduction = &self.scout.reductions[reduction];
                for _ in 0..reduction.length {
                    starts.push(self.frames[top].start);
                    top = self.frames[top].below;
                }
                for note in &reduction.notes {
                    let (token, first) = starts[reduction.length - note.offset];
                    if self.scout.questions[note.question].tokens.contains(token) {
                        self.notes.push((first, note.answer));
                    }
                }
                let gotos = &self.scout.rows[self.frames[top].row].gotos;
                match gotos.iter().find(|(phrase, _)| Some(*phrase) == reduction.phrase) {
                    Some(&(_, row)) => (row, point.progress),
                    None => return Point { top, progress: ACCEPTED },
                }
            }
            Move::Try(_) => return point,
        };
        self.frames.push(Frame { row, below: top, start: starts[starts.len() - 1] });
        Point { top: self.frames.len() - 1, progress }
    }
}

fn ways(step: &Move) -> &[Move] {
    if let Move::Try(steps) = step { steps } else { std::slice::from_ref(step) }
}
