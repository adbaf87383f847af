//! Tries the scout's moves out.

use super::generated::REDUCTIONS;
use super::generated_guards::settle_move;
use super::moves::{Move, Symbol, row_after};
use crate::runtime::tokens::generated::{Cell, LOOKAHEAD, Token};
use crate::runtime::tokens::pieces::Pieces;
use crate::runtime::tokens::set::TokenSet;

/// Makes the scout's moves without noting answers. A stack is never changed, only extended, so any
/// earlier point can be taken up again at no cost.
#[derive(Clone, Default)]
pub(crate) struct Probe<'a> {
    /// The scout's own stack, on which the others may stand.
    pub(crate) base: &'a [Symbol],
    pub(crate) stacks: Vec<Point>,
}

/// The top of a stack.
#[derive(Clone, Copy)]
pub(crate) struct Point {
    pub(crate) row: Cell,
    /// Its position in the base, or after that in `Probe::stacks`.
    pub(crate) below: usize,
    /// A hash of all below.
    pub(crate) context: u64,
    pub(crate) pieces: Pieces,
}

impl Point {
    pub(crate) fn new(row: Cell, below: usize) -> Self {
        Self { row, below, context: 0, pieces: Pieces::NONE }
    }

    /// `whole` is the token that the next one may be a piece of.
    pub(crate) fn next_token(&self, whole: Token) -> Token {
        self.pieces.first().unwrap_or(whole)
    }

    pub(crate) fn next_move(&self, whole: Token) -> Option<Move> {
        Move::or_split(self.row, self.next_token(whole)).0
    }

    /// Whether the next token leaves it open that the move can be made.
    fn may_pass(&self, step: Move, whole: Token) -> bool {
        settle_move(step, self.next_token(whole), |_| Some(true), |_| step).is_some()
    }

    /// Grows as the input is read, also within a split token.
    fn progress(&self, at: usize) -> (usize, usize) {
        (at, 0_usize.wrapping_sub(self.pieces.left().len()))
    }

    /// Equal for points that will treat all further input alike.
    pub(crate) fn fingerprint(&self) -> u64 {
        (self.context.rotate_left(23) ^ (u64::from(self.row) + 1)).wrapping_mul(0x9E37_79B9_7F4A_7C15)
    }
}

impl<'a> Probe<'a> {
    pub(crate) fn over(base: &'a [Symbol]) -> (Self, Point) {
        let probe = Self { base, stacks: Vec::new() };
        let top = probe.point(base.len() - 1);
        (probe, top)
    }

    fn point(&self, position: usize) -> Point {
        match self.base.get(position) {
            Some(symbol) => Point::new(symbol.row, position.wrapping_sub(1)),
            None => self.stacks[position - self.base.len()],
        }
    }

    /// Puts `row` on the stack in place of `length` others. Returns `false` if that ends the run.
    pub(crate) fn replace(&mut self, point: &mut Point, length: Cell, row: impl FnOnce(Cell) -> Option<Cell>) -> bool {
        let mut below = point.below;
        if length == 0 {
            below = self.base.len() + self.stacks.len();
            self.stacks.push(*point);
        }
        for _ in 1..length {
            below = self.point(below).below;
        }
        let under = self.point(below);
        let Some(row) = row(under.row) else { return false };
        (point.row, point.below) = (row, below);
        point.context = under.fingerprint();
        true
    }

    /// Makes a move on the token at `at`, and returns the position after it: `usize::MAX` once the input is accepted.
    pub(crate) fn apply(&mut self, point: &mut Point, step: Move, at: usize, whole: Token) -> usize {
        match step {
            Move::Shift(row) => {
                if point.pieces.left().is_empty() {
                    point.pieces = Move::or_split(point.row, whole).1;
                }
                self.replace(point, 0, |_| Some(row));
                point.pieces.pop();
                at + usize::from(point.pieces.left().is_empty())
            }
            Move::Reduce(number) => {
                let [length, phrase, ..] = REDUCTIONS[number];
                if self.replace(point, length, |row| row_after(row, phrase)) { at } else { usize::MAX }
            }
            Move::Try(_) => at,
        }
    }

