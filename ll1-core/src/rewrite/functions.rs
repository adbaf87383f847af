//! Plans every function that is needed, again and again until each call is sound.

use super::calls::{CallCheck, LastCall, OpenEnd, Source, Witness};
use super::history::Failure;
use super::lookahead::{self, Point};
use super::planner::plan_function;
use super::program::{ChoiceId, Program};
use super::rest::Rests;
use crate::graph::{self, Graph};
use crate::plan::{Function, Plan, Rewrite};
use crate::{IndexVec, RuleId, TokenSet, order};
use std::collections::HashSet;

/// What the planners of all functions share.
pub(crate) struct Context<'g> {
    pub program: Program<'g>,
    pub rests: Rests,
    pub open_ends: IndexVec<RuleId, OpenEnd>,
    /// The grammar's greedy tokens, and those assumed greedy to get past a reported conflict.
    pub greedy: TokenSet,
    /// The ways left out to get past a reported conflict.
    pub dropped_ways: HashSet<(ChoiceId, usize)>,
    /// The length of each rule's shortest sentence.
    pub shortest: IndexVec<RuleId, usize>,
    /// What is left for the function being planned.
    pub(super) budget: usize,
    pub(super) return_points: IndexVec<RuleId, Vec<Point>>,
    pub(super) following: IndexVec<RuleId, Option<TokenSet>>,
    planned: IndexVec<RuleId, Option<Planned>>,
}

/// A function, and what it assumes of others.
#[derive(Default)]
pub(super) struct Planned {
    pub function: Function,
    pub failure: Option<Failure>,
    pub checks: Vec<CallCheck>,
    pub last_calls: Vec<LastCall>,
    /// The greedy tokens that may follow each call.
    pub greedy_calls: Vec<(RuleId, TokenSet)>,
}

impl<'g> Context<'g> {
    pub fn new(program: Program<'g>, shortest: IndexVec<RuleId, usize>) -> Self {
        let rules = &program.grammar.rules;
        let mut context = Self {
            rests: Rests::new(),
            open_ends: rules.map(|_| OpenEnd::default()),
            greedy: program.widened(&program.grammar.tokens_where(|token| token.greedy)),
            dropped_ways: HashSet::new(),
            shortest,
            budget: 0,
            return_points: IndexVec::default(),
            following: rules.map(|_| None),
            planned: rules.map(|_| None),
            program,
        };
        if context.program.grammar.lookahead > 1 {
            context.return_points = lookahead::return_points(&mut context);
        }
        context
    }

    /// Plans until all calls are sound, and returns a needed rule that has no function, if any.
    pub fn plan_all(&mut self) -> Option<(RuleId, Failure)> {
        loop {
            let mut to_visit: Vec<_> = self.program.grammar.entries().collect();
            let mut calls: Graph<RuleId> = self.planned.map(|_| Vec::new());
            let mut seen = self.planned.map(|_| false);
            while let Some(rule) = to_visit.pop() {
                if !std::mem::replace(&mut seen[rule], true) {
                    let planned = self.planned[rule].take().unwrap_or_else(|| plan_function(self, rule));
                    calls[rule] = planned.checks.iter().map(|check| check.callee).collect();
                    // A conflict inside an opened rule is best explained in that rule.
                    let rewrites = planned.function.rewrites.iter().filter(|_| planned.failure.is_some());
                    calls[rule].extend(rewrites.filter_map(|rewrite| {
                        if let Rewrite::Inlined(opened) = rewrite { Some(*opened) } else { None }
                    }));
                    to_visit.extend(&calls[rule]);
                    self.planned[rule] = Some(planned);
                }
            }
            let needed = graph::postorder(&calls, self.program.grammar.entries());
            while self.spread_open_ends(&needed) {}
            let mut all_sound = true;
            for rule in self.planned.ids() {
                let is_unsound = |planned: &mut Planned| {
                    planned.checks.iter().any(|check| !check.contested(&self.open_ends[check.callee]).is_empty())
                };
                all_sound &= self.planned[rule].take_if(|planned| seen[rule] && is_unsound(planned)).is_none();
            }
            if all_sound {
                self.planned.ids().filter(|&rule| !seen[rule]).for_each(|rule| self.planned[rule] = None);
                return needed.into_iter().find_map(|rule| Some((rule, self.planned[rule].as_ref()?.failure.clone()?)));
            }
        }
    }

    /// Forgets the functions that failed, so that they are planned under new assumptions.
    pub fn forget_failures(&mut self) {
        self.planned.values_mut().for_each(|planned| drop(planned.take_if(|planned| planned.failure.is_some())));
    }

    /// How planning one rule fails under the present assumptions.
    pub fn failure_of(&mut self, rule: RuleId) -> Option<Failure> {
        plan_function(self, rule).failure
    }

    /// Adds to each function's open end those of the calls that it can end in.
    fn spread_open_ends(&mut self, callees_first: &[RuleId]) -> bool {
        let mut grew = false;
        for &rule in callees_first {
            for call in self.planned[rule].iter().flat_map(|planned| &planned.last_calls) {
                let callee = &self.open_ends[call.check.callee];
                // A contested call will be opened, and what its tokens then are is not yet known.
                let contested = call.check.contested(callee);
                for (tokens, are_operators) in [
                    (callee.operators.without(&contested), call.is_own_operand),
                    (callee.others.without(&contested), false),
                ] {
                    let witness = || Witness { prefix: call.prefix.clone(), source: Source::Callee(call.check.callee) };
                    grew |= self.open_ends[rule].add(&tokens, are_operators, witness);
                }
            }
        }
        grew
    }

    /// The plan, once `plan_all` has found no failure.
    pub fn into_plan(mut self) -> Plan {
        let function = |planned: &mut Option<Planned>| {
            let Planned { mut function, greedy_calls, .. } = planned.take()?;
            for (callee, tokens) in greedy_calls {
                let end = &self.open_ends[callee];
                function.rewrites.extend(
                    tokens
                        .iter()
                        .filter(|&token| end.others.contains(token) || end.operators.contains(token))
                        .map(Rewrite::Greedy),
                );
            }
            order::sort(&mut function.rewrites);
            function.rewrites.dedup();
            Some(function)
        };
        Plan { functions: self.planned.values_mut().map(function).collect(), types: self.program.types }
    }
}
