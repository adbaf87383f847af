//! A deterministic parser as data: for each rule, a control-flow graph of token tests, calls and
//! value operations. Every back end runs or prints a [`Plan`], and analyses nothing itself.
//!
//! The graph's own types are hidden from these docs. They serve `ll1-build`, which pins this crate's
//! exact version, and may change in any release.

mod code;
mod doubts;
mod endings;
mod interpret;
mod matcher;
mod reading;
mod scout;
mod scouting;
mod structure;
mod whole;

#[doc(hidden)]
pub use code::*;
#[doc(hidden)]
pub use interpret::Semantics;
#[doc(hidden)]
pub use scout::*;
#[doc(hidden)]
pub use structure::Stmt;
pub use whole::{Plan, Product};
