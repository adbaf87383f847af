//! Writes the tree of a sound input as it is parsed.

use super::records::{MAX_TREE_INPUT, NodeKind, Records, Tree};
use super::repaired::repaired_tree;
use crate::runtime::error::parse_error::ParseError;
use crate::runtime::lexer::source::Source;
use crate::runtime::parser::generated::Parser;
use crate::runtime::parser::stop::Parsed;
use crate::runtime::tokens::generated::Rule;
use crate::runtime::tokens::lexeme::Lexeme;

/// A source that keeps what the rules' `_node` functions tell it.
pub struct Recorder<S> {
    source: S,
    records: Records,
    taken: usize,
    deferred: Vec<usize>,
}

impl<S: Source> Source for Recorder<S> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self, input: &str, from: usize) -> Lexeme {
        self.source.next(input, from)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn finish(input: &str, lexeme: Lexeme) -> Lexeme {
        S::finish(input, lexeme)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn ahead(&mut self, input: &str, from: usize, skipped: usize) -> Lexeme {
        self.source.ahead(input, from, skipped)
    }

    #[inline]
    fn note_token(&mut self, Lexeme { token, start, end }: Lexeme) {
        self.records.leaf(NodeKind::Token(token), start, end);
        self.taken += 1;
    }

    #[inline]
    fn note_node(&mut self, rule: Rule, size: usize, ahead: usize) {
        self.records.node(NodeKind::Rule(rule), size, ahead);
    }

    #[inline]
    fn noted_tokens(&self) -> usize {
        self.taken
    }

    #[inline]
    fn deferred(&mut self) -> Option<&mut Vec<usize>> {
        Some(&mut self.deferred)
    }
}

/// The tree of any input. Only one that `rule` does not take goes through the repair.
pub fn tree<'input, S: Source>(
    input: &'input str,
    source: S,
    entry: Rule,
    rule: impl FnOnce(&mut Parser<'input, (), Recorder<S>>) -> Parsed<usize>,
) -> (Tree, Vec<ParseError>) {
    let mut parser =
        Parser::new(input, Recorder { source, records: Records::default(), taken: 0, deferred: Vec::new() }, ());
    if input.len() <= MAX_TREE_INPUT && parser.accepts(rule) {
        return (parser.source.records.into_tree(input), Vec::new());
    }
    drop(parser.source.records);
    repaired_tree(input, parser.source.source, entry)
}
