//! Grammar files, places in them, what is said about those, and Rust names for their words.

mod diagnostic;
mod encoding;
mod files;
pub(crate) mod limits;
pub(crate) mod spelling;
mod wording;

pub(crate) use diagnostic::{Diagnostic, render_all};
#[cfg(feature = "cli")]
pub(crate) use encoding::decode;
pub(crate) use files::{Sources, Span};
pub(crate) use wording::{did_you_mean, edit_distance, list, printable};
