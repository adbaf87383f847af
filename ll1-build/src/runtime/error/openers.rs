//! Tells a string or comment that is never closed. The `ll1` command runs this file too.

use super::{Input, Lexeme, Token, UNCLOSED, slice};

/// How a string or a comment starts.
#[derive(Clone, Copy)]
pub(crate) struct Opener<'a> {
    pub(crate) text: &'a Input,
    pub(crate) name: &'a str,
    /// `None` if it is skipped.
    pub(crate) token: Option<Token>,
    pub(crate) spans_lines: bool,
}

/// The opener that `found` is, starts with or is a part of, if nothing closes it.
pub(crate) fn unclosed_opener<'a>(openers: &[Opener<'a>], input: &'a Input, found: Lexeme) -> Option<Opener<'a>> {
    let Lexeme { token, start, end } = found;
    if Some(token) == UNCLOSED {
        let text = slice(input, start..end);
        let shared = |opener: &&Opener<'_>| {
            opener.text.as_bytes().iter().zip(text.as_bytes()).take_while(|(one, other)| one == other).count()
        };
        return openers.iter().rev().max_by_key(shared).map(|&opener| Opener { text, ..opener });
    }
    let ends_line = slice(input, end..input.len()).chars().next().is_none_or(|next| matches!(next, '\n' | '\r'));
    // A lexer that finds no closer may fall back on shorter tokens, as on `/` and `*`.
    let is_open = |opener: &&Opener<'_>, at: usize| {
        let is_cut = at < start || end < at + opener.text.len();
        slice(input, at..input.len()).starts_with(opener.text) && (is_cut || (token == Token::Invalid && ends_line))
    };
    let covers =
        |opener: &&Opener<'_>| ((start + 1).saturating_sub(opener.text.len())..=start).any(|at| is_open(opener, at));
    openers.iter().filter(covers).max_by_key(|opener| opener.text.len()).filter(|_| start < end).copied()
}
