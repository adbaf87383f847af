//! The entry point of `%partial`.

use super::generated::Parser;
use super::stop::Parsed;
use crate::runtime::error::parse_error::{ParseError, ParseErrorKind};
use crate::runtime::error::partial::PartialError;
use crate::runtime::lexer::excerpt::Excerpt;
use crate::runtime::lexer::source::Source;

impl<'input, P, L: Source> Parser<'input, P, Excerpt<L>> {
    /// For a parser that decides by the next token alone. Its functions end by themselves at a token that they cannot take.
    #[inline]
    pub fn parse_at<T>(
        &mut self,
        start: usize,
        rule: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Result<(T, usize), PartialError<'input>> {
        self.begin_at(start)?;
        self.advance();
        let value = rule(self).map_err(|_| PartialError { error: self.error(), input: self.input })?;
        Ok((value, self.last_end))
    }

    #[inline]
    pub(crate) fn begin_at(&mut self, start: usize) -> Result<(), PartialError<'input>> {
        if !self.input.is_char_boundary(start) {
            return Err(self.bad_start(start));
        }
        self.source.start = start;
        self.source.rewind();
        (self.last_end, self.end) = (start, self.source.origin(self.input));
        Ok(())
    }

    #[cold]
    fn bad_start(&self, start: usize) -> PartialError<'input> {
        let (input, is_past) = (self.input, start > self.input.len());
        let at = (0..=start.min(input.len())).rfind(|&at| input.is_char_boundary(at)).unwrap_or(0);
        let kind = if is_past { ParseErrorKind::UnexpectedEnd } else { ParseErrorKind::InvalidToken };
        let place = if is_past { "past the end of the input" } else { "inside a character" };
        PartialError { error: ParseError::new(input, kind, at..at, format!("the start, {start}, is {place}")), input }
    }
}
