//! The lexer of a grammar that skips nothing.

use super::generated::scan;
use super::source::Source;
use crate::runtime::tokens::generated::Token;
use crate::runtime::tokens::lexeme::{Input, Lexeme};

/// Finds each token when it is asked for.
pub struct PlainLexer;

impl Source for PlainLexer {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self, input: &Input, start: usize) -> Lexeme {
        let (token, end) = if start < input.len() { scan(input, start) } else { (Token::EndOfInput, start) };
        Lexeme::new(token, start, end)
    }
}
