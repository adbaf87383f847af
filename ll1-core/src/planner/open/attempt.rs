//! What the walk spends on each fork or contested call, and whom to blame if that comes to nothing.

use crate::grammar::{RuleId, TokenSet};
use crate::index::ids;
use crate::planner::lower::questions::Fork;

ids! {
    pub(super) AttemptId;
}

#[derive(Clone, Debug)]
pub(super) enum Cause {
    /// Threads that one token did not separate.
    Fork(Fork),
    /// A call was opened, as the callee may take these tokens and they may also follow it.
    Contest(RuleId, TokenSet),
}

#[derive(Clone, Debug)]
pub(super) struct Attempt {
    pub cause: Cause,
    pub work: usize,
    pub failure: Option<Failure>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Failure {
    /// Two threads came to the same point.
    Met,
    /// The budget ran out, or threads that are still together came to a question.
    GaveUp,
}

/// Where a thread comes from. It is no part of a state's identity.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Trail {
    /// The way that it chose when it was last alone.
    pub fork: Option<Fork>,
    pub attempt: Option<AttemptId>,
    /// While it is inside an opened rule: the length of its rest once it has left.
    pub opened: Option<usize>,
}
