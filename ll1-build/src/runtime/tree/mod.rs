//! Concrete trees.

pub(crate) mod entry;
pub(crate) mod generated;
pub(crate) mod node;
pub(crate) mod recorder;
pub(crate) mod records;
pub(crate) mod repaired;
pub(crate) mod skips;
pub(crate) mod subtrees;
