//! Tokens, their places and sets of them.

pub(crate) mod generated;
pub(crate) mod guard;
pub(crate) mod lexeme;
pub(crate) mod pieces;
pub(crate) mod set;
