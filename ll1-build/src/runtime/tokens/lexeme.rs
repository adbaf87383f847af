//! Tokens in their places.

use super::generated::Token;
use core::ops::Range;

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
pub(crate) fn first_offset(input: &str) -> usize {
    if input.starts_with('\u{FEFF}') { 3 } else { 0 }
}

#[inline]
pub(crate) fn slice(input: &str, span: Range<usize>) -> &str {
    input.get(span).unwrap_or_default()
}
