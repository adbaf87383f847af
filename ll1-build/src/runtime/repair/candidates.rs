//! The edits that are tried at a fault.

use super::costs::{Cut, MAX_RUN, MAX_STARTS};
use super::endings::Ending;
use super::generated::{INSERTABLE, LAYOUT, LEXER_IS_EXTERNAL, OPENERS, READ, SEPARATORS, STARTERS};
use super::lines::{REACH, line_end};
use super::margins::indentation;
use super::stream::Removal;
use super::trials::Search;
use crate::runtime::lexer::resumable::Resumable;
use crate::runtime::tokens::generated::{Token, UNCLOSED};

impl<S: Resumable> Search<'_, '_, S> {
    /// What mends most faults: one token put in, taken out or replaced, at the fault or just before it; or a few closed.
    pub(crate) fn propose_slips(&mut self) {
        let (fault, last) = (self.fault, self.window.last());
        if Some(self.unedited(fault).token) != UNCLOSED {
            (last.saturating_sub(1).max(self.window.floor)..=fault).rev().for_each(|at| self.propose_one_token(at));
        }
        if last >= self.window.floor {
            let (cut, ending) = (
                self.cut_tokens(last, 0),
                Ending::of(&mut self.window.progress.checker, self.window.states[last].0, MAX_RUN),
            );
            self.offer_endings(cut, &ending);
        }
    }

    /// One token put in, taken out or replaced; and constructs closed, with or without the rest of a line.
    pub(crate) fn propose_near(&mut self) {
        let (fault, last) = (self.fault, self.window.last());
        let (first, is_broken) =
            (fault.saturating_sub(REACH).max(self.window.floor), Some(self.unedited(fault).token) == UNCLOSED);
        for at in (first..=fault).rev().filter(|_| !is_broken) {
            self.propose_one_token(at);
        }
        self.note_sound_stretch();
        for at in (first..=last).rev() {
            let (is_at_fault, is_at_line) =
                (at == last, self.is_line_break(at) && at + MAX_RUN >= self.line_start(fault));
            // The lexer may have read the start of an opener as a token.
            let is_opener = at + 1 == last && self.unclosed(fault).is_some();
            if is_at_fault || is_at_line || is_opener || self.spans_lines(at) {
                self.propose_endings(at, if is_at_fault { MAX_RUN } else { 0 }, 1);
            }
        }
    }

    /// Constructs opened, and many lines taken out. These are tried only if nothing near fits well.
    pub(crate) fn propose_far(&mut self) {
        let (floor, last) = (self.window.floor, self.window.last());
        let mut lines: Vec<_> = (floor..=last).rev().filter(|&at| self.is_line_break(at)).collect();
        // Further back, only the lines count that the fault may be inside of, or follow.
        let mut outermost = usize::MAX;
        let mut is_outer = |column: usize| {
            outermost = outermost.min(column);
            outermost == column
        };
        lines.retain(|&at| is_outer(self.column(at)) || at + REACH > last);
        lines.truncate(MAX_STARTS);
        let long_tokens: Vec<_> = (floor..=last).rev().filter(|&at| self.spans_lines(at)).take(2).collect();
        let opener = self.unclosed(self.fault).and(last.checked_sub(1)).filter(|&at| at >= floor);
        self.window.suspect.into_iter().for_each(|at| self.propose_endings(at, 0, 1));
        for (rank, at) in [last].into_iter().chain(opener).chain(long_tokens).chain(lines).enumerate() {
            let lines = if rank < 5 || self.spans_lines(at) { 64 } else { 1 };
            self.propose_endings(at, 0, lines);
            if at + REACH < self.fault {
                self.propose_one_token(at);
            }
            if rank < 4 && self.unclosed(self.fault).is_none() {
                self.propose_openers(at);
            }
        }
    }

    fn propose_one_token(&mut self, at: usize) {
        let found = self.unedited(at).token;
        let state = self.window.states[at.min(self.window.last())].0;
        // Past the last state, it is not known what may come.
        let acceptable =
            if at > self.window.last() { INSERTABLE } else { self.window.progress.checker.acceptable(state) };
        let mut tokens: Vec<_> =
            Token::ALL.iter().copied().filter(|&it| INSERTABLE.contains(it) && acceptable.contains(it)).collect();
        tokens.sort_by_key(|&token| !SEPARATORS.contains(token));
        let (nothing, own) = (self.cut_tokens(at, 0), (found != Token::EndOfInput).then(|| self.cut_tokens(at, 1)));
        if let Some(own) = own.filter(|_| !READ.contains(found)) {
            self.offer(own, &[]);
        }
        self.offer_each(nothing, tokens.chunks(1));
        if let Some(own) = own {
            READ.contains(found).then(|| self.offer(own, &[]));
            self.offer_each(own, tokens.chunks(1));
        }
    }

