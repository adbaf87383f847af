//! Edits tokens until they are valid.

use super::generated::{Checkpoint, INSERTABLE, READ, SEPARATORS, UNCLOSED};
use crate::runtime::error::generated_chain::syntax_error;
use crate::runtime::error::parse_error::ParseError;
use crate::runtime::lexer::source::{Source, lexemes};
use crate::runtime::parser::generated::Checker;
use crate::runtime::table::machine::Halt;
use crate::runtime::tokens::generated::{LOOKAHEAD, Rule, Token};
use crate::runtime::tokens::lexeme::Lexeme;
use crate::runtime::tokens::set::TokenSet;

/// After this many errors the rest of the input is given up.
const MAX_ERRORS: usize = 100;
/// How many tokens before an error a repair may reach back.
pub(crate) const REACH: usize = 24;
/// How many tokens a repair must get past to be believed.
const PROOF: usize = 2;

/// A token of the input being repaired.
#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub(crate) lexeme: Lexeme,
    pub(crate) is_invented: bool,
    /// Its number among the source's tokens.
    pub(crate) number: u32,
    /// The checker's state before it.
    pub(crate) state: Checkpoint,
}

/// Replaces so many tokens at a position by others.
#[derive(Clone, Copy)]
pub(crate) struct Edit<'a> {
    pub(crate) at: usize,
    pub(crate) removed: usize,
    pub(crate) inserted: &'a [Token],
}

/// Edits a list of tokens until it is valid, and reports one error for each edit. No action runs.
pub(crate) struct Repair {
    pub(crate) rule: Rule,
    pub(crate) checker: Checker,
    pub(crate) entries: Vec<Entry>,
    pub(crate) removed: Vec<Lexeme>,
    pub(crate) errors: Vec<ParseError>,
    /// Whether `entries` has become valid.
    pub(crate) is_valid: bool,
}

pub(crate) fn token_at(entries: &[Entry], at: usize) -> Token {
    entries.get(at).map_or(Token::EndOfInput, |entry| entry.lexeme.token)
}

impl Repair {
    pub(crate) fn new(input: &str, source: &mut impl Source, rule: Rule) -> Self {
        let entry = |lexeme, number| Entry { lexeme, is_invented: false, number, state: Checkpoint::start(rule) };
        let mut entries = Vec::new();
        for (lexeme, number) in lexemes(source, input).zip(0..) {
            entries.push(entry(lexeme, number));
            // What follows an opener that is never closed is its inside, and no tokens.
            if Some(lexeme.token) == UNCLOSED {
                entries.push(entry(Lexeme::new(Token::EndOfInput, input.len(), input.len()), u32::MAX));
                break;
            }
        }
        let (removed, errors) = Default::default();
        let mut repair = Self { rule, checker: Checker::default(), entries, removed, errors, is_valid: false };
        repair.is_valid = repair.repair_all(input, source).is_some();
        repair
    }

    fn repair_all(&mut self, input: &str, source: &impl Source) -> Option<()> {
        let (mut state, mut at) = (Checkpoint::start(self.rule), 0);
        // No edit may reach back into the last one.
        let mut floor = 0;
        for _ in 0..=MAX_ERRORS {
            let halt = loop {
                self.entries[at].state = state;
                match self.checker.check(&mut state, at, &|at| token_at(&self.entries, at)) {
                    Ok(()) => at += 1,
                    Err(halt) => break halt,
                }
            };
            let expected = match halt {
                Halt::Accepted => return Some(()),
                Halt::Rejected(expected) => Some(expected),
                Halt::TooDeep => None,
            };
            let (fault, state_at_fault, expected) = expected.map_or((at, state, None), |_| {
                let from = at.saturating_sub(LOOKAHEAD);
                let found =
                    self.checker.furthest((self.entries[from].state, from), at, &|at| token_at(&self.entries, at));
                (found.0.max(at), found.1, Some(found.2))
            });
            let Entry { lexeme, number, .. } = self.entries[fault];
            let found = state_at_fault.pieces.unread(lexeme);
            let error = expected.map_or_else(
                || ParseError::too_deep(input, found),
                |expected| syntax_error(input, found, expected, source.complaint(number as usize)),
            );
            let error = error.with_opener(input, self.entries.iter().map(|entry| entry.lexeme));
            self.errors.push(error);

            let gives_up = expected.is_none() || self.errors.len() >= MAX_ERRORS;
            let (ending, ways_in) = self.checker.shortest_ending(self.entries[at].state);
            let small = if gives_up { None } else { self.best_small_edit(floor, at, fault) };
            let edit = small.or_else(|| {
                self.resynchronise(at, if gives_up { self.entries.len() - 1 } else { fault }, &ending, &ways_in)
            })?;
            (at, state) = self.restart_for(edit, at);
            floor = edit.at + edit.inserted.len();
            self.apply(edit);
        }
        None
    }

    /// The last point that no choice has looked at the edit from. States are known up to `known`.
    fn restart_for(&self, edit: Edit<'_>, known: usize) -> (usize, Checkpoint) {
        let at = edit.at.saturating_sub(LOOKAHEAD - 1).min(known);
        (at, self.entries[at].state)
    }

