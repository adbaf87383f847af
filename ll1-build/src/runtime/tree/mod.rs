//! Concrete trees.

pub(crate) mod node;
pub(crate) mod recorder;
pub(crate) mod records;
pub(crate) mod repaired;
