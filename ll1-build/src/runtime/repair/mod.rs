//! Recovery and concrete trees.

pub(crate) mod by_probe;
pub(crate) mod by_replay;
pub(crate) mod edits;
pub(crate) mod generated;
pub(crate) mod nodes;
pub(crate) mod recovery;
pub(crate) mod tree;
pub(crate) mod tree_writer;
