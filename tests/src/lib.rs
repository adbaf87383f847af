//! Example languages, and support for the tests that compile and run generated parsers.

pub mod arena_calc;
pub mod bison;
pub mod damage;
pub mod json;
pub mod lua;
pub mod lua_corpus;
pub mod parsers;
pub mod program;
pub mod random;
pub mod snake;
pub mod span_checks;
pub mod sql;
pub mod toml;
pub mod yacc;
