//! Spells the grammar as a [`program`], and turns its recursion into loops.

mod left;
mod lists;
mod losses;
pub(crate) mod operators;
pub(crate) mod program;
pub(crate) mod questions;
mod right;
mod spell;
mod types;

pub(crate) use spell::{Findings, lower};
