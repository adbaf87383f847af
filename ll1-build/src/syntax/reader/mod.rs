//! The parser that pest derives from `ll1.pest`.
//!
//! The derive is expanded ahead of time, so that no user's clean build compiles the macro and what it depends on.

#[cfg(test)]
mod tests;

use pest::{ParseResult, ParserState};

pub(super) struct Reader;

type Step<'i> = fn(Box<ParserState<'i, Rule>>) -> ParseResult<Box<ParserState<'i, Rule>>>;

/// Gives all closures one type, so that each of pest's combinators is compiled once.
fn step(closure: Step<'_>) -> Step<'_> {
    closure
}

include!("derived.rs");
