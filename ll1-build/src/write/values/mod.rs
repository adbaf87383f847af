//! The statements that compute values and run the user's actions, for both back ends.

mod actions;
mod builds;
mod deferred;
mod hooks;
mod losses;
mod nodes;
mod steps;
pub(super) mod variables;
