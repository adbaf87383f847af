//! The mechanics that the rules' functions are written in.

pub(crate) mod actions;
pub(crate) mod ahead;
pub(crate) mod driver;
pub(crate) mod failures;
pub(crate) mod generated;
pub(crate) mod guards;
pub(crate) mod heights;
pub(crate) mod hooks;
pub(crate) mod losses;
pub(crate) mod nesting;
pub(crate) mod nodes;
pub(crate) mod partial;
pub(crate) mod stack;
pub(crate) mod stop;
pub(crate) mod tokens;
