//! What a parser needs to ask its scout: the questions, and the automaton that answers them.

pub(super) mod automaton;
mod packing;
pub(super) mod questions;
