//! What each edit costs, before the parse is tried with it.

use super::endings::{Ending, closers_in};
use super::generated::{
    ALWAYS_READ, BLOCK, CLOSERS, LAYOUT, LEXER_IS_EXTERNAL, OPENERS, READ, SEPARATORS, STARTERS, STEERING,
};
use super::lines::{FAR_REACH, REACH};
use super::margins::indentation;
use super::stream::Removal;
use super::trials::{JOIN, Proposal, Search};
use crate::runtime::error::generated::CLOSING_QUOTES;
use crate::runtime::lexer::resumable::Resumable;
use crate::runtime::tokens::generated::{Token, UNCLOSED};
use crate::runtime::tokens::lexeme::{Lexeme, slice};

/// The longest run of tokens that is taken out of a line.
pub(crate) const MAX_RUN: usize = 8;
/// How many starts of an ending are tried before one token.
pub(crate) const MAX_STARTS: usize = 8;

/// A proposal before it has its new tokens.
#[derive(Clone, Copy)]
pub(crate) struct Cut {
    pub(crate) at: usize,
    pub(crate) removal: Removal,
    pub(crate) end: usize,
    pub(crate) resume: Option<usize>,
    pub(crate) cost: usize,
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
    /// Returns whether any gets through the first round.
    pub(crate) fn offer_endings(&mut self, cut: Cut, ending: &Ending) -> bool {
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

    pub(crate) fn offer_each<'t>(&mut self, cut: Cut, insertions: impl Iterator<Item = &'t [Token]>) -> bool {
        insertions.filter(|inserted| self.offer(cut, inserted)).count() > 0
    }

    pub(crate) fn offer(&mut self, Cut { at, removal, end, resume, mut cost }: Cut, inserted: &[Token]) -> bool {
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

    pub(crate) fn cut_tokens(&mut self, at: usize, count: usize) -> Cut {
        let gone: Vec<_> = (at..at + count).map(|at| self.unedited(at)).collect();
        let (end, tokens) = (gone.last().map_or(0, |last| last.end), || gone.iter().map(|lexeme| lexeme.token));
        let is_counted = LEXER_IS_EXTERNAL || gone.first().is_none_or(|first| LAYOUT.contains(first.token));
        let is_steered = tokens().any(|token| STEERING.contains(token) || (!is_counted && LAYOUT.contains(token)));
        let is_steered = is_steered || (!is_counted && self.is_after_line_end(at));
        let removal = if is_counted { Removal::Tokens(count) } else { Removal::Text(end) };
        let lines = gone.iter().map(|lexeme| {
            slice(self.stream.input, lexeme.start..lexeme.end).trim().chars().filter(|&it| it == '\n').count()
        });
        let mut cost = removal_cost(&tokens().collect::<Vec<_>>()) + 8 * lines.sum::<usize>();
        // The first token of a line is likely to start what it seems to, above all a keyword.
        let head =
            gone.first().filter(|&&it| STARTERS.contains(it.token) && indentation(self.stream.input, it).is_some());
        cost += head.map_or(0, |head| if count > 1 && !READ.contains(head.token) { JOIN } else { 1 });
        let ends_line = |it: &Lexeme| {
            !LAYOUT.contains(it.token)
                && matches!(slice(self.stream.input, it.start..it.end).as_bytes(), b"\n" | b"\r\n")
        };
        cost += if gone.iter().any(ends_line) { 3 * JOIN } else { 0 };
        cost += if count > 1 { self.cost_of_sound(at, end) } else { 0 };
        Cut { at, removal, end, resume: (!is_steered).then_some(at + count), cost }
    }

    /// Takes out the text up to the end of a line, which is so many lines on.
    pub(crate) fn cut_text(&mut self, at: usize, end: usize, lines: usize) -> Cut {
        let is_gone = |lexeme: &Lexeme| lexeme.start < end && lexeme.token != Token::EndOfInput;
        let gone = (at..self.fault + FAR_REACH).map(|at| self.unedited(at)).take_while(is_gone);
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
}

/// Taking out a closer along with other tokens is likely to join what was apart.
fn removal_cost(tokens: &[Token]) -> usize {
    match tokens.len() {
        0 => 0,
        1 => 10,
        count => 7 + 2 * count.min(MAX_RUN) + count + 6 * closers_in(tokens),
    }
}
