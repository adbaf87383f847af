//! For `%input bytes`: the methods of `str` that the support code calls, and twins of the functions that must differ.
//! A twin comes first in the library, and so takes the other's place. The `ll1` command runs this file too.

/// Reads bytes as UTF-8.
pub(crate) trait AsText {
    fn as_bytes(&self) -> &[u8];
    fn chars(&self) -> Characters<'_>;
    fn find(&self, text: &str) -> Option<usize>;
    fn is_char_boundary(&self, at: usize) -> bool;
    fn trim(&self) -> &[u8];
    fn trim_start(&self) -> &[u8];
}

impl AsText for [u8] {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn as_bytes(&self) -> &[u8] {
        self
    }

    #[inline]
    fn chars(&self) -> Characters<'_> {
        Characters(self)
    }

    fn find(&self, text: &str) -> Option<usize> {
        self.windows(text.len()).position(|part| part[0] == text.as_bytes()[0] && part == text.as_bytes())
    }

    /// A token may end between any two bytes.
    fn is_char_boundary(&self, at: usize) -> bool {
        at <= self.len()
    }

    fn trim(&self) -> &[u8] {
        let rest = self.trim_start();
        &rest[..rest.len() - rest.chars().rev().take_while(|it| it.is_whitespace()).map(char::len_utf8).sum::<usize>()]
    }

    fn trim_start(&self) -> &[u8] {
        &self[self.chars().take_while(|it| it.is_whitespace()).map(char::len_utf8).sum()..]
    }
}

/// A byte that is no part of a character comes as a control character, which is as long.
pub(crate) struct Characters<'a>(&'a [u8]);

fn only_character(bytes: Option<&[u8]>) -> Option<char> {
    core::str::from_utf8(bytes?).ok()?.parse().ok()
}

impl Iterator for Characters<'_> {
    type Item = char;

    fn next(&mut self) -> Option<char> {
        let length = self.0.first()?.leading_ones().max(1) as usize;
        let first = only_character(self.0.get(..length)).unwrap_or('\x1A');
        self.0 = &self.0[first.len_utf8()..];
        Some(first)
    }
}

impl DoubleEndedIterator for Characters<'_> {
    fn next_back(&mut self) -> Option<char> {
        let end = self.0.len().checked_sub(1)? + 1;
        let last = (end.saturating_sub(4)..end).rev().find_map(|at| only_character(self.0.get(at..))).unwrap_or('\x1A');
        self.0 = &self.0[..end - last.len_utf8()];
        Some(last)
    }
}

/// What `show` makes of each stretch of UTF-8, and an escape for each other byte.
pub(crate) fn displayed(text: &[u8], show: fn(&str) -> String) -> String {
    let mut all = String::new();
    for chunk in text.utf8_chunks() {
        all += &show(chunk.valid());
        all.extend(chunk.invalid().iter().map(|byte| format!("\\x{byte:02X}")));
    }
    all
}

pub(crate) fn literal(text: &[u8]) -> String {
    let inside = |valid: &str| {
        let whole = format!("{valid:?}");
        String::from(&whole[1..whole.len() - 1])
    };
    format!("\"{}\"", displayed(text, inside))
}

#[inline]
pub(crate) fn after_char(input: &[u8], at: usize) -> usize {
    at + input.get(at..).and_then(|rest| rest.chars().next()).map_or(1, char::len_utf8)
}

/// Moves on to the end of a character, so that an invalid token cuts none in two.
#[inline]
fn to_char_end(input: &[u8], at: usize) -> usize {
    if input.get(at).is_none_or(|byte| byte.leading_ones() != 1) {
        return at;
    }
    (at.saturating_sub(3)..at).map(|start| after_char(input, start)).fold(at, usize::max)
}

fn char_in(input: &[u8], at: usize, ranges: &[(u32, u32)]) -> bool {
    input.get(at).is_some_and(|&byte| ranges.iter().any(|range| (range.0..=range.1).contains(&u32::from(byte))))
}
