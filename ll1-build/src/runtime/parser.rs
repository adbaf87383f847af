/// The parse has failed. The parser knows why.
pub struct Stop;

/// What a rule's function returns.
pub type Parsed<T> = Result<T, Stop>;

/// The mechanics that the rules' functions are written in. Inlining is forced only in optimised
/// builds: in others it would only make the rules' frames large.
pub struct Parser<'input, P, S> {
    input: &'input str,
    source: S,
    pub params: P,
    /// The next token, as far as it has been scanned.
    pub token: Token,
    /// Where the next token starts.
    pub start: usize,
    end: usize,
    #[cfg(ll1_extern)]
    index: usize,
    /// Where the last token ended.
    #[cfg(ll1_spans)]
    pub last_end: usize,
    /// What comes of a split token after its current piece, with the lengths.
    #[cfg(ll1_split)]
    pieces: &'static [(Token, usize)],
    /// The tokens that were looked for in vain at this position.
    expected: TokenSet,
    /// The operators that cannot come here, although an outer rule looks for them.
    #[cfg(ll1_forbid)]
    forbidden: TokenSet,
    /// The next token, if it is forbidden.
    #[cfg(ll1_forbid)]
    hidden: Option<Token>,
    #[cfg(ll1_nesting)]
    depth: usize,
    /// The highest address that the stack may reach. The lowest is `2 * MAX_STACK` below it.
    #[cfg(ll1_stack_guard)]
    stack_top: usize,
    #[cfg(ll1_scout)]
    scout: Scout,
    /// How many tokens have been taken.
    #[cfg(ll1_scout)]
    taken: usize,
    /// Why the parse stopped, unless it was for the next token.
    fault: Option<ParseError>,
}

impl<'input, P, S: Source> Parser<'input, P, S> {
    #[inline]
    pub fn new(input: &'input str, source: S, params: P) -> Self {
        Self {
            input,
            source,
            params,
            token: Token::EndOfInput,
            start: 0,
            end: first_offset(input),
            #[cfg(ll1_extern)]
            index: 0,
            #[cfg(ll1_spans)]
            last_end: 0,
            #[cfg(ll1_split)]
            pieces: &[],
            expected: TokenSet::EMPTY,
            #[cfg(ll1_forbid)]
            forbidden: TokenSet::EMPTY,
            #[cfg(ll1_forbid)]
            hidden: None,
            #[cfg(ll1_nesting)]
            depth: 0,
            #[cfg(ll1_stack_guard)]
            stack_top: stack_position().wrapping_add(MAX_STACK),
            #[cfg(ll1_scout)]
            scout: Scout::default(),
            #[cfg(ll1_scout)]
            taken: 0,
            fault: None,
        }
    }

    /// Parses the whole input with `rule`.
    #[inline]
    pub fn parse<T>(&mut self, rule: impl FnOnce(&mut Self) -> Parsed<T>) -> Result<T, ParseError> {
        self.advance();
        match rule(self) {
            Ok(value) if self.at(Token::EndOfInput) => Ok(value),
            _ => Err(self.error()),
        }
    }

    /// Like `parse`. A choice that looked at the faulty token may have gone a way that fails too
    /// early, so a syntax error is found again, exactly.
    #[cfg(any(ll1_lookahead, ll1_scout))]
    pub fn parse_ahead<T>(&mut self, entry: Rule, rule: impl FnOnce(&mut Self) -> Parsed<T>) -> Result<T, ParseError> {
        self.parse(rule).map_err(|error| match error.kind() {
            ParseErrorKind::Action(_) | ParseErrorKind::TooDeep => error,
            #[cfg(ll1_scout)]
            _ => first_error(self.input, &mut self.source, entry).unwrap_or(error),
            #[cfg(not(ll1_scout))]
            _ => first_error(self.input, &mut self.source, entry, self.start).unwrap_or(error),
        })
    }

    #[cold]
    fn error(&mut self) -> ParseError {
        if let Some(fault) = self.fault.take() {
            return fault;
        }
        let found = self.lexeme();
        let error = ParseError::unexpected(self.input, found, self.expected);
        #[cfg(ll1_extern)]
        let error = error.with_complaint(self.source.complaint(found.index));
        #[cfg(ll1_brackets)]
        let error = error.with_opener(self.input, lexemes(&mut self.source, self.input));
        error
    }