    /// Follows every way that the next token leaves open, and shows `visit` each point until it returns `false`.
    fn explore(
        &mut self,
        from: (Point, usize),
        tokens: &impl Fn(usize) -> Token,
        mut visit: impl FnMut(Point, usize) -> bool,
    ) {
        let (mut next, mut others) = (Some(from), Vec::new());
        while let Some((point, at)) = next.take().or_else(|| others.pop()) {
            if at == usize::MAX {
                visit(point, at);
            } else if visit(point, at) {
                let steps = point.next_move(tokens(at)).into_iter().flat_map(Move::ways);
                for step in steps.filter(|&step| point.may_pass(step, tokens(at))) {
                    let mut moved = point;
                    let at = self.apply(&mut moved, step, at, tokens(at));
                    others.extend(next.replace((moved, at)));
                }
            }
        }
    }

    /// How far a move gets in the next `LOOKAHEAD` tokens, and the lowest position that it looks at on the way.
    pub(crate) fn reach(
        &mut self,
        code: Cell,
        mut point: Point,
        at: usize,
        tokens: &impl Fn(usize) -> Token,
    ) -> ((usize, usize), usize) {
        let (size, mut reach, mut lowest) = (self.stacks.len(), (0, 0), usize::MAX);
        if !point.may_pass(Move::decode(code), tokens(at)) {
            return (reach, lowest);
        }
        let next = self.apply(&mut point, Move::decode(code), at, tokens(at));
        self.explore((point, next), tokens, |point, next| {
            (reach, lowest) = (reach.max(point.progress(next)), lowest.min(point.below));
            next < at + LOOKAHEAD
        });
        self.stacks.truncate(size);
        (reach, lowest)
    }

    pub(crate) fn best(&mut self, steps: &[Cell], point: Point, at: usize, tokens: &impl Fn(usize) -> Token) -> Move {
        Move::decode(
            steps.iter().copied().max_by_key(|&code| self.reach(code, point, at, tokens).0).unwrap_or_default(),
        )
    }

    /// The exact error of a parse that was rejected at `rejected`. `from` must lie before any choice that looked that far.
    pub(crate) fn furthest(
        &mut self,
        from: (Point, usize),
        rejected: usize,
        tokens: &impl Fn(usize) -> Token,
    ) -> (usize, Point, TokenSet) {
        // The points just after the last token that was taken, before any reduction for the faulty one.
        let (mut points, mut fault) = (Vec::from([from.0]), from.0.progress(from.1));
        let mut is_deeper = true;
        while core::mem::take(&mut is_deeper) {
            let mut onward = Vec::new();
            for &point in &points {
                self.explore((point, fault.0), tokens, |point, at| {
                    onward
                        .extend((point.progress(at) > fault && at <= rejected).then_some((point.progress(at), point)));
                    point.progress(at) == fault
                });
            }
            if let Some(next) = onward.iter().map(|way| way.0).max() {
                (fault, is_deeper) = (next, true);
                points = onward.iter().filter(|way| way.0 == next).map(|way| way.1).collect();
            }
        }
        (fault.0, points[0], expected_by(|token| self.rows_after(&points, token)))
    }

    /// Where taking the whole of `token` can lead.
    fn rows_after(&mut self, points: &[Point], token: Token) -> Vec<Cell> {
        let (mut rows, size) = (Vec::new(), self.stacks.len());
        for &point in points {
            let point = Point { pieces: Pieces::NONE, ..point };
            self.explore((point, 0), &|_| token, |point, at| {
                rows.extend((at > 0).then_some(point.row));
                point.progress(at) == (0, 0)
            });
        }
        self.stacks.truncate(size);
        rows
    }
}

/// The tokens that lead to any row. A soft keyword that leads only where a name does has come as a name.
pub(crate) fn expected_by(mut rows_after: impl FnMut(Token) -> Vec<Cell>) -> TokenSet {
    let is_expected = |&token: &Token| {
        let as_name = token.soft_for().map(&mut rows_after).unwrap_or_default();
        rows_after(token).iter().any(|row| !as_name.contains(row))
    };
    TokenSet::of(&Token::ALL.iter().copied().filter(is_expected).collect::<Vec<_>>())
}
