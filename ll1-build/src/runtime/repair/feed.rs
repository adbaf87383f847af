//! Gives a machine the next few tokens of an edited input, or leaps over a whole call for it.

use super::generated::SIGHT;
use super::leaps::{Fenced, Landing, Leap, Leaper};
use super::stream::{Entry, Origin, Stream};
use crate::runtime::lexer::resumable::Resumable;
use crate::runtime::table::machine::State;
use crate::runtime::table::steps::Step;
use crate::runtime::tokens::generated::{Cell, Token};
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
    pub(crate) entered: BTreeSet<usize>,
}

impl<S: Resumable, L: Leaper<S>> Feed<'_, S, L> {
    /// The tokens that a choice may look at, by their distance.
    pub(crate) fn look(&mut self) -> impl Fn(usize) -> Token + 'static {
        while self.queue.len() < SIGHT {
            self.queue.push_back(self.stream.read());
        }
        let tokens: [Token; SIGHT] = core::array::from_fn(|at| self.queue[at].lexeme.token);
        move |at| tokens.get(at).copied().unwrap_or(Token::EndOfInput)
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
        let (mark, leap) =
            (stream.source.bookmark(), Leap { rule, min_power, depth: state.depth + usize::from(is_nested), first });
        self.queue.iter().skip(1).rev().for_each(|entry| stream.source.give_back(entry.lexeme));
        let source = Fenced::new(&mut stream.source, first.place, fence, &self.answers, &mut self.entered);
        let Some(landing @ Landing { place, next, .. }) = self.leaper.leap(stream.input, source, &leap) else {
            stream.source.resume(&mark);
            return None;
        };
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
