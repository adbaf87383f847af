//! Tests of the text around an offset. The `ll1` command runs this file too.

use super::slice;

/// Whether a word starts or ends here.
pub(crate) fn is_boundary(input: &str, at: usize, is_word: impl Fn(char) -> bool) -> bool {
    let (before, after) = (slice(input, 0..at).chars().next_back(), slice(input, at..input.len()).chars().next());
    before.is_some_and(&is_word) != after.is_some_and(&is_word)
}

pub(crate) fn is_ascii_word(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

/// Whether no letter, digit or `_` comes next.
pub(crate) fn ends_word(input: &str, at: usize) -> bool {
    !slice(input, at..input.len()).starts_with(|next: char| next.is_alphanumeric() || next == '_')
}

pub(crate) fn starts_line(input: &str, at: usize, is_crlf: bool) -> bool {
    let (before, after) = (slice(input, 0..at), slice(input, at..input.len()));
    matches!(before, "" | "\u{FEFF}")
        || before.ends_with('\n')
        || (is_crlf && before.ends_with('\r') && !after.starts_with('\n'))
}

pub(crate) fn ends_line(input: &str, at: usize, is_crlf: bool) -> bool {
    let (before, after) = (slice(input, 0..at), slice(input, at..input.len()));
    let is_in_crlf = is_crlf && before.ends_with('\r');
    after.is_empty() || (is_crlf && after.starts_with('\r')) || (after.starts_with('\n') && !is_in_crlf)
}
