//! Plans every function that is needed, again and again until each call is sound.

use super::calls::{CallCheck, LastCall, OpenEnd, Source, Witness};
use super::greedy::Greed;
use super::history::Failure;
use super::lookahead::Point;
use super::planner::plan_function;
use super::program::{ChoiceId, Program, SymbolId};
use super::rest::Rests;
use crate::bnf::Term;
use crate::graph::{self, Graph};
use crate::plan::{self, Function, Plan, Rewrite};
use crate::sentences::Sentences;
use crate::{IndexVec, RuleId, TokenSet, order};
use std::collections::HashSet;

/// The size of all the states of one function, beyond what grows with the grammar.
const BUDGET: usize = 200_000;
const BUDGET_PER_SYMBOL: usize = 20;

/// What the planners of all functions share.
pub(crate) struct Context<'g> {
    pub program: Program<'g>,
    pub rests: Rests,
    pub open_ends: IndexVec<RuleId, OpenEnd>,
    /// The tokens that are assumed greedy everywhere, to get past a reported conflict.
    pub assumed_greedy: TokenSet,
    /// The ways left out to get past a reported conflict.
    pub dropped_ways: HashSet<(ChoiceId, usize)>,
    /// The length of each rule's shortest sentence.
    pub shortest: IndexVec<RuleId, usize>,
    /// What each function may take, and what is left for the one being planned.
    pub(super) function_budget: usize,
    pub(super) budget: usize,
    /// Empty until a choice looks ahead.
    pub(super) return_points: IndexVec<RuleId, Vec<Point>>,
    pub(super) following: IndexVec<RuleId, Option<TokenSet>>,
    planned: IndexVec<RuleId, Option<Planned>>,
}

/// A function, and what it assumes of others.
#[derive(Default)]
pub(super) struct Planned {
    pub function: Function,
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
    pub fn new(program: Program<'g>, sentences: &Sentences) -> Self {
        let rules = &program.grammar.rules;
        Self {
            rests: Rests::new(),
            open_ends: rules.map(|_| OpenEnd::default()),
            assumed_greedy: TokenSet::default(),
            dropped_ways: HashSet::new(),
            shortest: rules.ids().map(|rule| sentences.length(&[Term::Part(rule.into())])).collect(),
            function_budget: BUDGET + BUDGET_PER_SYMBOL * program.symbols.len(),
            budget: 0,
            return_points: IndexVec::default(),
            following: rules.map(|_| None),
            planned: rules.map(|_| None),
            program,
        }
    }

    /// Plans until all calls are sound, and returns a needed rule that has no function, if any.
    pub fn plan_all(&mut self) -> Option<(RuleId, Failure)> {
        self.plan_until(false)
    }

    /// Whether that succeeds. It gives up at the first failure, which may not be the best to explain.
    pub fn can_plan_all(&mut self) -> bool {
        self.plan_until(true).is_none()
    }

    fn plan_until(&mut self, stops_at_failure: bool) -> Option<(RuleId, Failure)> {
        loop {
            let mut to_visit: Vec<_> = self.program.grammar.entries().collect();
            let mut calls: Graph<RuleId> = self.planned.map(|_| Vec::new());
            let mut seen = self.planned.map(|_| false);
            while let Some(rule) = to_visit.pop() {
                if !std::mem::replace(&mut seen[rule], true) {
                    let planned = self.planned[rule].take().unwrap_or_else(|| plan_function(self, rule));
                    if stops_at_failure && let Some(failure) = planned.failure {
                        return Some((rule, failure));
                    }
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
                let greedy = callee.greedy.without(&contested);
                for (tokens, are_operators) in [
                    (callee.operators.without(&contested), call.is_own_operand),
                    (callee.others.without(&contested), false),
                ] {
                    let witness = || Witness { prefix: call.prefix.clone(), source: Source::Callee(call.check.callee) };
                    grew |= self.open_ends[rule].add(&tokens, are_operators, witness);
                }
                grew |= !greedy.is_subset(&self.open_ends[rule].greedy);
                self.open_ends[rule].greedy.add(&greedy);
            }
        }
        grew
    }

    /// The tokens that the function or its callees take greedily from what follows.
    fn taken_greedily(&self, planned: &Planned) -> TokenSet {
        let own = |rewrite: &Rewrite| if let Rewrite::Greedy(token) = rewrite { Some(*token) } else { None };
        let mut tokens: TokenSet = planned.function.rewrites.iter().filter_map(own).collect();
        for (callee, following) in &planned.greedy_calls {
            tokens.add(&self.open_ends[*callee].greedy.intersection(following));
        }
        tokens
    }

    /// For each function, the greedy tokens that may follow a call to it, or to one that ends in it.
    fn greedy_followers(&self) -> IndexVec<RuleId, TokenSet> {
        let mut followers = self.planned.map(|_| TokenSet::default());
        let mut last_callers: Graph<RuleId> = self.planned.map(|_| Vec::new());
        for (rule, planned) in self.planned.iter() {
            let Some(planned) = planned else { continue };
            planned.greedy_calls.iter().for_each(|(callee, following)| followers[*callee].add(following));
            planned.last_calls.iter().for_each(|call| last_callers[call.check.callee].push(rule));
        }
        graph::close_sets(&last_callers, &mut followers);
        followers
    }

    fn greed(&self) -> Greed {
        let (followers, mut uses) = (self.greedy_followers(), Vec::new());
        for (rule, planned) in self.planned.iter() {
            let Some(planned) = planned else { continue };
            for (symbols, tokens) in &planned.greedy_takers {
                self.program.find_greedy_uses(symbols, tokens, &mut uses);
            }
            for (symbols, tokens) in &planned.greedy_ends {
                self.program.find_greedy_uses(symbols, &tokens.intersection(&followers[rule]), &mut uses);
            }
        }
        let work = self.planned.values().flatten().map(|planned| planned.work).fold(0, usize::max);
        Greed { uses: order::distinct(uses), work }
    }

    /// The plan, once `plan_all` has found no failure; or the rule that is too large.
    pub fn finish(mut self) -> Result<(Plan, Greed), RuleId> {
        let greed = self.greed();
        let mut functions = IndexVec::default();
        for rule in self.planned.ids() {
            functions.push(self.planned[rule].take().map(|planned| {
                let greedy = self.taken_greedily(&planned);
                let mut function = planned.function;
                function.rewrites.extend(greedy.iter().map(Rewrite::Greedy));
                function.rewrites = order::distinct(function.rewrites);
                function
            }));
        }
        let mut plan = Plan { functions, types: self.program.types };
        plan::finish(self.program.grammar, &mut plan)?;
        Ok((plan, greed))
    }
}
