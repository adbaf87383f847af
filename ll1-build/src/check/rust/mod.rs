//! Checks the Rust in a grammar, and finds out what the writer must know about it.
//!
//! All is decided from syn's syntax tree. Where a macro hides the answer, the harmless one is taken.

mod actions;
mod generics;
mod items;
mod macros;
mod parse;
mod patterns;
mod scopes;
mod types;
