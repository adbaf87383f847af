//! Writes the generated module: entry points, one function for each rule, and then the lexer and
//! the support code in a module of their own. Each of these uses only those above it.

pub(crate) mod shared;

mod tokens;

mod lexer;

mod values;

mod scout;

pub(crate) mod ast;
mod descent;

mod table;

mod entries;

mod support;

mod module;

pub(crate) use module::{HEADER, module};
