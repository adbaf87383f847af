//! The errors that only some grammars have, and what they add to others.

use super::generated::{BRACKETS, CLOSING_QUOTES, OVERLAPS, QUOTATIONS};
use super::openers::{Opener, unclosed_opener};
use super::parse_error::{ParseError, ParseErrorKind};
use super::text::{escaped, quoted};
use crate::runtime::tokens::generated::{Token, UNCLOSED};
use crate::runtime::tokens::lexeme::{Input, Lexeme, slice};
use crate::runtime::tokens::set::TokenSet;

#[allow(clippy::must_use_candidate)]
impl ParseError {
    pub(crate) fn too_deep(input: &Input, found: Lexeme) -> Self {
        let message = String::from("the input is nested too deeply");
        Self::new(input, ParseErrorKind::TooDeep, found.start..found.end, message)
    }

    pub(crate) fn or_unclosed(mut self, input: &Input, found: Lexeme, expected: TokenSet) -> Self {
        if let Some(Opener { text, name, spans_lines, .. }) = unclosed_opener(QUOTATIONS, input, found) {
            let may_come =
                |it: &Opener<'_>| it.name == name && it.token.is_none_or(|token| expected.has_form_of(token));
            let rest = slice(input, found.start..input.len());
            // Otherwise the lexer has fallen back on shorter tokens, of which `found` is not the first.
            let is_first = rest.starts_with(text);
            let runs_to_end = if is_first && found.token == Token::Invalid {
                found.end == input.len()
            } else {
                spans_lines || !rest.as_bytes().contains(&b'\n')
            };
            self.0.is_incomplete = runs_to_end && (!is_first || QUOTATIONS.iter().any(may_come));
            self.0.message = format!("unclosed {name}: {} is never closed", quoted(text));
        }
        if Some(found.token) == UNCLOSED {
            self.0.kind = ParseErrorKind::InvalidToken;
        }
        self
    }

    /// A string that is a mode is unclosed if its line or the input ends in it.
    pub(crate) fn or_open_mode(mut self, input: &Input, found: Lexeme, expected: TokenSet) -> Self {
        if expected.without(CLOSING_QUOTES) != expected
            && slice(input, found.start..found.end).chars().all(|it| matches!(it, '\n' | '\r'))
        {
            self.0.message.insert_str(0, "unclosed string: ");
        }
        self
    }

    /// Says what a token is, if its text would also do for one that was expected.
    pub(crate) fn or_overlap(mut self, found: Lexeme, expected: TokenSet) -> Self {
        if OVERLAPS.iter().any(|it| it.0.contains(found.token) && expected.without(it.1) != expected) {
            let shown = found.token.shown();
            let words = match shown.starts_with('`') {
                true if self.0.expected.contains(&shown) => ["another token here, by its conditions", ""],
                true => ["a keyword", ""],
                false => ["read as ", shown],
            };
            self.0.message.extend([", which is ", words[0], words[1]]);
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

    pub(crate) fn with_opener(mut self, input: &Input, lexemes: impl Iterator<Item = Lexeme>) -> Self {
        let mut open = Vec::new();
        for lexeme in lexemes.take_while(|lexeme| !BRACKETS.is_empty() && lexeme.start < self.0.span.start) {
            note_bracket(&mut open, lexeme);
        }
        let is_due = |closer: Token| self.0.span.start == input.len() || self.0.expected.contains(&closer.shown());
        let opener = open.pop().filter(|opener| opener.start < opener.end && closer_of(opener).is_some_and(is_due));
        self.0.opener = opener.map(|opener| opener.start..opener.end);
        self
    }
}

fn closer_of(opener: &Lexeme) -> Option<Token> {
    BRACKETS.iter().find(|pair| pair.0 == opener.token).map(|pair| pair.1)
}

/// Keeps the stack of `open` brackets up to date.
pub(crate) fn note_bracket(open: &mut Vec<Lexeme>, lexeme: Lexeme) {
    if open.last().and_then(closer_of) == Some(lexeme.token) {
        open.pop();
    } else if closer_of(&lexeme).is_some() {
        open.push(lexeme);
    }
}
