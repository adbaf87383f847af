//! The module `ll1` at the end of a parser.

mod assembly;
mod link;
mod needs;
mod parser;
mod settings;
