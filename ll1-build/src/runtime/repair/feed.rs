//! Gives a machine the next few tokens of an edited input, or leaps over a whole call for it.

use super::generated::{LEXER_HAS_STATE, SIGHT};
use super::known::KnownLeaps;
use super::leaps::{Cycle, Fenced, Landing, Leap, Leaper};
use super::stream::{Entry, Origin, Place, Stream};
use crate::runtime::lexer::resumable::Resumable;
use crate::runtime::table::machine::State;
use crate::runtime::table::steps::Step;
use crate::runtime::tokens::generated::{Cell, Token};
use crate::runtime::tokens::guard::{Guard, Sighting};
use crate::runtime::tokens::pieces::Pieces;
use alloc::collections::BTreeSet;
use alloc::collections::VecDeque;

pub(crate) struct Feed<'input, S, L> {
    pub(crate) stream: Stream<'input, S>,
    /// The tokens that have been read and not yet taken.
    pub(crate) queue: VecDeque<Entry>,
    pub(crate) leaper: L,
    /// What the scout has found for the rest of the input, the next last.
    pub(crate) answers: Vec<Cell>,
    /// No leap reads a token from here on.
    pub(crate) fence: usize,
    /// Where the calls start that hold a fault, and so are left to the machine.
    entered: BTreeSet<usize>,
    known: KnownLeaps,
    /// Its context and its end.
    last_leap: Option<(u64, Place)>,
    /// The last that has been taken since then.
    last_token: Option<Entry>,
}

impl<'input, S: Resumable, L: Leaper<S>> Feed<'input, S, L> {
    pub(crate) fn new(mut stream: Stream<'input, S>, leaper: L) -> Self {
        // The outermost calls are known to hold the fault.
        let (entered, (queue, answers, known)) = (BTreeSet::from([stream.read().lexeme.start]), Default::default());
        stream.restart();
        Self { stream, queue, leaper, answers, fence: usize::MAX, entered, known, last_leap: None, last_token: None }
    }

    /// Moves past the next token.
    pub(crate) fn pass(&mut self) {
        self.last_token = self.queue.pop_front();
    }

    /// Goes on with these tokens, from where the stream now is.
    pub(crate) fn refill(&mut self, queue: &VecDeque<Entry>) {
        self.queue.clone_from(queue);
        self.last_leap = None;
    }

    pub(crate) fn restart(&mut self) {
        self.stream.restart();
        self.refill(&VecDeque::new());
        self.fence = usize::MAX;
    }

    /// The tokens that a choice may look at, by their distance.
    pub(crate) fn look(&mut self) -> impl Fn(usize) -> Token + 'static {
        while self.queue.len() < SIGHT {
            self.queue.push_back(self.stream.read());
        }
        let tokens: [Token; SIGHT] = core::array::from_fn(|at| self.queue[at].lexeme.token);
        move |at| tokens.get(at).copied().unwrap_or(Token::EndOfInput)
    }

    /// A guard's verdict at the next token, of which these pieces are left.
    pub(crate) fn verdict(&mut self, guard: Guard, pieces: Pieces) -> Option<bool> {
        self.stream.verdicts.fixed(guard, Sighting::within(self.queue[0].lexeme, pieces))
    }

    /// Moves past all the tokens of `call`, if they are sound and clear of every edit.
    pub(crate) fn leap_over(&mut self, call: &Step, state: &State, next: Token) -> Option<Landing> {
        let (&Step::Call(rule, min_power, _, is_nested), first) = (call, self.queue[0]) else { return None };
        let (stream, fence) = (&mut self.stream, self.fence);
        let fence = fence.min(stream.unedited_until());
        let is_clear = stream.at.place.offset < fence && self.queue.iter().all(|entry| entry.origin == Origin::Read);
        // The machine may see a piece of the token, or one that is forbidden.
        let is_plain = next == first.lexeme.token && next.pieces().is_empty();
        if !L::LEAPS || !is_clear || !is_plain || self.entered.contains(&first.lexeme.start) {
            return None;
        }
        let (context, depth) = (state.fingerprint(), state.depth + usize::from(is_nested));
        // The answers of a scout, and a lexer's state, would have to be kept with a leap.
        let is_bare = !LEXER_HAS_STATE && self.answers.is_empty();
        let cycle = self.last_leap.filter(|last| last.0 == context && is_bare && SIGHT == 1).and_then(|(_, end)| {
            let separator = self.last_token.filter(|token| token.place == end && token.origin == Origin::Read);
            let is_separated = separator.is_some_and(|token| token.place.after(token.lexeme.end) == first.place);
            (is_separated || end == first.place).then(|| Cycle { separator: separator.map(|it| it.lexeme.token) })
        });
        let (mark, leap) = (stream.source.bookmark(), Leap { rule, min_power, depth, first, context, cycle });
        let landing = is_bare.then(|| self.known.find(&leap, fence)).flatten().or_else(|| {
            self.queue.iter().skip(1).rev().for_each(|entry| stream.source.give_back(entry.lexeme));
            let source = Fenced::new(
                &mut stream.source,
                first.place,
                fence,
                (&self.answers, &mut stream.verdicts),
                &mut self.entered,
            );
            let landing = self.leaper.leap(stream.input, source, &leap)?;
            is_bare.then(|| self.known.add(&leap, landing));
            Some(landing)
        });
        let Some(landing @ Landing { place, next, .. }) = landing else {
            stream.source.resume(&mark);
            return None;
        };
        (self.last_leap, self.last_token) = (Some((context, place)), None);
        self.queue.clear();
        self.answers.truncate(landing.answers);
        (stream.at.from, stream.at.place) = (place.offset, place);
        if let Some(lexeme) = next {
            self.queue.push_back(Entry { lexeme, place, origin: Origin::Read, number: stream.source.current() });
            (stream.at.from, stream.at.place) = (lexeme.end, place.after(lexeme.end));
        }
        Some(landing)
    }
}
