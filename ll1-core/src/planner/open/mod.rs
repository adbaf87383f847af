//! Plans each rule's function by running all the ways through it side by side.
//!
//! Where the next token separates the threads, the walk writes a branch. Where it does not, it takes
//! what they all start with, opening rules to find that, while their actions wait in order until all
//! agree or one is left. A state that was met before closes a loop. Factoring, left recursion, right
//! recursion and precedence are all this one walk.

mod attempt;
mod calls;
pub(super) mod context;
pub(super) mod functions;
pub(super) mod greedy;
mod guards;
mod lookahead;
mod open_end;
mod partition;
mod planner;
mod rest;
mod thread;
mod walk;