    pub(crate) fn apply(&mut self, edit: Edit<'_>) {
        let gone = &self.entries[edit.at..edit.at + edit.removed];
        let last_end =
            edit.at.checked_sub(1).map_or(self.entries[0].lexeme.start, |last| self.entries[last].lexeme.end);
        let (start, end) = gone
            .first()
            .zip(gone.last())
            .map_or((last_end, last_end), |(first, last)| (first.lexeme.start, last.lexeme.end));
        self.removed.extend(gone.iter().filter(|entry| !entry.is_invented).map(|entry| entry.lexeme));
        // The first new token takes the place of the old text, so that spans cover it.
        let state = self.entries[edit.at].state;
        let invent = |(index, &token)| Entry {
            lexeme: Lexeme::new(token, if index == 0 { start } else { end }, end),
            is_invented: true,
            number: u32::MAX,
            state,
        };
        self.entries.splice(edit.at..edit.at + edit.removed, edit.inserted.iter().enumerate().map(invent));
    }

    /// Parses with an edit, up to the token at `horizon`. Returns how far it got, counted without
    /// the edit, and in what state. Accepting counts as further than any token.
    pub(crate) fn try_edit(&mut self, edit: Edit<'_>, known: usize, horizon: usize) -> (usize, u64) {
        let (mut at, mut state) = self.restart_for(edit, known);
        let original = |at: usize| {
            if at < edit.at + edit.inserted.len() { at.min(edit.at) } else { at - edit.inserted.len() + edit.removed }
        };
        let tokens = |at: usize| {
            edit.inserted
                .get(at.wrapping_sub(edit.at))
                .copied()
                .unwrap_or_else(|| token_at(&self.entries, original(at)))
        };
        let size = self.checker.mark();
        let reached = loop {
            match (original(at) < horizon).then(|| self.checker.check(&mut state, at, &tokens)) {
                Some(Ok(())) => at += 1,
                Some(Err(Halt::Accepted)) => break usize::MAX,
                _ => break original(at),
            }
        };
        self.checker.release(size);
        (reached, state.fingerprint())
    }

    /// Of all the edits of one token near the fault, the one that lets the parse go furthest. Ties
    /// go to the nearest, and then to the one that keeps most of what was written.
    fn best_small_edit(&mut self, floor: usize, known: usize, fault: usize) -> Option<Edit<'static>> {
        let mut edits = Vec::new();
        for at in (fault.saturating_sub(REACH).max(floor)..=fault).rev() {
            let found = token_at(&self.entries, at);
            let separators = Token::ALL.chunks(1).filter(|token| SEPARATORS.contains(token[0]) && READ.contains(found));
            edits.extend(separators.map(|inserted| Edit { at, removed: 0, inserted }));
            edits.push(Edit { at, removed: 1, inserted: &[] });
            for is_read in [false, true] {
                for (removed, are_separators) in [(0, true), (0, false), (1, true), (1, false)] {
                    let fits = |token| {
                        INSERTABLE.contains(token)
                            && READ.contains(token) == is_read
                            && SEPARATORS.contains(token) == are_separators
                    };
                    edits.extend(Token::ALL.chunks(1).filter(|token| fits(token[0])).map(|inserted| Edit {
                        at,
                        removed,
                        inserted,
                    }));
                }
            }
        }
        edits.retain(|edit| edit.at + edit.removed < self.entries.len());
        let mut span = REACH;
        loop {
            let results: Vec<_> = edits.iter().map(|&edit| self.try_edit(edit, known, fault + span)).collect();
            let proven = || {
                edits
                    .iter()
                    .zip(&results)
                    .filter(|(edit, result)| result.0 >= fault.max(edit.at + edit.removed) + PROOF)
            };
            let best = proven().map(|(_, result)| result.0).max()?;
            // Edits that lead to one state have one future.
            let mut states = Vec::new();
            let mut is_new = |state: u64| (!states.contains(&state)).then(|| states.push(state)).is_some();
            edits = proven()
                .filter(|(_, result)| result.0 == best && is_new(result.1))
                .map(|(edit, _)| *edit)
                .take(16)
                .collect();
            if edits.len() == 1 || best != fault + span {
                return Some(edits[0]);
            }
            span *= 8;
        }
    }

    /// Skips to the first token, from `from` on, at which the parse can go on once some of the open
    /// constructs have been finished.
    fn resynchronise<'a>(
        &mut self,
        at: usize,
        from: usize,
        ending: &'a [Token],
        ways_in: &[TokenSet],
    ) -> Option<Edit<'a>> {
        let anywhere = ways_in.iter().fold(TokenSet::EMPTY, |all, set| all.union(*set));
        let placeholders =
            Token::ALL.chunks(1).filter(|token| token[0].shown().is_empty() && ways_in[0].contains(token[0]));
        let placeholders: Vec<_> = placeholders.collect();
        let mut failures = 0;
        for resume in (from..self.entries.len())
            .filter(|&resume| anywhere.contains(token_at(&self.entries, resume)))
            .collect::<Vec<_>>()
        {
            let token = token_at(&self.entries, resume);
            let starts = (0..ways_in.len())
                .filter(|&length| ways_in[length].contains(token))
                .take(3)
                .map(|length| &ending[..length]);
            for inserted in placeholders.iter().copied().filter(|_| resume > at).chain(starts) {
                // In a long stretch of noise, any token that fits will do.
                let proof = if failures < 300 { PROOF + 1 } else { 1 };
                let edit = Edit { at, removed: resume - at, inserted };
                if (failures < 600 || token == Token::EndOfInput)
                    && self.try_edit(edit, at, resume + proof).0 >= resume + proof
                {
                    return Some(edit);
                }
                failures += 1;
            }
        }
        None
    }
}
