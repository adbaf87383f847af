//! `ParseError` and its messages.

pub(crate) mod causes;
pub(crate) mod generated;
pub(crate) mod generated_chain;
pub(crate) mod generated_phrases;
pub(crate) mod parse_error;
pub(crate) mod phrase;
pub(crate) mod render;
pub(crate) mod text;
#[rustfmt::skip]
pub(crate) mod width;
