//! The user's own lexer, for `%extern`.

use super::generated::KEEPS_TOKENS;
use super::source::Source;
use crate::runtime::tokens::generated::Token;
use crate::runtime::tokens::lexeme::{Input, Lexeme};
use alloc::collections::VecDeque;
use core::fmt;
use core::ops::Range;

/// What the user's lexer may yield: a token or a `Result` of one, with its span.
pub trait SpannedToken<T> {
    /// The token, or the lexer's error as `Debug` prints it; and the span.
    fn into_parts(self) -> (Result<T, String>, Range<usize>);
}

impl<T> SpannedToken<T> for (T, Range<usize>) {
    fn into_parts(self) -> (Result<T, String>, Range<usize>) {
        (Ok(self.0), self.1)
    }
}

impl<T, E: fmt::Debug> SpannedToken<T> for (Result<T, E>, Range<usize>) {
    fn into_parts(self) -> (Result<T, String>, Range<usize>) {
        (self.0.map_err(|error| format!("{error:?}")), self.1)
    }
}

/// The tokens of the user's lexer, pulled as they are needed.
pub struct External<I, T> {
    tokens: core::iter::Fuse<I>,
    classify: fn(&T) -> Token,
    /// The tokens that have been pulled and not forgotten, of which the first has the number `first`.
    pulled: VecDeque<(Lexeme, Option<T>)>,
    /// The errors among them, by their numbers.
    complaints: VecDeque<(usize, String)>,
    first: usize,
    pub(crate) next: usize,
    last_end: usize,
}

impl<I: Iterator<Item: SpannedToken<T>>, T> External<I, T> {
    pub fn new(tokens: impl IntoIterator<IntoIter = I>, classify: fn(&T) -> Token) -> Self {
        let (pulled, complaints) = (VecDeque::new(), VecDeque::new());
        Self { tokens: tokens.into_iter().fuse(), classify, pulled, complaints, first: 0, next: 0, last_end: 0 }
    }

    #[inline]
    pub(crate) fn get(&mut self, input: &Input, number: usize) -> Lexeme {
        loop {
            match self.pulled.get(number - self.first) {
                Some((lexeme, _)) => return *lexeme,
                None => self.pull(input),
            }
        }
    }

    fn pull(&mut self, input: &Input) {
        let (token, value, span) = match self.tokens.next().map(SpannedToken::into_parts) {
            Some((Ok(value), span)) => ((self.classify)(&value), Some(value), span),
            Some((Err(complaint), span)) => {
                self.complaints.push_back((self.first + self.pulled.len(), complaint));
                (Token::Invalid, None, span)
            }
            None => (Token::EndOfInput, None, input.len().max(self.last_end)..input.len().max(self.last_end)),
        };
        self.last_end = span.end;
        self.pulled.push_back((Lexeme::new(token, span.start, span.end), value));
    }
}

impl<I: Iterator<Item: SpannedToken<T>>, T> Source for External<I, T> {
    #[inline]
    fn next(&mut self, input: &Input, _from: usize) -> Lexeme {
        if !KEEPS_TOKENS && self.pulled.pop_front().is_some() {
            self.first += 1;
        }
        self.next += 1;
        self.get(input, self.next - 1)
    }

    #[inline]
    fn ahead(&mut self, input: &Input, _from: usize, skipped: usize) -> Lexeme {
        self.get(input, self.next + skipped)
    }

    fn rewind(&mut self) {
        self.next = 0;
    }

    fn current(&self) -> usize {
        self.next - 1
    }

    fn complaint(&self, number: usize) -> Option<&str> {
        let found = self.complaints.binary_search_by_key(&number, |(own, _)| *own).ok()?;
        Some(&self.complaints[found].1)
    }
}

/// A source whose tokens are the user's own.
pub trait OwnTokens: Source {
    type Value;

    /// Hands over the token with this number.
    fn value(&mut self, number: usize) -> Option<Self::Value>;
}

impl<I: Iterator<Item: SpannedToken<T>>, T> OwnTokens for External<I, T> {
    type Value = T;

    fn value(&mut self, number: usize) -> Option<T> {
        self.pulled.get_mut(number - self.first)?.1.take()
    }
}