    #[cold]
    fn lexeme(&mut self) -> Lexeme {
        let token = self.next();
        #[cfg(ll1_forbid)]
        let token = self.hidden.unwrap_or(token);
        Lexeme {
            token,
            start: self.start,
            end: self.end,
            #[cfg(ll1_extern)]
            index: self.index,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn advance(&mut self) {
        #[cfg(ll1_split)]
        if let [(token, length), rest @ ..] = self.pieces {
            (self.token, self.start, self.end, self.pieces) = (*token, self.end, self.end + length, rest);
            return;
        }
        let next = self.source.next(self.input, self.end);
        (self.token, self.start, self.end) = (next.token, next.start, next.end);
        #[cfg(ll1_extern)]
        {
            self.index = next.index;
        }
    }

    /// Moves past the next token, which is known to be the right one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn bump(&mut self) {
        #[cfg(all(ll1_spans, ll1_empty_tokens))]
        if self.start < self.end {
            self.last_end = self.end;
        }
        #[cfg(all(ll1_spans, not(ll1_empty_tokens)))]
        {
            self.last_end = self.end;
        }
        #[cfg(ll1_scout)]
        {
            self.taken += 1;
        }
        self.expected = TokenSet::EMPTY;
        #[cfg(ll1_forbid)]
        {
            self.forbidden = TokenSet::EMPTY;
        }
        self.advance();
    }

    /// Notes tokens that could have come here.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn missed(&mut self, tokens: TokenSet) {
        #[cfg(ll1_forbid)]
        let tokens = tokens.without(self.forbidden);
        self.expected = self.expected.union(tokens);
    }

    /// Fails at the next token, where one of `tokens` could also have come.
    #[cold]
    pub fn unexpected(&mut self, tokens: TokenSet) -> Stop {
        self.missed(tokens);
        Stop
    }

