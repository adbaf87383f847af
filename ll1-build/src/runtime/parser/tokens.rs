//! Testing and taking tokens. Inlining is forced only in optimised builds: in others it would only make
//! the rules' frames large.

use super::generated::Parser;
use super::stop::{Parsed, Stop};
use crate::runtime::error::parse_error::ParseError;
use crate::runtime::lexer::external::OwnTokens;
use crate::runtime::lexer::source::Source;
use crate::runtime::tokens::generated::Token;
use crate::runtime::tokens::lexeme::{Input, Lexeme, slice};
use crate::runtime::tokens::pieces::Pieces;
use crate::runtime::tokens::set::TokenSet;
use core::ops::Range;

impl<P, S: Source> Parser<'_, P, S> {
    /// Parses the whole input with `rule`.
    #[inline]
    pub fn parse<T>(&mut self, rule: impl FnOnce(&mut Self) -> Parsed<T>) -> Result<T, ParseError> {
        self.advance();
        match rule(self) {
            Ok(value) if self.at(Token::EndOfInput) => Ok(value),
            _ => Err(self.error()),
        }
    }

    /// Notes tokens that could have come here.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn missed(&mut self, tokens: TokenSet) {
        self.expected = self.expected.union(tokens);
    }

    /// Fails at the next token, where one of `tokens` could also have come.
    #[cold]
    pub fn unexpected(&mut self, tokens: TokenSet) -> Stop {
        self.missed(tokens);
        Stop
    }

    /// Scans the rest of the next token, which is `token` by its first byte. It may prove invalid,
    /// so no choice rests on it before this.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn confirm(&mut self, token: Token) -> Token {
        if TokenSet::LAZY.contains(token) && self.end == self.start + 1 {
            Lexeme { token: self.token, end: self.end, .. } =
                S::finish(self.input, Lexeme::new(token, self.start, self.end));
        }
        self.token
    }

    /// Whether the token that a glance has shown is whole.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_whole(&mut self) -> bool {
        self.next() != Token::Invalid
    }

    /// Whether `token` is next.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn at(&mut self, token: Token) -> bool {
        let is_next = self.sees(token);
        if !is_next {
            self.missed(TokenSet::of(&[token]));
        }
        is_next
    }

    /// Whether one of `tokens` is next.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn at_any(&mut self, tokens: TokenSet) -> bool {
        let is_next = self.sees_any(tokens);
        if !is_next {
            self.missed(tokens);
        }
        is_next
    }

    /// The same, or a soft keyword that may stand for one of them.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn at_any_or_soft(&mut self, tokens: TokenSet) -> bool {
        self.next().soft_for().is_some_and(|base| tokens.contains(base)) || self.at_any(tokens)
    }

    /// The next token if it is among those for `min_power`, and otherwise `Invalid`, which fits no arm.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn operator(&mut self, by_power: &[TokenSet], min_power: u8) -> Token {
        let tokens = by_power[usize::from(min_power).min(by_power.len() - 1)];
        if tokens.contains(self.glance()) {
            return self.token;
        }
        // This stays a branch. As a conditional move, it would feed a jump that is harder to predict.
        core::hint::black_box(());
        Token::Invalid
    }

    /// Moves past `token` if it is next.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn eat(&mut self, token: Token) -> bool {
        let is_next = self.at(token);
        if is_next {
            self.bump();
        }
        is_next
    }

    /// Moves past `token`, or fails.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn expect(&mut self, token: Token) -> Parsed<()> {
        self.require(token)?;
        self.bump();
        Ok(())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn require(&mut self, token: Token) -> Parsed<()> {
        if self.fits(token) { Ok(()) } else { Err(self.reject(token)) }
    }

    #[cold]
    fn reject(&mut self, expected: Token) -> Stop {
        self.unexpected(TokenSet::of(&[expected]))
    }

    /// These operators do not chain. If one is next, the rules get to see a token that fits nowhere,
    /// so that they fail only once they have noted all that could have come.
    #[inline]
    pub fn forbid(&mut self, operators: TokenSet) {
        self.forbidden = self.forbidden.union(operators.without(self.expected.without(self.forbidden)));
        if self.sees_any(operators) {
            self.hidden = Some(self.next());
            self.token = Token::Invalid;
        }
    }

    /// Cuts the next token up, if its first piece is `token`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn splits_for(&mut self, token: Token) -> bool {
        let mut pieces = Pieces::of(self.token);
        let Some((_, length)) = pieces.pop().filter(|first| first.0 == token) else { return false };
        (self.token, self.end, self.pieces) = (token, self.start + length, pieces);
        true
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn advance_by_piece(&mut self) {
        match self.pieces.pop() {
            Some((token, length)) => (self.token, self.start, self.end) = (token, self.end, self.end + length),
            None => self.advance(),
        }
    }
}

impl<'input, P, S: Source> Parser<'input, P, S> {
    /// Moves past `token` and returns its text, or fails.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn take(&mut self, token: Token) -> Parsed<&'input Input> {
        self.require(token)?;
        Ok(self.bump_text())
    }

    /// Moves past the next token, and returns its text.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn bump_text(&mut self) -> &'input Input {
        let text = slice(self.input, self.start..self.end);
        self.bump();
        text
    }
}

impl<P, S: OwnTokens> Parser<'_, P, S> {
    /// Moves past `token` and returns it as the user's lexer gave it, or fails.
    pub fn take_value(&mut self, token: Token) -> Parsed<(S::Value, Range<usize>)> {
        self.require(token)?;
        self.bump_value()
    }

    /// The same for the next token, whichever it is.
    pub fn bump_value(&mut self) -> Parsed<(S::Value, Range<usize>)> {
        let taken = (self.source.value(self.source.current()).ok_or(Stop)?, self.start..self.end);
        self.bump();
        Ok(taken)
    }
}
