//! The errors that only some grammars have, and what they add to others.

use super::generated::BRACKETS;
use super::parse_error::{ParseError, ParseErrorKind};
use super::text::{escaped, quoted};
use crate::runtime::tokens::generated::Token;
use crate::runtime::tokens::lexeme::{Lexeme, slice};

#[allow(clippy::must_use_candidate)]
impl ParseError {
    pub(crate) fn too_deep(input: &str, found: Lexeme) -> Self {
        let message = String::from("the input is nested too deeply");
        Self::new(input, ParseErrorKind::TooDeep, found.start..found.end, message)
    }

    pub(crate) fn or_unclosed(mut self, input: &str, found: Lexeme) -> Self {
        if found.token == Token::Unclosed {
            self.0.kind = ParseErrorKind::InvalidToken;
            self.0.message = format!("{} is never closed", quoted(slice(input, self.span())));
        }
        self
    }

    pub(crate) fn or_bad_indent(mut self, found: Lexeme) -> Self {
        if found.token == Token::BadIndent {
            self.0.kind = ParseErrorKind::InvalidToken;
            self.0.message = String::from("this indentation matches no open block");
        }
        self
    }

    /// The user's lexer knows how long an invalid token is, and may say what is wrong with it.
    pub(crate) fn with_complaint(mut self, found: Lexeme, complaint: Option<&str>) -> Self {
        self.0.span.end = found.end;
        if let Some(complaint) = complaint.filter(|&complaint| complaint != "()") {
            self.0.message = format!("{}: {}", self.0.message, escaped(complaint));
        }
        self
    }

    pub(crate) fn with_opener(mut self, input: &str, lexemes: impl Iterator<Item = Lexeme>) -> Self {
        let mut open: Vec<(Lexeme, Token)> = Vec::new();
        for lexeme in lexemes.take_while(|lexeme| !BRACKETS.is_empty() && lexeme.start < self.0.span.start) {
            if open.last().is_some_and(|&(_, closer)| closer == lexeme.token) {
                open.pop();
            } else if let Some(&(_, closer)) = BRACKETS.iter().find(|pair| pair.0 == lexeme.token) {
                open.push((lexeme, closer));
            }
        }
        let is_due = |closer: Token| self.0.span.start == input.len() || self.0.expected.contains(&closer.shown());
        let opener = open.pop().filter(|&(opener, closer)| opener.start < opener.end && is_due(closer));
        self.0.opener = opener.map(|(opener, _)| opener.start..opener.end);
        self
    }
}
