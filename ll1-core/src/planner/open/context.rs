//! What the walks of all functions share, and what each leaves behind.

use super::attempt::{Attempt, AttemptId, Failure};
use super::open_end::{CallCheck, LastCall, OpenEnd};
use super::rest::{RestId, Rests};
use crate::analysis::Analysis;
use crate::grammar::{RuleId, TokenSet};
use crate::index::IndexVec;
use crate::plan::Function;
use crate::planner::lower::program::{Program, SymbolId};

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
}
