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

impl<P, S: Source> Parser<'_, P, S> {
    /// Makes a choice: by the next token if that tells, and otherwise as the scout has found.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn ask<A: Copy>(&mut self, question: &Question<A>) -> Parsed<A> {
        let token = self.next();
        let found = || {
            if let (Some(start), true) = (question.start, self.scout.next == 0) {
                self.send_scout(start);
            }
            self.scout.next_answer()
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
    #[inline(never)]
    fn send_scout(&mut self, start: Cell) {
        if self.taken < self.scout.reached {
            return;
        }
        let mut cursor = Cursor::new(self.token, self.end);
        #[cfg(ll1_split)]
        {
            (cursor.pieces, cursor.end) = (self.pieces, self.pieces.iter().fold(self.end, |end, piece| end + piece.1));
        }
        let length = self.scout.run(
            start,
            &mut cursor,
            usize::MAX,
            #[cfg_attr(not(debug_assertions), inline(always))]
            |from, skipped| self.source.ahead(self.input, from, skipped),
        );
        self.scout.reached = length.map_or(usize::MAX, |length| self.taken + length);
    }
}

/// The syntax error of an input, which the scout finds exactly, wherever the parse stopped.
fn first_error(input: &str, source: &mut impl Source, entry: Rule) -> Option<ParseError> {
    source.rewind();
    let mut read = |from, skipped| source.ahead(input, from, skipped);
    let first = read(first_offset(input), 0);
    let start = Cursor { read: 1, ..Cursor::new(first.token, first.end) };
    let (mut scout, mut fault, mut cursor) = (Scout::default(), start, start);
    let mut run = |cursor: &mut Cursor, limit| scout.run(entry.scout_start(), cursor, limit, &mut read);
    run(&mut fault, usize::MAX).is_none().then_some(())?;
    // From there on, a choice may have seen the faulty token.
    run(&mut cursor, fault.read.saturating_sub(LOOKAHEAD));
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
