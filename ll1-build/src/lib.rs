//! Generates a recursive-descent parser from a `.ll1` grammar, in a build script.
//!
//! ```no_run
//! // In the `main` of build.rs:
//! ll1_build::compile("calc.ll1");
//! ```
//!
//! The crate then includes the parser with
//! `mod calc { include!(concat!(env!("OUT_DIR"), "/calc.rs")); }` and calls `calc::parse_NAME` for
//! each `pub` rule. [`Config`] changes where the parser goes, and [`generate`] returns it as text.

// The support code is written for crates without `std`.
#[cfg(any(test, feature = "cli"))]
extern crate alloc;

mod check;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod config;
mod error;
mod pipeline;
#[cfg(test)]
#[warn(rust_2018_idioms)]
mod runtime;
mod source;
mod syntax;
mod visit;
mod write;

pub use config::Config;
pub use error::Error;

use pipeline::Job;
use std::path::Path;

/// Writes the parser for the grammar at `path`, relative to the crate root, to `OUT_DIR/<stem>.rs`.
///
/// If the grammar is refused, this prints the diagnostics and ends the build script with a failure.
pub fn compile(path: impl AsRef<Path>) {
    Config::new().compile(path);
}

/// Returns the parser for the grammar `source`, as [`compile`] would write it for a file called
/// `name`. Imports are looked up relative to `name`.
///
/// ```
/// let code = ll1_build::generate("hello.ll1", r#"pub greeting = "hello" "!"?;"#).unwrap();
/// assert!(code.contains("pub fn parse_greeting(input: &str)"));
/// ```
///
/// # Errors
/// If the grammar is refused.
pub fn generate(name: &str, source: &str) -> Result<String, Error> {
    pipeline::with_large_stack(|| {
        let mut job = Job::load(&config::crate_root(), Path::new(name), Some(source));
        job.generate().ok_or_else(|| Error(job.render_diagnostics(false)))
    })
}
