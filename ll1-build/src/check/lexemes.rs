//! A checked lexer: what each mode finds, where, and what it then does.

use crate::source::Span;
use ll1_core::lexer::Automaton;
use ll1_core::lists::CollectVec;
use ll1_core::{TokenId, TokenSet};
use proc_macro2::TokenStream;

#[derive(Clone)]
pub(crate) struct Mode {
    pub name: String,
    /// First those without conditions, in the order of the automaton's patterns; then the rivals.
    pub lexemes: Vec<Lexeme>,
    pub automaton: Automaton,
    /// An automaton for each lexeme that has conditions, in the order in which they win ties.
    pub rivals: Vec<Automaton>,
}

#[derive(Clone, Default)]
pub(crate) struct Lexeme {
    /// `None` if it is skipped.
    pub token: Option<TokenId>,
    /// The name of skipped text.
    pub skip: Option<TokenId>,
    /// Whether its pattern is one quoted literal, or a fixed text with an anchor.
    pub is_literal: bool,
    pub extent: Option<Extent>,
    pub switches: Vec<Switch>,
    pub conditions: Vec<Condition>,
    pub span: Span,
}

/// How a lexeme goes on after its pattern.
#[derive(Clone)]
pub(crate) enum Extent {
    Until(String),
    Nested { open: String, close: String },
    Scan(TokenStream),
}

#[derive(Clone, Copy)]
pub(crate) enum Switch {
    Push(usize),
    Pop,
}

/// What must hold for a lexeme to be a candidate.
#[derive(Clone)]
pub(crate) enum Condition {
    Contextual,
    Tight,
    After {
        tokens: TokenSet,
        is_wanted: bool,
    },
    AtStart(Anchor),
    AtEnd(Anchor),
    /// No letter, digit or `_` follows.
    EndsWord,
    /// The automaton stops at its first match.
    Before {
        text: Automaton,
        is_wanted: bool,
    },
    /// With its position among the model's tests.
    When(usize),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Anchor {
    Word { is_ascii: bool },
    LineStart { is_crlf: bool },
    LineEnd { is_crlf: bool },
}

impl Condition {
    /// Whether it is known before the pattern is tried.
    pub fn is_early(&self) -> bool {
        matches!(self, Self::Contextual | Self::Tight | Self::After { .. } | Self::AtStart(_))
    }
}

impl Mode {
    /// Each automaton, with the position of the lexeme that its first pattern stands for.
    pub fn automata(&self) -> impl Iterator<Item = (usize, &Automaton)> {
        let rivals = (self.lexemes.len() - self.rivals.len()..).zip(&self.rivals);
        [(0, &self.automaton)].into_iter().chain(rivals)
    }

    /// The automaton that finds a lexeme, and the lexeme's pattern in it.
    pub fn automaton_of(&self, lexeme: usize) -> (&Automaton, usize) {
        let rival = lexeme.checked_sub(self.lexemes.len() - self.rivals.len());
        rival.map_or((&self.automaton, lexeme), |rival| (&self.rivals[rival], 0))
    }

    /// The states of one of its automata whose failures must be remembered.
    pub fn far_rewinding_states(&self, own: &Automaton) -> Vec<ll1_core::lexer::StateId> {
        let others = self.automata().map(|(_, it)| it).filter(|&other| !std::ptr::eq(other, own)).collect_vec();
        own.far_rewinding_beside(&others)
    }
}
