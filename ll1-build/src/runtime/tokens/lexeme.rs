//! Tokens in their places.

use super::generated::Token;
use core::ops::Range;

/// What is parsed. A parser has `str` or `[u8]` in its place, so only the methods of `bytes::AsText` and those that both
/// types have may be called on it.
pub(crate) type Input = str;

/// A token and where it stands.
#[derive(Clone, Copy)]
pub struct Lexeme {
    pub(crate) token: Token,
    pub(crate) start: usize,
    pub(crate) end: usize,
}

impl Lexeme {
    pub(crate) const fn new(token: Token, start: usize, end: usize) -> Self {
        Self { token, start, end }
    }
}

/// The offset after a byte-order mark.
pub(crate) fn first_offset(input: &Input) -> usize {
    if input.as_bytes().starts_with("\u{FEFF}".as_bytes()) { 3 } else { 0 }
}

#[inline]
pub(crate) fn slice(input: &Input, span: Range<usize>) -> &Input {
    // The hint keeps this a branch, which is quicker than conditional moves.
    input.get(span).unwrap_or_else(|| core::hint::black_box(&input[..0]))
}
