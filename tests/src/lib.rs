//! Example languages, and support for the tests that compile and run generated parsers.

pub mod random;
