//! How each thread got where it is, which is what a conflict report is made from.

use super::program::ChoiceId;
use super::rest::RestId;
use crate::bnf::Term;
use crate::index::ids;
use crate::{IndexVec, Place, RuleId, TokenSet};

ids! {
    pub(crate) EventId;
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Event {
    /// A token was taken or a rule called.
    Parsed(Term),
    /// This way of a choice was taken, with `after` to follow the choice.
    Chose {
        choice: ChoiceId,
        way: usize,
        after: RestId,
    },
    Contested(Contest),
}

/// A call that had to be opened, as the callee might take a token that may also follow it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Contest {
    pub callee: RuleId,
    pub place: Place,
    pub tokens: TokenSet,
    pub after: RestId,
    /// Whether the call is an operand, and the tokens are operators.
    pub is_operand: bool,
}

impl Contest {
    pub fn is_like(&self, other: &Self) -> bool {
        (self.place, &self.tokens, self.is_operand) == (other.place, &other.tokens, other.is_operand)
    }
}

/// A tree of events; a thread's history is the path to one of them.
#[derive(Default)]
pub(crate) struct Histories(IndexVec<EventId, (Option<EventId>, Event)>);

impl Histories {
    pub fn extend(&mut self, history: Option<EventId>, event: Event) -> Option<EventId> {
        Some(self.0.push((history, event)))
    }

    /// Each contested call where it was first met, which is after the shortest input, with that input.
    pub fn first_contests(&self) -> Vec<(Vec<Term>, Contest)> {
        let mut contests: Vec<(Vec<Term>, Contest)> = Vec::new();
        for (before, event) in self.0.values() {
            if let Event::Contested(contest) = event
                && !contests.iter().any(|(_, other)| other.is_like(contest))
            {
                contests.push((parsed(&self.events(*before)), contest.clone()));
            }
        }
        contests
    }

    pub fn events(&self, history: Option<EventId>) -> Vec<Event> {
        let ids = std::iter::successors(history, |&id| self.0[id].0);
        let mut events: Vec<_> = ids.map(|id| self.0[id].1.clone()).collect();
        events.reverse();
        events
    }
}

/// What was parsed in the course of these events.
pub(crate) fn parsed(events: &[Event]) -> Vec<Term> {
    events.iter().filter_map(|event| if let Event::Parsed(term) = event { Some(*term) } else { None }).collect()
}

/// Why a rule has no function.
#[derive(Clone, Debug)]
pub(crate) struct Failure {
    /// Two threads that could not be told apart. They are the same if only one was left.
    pub histories: [Vec<Event>; 2],
    /// What the first has left to do.
    pub rest: RestId,
    /// Whether they met, which makes the rule ambiguous. Otherwise the budget ran out.
    pub met: bool,
    pub first_contests: Vec<(Vec<Term>, Contest)>,
}
