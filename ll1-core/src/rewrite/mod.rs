//! From the grammar as written to a deterministic plan.
//!
//! [`lower`] spells the grammar as sequences of symbols for a stack machine, in which an action is
//! a zero-width step, and [`left`] turns left recursion into loops of such sequences. [`planner`]
//! then runs all the ways through a rule side by side, as [`thread`]s. Where the next token
//! separates them it writes a branch. Where it does not, it takes what they all start with, opening
//! rules to find it, while their actions wait in order until all agree or one is left. A set of
//! threads that was met before closes a loop. Factoring, left recursion, right recursion and
//! precedence are all this one walk.

pub(crate) mod calls;
pub(crate) mod functions;
pub(crate) mod greedy;
pub(crate) mod history;
mod left;
mod lookahead;
mod lower;
mod operators;
mod partition;
mod planner;
pub(crate) mod program;
pub(crate) mod rest;
mod right;
mod thread;

pub(crate) use lower::{lower, parts_with_effects};
