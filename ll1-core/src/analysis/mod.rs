//! What follows from a grammar as written: its sets, the reasons for them, and its sentences.

pub(crate) mod bnf;
mod guards;
mod reasons;
pub(crate) mod sentences;
mod sets;

pub use reasons::Reason;
pub use sentences::Sampler;
pub use sets::{Analysis, Ll1Choice, Ll1Conflict};
