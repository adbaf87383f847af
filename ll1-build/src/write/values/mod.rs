//! The statements that compute values and run the user's actions, for both back ends.

mod actions;
mod deferred;
pub(super) mod steps;
