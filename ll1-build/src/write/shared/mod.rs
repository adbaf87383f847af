//! What all the writers share: names, types, sets of tokens, and printing.

pub(crate) mod deferrals;
mod generics;
pub(crate) mod library;
pub(crate) mod lints;
pub(crate) mod mentions;
pub(crate) mod methods;
pub(crate) mod names;
pub(crate) mod parts;
pub(crate) mod print;
pub(crate) mod questions;
pub(crate) mod set_table;
mod sets;
mod titles;
pub(crate) mod types;
pub(crate) mod writer;
