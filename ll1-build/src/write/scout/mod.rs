//! What a parser needs to ask its scout: the questions, and the automaton that answers them.

pub(crate) mod automaton;
mod packing;
pub(crate) mod questions;
