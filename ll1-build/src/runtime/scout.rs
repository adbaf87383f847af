/// A choice that the next token does not always make.
pub struct Question<A: 'static> {
    /// The tokens for which the scout must be asked.
    pub tokens: TokenSet,
    /// Where the scout starts, unless it is always sent from further out.
    pub start: Option<Cell>,
    /// The answers, each with the tokens that give it at once.
    pub answers: &'static [(A, TokenSet)],
    pub otherwise: Option<A>,
}

/// Where the scout starts for a rule whose questions depend on what comes after them.
pub struct Errand {
    /// With any other token next, no question will need it.
    pub tokens: TokenSet,
    pub start: Cell,
    /// Whether it reads the whole input.
    pub is_whole: bool,
}

/// An LR automaton that reads ahead, runs no action, and notes the answers that the rules will ask
/// for. It reads no token twice.
#[derive(Default)]
struct Scout {
    stack: Vec<Symbol>,
    /// Each answer, inner ones first, with the position of the first that it comes before.
    notes: Vec<(usize, Cell)>,
    /// The answers that are still to be asked for, the next last.
    answers: Vec<Cell>,
    /// How many tokens the parser will have taken when it has caught up.
    reached: usize,
}

/// A token or phrase on the scout's stack.
#[derive(Clone, Copy)]
struct Symbol {
    row: Cell,
    /// The next token where it starts, and how many answers had been noted there.
    first: Token,
    notes: usize,
}

/// Where the scout is in the input.
#[derive(Clone, Copy)]
struct Cursor {
    token: Token,
    /// What comes of a split token after its current piece.
    #[cfg(ll1_split)]
    pieces: &'static [(Token, usize)],
    end: usize,
    /// How many tokens it has read after the one that it started at.
    read: usize,
}

#[derive(Clone, Copy)]
enum Move {
    Shift(Cell),
    Reduce(&'static [Cell; 4]),
    /// The one of these moves that gets furthest in the next `LOOKAHEAD` tokens.
    #[cfg(ll1_tries)]
    Try(&'static [Cell]),
}

impl<A: Copy> Question<A> {
    /// The answer with this token next. `found` gives the scout's.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn answer(&self, token: Token, found: impl FnOnce() -> Option<Cell>) -> Option<A> {
        if self.tokens.contains(token) {
            return self.answers.get(found()? as usize).map(|answer| answer.0);
        }
        self.answers.iter().find(|answer| answer.1.contains(token)).map(|answer| answer.0).or(self.otherwise)
    }
}

impl Move {
    #[inline]
    fn decode(code: Cell) -> Self {
        match (code as usize).checked_sub(ROWS.len()) {
            None => Self::Shift(code),
            #[cfg(ll1_tries)]
            Some(number) if number >= REDUCTIONS.len() => Self::Try(TRIES[number - REDUCTIONS.len()]),
            Some(number) => Self::Reduce(&REDUCTIONS[number]),
        }
    }

