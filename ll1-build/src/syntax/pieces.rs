//! Grammar or Rust text as a flat list of words, literals, comments and marks.

use super::reader::{Reader, Rule};
use ll1_core::lists::CollectVec;
use pest::Parser;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Piece<'a> {
    pub text: &'a str,
    pub start: usize,
    pub kind: PieceKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PieceKind {
    /// A name or a directive.
    Word,
    /// A string, a character or a comment.
    Opaque,
    /// A string or a comment that runs to the end of the text.
    Unclosed,
    Other,
}

impl Piece<'_> {
    pub fn end(&self) -> usize {
        self.start + self.text.len()
    }

    pub fn is_comment(&self) -> bool {
        self.kind == PieceKind::Opaque && self.text.starts_with('/')
    }
}

pub(crate) fn split(text: &str) -> Vec<Piece<'_>> {
    let pairs = Reader::parse(Rule::pieces, text).into_iter().flatten().flat_map(pest::iterators::Pair::into_inner);
    let piece = |pair: pest::iterators::Pair<Rule>| {
        let kind = match pair.as_rule() {
            Rule::word_piece => PieceKind::Word,
            Rule::opaque => PieceKind::Opaque,
            Rule::unclosed => PieceKind::Unclosed,
            _ => PieceKind::Other,
        };
        let span = pair.as_span();
        Piece { text: &text[span.start()..span.end()], start: span.start(), kind }
    };
    pairs.map(piece).collect_vec()
}
