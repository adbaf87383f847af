//! `ParseError` and its messages.

pub(crate) mod causes;
pub(crate) mod generated;
pub(crate) mod generated_chain;
pub(crate) mod generated_phrases;
pub(crate) mod openers;
pub(crate) mod parse_error;
pub(crate) mod partial;
pub(crate) mod phrase;
pub(crate) mod render;
pub(crate) mod text;
#[rustfmt::skip]
pub(crate) mod width;

// For the file that the `ll1` command mounts under tokens of its own.
use crate::runtime::tokens::generated::{Token, UNCLOSED};
use crate::runtime::tokens::lexeme::{Input, Lexeme, slice};