    #[inline]
    fn of(row: Cell, token: Token) -> Option<Self> {
        let [base, usual, tokens] = ROWS[row as usize];
        let code = cell(base, token as Cell).or_else(|| SETS[tokens as usize].contains(token).then_some(usual));
        code.map(Self::decode)
    }
}

/// The rows of the tables lie over each other, and each cell says which column it is in.
#[inline]
fn cell(base: Cell, column: Cell) -> Option<Cell> {
    CELLS.get(base as usize + column as usize).filter(|cell| cell[0] == column).map(|cell| cell[1])
}

/// The row after a phrase, or `None` after the one that the scout was sent to read.
#[inline]
fn row_after(row: Cell, phrase: Cell) -> Option<Cell> {
    GOTOS.get(phrase as usize).map(|&[base, usual]| cell(base, row).unwrap_or(usual))
}

impl Cursor {
    #[inline]
    fn new(token: Token, end: usize) -> Self {
        Self {
            token,
            #[cfg(ll1_split)]
            pieces: &[],
            end,
            read: 0,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn advance(&mut self, read: &mut impl FnMut(usize, usize) -> Lexeme) {
        #[cfg(ll1_split)]
        if let [(token, _), rest @ ..] = self.pieces {
            (self.token, self.pieces) = (*token, rest);
            return;
        }
        let next = read(self.end, self.read);
        (self.token, self.end, self.read) = (next.token, next.end, self.read + 1);
    }
}

impl Scout {
    /// Reads one phrase, and returns how many tokens it has. Stops at a fault, or once `limit` more have been read.
    fn run(
        &mut self,
        start: Cell,
        at: &mut Cursor,
        limit: usize,
        read: &mut impl FnMut(usize, usize) -> Lexeme,
    ) -> Option<usize> {
        let (mut cursor, mut row, mut taken) = (*at, start, 0);
        self.notes.clear();
        self.stack.clear();
        self.stack.push(Symbol { row, first: cursor.token, notes: 0 });
        while cursor.read < limit {
            let step = Move::of(row, cursor.token);
            #[cfg(ll1_split)]
            let (step, pieces) = Move::or_split(step, row, cursor.token);
            #[cfg(ll1_tries)]
            let step = step.map(|step| self.choose(step, cursor, read));
            match step {
                Some(Move::Shift(next)) => {
                    row = next;
                    self.stack.push(Symbol { row, first: cursor.token, notes: self.notes.len() });
                    #[cfg(ll1_split)]
                    if let [_, rest @ ..] = pieces {
                        cursor.pieces = rest;
                    }
                    cursor.advance(read);
                    taken += 1;
                }
                Some(Move::Reduce(reduction)) => match self.reduce(reduction, cursor.token) {
                    Some(next) => row = next,
                    None => return Some(taken),
                },
                _ => break,
            }
        }
        *at = cursor;
        None
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn reduce(&mut self, &[length, phrase, first_note, last_note]: &[Cell; 4], token: Token) -> Option<Cell> {
        let (bottom, end) =
            (self.stack.len() - length as usize, Symbol { row: 0, first: token, notes: self.notes.len() });
        for &[offset, tokens, answer] in &NOTES[first_note as usize..last_note as usize] {
            let asked_at = self.stack.get(bottom + offset as usize).unwrap_or(&end);
            if SETS[tokens as usize].contains(asked_at.first) {
                self.notes.push((asked_at.notes, answer));
            }
        }
        let row = row_after(self.stack[bottom - 1].row, phrase)?;
        if length == 0 {
            self.stack.push(end);
        }
        self.stack.truncate(bottom + 1);
        self.stack[bottom].row = row;
        Some(row)
    }

    /// Puts the notes in the order in which they will be asked for: an outer one before those inside it.
    fn sort_answers(&mut self) {
        self.answers.clear();
        self.answers.resize(self.notes.len(), 0);
        self.stack.clear();
        for (index, &(first, answer)) in self.notes.iter().enumerate().rev() {
            while self.stack.last().is_some_and(|outer| outer.notes > index) {
                self.stack.pop();
            }
            self.answers[self.notes.len() - 1 - first - self.stack.len()] = answer;
            self.stack.push(Symbol { row: 0, first: Token::Invalid, notes: first });
        }
    }

    #[cfg(ll1_tries)]
    #[inline]
    fn choose(&self, step: Move, mut cursor: Cursor, read: &mut impl FnMut(usize, usize) -> Lexeme) -> Move {
        let Move::Try(steps) = step else { return step };
        let mut window = [cursor.token; LOOKAHEAD];
        for token in &mut window[1..] {
            cursor.advance(read);
            *token = cursor.token;
        }
        let (mut probe, point) = Probe::over(&self.stack);
        probe.best(steps, point, 0, &|at| window[at])
    }
}

impl<P, S: Source> Parser<'_, P, S> {
    /// Makes a choice: by the next token if that tells, and otherwise as the scout has found.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn ask<A: Copy>(&mut self, question: &Question<A>) -> Parsed<A> {
        let token = self.next();
        let found = || {
            if let (Some(start), true) = (question.start, self.scout.answers.is_empty()) {
                self.send_scout(start);
            }
            self.scout.answers.pop()
        };
        question.answer(token, found).ok_or(Stop)
    }

    /// Sends the scout through the rule that starts here, if a question in it may need that.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn scout(&mut self, errand: &Errand) {
        if errand.tokens.contains(self.next()) && (self.taken == 0 || !errand.is_whole) {
            self.send_scout(errand.start);
        }
    }

    /// If the scout fails, so will the parse, at the first question that has no answer.
    #[inline]
    fn send_scout(&mut self, start: Cell) {
        if self.taken < self.scout.reached {
            return;
        }
        let mut cursor = Cursor::new(self.token, self.end);
        #[cfg(ll1_split)]
        {
            (cursor.pieces, cursor.end) = (self.pieces, self.pieces.iter().fold(self.end, |end, piece| end + piece.1));
        }
        let mut read = |from, skipped| self.source.ahead(self.input, from, skipped);
        let length = self.scout.run(start, &mut cursor, usize::MAX, &mut read);
        self.scout.reached = length.map_or(usize::MAX, |length| self.taken + length);
        if length.is_some() {
            self.scout.sort_answers();
        }
    }
}

/// The syntax error of an input, which the scout finds exactly, wherever the parse stopped.
fn first_error(input: &str, source: &mut impl Source, entry: Rule) -> Option<ParseError> {
    source.rewind();
    let mut read = |from, skipped| source.ahead(input, from, skipped);
    let first = read(first_offset(input), 0);
    let start = Cursor { read: 1, ..Cursor::new(first.token, first.end) };
    let (mut scout, mut fault, mut cursor) = (Scout::default(), start, start);
    scout.run(entry.scout_start(), &mut fault, usize::MAX, &mut read).is_none().then_some(())?;
    // From there on, a choice may have seen the faulty token.
    scout.run(entry.scout_start(), &mut cursor, fault.read.saturating_sub(LOOKAHEAD), &mut read);
    let (from, rejected) = (cursor.read - 1, fault.read - 1);
    let window: Vec<_> = lexemes(source, input).skip(from).take(rejected - from + LOOKAHEAD).collect();
    let tokens = |at: usize| window.get(at - from).map_or(Token::EndOfInput, |lexeme| lexeme.token);
    let (mut probe, point) = Probe::over(&scout.stack);
    let (at, point, expected) = probe.furthest((point, from), rejected, &tokens);
    let found = point.unread(*window.get(at - from)?);
    let error = ParseError::unexpected(input, found, expected);
    #[cfg(ll1_extern)]
    let error = error.with_complaint(source.complaint(found.index));
    #[cfg(ll1_brackets)]
    let error = error.with_opener(input, lexemes(source, input));
    Some(error)
}
