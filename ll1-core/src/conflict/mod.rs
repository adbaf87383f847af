//! Why a grammar has no deterministic parser, in terms of the grammar as written.

mod example;
mod explain;
mod fix;
mod guards;
mod kinds;
mod report;
mod shape;

pub(crate) use guards::check_guards;
pub use kinds::{Ambiguity, Conflict, ConflictKind, Fix, Side};
pub(crate) use report::explain;
pub(crate) use shape::{check_shape, knots};
