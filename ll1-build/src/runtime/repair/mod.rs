//! Repairs, and recovery.

pub(crate) mod by_probe;
pub(crate) mod by_replay;
pub(crate) mod edits;
pub(crate) mod generated;
pub(crate) mod nodes;
pub(crate) mod recovery;
