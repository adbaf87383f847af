//! The input as messages show it.

use super::generated::LINE_ENDS;
use crate::runtime::tokens::generated::Token;
use crate::runtime::tokens::lexeme::{first_offset, slice};
use crate::runtime::tokens::set::TokenSet;

pub(crate) fn line_and_column(input: &str, offset: usize) -> (usize, usize) {
    let before = slice(input, first_offset(input)..offset);
    let feeds = before.as_bytes().chunks(255).map(|part| part.iter().map(|&it| u8::from(it == b'\n')).sum::<u8>());
    let lone_returns = || before.matches('\r').count() - before.matches("\r\n").count();
    let ends = feeds.map(usize::from).sum::<usize>() + if "\r".contains(LINE_ENDS) { lone_returns() } else { 0 };
    (ends + 1, before.rsplit(LINE_ENDS).next().unwrap_or_default().chars().count() + 1)
}

/// The text without anything that could steer a terminal or reorder its neighbours.
pub(crate) fn escaped(text: &str) -> String {
    let steers = |mark| matches!(mark, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}' | '\u{FEFF}');
    let show = |it: char| if it.is_control() || steers(it) { it.escape_default().collect() } else { String::from(it) };
    text.chars().map(show).collect()
}

pub(crate) fn quoted(text: &str) -> String {
    let start: String = text.chars().take(30).collect();
    format!("`{}{}`", escaped(&start), if start.len() < text.len() { "..." } else { "" })
}

pub(crate) fn names(tokens: TokenSet) -> Vec<&'static str> {
    let mut names: Vec<_> = Token::ALL.iter().filter(|&&token| tokens.contains(token)).map(|it| it.shown()).collect();
    names.retain(|name| !name.is_empty());
    names.dedup();
    names
}
