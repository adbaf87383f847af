//! The support code of generated parsers.
//!
//! These files are not compiled into this crate. `write::support` copies them into
//! the module `ll1` of each parser, less what stands under a `#[cfg(ll1_...)]` that the grammar does
//! not need. They are compiled, linted and tested there, by the parsers in the workspace's tests.

mod delimited;
mod error;
mod external;
mod imports;
mod layout;
mod lexer;
mod machine;
mod machine_repair;
mod nodes;
mod parser;
mod pending;
mod probe;
mod probe_repair;
mod recovery;
mod render;
mod repair;
mod scanning;
mod scout;
mod scout_tables;
mod scouting;
mod steps;
mod table;
mod tokens;
mod tree;
