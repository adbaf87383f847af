//! Where the lines around a fault start and end.

use super::generated::LAYOUT;
use super::margins::indentation;
use super::trials::Search;
use crate::runtime::lexer::resumable::Resumable;
use crate::runtime::tokens::lexeme::{Input, Lexeme, slice};

/// How many tokens before a fault each small edit is tried.
pub(crate) const REACH: usize = 24;
/// How many tokens before a fault a larger edit may start, and how many after it count for its cost.
pub(crate) const FAR_REACH: usize = 16 * REACH;

impl<S: Resumable> Search<'_, '_, S> {
    pub(crate) fn spans_lines(&mut self, at: usize) -> bool {
        let Lexeme { start, end, .. } = self.unedited(at);
        slice(self.stream.input, start..end).trim().as_bytes().contains(&b'\n')
    }

    /// Whether an entry is the first after the token of layout that ends a line.
    pub(crate) fn is_after_line_end(&mut self, at: usize) -> bool {
        LAYOUT.contains(self.unedited(at.saturating_sub(1)).token)
            && at > 0
            && (at == 1 || !LAYOUT.contains(self.unedited(at - 2).token))
    }

    /// Whether a line ends just before an entry, or with it if that is a token.
    pub(crate) fn is_line_break(&mut self, at: usize) -> bool {
        let (lexeme, follows_layout) = (self.unedited(at), at > 0 && LAYOUT.contains(self.unedited(at - 1).token));
        let is_first =
            !follows_layout && (LAYOUT.contains(lexeme.token) || indentation(self.stream.input, lexeme).is_some());
        is_first || self.is_after_line_end(at)
    }

    /// The last line break before an entry.
    pub(crate) fn line_start(&mut self, at: usize) -> usize {
        (0..=at).rev().find(|&at| self.is_line_break(at)).unwrap_or(0)
    }

    /// The indentation of the line after a break.
    pub(crate) fn column(&mut self, at: usize) -> usize {
        let input = self.stream.input;
        (at..at + REACH).find_map(|at| indentation(input, self.unedited(at))).unwrap_or(0)
    }
}

/// Where the text ends on the first line from `offset` on that has any.
pub(crate) fn line_end(input: &Input, offset: usize) -> usize {
    let rest = input.as_bytes().get(offset..).unwrap_or_default();
    let blanks = rest.iter().take_while(|byte| byte.is_ascii_whitespace()).count();
    let length = rest[blanks..].iter().take_while(|byte| !matches!(byte, b'\n' | b'\r')).count();
    (offset + blanks + length).min(input.len())
}
