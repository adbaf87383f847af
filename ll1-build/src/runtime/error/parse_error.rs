//! The error type.

use super::generated::{ActionError, COUNTS_LINES_LATER};
use super::generated_phrases::summary;
use super::text::{line_and_column, names, quoted};
use crate::runtime::tokens::generated::Token;
use crate::runtime::tokens::lexeme::{Input, Lexeme, slice};
use crate::runtime::tokens::set::TokenSet;
use core::fmt;
use core::ops::Range;

/// Why an input was not parsed, and where.
pub struct ParseError(pub(crate) Box<Details>);

pub(crate) struct Details {
    pub(crate) kind: ParseErrorKind,
    pub(crate) message: String,
    pub(crate) span: Range<usize>,
    pub(crate) line_and_column: (usize, usize),
    pub(crate) expected: Vec<&'static str>,
    pub(crate) opener: Option<Range<usize>>,
    pub(crate) is_incomplete: bool,
}

/// The kinds of [`ParseError`].
#[derive(Debug)]
pub enum ParseErrorKind {
    /// A token that cannot stand there.
    UnexpectedToken,
    /// The input ended too soon.
    UnexpectedEnd,
    /// Text that is no token.
    InvalidToken,
    /// The input is nested too deeply.
    TooDeep,
    /// An action failed with this error.
    Action(ActionError),
}

#[allow(clippy::must_use_candidate)]
impl ParseError {
    /// What went wrong.
    pub fn kind(&self) -> &ParseErrorKind {
        &self.0.kind
    }

    /// What went wrong, with an action's error by value.
    pub fn into_kind(self) -> ParseErrorKind {
        self.0.kind
    }

    /// The bytes of the first token that no valid input could have there, or of a failed action's match.
    pub fn span(&self) -> Range<usize> {
        self.0.span.clone()
    }

    /// The line on which the span starts, from 1.
    pub fn line(&self) -> usize {
        self.0.line_and_column.0
    }

    /// The column at which the span starts, in characters, from 1.
    pub fn column(&self) -> usize {
        self.0.line_and_column.1
    }

    /// Exactly the tokens that could have come there.
    pub fn expected(&self) -> &[&'static str] {
        &self.0.expected
    }

    /// What `Display` prints after the line and column.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The bytes of the bracket that was still open, if closing it was called for.
    pub fn opener(&self) -> Option<Range<usize>> {
        self.0.opener.clone()
    }

    /// Whether more text at the end could mend it: the input ends too soon, or in a string or a comment.
    pub fn is_incomplete(&self) -> bool {
        self.0.is_incomplete
    }

    pub(crate) fn new(input: &Input, kind: ParseErrorKind, span: Range<usize>, message: String) -> Self {
        let line_and_column = line_and_column(input, if COUNTS_LINES_LATER { 0 } else { span.start });
        let (expected, opener, is_incomplete) = (Vec::new(), None, false);
        Self(Box::new(Details { kind, message, span, line_and_column, expected, opener, is_incomplete }))
    }

    pub(crate) fn unexpected(input: &Input, Lexeme { token, start, mut end }: Lexeme, expected: TokenSet) -> Self {
        let text = slice(input, start..end);
        let is_end = token == Token::EndOfInput;
        let mut kind = if is_end { ParseErrorKind::UnexpectedEnd } else { ParseErrorKind::UnexpectedToken };
        let mut found = if text.trim().is_empty() { String::from(token.shown()) } else { quoted(text) };
        if token == Token::Invalid {
            (kind, found) = (ParseErrorKind::InvalidToken, format!("invalid token {}", quoted(text)));
            end = start + text.chars().next().map_or(0, char::len_utf8);
        }
        let mut parts = summary(expected);
        let (last, or) =
            (parts.pop().unwrap_or("input that passes a guard"), if parts.is_empty() { "" } else { " or " });
        let message = format!("expected {}{or}{last}, found {found}", parts.join(", "));
        let mut error = Self::new(input, kind, start..end, message);
        (error.0.expected, error.0.is_incomplete) = (names(expected), is_end || start == input.len());
        error
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}: {}", self.line(), self.column(), self.message())
    }
}

impl fmt::Debug for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "ParseError({self})")
    }
}

impl core::error::Error for ParseError {}
