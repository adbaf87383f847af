//! The rules as tables of steps, and a machine that runs them.

pub(crate) mod generated;
pub(crate) mod machine;
pub(crate) mod question;
pub(crate) mod replay;
pub(crate) mod steps;
