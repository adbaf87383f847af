//! The support code of generated parsers.
//!
//! This crate compiles it only to lint and test it. `write::support` copies into the module `ll1` of
//! each parser the items and methods that the parser reaches, whole and as they stand here, less
//! `pub(crate)`. There they share one namespace, and have only `core` and `alloc`.
//!
//! A file named `generated...` is not copied: it stands in for what the writer makes from a grammar.
//! A folder imports only from those above it in this list.
#![warn(clippy::pedantic)]
#![allow(dead_code, clippy::inline_always, clippy::duplicate_mod)]

#[allow(unused_imports)]
mod prelude;

mod tokens;

mod error;

mod lexer;

mod bytes;

mod table;

mod scout;

mod parser;

mod repair;

mod tree;

mod tests;
