//! Stands in for what the writer generates: the causes that the grammar has.

use super::parse_error::ParseError;
use crate::runtime::tokens::lexeme::{Input, Lexeme};
use crate::runtime::tokens::set::TokenSet;

pub(crate) fn syntax_error(input: &Input, found: Lexeme, expected: TokenSet, complaint: Option<&str>) -> ParseError {
    ParseError::unexpected(input, found, expected)
        .or_overlap(found, expected)
        .or_unclosed(input, found, expected)
        .or_open_mode(input, found, expected)
        .or_bad_indent(found)
        .with_complaint(found, complaint)
}
