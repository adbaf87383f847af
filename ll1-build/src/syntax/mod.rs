//! From the text of a grammar and its imports to items.

mod errors;
pub(crate) mod file;
mod items;
mod load;
#[cfg(feature = "cli")]
pub(crate) mod marks;
pub(crate) mod pieces;
#[allow(dead_code, reason = "the derive also lists the rules")]
mod reader;
pub(crate) mod tree;

pub(crate) use errors::pasted_character;
#[cfg(feature = "cli")]
pub(crate) use errors::{DIRECTIVES, INNER_DIRECTIVES};
pub(crate) use load::{Loader, read};
