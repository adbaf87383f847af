/// Finds each token when it is asked for. It keeps no state.
#[cfg(not(ll1_queue))]
#[derive(Default)]
pub struct Lexer {}

#[cfg(not(ll1_queue))]
impl Source for Lexer {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self, input: &str, from: usize) -> Lexeme {
        next_lexeme(input, from)
    }

    #[cfg(ll1_lazy)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn finish(input: &str, lexeme: Lexeme) -> Lexeme {
        let (token, end) = finish_token(input, lexeme);
        Lexeme::new(token, lexeme.start, end)
    }

    #[cfg(any(ll1_lookahead, ll1_scout))]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn ahead(&mut self, input: &str, from: usize, _skipped: usize) -> Lexeme {
        let lexeme = next_lexeme(input, from);
        #[cfg(ll1_lazy)]
        let lexeme = Self::finish(input, lexeme);
        lexeme
    }

    #[cfg(ll1_rewind)]
    fn rewind(&mut self) {}
}

/// What each byte says of a token that starts with it. Where that is enough to know the token, the
/// rest is scanned only when the parser takes it, by code for that token alone.
#[cfg(not(ll1_queue))]
static FIRST_BYTES: [Token; 256] = {
    let mut table = [Token::Undecided; 256];
    let mut byte = 0;
    while byte < 0x80 {
        table[byte as usize] = token_starting_with(byte);
        byte += 1;
    }
    table
};

#[cfg(not(ll1_queue))]
#[cfg_attr(not(debug_assertions), inline(always))]
fn next_lexeme(input: &str, mut start: usize) -> Lexeme {
    let first = |at| byte(input, at).map_or(Token::Undecided, |byte| FIRST_BYTES[usize::from(byte)]);
    let mut token = first(start);
    if token == Token::Skipped {
        start = skip(input, start);
        token = first(start);
    }
    match token {
        Token::Skipped | Token::Undecided => search(input, start),
        _ => Lexeme::new(token, start, start + 1),
    }
}

/// Moves past one skipped run, unless it is invalid.
#[cfg(not(ll1_queue))]
#[inline]
fn skip(input: &str, start: usize) -> usize {
    if let (Token::Skipped, end) = scan_skipped(input, start) { end } else { start }
}

/// The next token, past any number of skipped runs and whatever its first byte.
#[cfg(not(ll1_queue))]
#[cfg_attr(ll1_first_bytes_settle, cold)]
fn search(input: &str, mut start: usize) -> Lexeme {
    loop {
        let (token, end) = match byte(input, start).map(|byte| FIRST_BYTES[usize::from(byte)]) {
            None => (Token::EndOfInput, start),
            Some(Token::Skipped) => scan_skipped(input, start),
            Some(Token::Undecided) => scan(input, start),
            Some(token) => (token, start + 1),
        };
        if token != Token::Skipped {
            return Lexeme::new(token, start, end);
        }
        start = end;
    }
}

/// Finds each token once, and keeps those that were looked at early.
#[cfg(ll1_queue)]
#[derive(Default)]
pub struct Lexer {
    position: usize,
    queue: VecDeque<Lexeme>,
    /// The modes that were entered and not yet left.
    #[cfg(ll1_modes)]
    modes: Vec<Mode>,
    #[cfg(ll1_layout)]
    layout: Layout,
    #[cfg(ll1_trail)]
    trail: Trail,
}

#[cfg(ll1_queue)]
impl Lexer {
    /// The next token or skipped run.
    #[inline]
    fn step(&mut self, input: &str) -> Lexeme {
        let start = if self.position == 0 { first_offset(input) } else { self.position };
        let (token, end) = if start < input.len() { scan(self, input, start) } else { (Token::EndOfInput, start) };
        self.position = end;
        Lexeme::new(token, start, end)
    }

    #[cfg(all(ll1_layout, ll1_modes))]
    fn open_modes(&self) -> usize {
        self.modes.len()
    }

    #[cfg(all(ll1_layout, not(ll1_modes)))]
    fn open_modes(&self) -> usize {
        0
    }

    #[cfg(not(ll1_layout))]
    #[inline]
    fn read(&mut self, input: &str) -> Lexeme {
        loop {
            let lexeme = self.step(input);
            if lexeme.token != Token::Skipped {
                return lexeme;
            }
        }
    }
}

#[cfg(ll1_queue)]
impl Source for Lexer {
    fn next(&mut self, input: &str, _from: usize) -> Lexeme {
        self.queue.pop_front().unwrap_or_else(|| self.read(input))
    }

    #[cfg(any(ll1_lookahead, ll1_scout))]
    fn ahead(&mut self, input: &str, _from: usize, skipped: usize) -> Lexeme {
        while self.queue.len() <= skipped {
            let lexeme = self.read(input);
            self.queue.push_back(lexeme);
        }
        self.queue[skipped]
    }

    #[cfg(ll1_rewind)]
    fn rewind(&mut self) {
        *self = Self::default();
    }
}

/// Keeps longest-match scanning linear. A scan that ran far and fell back to a short match has
/// marked where it was in which state, and a later scan that comes there gives up at once.
#[cfg(ll1_trail)]
#[derive(Default)]
struct Trail {
    steps: usize,
    marks: Vec<u8>,
}

#[cfg(ll1_trail)]
impl Trail {
    #[inline]
    fn is_dead_end(&mut self, input: &str, state: usize, at: usize) -> bool {
        self.steps += 1;
        // Ordinary input never scans its text twice over, and so allocates nothing.
        if self.steps / 2 <= input.len() {
            return false;
        }
        self.marks.resize((input.len() + 1) * TRAIL_STATES / 8 + 1, 0);
        let (byte, bit) = ((at * TRAIL_STATES + state) / 8, 1 << ((at * TRAIL_STATES + state) % 8));
        let was_marked = self.marks[byte] & bit != 0;
        self.marks[byte] |= bit;
        was_marked
    }
}
