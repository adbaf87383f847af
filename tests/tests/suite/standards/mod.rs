//! The grammars that follow a language's standard, against its own files and tools.

mod c;
mod corpus;
mod go;
mod java;
mod toml;
