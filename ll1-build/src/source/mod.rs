//! Grammar files, places in them, and what is said about those.

mod diagnostic;
mod encoding;
mod files;
pub(crate) mod limits;
mod wording;

pub(crate) use diagnostic::{Diagnostic, render_all};
#[cfg(feature = "cli")]
pub(crate) use encoding::decode;
pub(crate) use files::{Sources, Span};
pub(crate) use wording::{did_you_mean, edit_distance, list, printable};
