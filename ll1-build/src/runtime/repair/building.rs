//! Runs the steps that build nodes, over a valid stream.

use super::leaps::{Landing, Leaper};
use super::mending::Mended;
use super::stream::Entry;
use crate::runtime::error::generated_chain::syntax_error;
use crate::runtime::error::parse_error::ParseError;
use crate::runtime::lexer::resumable::Resumable;
use crate::runtime::parser::generated::Checker;
use crate::runtime::table::machine::{Halt, Machine, State, Watcher};
use crate::runtime::table::steps::{Label, Slot, Step};
use crate::runtime::tokens::generated::{Cell, Rule, Token};
use crate::runtime::tokens::guard::Guard;
use crate::runtime::tokens::pieces::Pieces;

/// What is made of the nodes. Its default is that of no tokens.
pub(crate) trait Builder {
    type Run: Copy + Default;

    /// Of a token, or a piece of one.
    fn of_token(&mut self, token: Token, entry: &Entry) -> Self::Run;

    fn of_call(&mut self, first: &Entry, landing: &Landing) -> Self::Run;

    fn joined(&mut self, left: Self::Run, right: Self::Run) -> Self::Run;

    fn labelled(&mut self, label: Label, run: Self::Run) -> Self::Run;
}

/// A run of nodes; or, with its length, a list of deferred work.
type Held<B> = (<B as Builder>::Run, usize);

struct Building<'a, 'input, S, L, B: Builder> {
    mended: &'a mut Mended<'input, S, L>,
    builder: &'a mut B,
    slots: Vec<Held<B>>,
    /// Where each open rule's slots start, and its caller's slot for its value.
    frames: Vec<(usize, Slot)>,
    /// Each entry is a list before it, the values that it has saved, and its number.
    deferred: Vec<Held<B>>,
    has_leapt: bool,
}

impl<S, L, B: Builder> Building<'_, '_, S, L, B> {
    fn get(&self, slot: Slot) -> Held<B> {
        self.slots[self.frames.last().map_or(0, |frame| frame.0) + slot]
    }

    fn set(&mut self, slot: Slot, held: Held<B>) {
        if slot != 0 {
            self.slots[self.frames.last().map_or(0, |frame| frame.0) + slot] = held;
        }
    }

    fn open(&mut self, rule: Rule, out: Slot) {
        self.frames.push((self.slots.len(), out));
        self.slots.resize(self.slots.len() + rule.code().1, Default::default());
    }
}

impl<S: Resumable, L: Leaper<S>, B: Builder> Watcher for Building<'_, '_, S, L, B> {
    fn before(&mut self, step: &Step, _state: &State, _at: usize) -> Option<usize> {
        match *step {
            Step::Return(slot) => {
                let (held, (base, out)) = (self.get(slot), self.frames.pop()?);
                self.slots.truncate(base);
                self.set(out, held);
            }
            Step::Move(to, from) => self.set(to, self.get(from)),
            Step::Join(out, Label::Deferred(number), parts) => {
                for &part in parts {
                    self.deferred.push(self.get(part));
                }
                self.deferred.push((B::Run::default(), number));
                self.set(out, (B::Run::default(), self.deferred.len()));
            }
            Step::Join(out, label, parts) => {
                let run = parts.iter().fold(B::Run::default(), |run, &part| self.builder.joined(run, self.get(part).0));
                let run = if matches!(label, Label::Run) { run } else { self.builder.labelled(label, run) };
                self.set(out, (run, 0));
            }
            Step::Resume(list, resumes) => {
                let top = self.get(list).1.checked_sub(1)?;
                let (target, saved) = resumes[self.deferred[top].1];
                for (&slot, at) in saved.iter().rev().chain([&list]).zip((0..top).rev()) {
                    self.set(slot, self.deferred[at]);
                }
                return Some(target);
            }
            _ => {}
        }
        None
    }

    fn makes_call(&mut self, call: &Step, state: &State, next: Token) -> bool {
        let (&Step::Call(rule, _, out, _), first) = (call, self.mended.feed.queue[0]) else { return false };
        let landing = self.mended.feed.leap_over(call, state, next);
        match landing.map(|landing| self.builder.of_call(&first, &landing)) {
            Some(run) => self.set(out, (run, 0)),
            None => self.open(rule, out),
        }
        self.has_leapt = landing.is_some();
        self.has_leapt
    }

    fn answer(&mut self) -> Option<Cell> {
        self.mended.feed.answers.pop()
    }

    fn verdict(&mut self, guard: Guard, pieces: Pieces) -> Option<bool> {
        self.mended.feed.verdict(guard, pieces)
    }

    fn took(&mut self, slot: Slot, token: Token, _at: usize) {
        let run = self.builder.of_token(token, &self.mended.feed.queue[0]);
        self.set(slot, (run, 0));
    }
}

impl<S: Resumable, L: Leaper<S>> Mended<'_, S, L> {
    /// What `builder` makes of the whole input. A scout does not count nesting, so that may yet prove too deep.
    pub(crate) fn build<B: Builder>(&mut self, rule: Rule, builder: &mut B, lists_removed: bool) -> Option<B::Run> {
        let (stream, mut machine) = (&mut self.feed.stream, Machine { forgets: true, ..Machine::default() });
        self.feed.answers = Checker::all_answers(rule, stream);
        stream.restart();
        stream.removed = lists_removed.then(Vec::new);
        let (slots, frames, deferred) = (Vec::from([Default::default(); 2]), Vec::new(), Vec::new());
        let mut building = Building { mended: self, builder, slots, frames, deferred, has_leapt: false };
        building.open(rule, 1);
        let mut state = State::start(rule);
        let halt = loop {
            let tokens = building.mended.feed.look();
            match machine.take(&mut state, 0, &tokens, &mut building) {
                Ok(()) if core::mem::take(&mut building.has_leapt) => {}
                Ok(()) => building.mended.feed.pass(),
                Err(halt) => break halt,
            }
        };
        let (run, found, input) = (building.slots[1].0, self.feed.queue[0].lexeme, self.feed.stream.input);
        self.feed.restart();
        let fault = match halt {
            Halt::Accepted => return Some(run),
            Halt::Rejected(expected) => syntax_error(input, found, expected, None),
            Halt::TooDeep => ParseError::too_deep(input, found),
        };
        self.errors.retain(|error| error.span().start < found.start);
        self.errors.push(fault);
        None
    }
}
