//! Judges edits by how the input then parses.

use super::endings::Debts;
use super::generated::{CLOSERS, Checkpoint, LAYOUT, STARTERS, STEERING};
use super::margins::{Fit, Margins, indentation};
use super::stream::{AtToken, Bookmark, Removal, Stream};
use super::window::Window;
use crate::runtime::error::generated::QUOTATIONS;
use crate::runtime::error::openers::{Opener, unclosed_opener};
use crate::runtime::lexer::resumable::Resumable;
use crate::runtime::table::machine::Halt;
use crate::runtime::tokens::generated::{LOOKAHEAD, Token, UNCLOSED};
use crate::runtime::tokens::lexeme::Lexeme;

/// The tokens past the fault after which the trials are compared. Each round has at most so many left.
const ROUNDS: [(usize, usize); 5] = [(6, usize::MAX), (24, 64), (64, 12), (128, 6), (256, 4)];
/// The cost of a line that is not as deep as its indentation says. One missing token costs 10.
const MISFIT: usize = 8;
/// The cost of a line that looks like a new item and is not.
pub(crate) const JOIN: usize = 16;
/// The cost of another error: at the least, and what it adds if it comes at once.
const NEXT_ERROR: (usize, usize) = (20, 120);
/// What it adds if no edit of one token mends that error, so that the parse passes this many more.
const CASCADE: usize = 40;
const SLIP_PROOF: usize = 10;
/// Passing a closer or the start of a line proves as much as so many tokens.
const MILESTONE: usize = 8;
/// A token that is never closed is scanned to the end of the input, so one search meets only so many.
const MAX_UNCLOSED: usize = 24;

/// How much passing a token proves.
fn weight(token: Token, starts_line: bool) -> usize {
    if starts_line || CLOSERS.contains(token) { MILESTONE } else { 1 }
}

/// The tokens from some point on, as far as they have been asked for.
struct Tail<S: Resumable> {
    lexemes: Vec<Lexeme>,
    bookmark: Bookmark<S>,
}

/// An edit at an entry of the window.
#[derive(Clone)]
pub(crate) struct Proposal {
    pub(crate) at: usize,
    pub(crate) removal: Removal,
    /// The offset at which that ends.
    pub(crate) end: usize,
    /// The position of the next token among those of the unedited input, if the lexer still finds those.
    pub(crate) resume: Option<usize>,
    pub(crate) inserted: Vec<Token>,
    pub(crate) cost: usize,
}

/// A parse with a proposal.
#[derive(Clone)]
pub(crate) struct Trial {
    pub(crate) proposal: Proposal,
    /// Which tail follows the edit, and from which of its tokens.
    tail: (usize, usize),
    /// The position of the next token, counted with the edit.
    next: usize,
    state: Checkpoint,
    margins: Margins,
    /// The column of the line at whose start the edit is, until that line has been judged.
    column: Option<usize>,
    /// How much it has passed beyond the fault.
    proof: usize,
    /// The proposal's cost, and that of the lines so far.
    pub(crate) cost: usize,
    /// The same, with only the first two lines.
    pub(crate) near_cost: usize,
    lines: usize,
    pub(crate) halt: Option<Halt>,
}

impl Trial {
    pub(crate) fn has_failed(&self) -> bool {
        matches!(self.halt, Some(Halt::Rejected(_) | Halt::TooDeep))
    }

    pub(crate) fn total(&self) -> usize {
        self.cost + if self.has_failed() { NEXT_ERROR.0 + NEXT_ERROR.1 / (self.proof + 1) } else { 0 }
    }
}

/// Looks for the best edit in a window.
pub(crate) struct Search<'a, 'input, S: Resumable> {
    pub(crate) stream: &'a mut Stream<'input, S>,
    pub(crate) window: Window<S>,
    pub(crate) debts: &'a mut Debts,
    /// The position of the first token that no valid input could have.
    pub(crate) fault: usize,
    /// The first is the unedited input, from the start of the window.
    tails: Vec<Tail<S>>,
    unclosed: usize,
    /// Whether a trial that is left alone stops early, as the caller takes its edit back if a fault follows soon.
    pub(crate) is_hasty: bool,
    /// Those that have got past the fault.
    pub(crate) trials: Vec<Trial>,
    /// The offset up to which an edit of one token at the fault lets the parse go on.
    pub(crate) sound_until: usize,
    /// The total of the best trial so far. An edit that costs more is not tried.
    pub(crate) bound: usize,
}