    /// Finishes some of what is open at an entry, and goes on there; or up to `tokens` or `lines` after the fault.
    fn propose_endings(&mut self, at: usize, tokens: usize, lines: usize) {
        let limit = if at == self.window.last() { usize::MAX } else { REACH };
        let ending = Ending::of(&mut self.window.progress.checker, self.window.states[at].0, limit);
        for count in 0..=tokens {
            let cut = self.cut_tokens(at, count);
            self.offer_endings(cut, &ending);
            let lexeme = self.unedited(at + count);
            if lexeme.token == Token::EndOfInput
                || Some(lexeme.token) == UNCLOSED
                || (count > 0 && self.is_line_break(at + count))
            {
                break;
            }
        }
        let first = (at..at + REACH).map(|at| self.unedited(at)).find(|lexeme| !LAYOUT.contains(lexeme.token));
        let Some(first) = first.filter(|first| first.token != Token::EndOfInput) else { return };
        if LAYOUT.contains(self.unedited(at).token) && !self.is_after_line_end(at) {
            return;
        }
        let start = if self.spans_lines(at) { first.start } else { self.unedited(self.fault).start.max(first.start) };
        let (input, first_end) = (self.stream.input, line_end(self.stream.input, first.start));
        if self.is_in_long_quotation() {
            let cut = self.cut_text(at, input.len(), 0);
            self.offer_endings(cut, &ending);
        }
        let later = core::iter::successors(Some(start), |&end| {
            (end < input.len()).then(|| line_end(input, end + usize::from(end > start)))
        });
        let ends = [first_end].into_iter().chain(later.skip(1).take(lines).filter(|&end| end > first_end));
        let mut passed = 0;
        for (line, end) in ends.enumerate() {
            let cut = self.cut_text(at, end, line);
            passed += usize::from(self.offer_endings(cut, &ending));
            if passed > REACH || cut.cost > self.bound {
                break;
            }
        }
    }

    /// Starts a construct, after finishing a few tokens, and takes it as far as an opening bracket or what comes next.
    fn propose_openers(&mut self, at: usize) {
        let (cut, next) = (self.cut_tokens(at, 0), self.unedited(at).token);
        let (checker, start) = (&mut self.window.progress.checker, self.window.states[at].0);
        let (open, mut sequences) = (Ending::of(checker, start, 4), Vec::new());
        for (length, ways_in) in open.ways_in.iter().enumerate().take(4) {
            let is_start = |token: &&Token| {
                INSERTABLE.contains(**token)
                    && ways_in.contains(**token)
                    && (STARTERS.contains(**token) || OPENERS.contains(**token))
            };
            for &token in Token::ALL.iter().filter(is_start) {
                let (head, mut state) = ([&open.tokens[..length], &[token]].concat(), start);
                let tokens = |at: usize| head.get(at).copied().unwrap_or(Token::EndOfInput);
                if !(0..head.len()).all(|at| checker.check(&mut state, at, &tokens, &mut ()).is_ok()) {
                    continue;
                }
                let rest = Ending::of(checker, state, MAX_RUN);
                let inside = |start: &&[Token]| start.len() < rest.tokens.len() && start.len() <= MAX_RUN;
                sequences.extend(rest.before(next).filter(inside).take(2).map(|start| [&head, start].concat()));
                for &bracket in Token::ALL.iter().filter(|&&token| OPENERS.contains(token)) {
                    sequences
                        .extend(rest.before(bracket).find(inside).map(|start| [&head, start, &[bracket]].concat()));
                }
            }
        }
        self.offer_each(cut, sequences.iter().map(Vec::as_slice));
    }

    /// Leaves out tokens until the parse can go on, once some of what is open has been finished.
    pub(crate) fn propose_skip(&mut self) {
        let at = self.window.last();
        let ending = Ending::of(&mut self.window.progress.checker, self.window.states[at].0, usize::MAX);
        let (mut bookmark, mut end, mut tries) = (self.window.bookmarks[at].clone(), 0, 0..600);
        for count in 0.. {
            self.stream.resume(&bookmark);
            let lexeme = self.stream.scan();
            bookmark = self.stream.bookmark();
            let may_resume =
                ending.before(lexeme.token).next().is_some() || indentation(self.stream.input, lexeme).is_some();
            if may_resume && (end > 0 || LEXER_IS_EXTERNAL) {
                let removal = if LEXER_IS_EXTERNAL { Removal::Tokens(count) } else { Removal::Text(end) };
                self.offer_endings(Cut { at, removal, end, resume: None, cost: count }, &ending);
                // In a long stretch of noise, any token that fits will do.
                let is_enough = tries.next().is_none() || self.trials.last().is_some_and(|trial| !trial.has_failed());
                if is_enough && (!self.trials.is_empty() || tries.is_empty()) {
                    return;
                }
            }
            if lexeme.token == Token::EndOfInput || Some(lexeme.token) == UNCLOSED {
                return;
            }
            end = if LAYOUT.contains(lexeme.token) { end } else { lexeme.end };
        }
    }
}
