//! The states of an automaton.

use super::pattern::Ranges;
use crate::index::ids;

ids! {
    /// A state of an [`Automaton`](super::Automaton). The first is the start.
    pub StateId;
}

/// A state of an [`Automaton`](super::Automaton).
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct State {
    /// The pattern that the text so far matches.
    pub accepts: Option<usize>,
    /// Where each character leads. No two edges have the same target.
    pub edges: Vec<(Ranges, StateId)>,
}

/// The most states that an automaton may have.
#[doc(hidden)]
pub const MAX_STATES: usize = 20_000;