impl<'a, 'input, S: Resumable> Search<'a, 'input, S> {
    pub(crate) fn new(
        stream: &'a mut Stream<'input, S>,
        window: Window<S>,
        debts: &'a mut Debts,
        fault: usize,
    ) -> Self {
        let lexemes = window.entries.iter().map(|entry| entry.lexeme).collect();
        let tails = Vec::from([Tail { lexemes, bookmark: window.bookmarks[window.entries.len()].clone() }]);
        Self {
            stream,
            window,
            debts,
            fault,
            tails,
            unclosed: 0,
            is_hasty: false,
            trials: Vec::new(),
            sound_until: 0,
            bound: usize::MAX,
        }
    }

    /// A token of the unedited input.
    pub(crate) fn unedited(&mut self, at: usize) -> Lexeme {
        self.fill(0, at + 1);
        self.tails[0].lexemes[at]
    }

    pub(crate) fn is_in_long_quotation(&mut self) -> bool {
        self.unclosed(self.fault).is_some_and(|opener| opener.spans_lines)
    }

    /// The string or comment that it opens, if that is never closed.
    pub(crate) fn unclosed(&mut self, at: usize) -> Option<Opener<'input>> {
        let lexeme = self.unedited(at);
        unclosed_opener(QUOTATIONS, self.stream.input, lexeme)
    }

    fn fill(&mut self, tail: usize, length: usize) {
        let Tail { lexemes, bookmark } = &mut self.tails[tail];
        if lexemes.len() >= length {
            return;
        }
        self.stream.resume(bookmark);
        while lexemes.len() < length + length / 4 {
            let lexeme = match lexemes.last() {
                Some(&last) if Some(last.token) == UNCLOSED || last.token == Token::EndOfInput => last,
                _ if self.unclosed > MAX_UNCLOSED => {
                    Lexeme::new(Token::Invalid, self.stream.at.from, self.stream.at.from)
                }
                _ => {
                    let lexeme = self.stream.scan();
                    self.unclosed += usize::from(Some(lexeme.token) == UNCLOSED);
                    lexeme
                }
            };
            lexemes.push(lexeme);
        }
        *bookmark = self.stream.bookmark();
    }

    /// The first token after a removal, if nothing is put in.
    pub(crate) fn token_after(&mut self, at: usize, removal: Removal) -> Token {
        let tail = self.lex_again(at, removal, &[]);
        self.fill(tail, 1);
        self.tails.pop().map_or(Token::Invalid, |tail| tail.lexemes[0].token)
    }

    fn lex_again(&mut self, at: usize, removal: Removal, inserted: &[Token]) -> usize {
        self.stream.resume(&self.window.bookmarks[at]);
        self.stream.remove(removal);
        for &token in inserted {
            self.stream.source.assume(token);
        }
        self.tails.push(Tail { lexemes: Vec::new(), bookmark: self.stream.bookmark() });
        self.tails.len() - 1
    }

    /// Starts a trial, and keeps it if it gets past the fault. Returns whether it has got through the first round.
    pub(crate) fn propose(&mut self, proposal: Proposal) -> bool {
        if proposal.cost > self.bound {
            return false;
        }
        let (&Proposal { at, removal, resume, cost, .. }, tails) = (&proposal, self.tails.len());
        let tail = match resume.filter(|_| !proposal.inserted.iter().any(|&token| STEERING.contains(token))) {
            Some(resume) => (0, resume),
            None => (self.lex_again(at, removal, &proposal.inserted), 0),
        };
        // No choice before this has looked at the edit.
        let next = at.saturating_sub(LOOKAHEAD - 1).min(self.window.last());
        let ((state, margins), mark) = (self.window.states[next].clone(), self.window.progress.checker.mark());
        let column = indentation(self.stream.input, self.window.entries[at].lexeme);
        let mut trial = Trial {
            proposal,
            tail,
            next,
            state,
            margins,
            column,
            proof: 0,
            cost,
            near_cost: cost,
            lines: 0,
            halt: None,
        };
        self.run(&mut trial, ROUNDS[0].0);
        let has_passed = !trial.has_failed();
        if has_passed || trial.proof > 0 {
            self.trials.push(trial);
        } else {
            self.window.progress.checker.release(mark);
            self.tails.truncate(tails);
        }
        has_passed
    }

    pub(crate) fn note_sound_stretch(&mut self) {
        let at_fault = self.trials.iter().filter(|trial| trial.proposal.at == self.fault);
        self.sound_until = at_fault.map(|trial| Self::lexeme(&self.tails, trial, trial.next).start).max().unwrap_or(0);
    }

    /// The token that a trial finds at a position.
    fn lexeme(tails: &[Tail<S>], trial: &Trial, at: usize) -> Lexeme {
        let Some(after) = at.checked_sub(trial.proposal.at) else { return tails[0].lexemes[at] };
        match trial.proposal.inserted.get(after) {
            Some(&token) => Lexeme::new(token, 0, 0),
            None => tails[trial.tail.0].lexemes[trial.tail.1 + after - trial.proposal.inserted.len()],
        }
    }

    /// Goes on to the token that is `span` past the fault in the unedited input, or about as far if the edit is long.
    fn run(&mut self, trial: &mut Trial, span: usize) {
        let (fault, horizon) = (self.unedited(self.fault).start, self.unedited(self.fault + span));
        let horizon = if horizon.start > fault && Some(horizon.token) != UNCLOSED { horizon.start } else { 0 };
        let resumed = trial.proposal.at + trial.proposal.inserted.len();
        let lead = resumed + self.fault.saturating_sub(trial.proposal.at);
        while trial.halt.is_none() {
            self.fill(trial.tail.0, trial.tail.1 + (trial.next + LOOKAHEAD).saturating_sub(resumed));
            let lexeme = Self::lexeme(&self.tails, trial, trial.next);
            let is_there = lexeme.start >= horizon && trial.next >= resumed + span / 2 && trial.proof > 0;
            if (is_there || trial.next >= lead + 2 * span) && lexeme.token != Token::EndOfInput {
                break;
            }
            let (starts_line, mut state) = (self.judge_line(trial, lexeme), trial.state);
            let tokens = |at| Self::lexeme(&self.tails, trial, at).token;
            let watcher = &mut AtToken(&mut self.stream.verdicts, lexeme);
            let halt = self.window.progress.checker.check(&mut state, trial.next, &tokens, watcher).err();
            let unedited = (trial.tail.0 == 0).then(|| (trial.tail.1 + trial.next).checked_sub(resumed)).flatten();
            if halt.is_none() && trial.next >= resumed && unedited.map_or(lexeme.start >= fault, |at| at >= self.fault)
            {
                trial.proof += weight(lexeme.token, starts_line);
            }
            if halt.is_some() {
                trial.halt = halt;
                break;
            }
            (trial.state, trial.margins.previous) = (state, Some(lexeme.token));
            // One that is back on the old way will meet the same fault.
            let old = unedited.filter(|_| trial.next >= resumed).and_then(|at| self.window.states.get(at + 1));
            if old.is_some_and(|old| old.0.fingerprint() == state.fingerprint()) {
                trial.halt = self.window.halt;
            }
            trial.next += 1;
        }
    }

    /// Adds the cost of the line that starts with the next token, and says whether one does.
    fn judge_line(&mut self, trial: &mut Trial, lexeme: Lexeme) -> bool {
        let Proposal { at, ref inserted, .. } = trial.proposal;
        let (is_first_new, is_resumed) = (trial.next == at && !inserted.is_empty(), trial.next == at + inserted.len());
        let own = indentation(self.stream.input, lexeme);
        let column = match trial.column {
            Some(column) if is_first_new && STARTERS.contains(lexeme.token) => column,
            // What is left of a line starts where the line did.
            Some(column) if is_resumed && own.is_none() && !LAYOUT.contains(lexeme.token) => column,
            None if is_resumed && lexeme.start == self.window.entries[at].lexeme.start => return false,
            _ => match own {
                Some(column) => column,
                None => return false,
            },
        };
        let debt = self.debts.of(&mut self.window.progress.checker, trial.state);
        // New tokens start the line if they fit there, and otherwise end the line before.
        let fits =
            || matches!(trial.margins.clone().begin_line(column, lexeme.token, debt), Fit::Aligned | Fit::Unseparated);
        if is_first_new && !fits() {
            return false;
        }
        let fit = trial.margins.begin_line(column, lexeme.token, debt);
        trial.column = trial.column.filter(|_| !is_first_new);
        trial.cost += match fit {
            Fit::Aligned | Fit::Unseparated | Fit::Unknown => usize::from(is_first_new),
            Fit::Overrun(_) | Fit::ClosedEarly => MISFIT,
            Fit::Joined => JOIN,
        };
        trial.lines += usize::from(trial.next >= at);
        trial.near_cost = if trial.lines <= 2 { trial.cost } else { trial.near_cost };
        true
    }

    /// Whether one token more, less or other lets a trial go on from where it has failed.
    fn has_met_a_slip(&mut self, trial: &Trial) -> bool {
        // A few words of prose can pass for code.
        if trial.proof < 8 * MILESTONE && self.is_in_long_quotation() {
            return false;
        }
        let resumed = trial.proposal.at + trial.proposal.inserted.len();
        self.fill(trial.tail.0, trial.tail.1 + (trial.next + SLIP_PROOF + LOOKAHEAD + 1).saturating_sub(resumed));
        let (checker, tails, input) = (&mut self.window.progress.checker, &self.tails, self.stream.input);
        let acceptable = checker.acceptable(trial.state);
        // What a closer that steers the lexer would do is not worked out.
        if trial.proof > 2 * MILESTONE && acceptable.without(STEERING.without(STEERING.without(CLOSERS))) != acceptable
        {
            return true;
        }
        let insertions = Token::ALL.chunks(1).filter(|token| acceptable.contains(token[0])).chain([&[][..]]);
        insertions.flat_map(|inserted| [(inserted, 0), (inserted, 1)]).any(|(inserted, removed)| {
            let lexeme = |at: usize| match at.checked_sub(inserted.len()) {
                Some(after) => Self::lexeme(tails, trial, trial.next + removed + after),
                None => Lexeme::new(inserted[at], 0, 0),
            };
            let (mut state, mut proof) = (trial.state, 0);
            for at in 0..SLIP_PROOF {
                match checker.check(
                    &mut state,
                    at,
                    &|at| lexeme(at).token,
                    &mut AtToken(&mut self.stream.verdicts, lexeme(at)),
                ) {
                    Ok(()) if at >= inserted.len() => {
                        proof += weight(lexeme(at).token, indentation(input, lexeme(at)).is_some());
                    }
                    Ok(()) => {}
                    Err(halt) => return matches!(halt, Halt::Accepted) || proof > MILESTONE + 1,
                }
            }
            true
        })
    }

    /// The best of the trials. Of equals, it is the one that goes furthest, or else the first.
    pub(crate) fn best(&mut self) -> Option<Trial> {
        let mut trials = core::mem::take(&mut self.trials);
        for (span, most) in ROUNDS.into_iter().skip(1) {
            trials.sort_by_key(Trial::total);
            // One that costs more than the best would with another error cannot win.
            let bound = trials.first()?.cost + NEXT_ERROR.0 + NEXT_ERROR.1 / (trials[0].proof + 1) + CASCADE;
            let mut futures = Vec::new();
            trials.retain(|trial| {
                let is_new = |futures: &mut Vec<_>| {
                    let future = (Self::lexeme(&self.tails, trial, trial.next).start, trial.state.fingerprint());
                    (futures.len() < most && !futures.contains(&future)).then(|| futures.push(future)).is_some()
                };
                trial.total() <= bound && (trial.halt.is_some() || is_new(&mut futures))
            });
            if self.is_hasty && span > ROUNDS[1].0 && trials.iter().filter(|trial| !trial.has_failed()).count() == 1 {
                break;
            }
            let mut going_on: Vec<_> =
                trials.iter_mut().filter(|trial| trial.halt.is_none()).map(|trial| (trial.cost, trial)).collect();
            for (_, trial) in &mut going_on {
                self.run(trial, span);
            }
            // Far from the edit, a line that fits no trial is just unusual.
            let shared = going_on
                .iter()
                .filter(|(_, trial)| !trial.has_failed())
                .map(|(before, trial)| trial.cost - before)
                .min();
            for (before, trial) in going_on.into_iter().filter(|_| span > ROUNDS[1].0) {
                trial.cost = before.max(trial.cost.saturating_sub(shared.unwrap_or(usize::MAX)));
            }
        }
        trials.sort_by_key(Trial::total);
        let mut least = usize::MAX;
        for (rank, trial) in trials.iter_mut().enumerate() {
            let may_win = rank < ROUNDS[2].1 && trial.total() <= least;
            trial.cost += if trial.has_failed() && !(may_win && self.has_met_a_slip(trial)) { CASCADE } else { 0 };
            least = least.min(trial.total());
        }
        self.bound = self.bound.min(least);
        trials
            .into_iter()
            .min_by_key(|trial| (trial.total(), if trial.has_failed() { usize::MAX - trial.proof } else { 0 }))
    }
}
