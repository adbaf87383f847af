//! The entry points of `%recovery`.

use super::edits::{Edit, Entry, REACH, Repair, token_at};
use super::generated::{ALWAYS_READ, Checkpoint, READ};
use crate::runtime::error::parse_error::{ParseError, ParseErrorKind};
use crate::runtime::lexer::external::OwnTokens;
use crate::runtime::lexer::source::Source;
use crate::runtime::parser::generated::Parser;
use crate::runtime::parser::stop::Parsed;
use crate::runtime::table::steps::Label;
use crate::runtime::tokens::generated::{LOOKAHEAD, Rule};
use crate::runtime::tokens::lexeme::Lexeme;
use core::ops::Range;

/// Each drop moves the tokens after it, so past this many there is no value.
const MAX_DROPS: usize = 1_000;

/// The tokens of a repaired input.
pub struct Repaired<S> {
    entries: Vec<Entry>,
    next: usize,
    source: S,
}

impl<S: Source> Source for Repaired<S> {
    fn next(&mut self, _input: &str, _from: usize) -> Lexeme {
        self.next += 1;
        self.entries[self.next.min(self.entries.len()) - 1].lexeme
    }

    fn ahead(&mut self, _input: &str, _from: usize, skipped: usize) -> Lexeme {
        self.entries[(self.next + skipped).min(self.entries.len() - 1)].lexeme
    }

    fn rewind(&mut self) {
        self.next = 0;
    }

    fn current(&self) -> usize {
        self.entries[self.next.min(self.entries.len()) - 1].number as usize
    }

    fn complaint(&self, number: usize) -> Option<&str> {
        self.source.complaint(number)
    }
}

impl<S: OwnTokens> OwnTokens for Repaired<S> {
    type Value = S::Value;

    fn value(&mut self, number: usize) -> Option<S::Value> {
        self.source.value(number)
    }
}

