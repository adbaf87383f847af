//! Edits an input until it is valid, and reports an error for each fault. No action runs.

use super::endings::{Ending, closers_in};
use super::feed::Feed;
use super::generated::GuardVerdicts;
use super::leaps::Leaper;
use super::lines::{FAR_REACH, REACH};
use super::margins::indentation;
use super::stream::{Edit, Place, Removal, Stream};
use super::trials::{JOIN, Search, Trial};
use super::walk::Walk;
use super::window::{TOKEN_BYTES, Window, token_at};
use crate::runtime::error::generated_chain::syntax_error;
use crate::runtime::error::parse_error::ParseError;
use crate::runtime::lexer::resumable::Resumable;
use crate::runtime::parser::losses::MAX_ERRORS;
use crate::runtime::table::machine::Halt;
use crate::runtime::tokens::generated::{LOOKAHEAD, Rule};
use crate::runtime::tokens::lexeme::{Input, Lexeme, first_offset, slice};

/// An edit that costs more than this is compared with the larger ones.
const SMALL: usize = 22;
/// The most that an edit of one token at a fault costs.
const SLIP: usize = 19;
/// The bytes within which another fault makes it worth the time to choose an edit again, with longer trials.
const PROBATION: usize = 8_192;

pub(crate) struct Mended<'input, S, L> {
    /// At the start of the edited input.
    pub(crate) feed: Feed<'input, S, L>,
    pub(crate) errors: Vec<ParseError>,
    pub(crate) is_valid: bool,
}

/// `stopped` is the offset at which a parse has failed, or 0.
pub(crate) fn mend<S: Resumable, L: Leaper<S>>(
    input: &Input,
    source: S,
    leaper: L,
    rule: Rule,
    stopped: usize,
) -> Mended<'_, S, L> {
    let (mut walk, mut errors) = (Walk::new(input, source, leaper, rule), Vec::new());
    let is_valid = walk.mend_all(stopped, &mut errors);
    GuardVerdicts::make_first_exact(&mut walk.feed.stream, rule, &mut errors);
    walk.feed.restart();
    Mended { feed: walk.feed, errors, is_valid }
}