    /// Scans the rest of the next token, which is `token` by its first byte. It may prove invalid,
    /// so no choice rests on it before this.
    #[cfg(ll1_lazy)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn confirm(&mut self, token: Token) {
        if TokenSet::LAZY.contains(token) && self.end == self.start + 1 {
            Lexeme { token: self.token, end: self.end, .. } =
                S::finish(self.input, Lexeme::new(token, self.start, self.end));
        }
    }

    /// The next token.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next(&mut self) -> Token {
        #[cfg(ll1_lazy)]
        self.confirm(self.token);
        self.token
    }

    /// Whether `token` is next.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn at(&mut self, token: Token) -> bool {
        #[cfg(ll1_lazy)]
        if self.token == token {
            self.confirm(token);
        }
        let is_next = self.token == token;
        if !is_next {
            self.missed(TokenSet::of(&[token]));
        }
        is_next
    }

    /// Whether one of `tokens` is next.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn at_any(&mut self, tokens: TokenSet) -> bool {
        #[cfg(ll1_lazy)]
        if tokens.without(TokenSet::LAZY) != tokens {
            self.confirm(self.token);
        }
        let is_next = tokens.contains(self.token);
        if !is_next {
            self.missed(tokens);
        }
        is_next
    }

    /// The same, or a soft keyword that may stand for one of them.
    #[cfg(ll1_soft)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn at_any_or_soft(&mut self, tokens: TokenSet) -> bool {
        self.token.soft_for().is_some_and(|base| tokens.contains(base)) || self.at_any(tokens)
    }

    /// Moves past `token` if it is next.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn eat(&mut self, token: Token) -> bool {
        let is_next = self.at(token);
        if is_next {
            self.bump();
        }
        is_next
    }

    /// Moves past `token`, or fails.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn expect(&mut self, token: Token) -> Parsed<()> {
        self.require(token)?;
        self.bump();
        Ok(())
    }

    /// Moves past `token` and returns its text, or fails.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn take(&mut self, token: Token) -> Parsed<&'input str> {
        self.require(token)?;
        let text = slice(self.input, self.start..self.end);
        self.bump();
        Ok(text)
    }

    /// Moves past `token` and returns it as the user's lexer gave it, or fails.
    #[cfg(ll1_extern)]
    pub fn take_value(&mut self, token: Token) -> Parsed<(S::Value, Range<usize>)> {
        self.require(token)?;
        let taken = (self.source.value(self.index).ok_or(Stop)?, self.start..self.end);
        self.bump();
        Ok(taken)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn require(&mut self, token: Token) -> Parsed<()> {
        #[cfg(ll1_split)]
        if let [(first, length), rest @ ..] = self.token.pieces() {
            if *first == token {
                (self.token, self.end, self.pieces) = (token, self.start + length, rest);
            }
        }
        #[cfg(ll1_soft)]
        if self.token.soft_for() == Some(token) {
            return Ok(());
        }
        #[cfg(ll1_lazy)]
        if self.token == token {
            self.confirm(token);
        }
        if self.token == token { Ok(()) } else { Err(self.reject(token)) }
    }

    #[cold]
    fn reject(&mut self, expected: Token) -> Stop {
        self.unexpected(TokenSet::of(&[expected]))
    }

    /// These operators do not chain. If one is next, the rules get to see a token that fits nowhere,
    /// so that they fail only once they have noted all that could have come.
    #[cfg(ll1_forbid)]
    #[inline]
    pub fn forbid(&mut self, operators: TokenSet) {
        self.forbidden = self.forbidden.union(operators);
        if operators.contains(self.token) {
            self.hidden = Some(self.next());
            self.token = Token::Invalid;
        }
    }

    /// The token `distance` places after the next, which is at least one.
    #[cfg(ll1_lookahead)]
    #[inline]
    pub fn peek(&mut self, distance: usize) -> Token {
        self.next();
        let end = self.end;
        #[cfg(ll1_split)]
        let (end, distance) = match self.pieces.get(distance - 1) {
            Some(&(piece, _)) => return piece,
            None => (self.pieces.iter().fold(end, |end, piece| end + piece.1), distance - self.pieces.len()),
        };
        let next = Lexeme::new(self.token, end, end);
        (0..distance).fold(next, |last, skipped| self.source.ahead(self.input, last.end, skipped)).token
    }

    /// Runs `rule` one level of nesting deeper.
    #[cfg(ll1_nesting)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn nested<T>(&mut self, rule: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.check_depth()?;
        self.depth += 1;
        let result = rule(self);
        self.depth -= 1;
        result
    }

    #[cfg(ll1_nesting)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn check_depth(&mut self) -> Parsed<()> {
        let is_too_deep = self.depth >= MAX_DEPTH;
        #[cfg(ll1_stack_guard)]
        let is_too_deep = is_too_deep || (self.stack_top.wrapping_sub(stack_position()) > 2 * MAX_STACK && !cfg!(miri));
        if is_too_deep {
            return Err(self.too_deep());
        }
        Ok(())
    }

    #[cfg(ll1_nesting)]
    #[cold]
    fn too_deep(&mut self) -> Stop {
        let found = self.lexeme();
        self.fault = Some(ParseError::too_deep(self.input, found));
        Stop
    }

    /// From `start` to the end of the last token; empty if no token has been taken since.
    #[cfg(ll1_spans)]
    #[inline]
    pub fn span_from(&self, start: usize) -> Range<usize> {
        start..self.last_end.max(start)
    }

    /// The span of a token's text.
    #[cfg(ll1_token_actions)]
    #[inline]
    pub fn span_of(&self, text: &str) -> Range<usize> {
        let start = (text.as_ptr() as usize).wrapping_sub(self.input.as_ptr() as usize);
        start..start + text.len()
    }

    #[cfg(any(ll1_spans, ll1_token_actions))]
    #[inline]
    pub fn text(&self, span: Range<usize>) -> &'input str {
        slice(self.input, span)
    }

    /// Ends the parse with an action's error.
    #[cfg(ll1_fallible)]
    #[cold]
    pub fn fail(&mut self, error: ActionError, span: Range<usize>) -> Stop {
        let message = escaped(&error.to_string());
        self.fault = Some(ParseError::new(self.input, ParseErrorKind::Action(error), span, message));
        Stop
    }
}

/// The bytes by which the stack may grow, in either direction.
#[cfg(ll1_stack_guard)]
const MAX_STACK: usize = 1792 * 1024;

/// How far the stack has grown, as an address.
#[cfg(ll1_stack_guard)]
#[cfg_attr(not(debug_assertions), inline(always))]
fn stack_position() -> usize {
    let local = core::mem::MaybeUninit::<u8>::uninit();
    local.as_ptr() as usize
}

/// Runs an action that may use `?` or `return`.
#[cfg(ll1_fallible)]
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn attempt<T>(action: impl FnOnce() -> Result<T, ActionError>) -> Result<T, ActionError> {
    action()
}

/// Moves a parameter that was passed by value out for one action, which puts it back.
#[cfg(ll1_owned_params)]
#[inline]
pub fn lend<T>(param: &mut Option<T>) -> T {
    param.take().expect("every action puts its parameters back")
}
