//! Repairs, and recovery. A file imports only from those above it in this list.

pub(crate) mod verdicts;

pub(crate) mod generated;
pub(crate) mod generated_context;

pub(crate) mod stream;

pub(crate) mod by_probe;
pub(crate) mod by_replay;

pub(crate) mod context;
pub(crate) mod endings;
pub(crate) mod guarded_context;

pub(crate) mod margins;

pub(crate) mod leaps;

pub(crate) mod known;

pub(crate) mod feed;

pub(crate) mod walk;

pub(crate) mod guarding;

pub(crate) mod window;

pub(crate) mod trials;

pub(crate) mod lines;

pub(crate) mod costs;

pub(crate) mod candidates;

pub(crate) mod closers;

pub(crate) mod memo;
pub(crate) mod mending;

pub(crate) mod building;

pub(crate) mod drops;

pub(crate) mod repaired;

pub(crate) mod prefix;
pub(crate) mod recovery;
