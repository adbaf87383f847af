//! The usual lexer, which does as little as it can before the parser has chosen.

use super::generated::{FIRST_BYTES_SETTLE, finish_token, scan, scan_skipped, token_starting_with};
use super::scanning::byte;
use super::source::Source;
use crate::runtime::tokens::generated::Token;
use crate::runtime::tokens::lexeme::{Input, Lexeme};

/// Finds each token when it is asked for, and if it can, by its first byte.
pub struct FirstByteLexer;

impl Source for FirstByteLexer {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self, input: &Input, mut start: usize) -> Lexeme {
        let first = |at| byte(input, at).map_or(Token::Undecided, |byte| FIRST_BYTES[usize::from(byte)]);
        let mut token = first(start);
        // One test serves the usual case, and not two.
        if !matches!(token, Token::Skipped | Token::Undecided) {
            return Lexeme::new(token, start, start + 1);
        }
        if token == Token::Skipped {
            start = skip(input, start);
            token = first(start);
        }
        match token {
            Token::Skipped | Token::Undecided if FIRST_BYTES_SETTLE => search_rarely(input, start),
            Token::Skipped | Token::Undecided => search(input, start),
            _ => Lexeme::new(token, start, start + 1),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn finish(input: &Input, lexeme: Lexeme) -> Lexeme {
        let (token, end) = finish_token(input, lexeme);
        Lexeme::new(token, lexeme.start, end)
    }
}

/// What each byte says of a token that starts with it. Where that is enough to know the token, the
/// rest is scanned only when the parser takes it, by code for that token alone.
static FIRST_BYTES: [Token; 256] = {
    let mut table = [Token::Undecided; 256];
    let mut byte = 0;
    while byte < 0x80 {
        table[byte as usize] = token_starting_with(byte);
        byte += 1;
    }
    table
};

/// Moves past one skipped run, unless it is invalid.
#[inline]
fn skip(input: &Input, start: usize) -> usize {
    if let (Token::Skipped, end) = scan_skipped(input, start) { end } else { start }
}

/// The next token, past any number of skipped runs and whatever its first byte.
fn search(input: &Input, mut start: usize) -> Lexeme {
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

#[cold]
#[inline(never)]
fn search_rarely(input: &Input, start: usize) -> Lexeme {
    search(input, start)
}
