/// Makes the scout's moves without noting answers. A stack is never changed, only extended, so any
/// earlier point can be taken up again at no cost.
#[derive(Default)]
struct Probe<'a> {
    /// The scout's own stack, on which the others may stand.
    base: &'a [Symbol],
    stacks: Vec<Point>,
}

/// The top of a stack.
#[derive(Clone, Copy)]
struct Point {
    row: Cell,
    /// Its position in the base, or after that in `Probe::stacks`.
    below: usize,
    /// A hash of all below.
    #[cfg(ll1_repair)]
    context: u64,
    /// What is left of a split token.
    #[cfg(ll1_split)]
    pieces: &'static [(Token, usize)],
}

impl Move {
    /// A token that has no move is split. Returns the move, and the pieces if it is for the first of them.
    #[cfg(ll1_split)]
    #[inline]
    fn or_split(step: Option<Self>, row: Cell, token: Token) -> (Option<Self>, &'static [(Token, usize)]) {
        match (step, token.pieces()) {
            (None, pieces @ [(first, _), ..]) => (Self::of(row, *first), pieces),
            _ => (step, &[]),
        }
    }

    /// The move itself, or those that it tries.
    fn ways(self) -> impl Iterator<Item = Self> {
        let (own, tried): (_, &[Cell]) = match self {
            #[cfg(ll1_tries)]
            Self::Try(steps) => (None, steps),
            _ => (Some(self), &[]),
        };
        own.into_iter().chain(tried.iter().map(|&code| Self::decode(code)))
    }
}

impl Point {
    fn new(row: Cell, below: usize) -> Self {
        Self {
            row,
            below,
            #[cfg(ll1_repair)]
            context: 0,
            #[cfg(ll1_split)]
            pieces: &[],
        }
    }

    /// The token that is next, given the whole one that it may be a piece of.
    fn next(&self, whole: Token) -> Token {
        #[cfg(ll1_split)]
        if let [(piece, _), ..] = *self.pieces {
            return piece;
        }
        whole
    }

    fn next_move(&self, whole: Token) -> Option<Move> {
        let step = Move::of(self.row, self.next(whole));
        #[cfg(ll1_split)]
        let (step, _) = Move::or_split(step, self.row, self.next(whole));
        step
    }

    /// Grows as the input is read, also within a split token.
    fn progress(&self, at: usize) -> (usize, usize) {
        #[cfg(ll1_split)]
        if !self.pieces.is_empty() {
            return (at, usize::MAX - self.pieces.len());
        }
        (at, 0)
    }

    /// The part of `lexeme` that is next.
    fn unread(&self, lexeme: Lexeme) -> Lexeme {
        #[cfg(ll1_split)]
        let lexeme = lexeme.first_of(self.pieces);
        lexeme
    }
}

impl<'a> Probe<'a> {
    fn over(base: &'a [Symbol]) -> (Self, Point) {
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
    fn replace(&mut self, point: &mut Point, length: Cell, row: impl FnOnce(Cell) -> Option<Cell>) -> bool {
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
        #[cfg(ll1_repair)]
        {
            point.context = under.fingerprint();
        }
        true
    }

    /// Makes a move on the token at `at`, and returns the position after it: `usize::MAX` once the input is accepted.
    fn apply(&mut self, point: &mut Point, step: Move, at: usize, whole: Token) -> usize {
        match step {
            Move::Shift(row) => {
                #[cfg(ll1_split)]
                if point.pieces.is_empty() && Move::of(point.row, whole).is_none() {
                    point.pieces = whole.pieces();
                }
                self.replace(point, 0, |_| Some(row));
                #[cfg(ll1_split)]
                if let [_, rest @ ..] = point.pieces {
                    point.pieces = rest;
                    return at + usize::from(rest.is_empty());
                }
                at + 1
            }
            Move::Reduce(number) => {
                let [length, phrase, ..] = REDUCTIONS[number];
                if self.replace(point, length, |row| row_after(row, phrase)) { at } else { usize::MAX }
            }
            #[cfg(ll1_tries)]
            _ => at,
        }
    }

    /// Follows every way of every `Try`, and shows `visit` each point until it returns `false`.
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
                for step in point.next_move(tokens(at)).into_iter().flat_map(Move::ways) {
                    let mut moved = point;
                    let at = self.apply(&mut moved, step, at, tokens(at));
                    others.extend(next.replace((moved, at)));
                }
            }
        }
    }

    #[cfg(ll1_tries)]
    fn best(&mut self, steps: &[Cell], point: Point, at: usize, tokens: &impl Fn(usize) -> Token) -> Move {
        let size = self.stacks.len();
        let reach = |&code: &Cell| {
            let (mut moved, mut reach) = (point, (0, 0));
            let next = self.apply(&mut moved, Move::decode(code), at, tokens(at));
            self.explore((moved, next), tokens, |point, next| {
                reach = reach.max(point.progress(next));
                next < at + LOOKAHEAD
            });
            reach
        };
        let best = steps.iter().copied().max_by_key(reach).unwrap_or_default();
        self.stacks.truncate(size);
        Move::decode(best)
    }

    /// The exact error of a parse that was rejected at `rejected`. `from` must lie before any choice that looked that far.
    fn furthest(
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
        let mut expected = TokenSet::EMPTY;
        for &token in Token::ALL {
            let mut rows = self.rows_after(&points, token);
            // A soft keyword that leads only where a name does has come as a name.
            #[cfg(ll1_soft)]
            if let Some(as_name) = token.soft_for().map(|name| self.rows_after(&points, name)) {
                rows.retain(|row| !as_name.contains(row));
            }
            if !rows.is_empty() {
                expected = expected.union(TokenSet::of(&[token]));
            }
        }
        (fault.0, points[0], expected)
    }

    /// Where taking the whole of `token` can lead.
    fn rows_after(&mut self, points: &[Point], token: Token) -> Vec<Cell> {
        let (mut rows, size) = (Vec::new(), self.stacks.len());
        for &point in points {
            #[cfg(ll1_split)]
            let point = Point { pieces: &[], ..point };
            self.explore((point, 0), &|_| token, |point, at| {
                rows.extend((at > 0).then_some(point.row));
                point.progress(at) == (0, 0)
            });
        }
        self.stacks.truncate(size);
        rows
    }
}
