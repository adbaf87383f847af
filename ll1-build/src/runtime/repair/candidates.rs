//! The edits that are tried at a fault, and what each costs.

use super::endings::{Ending, closers_in};
use super::generated::{
    ALWAYS_READ, BLOCK, CLOSERS, INSERTABLE, LAYOUT, LEXER_IS_EXTERNAL, OPENERS, READ, SEPARATORS, STARTERS, STEERING,
};
use super::margins::indentation;
use super::stream::Removal;
use super::trials::{JOIN, Proposal, Search};
use crate::runtime::error::generated::CLOSING_QUOTES;
use crate::runtime::lexer::resumable::Resumable;
use crate::runtime::tokens::generated::{Token, UNCLOSED};
use crate::runtime::tokens::lexeme::{Lexeme, slice};

/// How many tokens before a fault each small edit is tried.
pub(crate) const REACH: usize = 24;
/// The longest run of tokens that is taken out of a line.
const MAX_RUN: usize = 8;
/// How many starts of an ending are tried before one token.
const MAX_STARTS: usize = 8;

/// A proposal before it has its new tokens.
#[derive(Clone, Copy)]
struct Cut {
    at: usize,
    removal: Removal,
    end: usize,
    resume: Option<usize>,
    cost: usize,
}

/// People leave out what only closes or separates more often than what means something.
fn cost_of(token: Token) -> usize {
    match token {
        _ if ALWAYS_READ.contains(token) => 6,
        _ if CLOSERS.contains(token) || SEPARATORS.contains(token) => 2,
        _ => 4,
    }
}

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

    /// Returns whether any gets through the first round.
    fn offer_endings(&mut self, cut: Cut, ending: &Ending) -> bool {
        if cut.cost > self.bound {
            return false;
        }
        let next = match cut.resume {
            Some(resume) => self.unedited(resume).token,
            None => self.token_after(cut.at, cut.removal),
        };
        // A `%recover` stands for what is missing, or for a longer removal.
        let is_hole = |token: &&Token| token.shown().is_empty() && ending.ways_in[0].contains(**token);
        for &hole in Token::ALL.iter().filter(is_hole).filter(|_| cut.cost == 0 || cut.cost > 11) {
            let Cut { at, removal, end, resume, cost } = cut;
            self.propose(Proposal {
                at,
                removal,
                end,
                resume,
                inserted: Vec::from([hole]),
                cost: if cost == 0 { 15 } else { cost },
            });
        }
        let mut starts: Vec<_> = ending.before(next).take(MAX_STARTS).collect();
        // After a token that steers the lexer, another may come.
        let steered = ending.tokens.iter().position(|&token| STEERING.contains(token)).unwrap_or(ending.tokens.len());
        starts.extend((steered + 1..=ending.tokens.len()).take(MAX_STARTS).map(|length| &ending.tokens[..length]));
        starts.sort_by_key(|start| start.len());
        starts.dedup();
        self.offer_each(cut, starts.into_iter())
    }

    fn offer_each<'t>(&mut self, cut: Cut, insertions: impl Iterator<Item = &'t [Token]>) -> bool {
        insertions.filter(|inserted| self.offer(cut, inserted)).count() > 0
    }

    fn offer(&mut self, Cut { at, removal, end, resume, mut cost }: Cut, inserted: &[Token]) -> bool {
        if let [first, ..] = *inserted {
            cost += if removal == Removal::Tokens(0) { 8 } else { 3 }
                + inserted.iter().map(|&token| cost_of(token)).sum::<usize>();
            let state = self.window.states[at.min(self.window.last())].0;
            let is_complete = !self.debts.of(&mut self.window.progress.checker, state).is_mid_phrase;
            let goes_on = cost_of(first) > 2 && (OPENERS.contains(first) || !STARTERS.contains(first));
            // A line that is complete is seldom the one that lacks something.
            cost += if is_complete && goes_on && self.is_line_break(at) { 6 } else { 0 };
        } else if removal == Removal::Tokens(0) {
            return false;
        }
        // A string that has run over the end of a line should have ended there.
        if inserted.iter().any(|&token| CLOSING_QUOTES.contains(token)) && (0..at).any(|at| self.spans_lines(at)) {
            cost += 40;
        }
        // A block that is not indented is more likely to be empty.
        let indent = inserted.iter().position(|&token| Some(token) == BLOCK.map(|block| block.0));
        cost += if indent.is_some_and(|at| !inserted[at..].iter().any(|&it| Some(it) == BLOCK.map(|block| block.1))) {
            JOIN
        } else {
            0
        };
        cost += if at < self.window.last() { 5 } else { 0 };
        cost += if at + REACH < self.fault && end > 0 { 4 } else { 0 };
        cost += if self.window.suspect.is_some_and(|line| line < at) { JOIN } else { 0 };
        self.propose(Proposal { at, removal, end, resume, inserted: inserted.to_vec(), cost })
    }

    fn cut_tokens(&mut self, at: usize, count: usize) -> Cut {
        let gone: Vec<_> = (at..at + count).map(|at| self.unedited(at)).collect();
        let (end, tokens) = (gone.last().map_or(0, |last| last.end), || gone.iter().map(|lexeme| lexeme.token));
        let is_counted = LEXER_IS_EXTERNAL || gone.first().is_none_or(|first| LAYOUT.contains(first.token));
        let is_steered = tokens().any(|token| STEERING.contains(token) || (!is_counted && LAYOUT.contains(token)));
        let is_steered = is_steered || (!is_counted && self.is_after_line_end(at));
        let removal = if is_counted { Removal::Tokens(count) } else { Removal::Text(end) };
        let lines =
            gone.iter().map(|lexeme| slice(self.stream.input, lexeme.start..lexeme.end).trim().matches('\n').count());
        let mut cost = removal_cost(&tokens().collect::<Vec<_>>()) + 8 * lines.sum::<usize>();
        // The first token of a line is likely to start what it seems to, above all a keyword.
        let head =
            gone.first().filter(|&&it| STARTERS.contains(it.token) && indentation(self.stream.input, it).is_some());
        cost += head.map_or(0, |head| if count > 1 && !READ.contains(head.token) { JOIN } else { 1 });
        let ends_line = |it: &Lexeme| {
            !LAYOUT.contains(it.token) && matches!(slice(self.stream.input, it.start..it.end), "\n" | "\r\n")
        };
        cost += if gone.iter().any(ends_line) { 3 * JOIN } else { 0 };
        cost += if count > 1 { self.cost_of_sound(at, end) } else { 0 };
        Cut { at, removal, end, resume: (!is_steered).then_some(at + count), cost }
    }

    /// Takes out the text up to the end of a line, which is so many lines on.
    fn cut_text(&mut self, at: usize, end: usize, lines: usize) -> Cut {
        let is_gone = |lexeme: &Lexeme| lexeme.start < end && lexeme.token != Token::EndOfInput;
        let gone = (at..self.fault + 16 * REACH).map(|at| self.unedited(at)).take_while(is_gone);
        let mut tokens: Vec<_> = gone.map(|lexeme| lexeme.token).filter(|&token| !LAYOUT.contains(token)).collect();
        tokens.truncate(tokens.iter().position(|&token| Some(token) == UNCLOSED).map_or(usize::MAX, |last| last + 1));
        let cost = if self.is_in_long_quotation() {
            // What follows an opener is likely to be its inside, and no tokens.
            let before = (at..=self.fault).filter(|&at| !LAYOUT.contains(self.unedited(at).token)).count();
            removal_cost(&tokens[..before.min(tokens.len())])
                + if end == self.stream.input.len() { 48 } else { (3 * lines).min(45) }
        } else {
            removal_cost(&tokens) + self.cost_of_sound(at, end) + 2 * lines + if self.spans_lines(at) { 10 } else { 0 }
        };
        Cut { at, removal: Removal::Text(end), end, resume: None, cost }
    }

    /// What it adds to take out, up to the offset `end`, an end of an item that a small edit would keep.
    fn cost_of_sound(&mut self, at: usize, end: usize) -> usize {
        let end = end.min(self.sound_until);
        let mut sound =
            (self.fault.max(at + 1)..).map(|at| self.unedited(at)).take(REACH).take_while(|it| it.end <= end);
        if sound.any(|lexeme| SEPARATORS.union(CLOSERS).without(LAYOUT).contains(lexeme.token)) { 45 } else { 0 }
    }

    fn spans_lines(&mut self, at: usize) -> bool {
        let Lexeme { start, end, .. } = self.unedited(at);
        slice(self.stream.input, start..end).trim().contains('\n')
    }

    /// Whether an entry is the first after the token of layout that ends a line.
    fn is_after_line_end(&mut self, at: usize) -> bool {
        LAYOUT.contains(self.unedited(at.saturating_sub(1)).token)
            && at > 0
            && (at == 1 || !LAYOUT.contains(self.unedited(at - 2).token))
    }

    /// Whether a line ends just before an entry, or with it if that is a token.
    fn is_line_break(&mut self, at: usize) -> bool {
        let (lexeme, follows_layout) = (self.unedited(at), at > 0 && LAYOUT.contains(self.unedited(at - 1).token));
        let is_first =
            !follows_layout && (LAYOUT.contains(lexeme.token) || indentation(self.stream.input, lexeme).is_some());
        is_first || self.is_after_line_end(at)
    }

    /// The last line break before an entry.
    fn line_start(&mut self, at: usize) -> usize {
        (0..=at).rev().find(|&at| self.is_line_break(at)).unwrap_or(0)
    }

    /// The indentation of the line after a break.
    fn column(&mut self, at: usize) -> usize {
        let input = self.stream.input;
        (at..at + REACH).find_map(|at| indentation(input, self.unedited(at))).unwrap_or(0)
    }
}

/// Where the text ends on the first line from `offset` on that has any.
fn line_end(input: &str, offset: usize) -> usize {
    let rest = input.as_bytes().get(offset..).unwrap_or_default();
    let blanks = rest.iter().take_while(|byte| byte.is_ascii_whitespace()).count();
    let length = rest[blanks..].iter().take_while(|byte| !matches!(byte, b'\n' | b'\r')).count();
    (offset + blanks + length).min(input.len())
}

/// Taking out a closer along with other tokens is likely to join what was apart.
fn removal_cost(tokens: &[Token]) -> usize {
    match tokens.len() {
        0 => 0,
        1 => 10,
        count => 7 + 2 * count.min(MAX_RUN) + count + 6 * closers_in(tokens),
    }
}