/// Only an input that fails the `check` is repaired. `sound` and `repaired` are one rule, over two sources.
pub fn recover<'input, P, S: Source, T>(
    input: &'input str,
    source: S,
    params: P,
    entry: Rule,
    (check, sound, repaired): (
        impl FnOnce(&mut Parser<'input, (), S>) -> Parsed<usize>,
        impl FnOnce(&mut Parser<'input, P, S>) -> Parsed<T>,
        impl FnOnce(&mut Parser<'input, P, Repaired<S>>) -> Parsed<T>,
    ),
) -> (Option<T>, Vec<ParseError>) {
    let mut parser = Parser::new(input, source, ());
    if !parser.accepts(check) {
        return repair_and_run(input, parser.source, params, entry, repaired);
    }
    parser.source.rewind();
    let result = Parser::new(input, parser.source, params).parse(sound);
    result.map_or_else(|error| (None, Vec::from([error])), |value| (Some(value), Vec::new()))
}

/// Repairs the input, drops what is not sound, and only then runs the actions, once.
pub fn repair_and_run<'input, P, S: Source, T>(
    input: &'input str,
    mut source: S,
    params: P,
    entry: Rule,
    rule: impl FnOnce(&mut Parser<'input, P, Repaired<S>>) -> Parsed<T>,
) -> (Option<T>, Vec<ParseError>) {
    let mut repair = Repair::new(input, &mut source, entry);
    let is_too_deep = repair.errors.last().is_some_and(|error| matches!(error.kind(), ParseErrorKind::TooDeep));
    if !repair.is_valid || is_too_deep || repair.drop_unsound(input).is_none() {
        return (None, repair.errors);
    }
    let Repair { mut entries, mut errors, .. } = repair;
    // A span that starts with a missing token starts at the next one, and not in the space before that.
    let mut next_start = input.len();
    for Entry { lexeme, is_invented, .. } in entries.iter_mut().rev() {
        if *is_invented && lexeme.start == lexeme.end && !lexeme.token.shown().is_empty() {
            (lexeme.start, lexeme.end) = (next_start, next_start);
        }
        next_start = lexeme.start;
    }
    let result = Parser::new(input, Repaired { entries, next: 0, source }, params).parse(rule);
    let value = result.map_err(|error| {
        // Any other error would be about the repair, and not about the input.
        if errors.is_empty() || matches!(error.kind(), ParseErrorKind::Action(_) | ParseErrorKind::TooDeep) {
            errors.insert(errors.partition_point(|other| other.span().start <= error.span().start), error);
        }
    });
    (value.ok(), errors)
}

impl Repair {
    /// A repair may invent a token whose text an action would read. For each, this gives up the
    /// smallest list item, or rule with a `%recover`, around it.
    fn drop_unsound(&mut self, input: &str) -> Option<()> {
        if !self.entries.iter().any(|entry| entry.is_invented) {
            return Some(());
        }
        let (nodes, mut drops) = (self.outline(input)?, 0..MAX_DROPS);
        // The position that each entry had in the outline.
        let mut positions: Vec<usize> = (0..self.entries.len()).collect();
        // The outermost text around each node that is read. A list's items are sound or not by themselves.
        let mut read_in: Vec<Option<usize>> = Vec::new();
        for (index, node) in nodes.iter().enumerate() {
            let outer = node.parent.and_then(|parent| read_in[parent]).filter(|_| !matches!(node.label, Label::Item));
            read_in.push(outer.or(matches!(node.label, Label::Read).then_some(index)));
            let Label::Leaf(token, position) = node.label else { continue };
            let Some(unsound) = read_in[index].or(ALWAYS_READ.contains(token).then_some(index)) else { continue };
            let is_made_up =
                |at: usize| self.entries[at].is_invented && !self.entries[at].lexeme.token.shown().is_empty();
            if !positions.binary_search(&position).is_ok_and(is_made_up) {
                continue;
            }
            let mut around =
                core::iter::successors(nodes[unsound].parent, |&node| nodes[node].parent).map(|node| &nodes[node]);
            let edit = around.find_map(|node| {
                let [start, end] = [node.tokens.start, node.tokens.end]
                    .map(|bound| positions.partition_point(|&position| position < bound));
                self.way_to_drop(node.label, start..end)
            })?;
            drops.next()?;
            positions.drain(edit.at + edit.inserted.len()..edit.at + edit.removed);
            self.apply(edit);
            self.refresh_states(edit.at);
        }
        Some(())
    }

    fn way_to_drop(&mut self, label: Label, tokens: Range<usize>) -> Option<Edit<'static>> {
        let (at, removed) = (tokens.start, tokens.len());
        let is_separator = |at: usize| at + 1 < self.entries.len() && !READ.contains(token_at(&self.entries, at));
        let edits = match label {
            Label::Rule(rule) => [rule.placeholder().map(|inserted| Edit { at, removed, inserted }), None, None],
            Label::Item => [
                Some(Edit { at, removed, inserted: &[] }),
                is_separator(tokens.end).then_some(Edit { at, removed: removed + 1, inserted: &[] }),
                at.checked_sub(1).filter(|&before| is_separator(before)).map(|at| Edit {
                    at,
                    removed: removed + 1,
                    inserted: &[],
                }),
            ],
            _ => return None,
        };
        edits.into_iter().flatten().find(|&edit| {
            // The drop is right if the parse comes back to where it was without it.
            let horizon = edit.at + edit.removed + 2 * REACH;
            let (reached, state) = self.try_edit(edit, edit.at, horizon);
            reached == usize::MAX || (reached == horizon && state == self.entries[horizon].state.fingerprint())
        })
    }

    /// Brings the states after an edit up to date, as far as they can differ.
    fn refresh_states(&mut self, edited: usize) {
        let from = edited.saturating_sub(LOOKAHEAD);
        let mut state = if from == 0 { Checkpoint::start(self.rule) } else { self.entries[from].state };
        for at in from..self.entries.len().min(edited + 2 * REACH + 1) {
            self.entries[at].state = state;
            if self.checker.check(&mut state, at, &|at| token_at(&self.entries, at)).is_err() {
                break;
            }
        }
    }
}
