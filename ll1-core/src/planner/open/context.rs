//! What the walks of all functions share, and what each leaves behind.

use super::attempt::{Attempt, AttemptId, Cause, Failure};
use super::open_end::{CallCheck, LastCall, OpenEnd};
use super::rest::{RestId, Rests};
use crate::analysis::Analysis;
use crate::grammar::{RuleId, TokenSet};
use crate::index::IndexVec;
use crate::plan::{Function, Product};
use crate::planner::lower::program::{ChoiceId, Program, SymbolId};
use crate::planner::lower::questions::Questions;

/// How much work the walk may spend. A unit is about one value or waiting action of one thread at one step.
#[derive(Clone, Copy)]
pub(crate) struct Budget {
    pub function: usize,
    /// For one attempt, and so for one search ahead.
    pub attempt: usize,
    /// Whether planning goes on after a failure, to find all the choices that must be asked.
    pub finds_all: bool,
}

pub(crate) struct Context<'g> {
    pub(super) program: Program<'g>,
    pub(super) rests: Rests,
    pub(super) open_ends: IndexVec<RuleId, OpenEnd>,
    /// The length of each rule's shortest sentence.
    pub(super) shortest: IndexVec<RuleId, usize>,
    pub(super) budget: Budget,
    /// What is left for the function being planned.
    pub(super) work_left: usize,
    /// Empty until a choice looks ahead.
    pub(super) return_points: IndexVec<RuleId, Vec<Point>>,
    pub(super) following: IndexVec<RuleId, Option<TokenSet>>,
    pub(super) planned: IndexVec<RuleId, Option<Planned>>,
}

/// A point in the grammar: what is left of the function of a rule. Without a rule, the input is over.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Point {
    pub rest: RestId,
    pub function: Option<RuleId>,
}

/// A function, and what it assumes of others.
#[derive(Default)]
pub(super) struct Planned {
    pub function: Function,
    pub attempts: IndexVec<AttemptId, Attempt>,
    /// The first failure, after which the function has holes.
    pub failure: Option<Failure>,
    /// What it took of the budget.
    pub work: usize,
    /// The families of the choices that it makes.
    pub families: Vec<ChoiceId>,
    /// The part of its open end that no callee adds.
    pub own_end: OpenEnd,
    pub checks: Vec<CallCheck>,
    pub last_calls: Vec<LastCall>,
    /// The greedy tokens that may follow each call.
    pub greedy_calls: Vec<(RuleId, TokenSet)>,
    /// Symbols, and the tokens that they take greedily from another way through the function.
    pub greedy_takers: Vec<(Vec<SymbolId>, TokenSet)>,
    /// The same where the function could also end.
    pub greedy_ends: Vec<(Vec<SymbolId>, TokenSet)>,
}

impl<'g> Context<'g> {
    pub fn new(program: Program<'g>, analysis: &Analysis, budget: Budget) -> Self {
        let grammar = program.grammar;
        let shortest = analysis.bnf.shortest(|token| grammar.tokens[token].example_cost());
        Self {
            rests: Rests::new(),
            open_ends: grammar.rules.map(|_| OpenEnd::default()),
            shortest: grammar.rules.ids().map(|rule| shortest[rule.into()].map_or(0, |(length, _)| length)).collect(),
            budget,
            work_left: 0,
            return_points: IndexVec::default(),
            following: grammar.rules.map(|_| None),
            planned: grammar.rules.map(|_| None),
            program,
        }
    }

    pub fn product(&self) -> Product {
        self.program.product
    }

    /// Takes in new questions, and forgets each function that they may change.
    pub fn ask(&mut self, questions: &Questions) {
        let changes = questions.apply(&mut self.program);
        if changes.has_moved_levels {
            (self.rests, self.return_points) = (Rests::new(), IndexVec::default());
        }
        // A question may close the open end that a call was opened for.
        let is_stale = |planned: &mut Planned| {
            changes.has_moved_levels
                || planned.failure.is_some()
                || planned.attempts.values().any(|attempt| matches!(attempt.cause, Cause::Contest(..)))
                || planned.families.iter().any(|family| changes.families.contains(family))
        };
        self.planned.values_mut().for_each(|planned| drop(planned.take_if(is_stale)));
        self.open_ends =
            self.planned.map(|planned| planned.as_ref().map(|own| own.own_end.clone()).unwrap_or_default());
    }
}
