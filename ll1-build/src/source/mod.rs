//! Grammar files, places in them, what is said about those, and Rust names for their words.

mod diagnostic;
mod encoding;
mod files;
pub(crate) mod limits;
pub(crate) mod spelling;
mod wording;

#[cfg(feature = "cli")]
pub(crate) use diagnostic::MAX_SHOWN;
pub(crate) use diagnostic::{Diagnostic, render_all};
#[cfg(feature = "cli")]
pub(crate) use encoding::{decode, encode_like};
#[cfg(feature = "cli")]
pub(crate) use files::Source;
pub(crate) use files::{Sources, Span};
pub(crate) use wording::{closest, edit_distance, list, printable};
