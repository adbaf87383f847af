//! What every lexer does for a parser.

use super::notes::Judge;
use crate::runtime::tokens::generated::{Cell, Rule, Token};
use crate::runtime::tokens::guard::{Guard, Sighting};
use crate::runtime::tokens::lexeme::{Input, Lexeme, first_offset};

/// Where a parser gets its tokens.
pub trait Source {
    /// The next token. `from` is where the last one ended.
    fn next(&mut self, input: &Input, from: usize) -> Lexeme;

    /// Scans the rest of a token that `next` knew by its first byte.
    #[inline]
    fn finish(_input: &Input, lexeme: Lexeme) -> Lexeme {
        lexeme
    }

    /// The whole token that `next` would give after `skipped` others, the last of which ends at `from`.
    /// A source that has state must write its own.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn ahead(&mut self, input: &Input, from: usize, _skipped: usize) -> Lexeme {
        Self::finish(input, self.next(input, from))
    }

    /// Sees to it that so many tokens have been found, with `judge` to run each `%when`.
    fn read_ahead(&mut self, _input: &Input, _count: usize, _judge: Judge<'_>) {}

    /// The next skipped text that has a name, if it starts before this offset.
    #[inline]
    fn next_skip(&mut self, _before: usize) -> Option<Lexeme> {
        None
    }

    /// Starts again from the first token.
    fn rewind(&mut self) {}

    /// Where the first token may start.
    #[inline]
    fn origin(&self, input: &Input) -> usize {
        first_offset(input)
    }

    /// Makes a lexer that has read nothing start at this offset.
    #[inline]
    fn start_at(&mut self, _offset: usize) {}

    /// Whether the scout has read the whole input already, and `known_answer` gives what it has found.
    #[inline]
    fn knows_answers(&self) -> bool {
        false
    }

    #[inline]
    fn known_answer(&mut self) -> Option<Cell> {
        None
    }

    /// A guard's verdict, if a repair has fixed that.
    #[inline]
    fn known_verdict(&mut self, _guard: Guard, _next: Sighting) -> Option<bool> {
        None
    }

    /// Hears of the end of a `_node` function's call, and says whether the parse goes on.
    #[inline]
    fn lets_pass(&mut self, _start: usize, is_sound: bool, _next: Token) -> bool {
        is_sound
    }

    /// Hears of each token that the parser takes. Only a source that writes a tree listens to this and what follows.
    #[inline]
    fn note_token(&mut self, _lexeme: Lexeme) {}

    /// Hears of a node over `size` tokens and nodes, after which `ahead` tokens have been taken.
    #[inline]
    fn note_node(&mut self, _rule: Rule, _size: usize, _ahead: usize) {}

    #[inline]
    fn noted_tokens(&self) -> usize {
        0
    }

    /// Room for the sizes that right recursion has put off.
    #[inline]
    fn deferred(&mut self) -> Option<&mut Vec<usize>> {
        None
    }

    /// The number, among those of the user's lexer, of the token that `next` gave last.
    fn current(&self) -> usize {
        0
    }

    /// What the user's lexer said of the invalid token with this number.
    fn complaint(&self, _number: usize) -> Option<&str> {
        None
    }
}

/// All the tokens of the input, the end included.
pub(crate) fn lexemes<'a, S: Source>(source: &'a mut S, input: &'a Input) -> impl Iterator<Item = Lexeme> + 'a {
    source.rewind();
    let mut from = Some(source.origin(input));
    core::iter::from_fn(move || {
        let lexeme = source.next(input, from?);
        let lexeme = S::finish(input, lexeme);
        from = (lexeme.token != Token::EndOfInput).then_some(lexeme.end);
        Some(lexeme)
    })
}
