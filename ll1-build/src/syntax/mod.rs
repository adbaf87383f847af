//! From the text of a grammar and its imports to items.

mod errors;
mod file;
mod items;
mod load;
pub(crate) mod pieces;
mod reader;
pub(crate) mod tree;

pub(crate) use errors::pasted_character;
pub(crate) use load::Loader;
