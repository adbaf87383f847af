//! The recursive-descent back end: one method for each rule, in Rust's own control flow.

mod choices;
mod control;
mod functions;
mod leaves;
mod outlines;
mod pieces;
