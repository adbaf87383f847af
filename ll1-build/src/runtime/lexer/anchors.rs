//! Tests of the text around an offset. The `ll1` command runs this file too.

use super::{Input, slice};

/// Whether a word starts or ends here.
pub(crate) fn is_boundary(input: &Input, at: usize, is_word: impl Fn(char) -> bool) -> bool {
    let (before, after) = (slice(input, 0..at).chars().next_back(), slice(input, at..input.len()).chars().next());
    before.is_some_and(&is_word) != after.is_some_and(&is_word)
}

pub(crate) fn is_ascii_word(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

/// Whether no letter, digit or `_` comes next.
pub(crate) fn ends_word(input: &Input, at: usize) -> bool {
    !slice(input, at..input.len()).chars().next().is_some_and(|next| next.is_alphanumeric() || next == '_')
}

pub(crate) fn starts_line(input: &Input, at: usize, is_crlf: bool) -> bool {
    let (before, after) = (slice(input, 0..at).as_bytes(), slice(input, at..input.len()).as_bytes());
    matches!(before, b"" | b"\xEF\xBB\xBF")
        || before.ends_with(b"\n")
        || (is_crlf && before.ends_with(b"\r") && !after.starts_with(b"\n"))
}

pub(crate) fn ends_line(input: &Input, at: usize, is_crlf: bool) -> bool {
    let (before, after) = (slice(input, 0..at).as_bytes(), slice(input, at..input.len()).as_bytes());
    let is_in_crlf = is_crlf && before.ends_with(b"\r");
    after.is_empty() || (is_crlf && after.starts_with(b"\r")) || (after.starts_with(b"\n") && !is_in_crlf)
}
