//! The input as messages show it.

use super::generated::LINE_ENDS;
use crate::runtime::tokens::generated::Token;
use crate::runtime::tokens::lexeme::{Input, first_offset, slice};
use crate::runtime::tokens::set::TokenSet;

pub(crate) fn line_and_column(input: &Input, offset: usize) -> (usize, usize) {
    let before = slice(input, first_offset(input)..offset);
    let feeds = before.as_bytes().chunks(255).map(|part| part.iter().map(|&it| u8::from(it == b'\n')).sum::<u8>());
    let returns = || before.as_bytes().split(|&it| it == b'\r').skip(1).filter(|it| !it.starts_with(b"\n")).count();
    let ends = feeds.map(usize::from).sum::<usize>() + if LINE_ENDS.contains('\r') { returns() } else { 0 };
    let last_end = (ends > 0).then(|| before.as_bytes().iter().rposition(|it| LINE_ENDS.as_bytes().contains(it)));
    (ends + 1, slice(before, last_end.flatten().map_or(0, |end| end + 1)..before.len()).chars().count() + 1)
}

/// The text without anything that could steer a terminal or reorder its neighbours.
pub(crate) fn escaped(text: &str) -> String {
    let steers = |mark| matches!(mark, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}' | '\u{FEFF}');
    let show = |it: char| if it.is_control() || steers(it) { it.escape_default().collect() } else { String::from(it) };
    text.chars().map(show).collect()
}

pub(crate) fn displayed(text: &Input, show: fn(&str) -> String) -> String {
    show(text)
}

pub(crate) fn quoted(text: &Input) -> String {
    let start = slice(text, 0..text.chars().take(30).map(char::len_utf8).sum());
    format!("`{}{}`", displayed(start, escaped), if start.len() < text.len() { "..." } else { "" })
}

pub(crate) fn names(tokens: TokenSet) -> Vec<&'static str> {
    let mut names: Vec<_> = Token::ALL.iter().filter(|&&token| tokens.contains(token)).map(|it| it.shown()).collect();
    names.retain(|name| !name.is_empty());
    names.dedup();
    names
}
