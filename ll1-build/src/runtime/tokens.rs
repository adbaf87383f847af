/// A token and where it stands.
#[derive(Clone, Copy)]
pub struct Lexeme {
    token: Token,
    start: usize,
    end: usize,
    /// Its number among the tokens of the user's lexer.
    #[cfg(ll1_extern)]
    index: usize,
}

impl Lexeme {
    const fn new(token: Token, start: usize, end: usize) -> Self {
        Self {
            token,
            start,
            end,
            #[cfg(ll1_extern)]
            index: 0,
        }
    }

    /// The first of the pieces that it ends in, or itself if there is none.
    #[cfg(ll1_split)]
    fn first_of(self, pieces: &[(Token, usize)]) -> Self {
        let start = pieces.iter().fold(self.end, |start, piece| start.saturating_sub(piece.1));
        pieces.first().map_or(self, |&(token, length)| Self::new(token, start, start + length))
    }
}

/// A set of tokens, one bit for each.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct TokenSet([u64; SET_WORDS]);

impl TokenSet {
    pub const EMPTY: Self = Self([0; SET_WORDS]);

    #[inline]
    pub const fn of(mut tokens: &[Token]) -> Self {
        let mut set = Self::EMPTY;
        while let [token, rest @ ..] = tokens {
            set.0[*token as usize / 64] |= 1 << (*token as usize % 64);
            tokens = rest;
        }
        set
    }

    /// The set with `more` and without `less`.
    const fn changed(mut self, more: &[Token], less: &[Token]) -> Self {
        let (more, less, mut word) = (Self::of(more), Self::of(less), 0);
        while word < SET_WORDS {
            self.0[word] = (self.0[word] | more.0[word]) & !less.0[word];
            word += 1;
        }
        self
    }

    #[inline]
    pub const fn contains(self, token: Token) -> bool {
        self.0[token as usize / 64] >> (token as usize % 64) & 1 == 1
    }

    #[inline]
    fn union(self, other: Self) -> Self {
        Self(core::array::from_fn(|word| self.0[word] | other.0[word]))
    }

    #[inline]
    fn without(self, other: Self) -> Self {
        Self(core::array::from_fn(|word| self.0[word] & !other.0[word]))
    }

    fn iter(self) -> impl Iterator<Item = Token> {
        Token::ALL.iter().copied().filter(move |&token| self.contains(token))
    }
}

/// Where a parser gets its tokens.
pub trait Source {
    /// A token of the user's lexer.
    #[cfg(ll1_extern)]
    type Value;

    /// The next token. `from` is where the last one ended.
    fn next(&mut self, input: &str, from: usize) -> Lexeme;

    /// Scans the rest of a token that `next` knew by its first byte.
    #[cfg(ll1_lazy)]
    #[inline]
    fn finish(_input: &str, lexeme: Lexeme) -> Lexeme {
        lexeme
    }

    /// The whole token that `next` would give after `skipped` others, the last of which ends at `from`.
    #[cfg(any(ll1_lookahead, ll1_scout))]
    fn ahead(&mut self, input: &str, from: usize, skipped: usize) -> Lexeme;

    /// Starts again from the first token.
    #[cfg(ll1_rewind)]
    fn rewind(&mut self);

    /// Hands over a token of the user's lexer.
    #[cfg(ll1_extern)]
    fn value(&mut self, index: usize) -> Option<Self::Value>;

    /// What the user's lexer said of an invalid token.
    #[cfg(ll1_extern)]
    fn complaint(&self, index: usize) -> Option<&str>;
}

/// All the tokens of the input, the end included.
#[cfg(ll1_rewind)]
fn lexemes<'a, S: Source>(source: &'a mut S, input: &'a str) -> impl Iterator<Item = Lexeme> + 'a {
    source.rewind();
    let mut from = Some(first_offset(input));
    core::iter::from_fn(move || {
        let lexeme = source.next(input, from?);
        #[cfg(ll1_lazy)]
        let lexeme = S::finish(input, lexeme);
        from = (lexeme.token != Token::EndOfInput).then_some(lexeme.end);
        Some(lexeme)
    })
}

/// The offset after a byte-order mark.
fn first_offset(input: &str) -> usize {
    if input.starts_with('\u{FEFF}') { 3 } else { 0 }
}

#[inline]
fn slice(input: &str, span: Range<usize>) -> &str {
    input.get(span).unwrap_or_default()
}