impl<S: Resumable, L: Leaper<S>> Walk<'_, S, L> {
    fn mend_all(&mut self, stopped: usize, errors: &mut Vec<ParseError>) -> bool {
        let mut outcome = self.go_to(stopped.saturating_sub(REACH * TOKEN_BYTES));
        // A fault is met again if its closers have been put earlier, and others are still missing.
        let (mut closed_for, mut reported) = (None, 0);
        // The last edit and its fault, if it was chosen in haste; and the last fault that has proved to need care.
        let (mut hasty, mut careful_at): (Option<(usize, Place)>, _) = (None, None);
        for round in 0..=4 * MAX_ERRORS {
            if let Err(Halt::Accepted) = core::mem::replace(&mut outcome, Ok(())).and_then(|()| self.go_to(usize::MAX))
            {
                return true;
            }
            GuardVerdicts::reconsider(self);
            let place = self.feed.queue[0].place;
            if let Some((position, fault)) = hasty.take().filter(|last| place.offset < last.1.offset + PROBATION) {
                self.withdraw(position);
                errors.truncate(reported);
                (careful_at, closed_for) = (Some(fault), None);
                continue;
            }
            let (mut window, is_hasty) =
                (self.window(place, REACH), careful_at.is_none_or(|last| place.offset > last.offset + PROBATION));
            reported = errors.len();
            let fault = self.report(&mut window, errors);
            let gives_up =
                errors.len() >= MAX_ERRORS || round > 3 * MAX_ERRORS || matches!(window.halt, Some(Halt::TooDeep));
            let (overruns, last) = (window.progress.overruns.clone(), window.last());
            let depth = self.debts.of(&mut window.progress.checker, window.states[last].0).depth;
            let edit = if gives_up { None } else { self.best_edit(window, fault - last, is_hasty) };
            let edit = edit.unwrap_or_else(|| giving_up(self.window(place, 1), self.feed.stream.input.len()));
            let closed = depth.saturating_sub(closers_in(&edit.inserted))..depth;
            let is_plain = edit.gone.is_empty() || edit.place == place;
            let may_move = !gives_up && is_plain && !closed.is_empty() && closed_for.replace(place) != Some(place);
            if may_move && self.close_earlier(&overruns, closed, place) {
                self.go_back_to(place);
            } else {
                hasty = Some((self.apply(edit), place)).filter(|_| is_hasty && !gives_up);
            }
        }
        false
    }

    /// Adds the error at which a window ends, unless it is known, and returns the position of its token.
    fn report(&self, window: &mut Window<S>, errors: &mut Vec<ParseError>) -> usize {
        let (last, from, entries) = (window.last(), window.last().saturating_sub(LOOKAHEAD), &window.entries);
        let (fault, state, expected) =
            window.progress.checker.furthest((window.states[from].0, from), last, &|at| token_at(entries, at));
        let is_too_deep = matches!(window.halt, Some(Halt::TooDeep));
        let fault = if is_too_deep { last } else { fault.clamp(last, entries.len() - 1) };
        let found = if is_too_deep { entries[fault].lexeme } else { state.pieces.unread(entries[fault].lexeme) };
        let Stream { input, ref source, .. } = self.feed.stream;
        if errors.last().is_none_or(|error| error.span().start != found.start || found.end == 0) {
            let error = error_after(errors.last(), input, found, |rest, found| {
                if is_too_deep {
                    ParseError::too_deep(rest, found)
                } else {
                    syntax_error(rest, found, expected, source.complaint(entries[fault].number))
                }
            });
            let since = entries[last..fault].iter().map(|entry| entry.lexeme);
            errors.push(error.with_opener(input, window.progress.brackets.iter().copied().chain(since)));
        }
        fault
    }

    /// `lead` is how far the faulty token lies past the one at which the window ends.
    fn best_edit(&mut self, window: Window<S>, lead: usize, is_hasty: bool) -> Option<Edit> {
        let (place, fault) = (window.entries[window.last()].place, window.last() + lead);
        let mut search = Search::new(&mut self.feed.stream, window, &mut self.debts, fault);
        search.is_hasty = is_hasty;
        search.propose_slips();
        let is_flawless =
            |trial: &Trial| !trial.has_failed() && trial.near_cost == trial.proposal.cost && trial.near_cost <= SLIP;
        let near = search.best().filter(is_flawless).or_else(|| {
            search.is_hasty = false;
            search.propose_near();
            search.best()
        });
        let mut near = near.map(|trial| (search.edit_of(&trial), trial));
        let (sound_until, has_suspect) = (search.sound_until, search.window.suspect.is_some());
        let is_enough = near.as_ref().is_some_and(|(_, trial)| !trial.has_failed() && trial.near_cost <= SMALL);
        // An item that has swallowed the next one fails where that ends.
        let column = indentation(search.stream.input, search.unedited(fault));
        let may_be_late = column.is_some_and(|column| search.window.margin > column);
        let far = (!is_enough || may_be_late || has_suspect).then(|| self.window(place, FAR_REACH));
        let Some(window) = far.filter(|window| !is_enough || window.suspect.is_some()) else {
            return near.map(|(edit, _)| edit);
        };
        if let Some((_, trial)) = near.as_mut().filter(|_| window.suspect.is_some() && !has_suspect) {
            trial.cost += JOIN;
        }
        let fault = window.last() + lead;
        let mut search = Search::new(&mut self.feed.stream, window, &mut self.debts, fault);
        search.sound_until = sound_until;
        search.bound = near.as_ref().map_or(usize::MAX, |(_, trial)| trial.total());
        search.propose_far();
        if near.is_none() && search.trials.is_empty() {
            search.propose_skip();
        }
        let far = search.best().map(|trial| (search.edit_of(&trial), trial));
        let best = near.into_iter().chain(far).min_by_key(|(_, trial)| trial.total());
        best.map(|(edit, _)| edit)
    }
}

impl<S: Resumable> Search<'_, '_, S> {
    fn edit_of(&self, Trial { proposal, .. }: &Trial) -> Edit {
        self.window.edit(proposal.at, proposal.removal, proposal.end, proposal.inserted.clone())
    }
}

/// Finishes what is open, and leaves out the rest.
fn giving_up<S: Resumable>(mut window: Window<S>, length: usize) -> Edit {
    let at = window.last();
    let ending = Ending::of(&mut window.progress.checker, window.states[at].0, usize::MAX);
    window.edit(at, Removal::Rest, length, ending.tokens)
}

/// Makes an error from the text after the `last` one, so that no line is counted twice.
fn error_after(
    last: Option<&ParseError>,
    input: &Input,
    found: Lexeme,
    make: impl FnOnce(&Input, Lexeme) -> ParseError,
) -> ParseError {
    let rest_of = |last: &ParseError| slice(input, last.span().start..input.len());
    let is_base = |last: &&ParseError| {
        last.span().start < found.start && !rest_of(last).is_empty() && first_offset(rest_of(last)) == 0
    };
    let Some(last) = last.filter(is_base).filter(|_| input.get(found.start..found.end).is_some()) else {
        return make(input, found);
    };
    let (base, (line, column)) = (last.span().start, last.0.line_and_column);
    let mut error = make(rest_of(last), Lexeme::new(found.token, found.start - base, found.end - base));
    let (span, (lines, columns)) = (error.span(), error.0.line_and_column);
    error.0.span = base + span.start..base + span.end;
    error.0.line_and_column = (line + lines - 1, if lines == 1 { column + columns - 1 } else { columns });
    error
}
