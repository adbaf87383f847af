//! The errors of a grammar with `%partial`.

use super::parse_error::{ParseError, ParseErrorKind};
use super::text::line_and_column;
use crate::runtime::tokens::lexeme::Input;
use core::fmt;
use core::ops::Range;

/// The [`ParseError`] of a partial parse. It borrows the input, so that lines are counted only when they are asked for.
pub struct PartialError<'input> {
    pub(crate) error: ParseError,
    pub(crate) input: &'input Input,
}

#[allow(clippy::must_use_candidate)]
impl PartialError<'_> {
    /// As [`ParseError::kind`].
    pub fn kind(&self) -> &ParseErrorKind {
        self.error.kind()
    }

    /// As [`ParseError::into_kind`].
    pub fn into_kind(self) -> ParseErrorKind {
        self.error.into_kind()
    }

    /// As [`ParseError::span`].
    pub fn span(&self) -> Range<usize> {
        self.error.span()
    }

    /// As [`ParseError::line`].
    pub fn line(&self) -> usize {
        line_and_column(self.input, self.span().start).0
    }

    /// As [`ParseError::column`].
    pub fn column(&self) -> usize {
        line_and_column(self.input, self.span().start).1
    }

    /// As [`ParseError::expected`].
    pub fn expected(&self) -> &[&'static str] {
        self.error.expected()
    }

    /// As [`ParseError::message`].
    pub fn message(&self) -> &str {
        self.error.message()
    }

    /// As [`ParseError::opener`].
    pub fn opener(&self) -> Option<Range<usize>> {
        self.error.opener()
    }

    /// As [`ParseError::is_incomplete`].
    pub fn is_incomplete(&self) -> bool {
        self.error.is_incomplete()
    }

    /// As [`ParseError::render`].
    pub fn render(&self, file_name: &str, input: &Input) -> String {
        self.error.render(file_name, input)
    }
}

impl fmt::Display for PartialError<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (line, column) = line_and_column(self.input, self.span().start);
        write!(f, "{line}:{column}: {}", self.message())
    }
}

impl fmt::Debug for PartialError<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "PartialError({self})")
    }
}

/// It is no `Error` itself, so that `?` can make it one that borrows nothing.
impl From<PartialError<'_>> for ParseError {
    fn from(PartialError { error, input }: PartialError<'_>) -> Self {
        located(error, input)
    }
}

impl From<PartialError<'_>> for Box<dyn core::error::Error> {
    fn from(error: PartialError<'_>) -> Self {
        Box::new(ParseError::from(error))
    }
}

// With `for`, a bound that does not hold is no error.
impl From<PartialError<'_>> for Box<dyn core::error::Error + Send + Sync>
where
    for<'any> ParseError: Send + Sync,
{
    fn from(error: PartialError<'_>) -> Self {
        Box::new(ParseError::from(error))
    }
}

/// Gives an error the line and column that were put off.
pub fn located(mut error: ParseError, input: &Input) -> ParseError {
    error.0.line_and_column = line_and_column(input, error.0.span.start);
    error
}

/// The same for all the errors beside a value.
pub fn all_located<T>((value, errors): (T, Vec<ParseError>), input: &Input) -> (T, Vec<ParseError>) {
    (value, errors.into_iter().map(|error| located(error, input)).collect())
}
