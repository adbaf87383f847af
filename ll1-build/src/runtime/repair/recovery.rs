//! The entry points of `%recovery`.

use super::drops::{Gaps, Harm};
use super::leaps::{Checks, Fenced, Leaper, NoLeaps};
use super::mending::{Mended, mend};
use super::repaired::Repaired;
use crate::runtime::error::parse_error::{ParseError, ParseErrorKind};
use crate::runtime::lexer::resumable::Resumable;
use crate::runtime::lexer::source::Source;
use crate::runtime::parser::generated::Parser;
use crate::runtime::parser::losses::{Failures, MAX_ERRORS};
use crate::runtime::parser::stop::Parsed;
use crate::runtime::tokens::generated::Rule;
use crate::runtime::tokens::lexeme::Input;

/// Only an input that fails the `check` is repaired. `sound` and `repaired` are one rule, over two sources.
pub fn recover<'input, P, S: Resumable, T>(
    (input, source, params): (&'input Input, S, P),
    entry: Rule,
    check: impl FnOnce(&mut Parser<'input, (), S>) -> Parsed<usize>,
    any_node: impl Fn(&mut Parser<'_, (), Fenced<'_, S>>, Rule, u8) -> Parsed<usize>,
    sound: impl FnOnce(&mut Parser<'input, P, S>) -> Parsed<T>,
    repaired: impl FnOnce(&mut Parser<'input, P, Repaired<'input, S>>) -> Parsed<T>,
) -> (Option<T>, Vec<ParseError>) {
    let mut parser = Parser::new(input, source, ());
    if !parser.accepts(check) {
        return run_mended(mend(input, parser.source, Checks(any_node), entry, parser.start), params, entry, repaired);
    }
    parser.source.rewind();
    run_actions(Parser::new(input, parser.source, params), sound, Vec::new())
}

/// For a parser without `_node` functions.
pub fn repair_and_run<'input, P, S: Resumable, T>(
    (input, source, params): (&'input Input, S, P),
    entry: Rule,
    rule: impl FnOnce(&mut Parser<'input, P, Repaired<'input, S>>) -> Parsed<T>,
) -> (Option<T>, Vec<ParseError>) {
    run_mended(mend(input, source, NoLeaps, entry, 0), params, entry, rule)
}

/// Drops what is not sound, and only then runs the actions, once.
fn run_mended<'input, P, S: Resumable, T>(
    mut mended: Mended<'input, S, impl Leaper<S>>,
    params: P,
    entry: Rule,
    rule: impl FnOnce(&mut Parser<'input, P, Repaired<'input, S>>) -> Parsed<T>,
) -> (Option<T>, Vec<ParseError>) {
    let is_too_deep = mended.errors.last().is_some_and(|error| matches!(error.kind(), ParseErrorKind::TooDeep));
    let (invents, mut gaps) = (mended.feed.stream.edits.iter().any(|edit| !edit.inserted.is_empty()), Gaps::default());
    let may_run = mended.is_valid && !is_too_deep;
    let mut is_sound =
        || mended.build(entry, &mut gaps, false).is_some_and(|whole| gaps.settled(whole).harm != Harm::Unsound);
    if !may_run || (invents && !is_sound()) {
        return (None, mended.errors);
    }
    let stream = mended.feed.stream;
    run_actions(Parser::new(stream.input, Repaired::new(stream, gaps.outermost()), params), rule, mended.errors)
}

fn run_actions<'input, P, S: Source, T>(
    mut parser: Parser<'input, P, S>,
    rule: impl FnOnce(&mut Parser<'input, P, S>) -> Parsed<T>,
    mut errors: Vec<ParseError>,
) -> (Option<T>, Vec<ParseError>) {
    parser.failures = Some(Failures::default());
    let outcome = parser.parse(rule);
    errors.extend(parser.failures.unwrap_or_default().errors.into_iter().take(MAX_ERRORS.saturating_sub(errors.len())));
    let value = outcome.map_err(|error| {
        // Any other error would be about the repair, or about a value that is lost.
        if errors.is_empty() || matches!(error.kind(), ParseErrorKind::TooDeep) {
            errors.push(error);
        }
    });
    errors.sort_by_key(|error| error.span().start);
    (value.ok(), errors)
}
