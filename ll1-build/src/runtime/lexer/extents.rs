//! The ways in which a token goes on after its pattern. The `ll1` command runs this file too.

use super::{Input, Match, Token, slice};

/// Extends a match to the next `closer`.
pub(crate) fn until(input: &Input, (token, end): Match, closer: &str) -> Match {
    slice(input, end..input.len()).find(closer).map_or((Token::Unclosed, end), |at| (token, end + at + closer.len()))
}

/// Extends a match to the `closer` that pairs with it.
pub(crate) fn nested(input: &Input, (token, end): Match, opener: &str, closer: &str) -> Match {
    let (mut at, mut depth) = (end, 1_usize);
    while depth > 0 {
        match &input.as_bytes()[at..] {
            [] => return (Token::Unclosed, end),
            rest if rest.starts_with(closer.as_bytes()) => (at, depth) = (at + closer.len(), depth - 1),
            rest if rest.starts_with(opener.as_bytes()) => (at, depth) = (at + opener.len(), depth + 1),
            _ => at += 1,
        }
    }
    (token, at)
}

/// Extends a match by as much as the grammar's own function says.
fn scan_with(input: &Input, start: usize, (token, end): Match, scanner: fn(&Input, &Input) -> Option<usize>) -> Match {
    let rest = slice(input, end..input.len());
    let length = scanner(slice(input, start..end), rest).filter(|&length| rest.is_char_boundary(length));
    length.map_or((Token::Unclosed, end), |length| (token, end + length))
}
