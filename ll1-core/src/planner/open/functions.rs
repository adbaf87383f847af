//! Plans every function that is needed, again and again until each call is sound.

use super::attempt::Cause;
use super::context::{Context, Planned};
use super::greedy::{Greed, find_greedy_uses};
use super::open_end::Source;
use super::walk::plan_function;
use crate::grammar::{RuleId, TokenSet, close_sets};
use crate::graph::{self, Graph};
use crate::index::IndexVec;
use crate::lists::{CollectVec, PushAll};
use crate::order;
use crate::plan::{Function, Plan, Rewrite};
use crate::planner::lower::questions::Fork;
use crate::planner::tidy;

/// A plan whose size is yet to be judged.
pub(crate) struct Draft {
    pub plan: Plan,
    /// For each function, the work of each attempt in it, and the ways that would have to be asked instead.
    pub attempts: IndexVec<RuleId, Vec<(usize, Vec<Fork>)>>,
    /// The functions that are too long or too tangled to write whole.
    pub oversized: Vec<RuleId>,
}

impl Context<'_> {
    /// Plans until all calls are sound.
    ///
    /// # Errors
    /// The ways that are to blame for the functions that failed.
    pub fn plan_all(&mut self) -> Result<(), Vec<Fork>> {
        loop {
            let mut to_visit = self.program.grammar.entries().collect_vec();
            let mut calls: Graph<RuleId> = self.planned.map(|_| Vec::new());
            let mut seen = self.planned.map(|_| false);
            while let Some(rule) = to_visit.pop() {
                if !std::mem::replace(&mut seen[rule], true) {
                    let planned = self.planned[rule].take().unwrap_or_else(|| plan_function(self, rule));
                    if planned.failure.is_some() && !self.budget.finds_all {
                        return Err(Vec::new());
                    }
                    calls[rule] = planned.checks.iter().map(|check| check.callee).collect_vec();
                    // What a failed attempt opened will be called, and may fail too.
                    let rewrites = planned.function.rewrites.iter().filter(|_| planned.failure.is_some());
                    calls[rule].push_all(rewrites.filter_map(|rewrite| {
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
                return self.verdict();
            }
        }
    }

    fn verdict(&self) -> Result<(), Vec<Fork>> {
        let failed = self.planned.values().flatten().filter(|planned| planned.failure.is_some()).collect_vec();
        let attempts = failed.iter().flat_map(|planned| planned.attempts.values());
        let forks = attempts.filter(|attempt| attempt.failure.is_some()).flat_map(|attempt| self.blame(&attempt.cause));
        if failed.is_empty() { Ok(()) } else { Err(forks.collect_vec()) }
    }

    /// The ways that the scout must be asked about, for an attempt not to be needed.
    fn blame(&self, cause: &Cause) -> Vec<Fork> {
        let (callee, contested) = match cause {
            Cause::Fork(fork) => return vec![*fork],
            Cause::Contest(callee, contested) => (*callee, contested),
        };
        let (mut rules, mut visited, mut forks) = (vec![callee], 0, Vec::new());
        while let Some(&rule) = rules.get(visited) {
            visited += 1;
            for (source, _) in self.open_ends[rule].sources.iter().filter(|(_, tokens)| tokens.overlaps(contested)) {
                match *source {
                    Source::Own(fork) => forks.push(fork),
                    Source::Callee(inner) => rules.extend((!rules.contains(&inner)).then_some(inner)),
                }
            }
        }
        forks
    }

    /// Adds to each function's open end those of the calls that it can end in.
    fn spread_open_ends(&mut self, callees_first: &[RuleId]) -> bool {
        let mut grew = false;
        for &rule in callees_first {
            for call in self.planned[rule].iter().flat_map(|planned| &planned.last_calls) {
                let (callee, source) = (&self.open_ends[call.check.callee], Source::Callee(call.check.callee));
                // A contested call will be opened, and what its tokens then are is not yet known.
                let contested = call.check.contested(callee);
                let [operators, others, greedy] =
                    [&callee.operators, &callee.others, &callee.greedy].map(|tokens| tokens.without(&contested));
                let end = &mut self.open_ends[rule];
                grew |= end.add(&operators, call.is_own_operand, source);
                grew |= end.add(&others, false, source);
                grew |= end.add_greedy(&greedy, source);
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
        close_sets(&last_callers, &mut followers);
        followers
    }

    /// What the plan owes to greed.
    pub fn greed(&self) -> Greed {
        let (followers, mut uses) = (self.greedy_followers(), Vec::new());
        for (rule, planned) in self.planned.iter() {
            let Some(planned) = planned else { continue };
            for (symbols, tokens) in &planned.greedy_takers {
                find_greedy_uses(&self.program, symbols, tokens, &mut uses);
            }
            for (symbols, tokens) in &planned.greedy_ends {
                find_greedy_uses(&self.program, symbols, &tokens.intersection(&followers[rule]), &mut uses);
            }
        }
        let work = self.planned.values().flatten().map(|planned| planned.work).fold(0, usize::max);
        Greed { uses: order::distinct(uses), work }
    }

    /// The tidied functions, once `plan_all` has succeeded.
    pub fn finish(&self, fits: &dyn Fn(RuleId, &Function) -> bool) -> Draft {
        let attempts = self.planned.map(|planned| {
            let attempts = planned.iter().flat_map(|planned| planned.attempts.values());
            attempts.map(|attempt| (attempt.work, self.blame(&attempt.cause))).collect_vec()
        });
        let (mut functions, mut oversized) = (IndexVec::default(), Vec::new());
        for rule in self.planned.ids() {
            functions.push(self.planned[rule].as_ref().map(|planned| {
                let greedy = self.taken_greedily(planned);
                let mut function = planned.function.clone();
                function.rewrites.extend(greedy.iter().map(Rewrite::Greedy));
                function.rewrites = order::distinct(function.rewrites);
                oversized.extend((!tidy::finish(&mut function, &|function| fits(rule, function))).then_some(rule));
                function
            }));
        }
        let mut plan = Plan {
            functions,
            types: self.program.types.clone(),
            scout: None,
            guards: IndexVec::default(),
            losable: 0..0,
        };
        tidy::mark_nested_calls(self.program.grammar, &mut plan);
        Draft { plan, attempts, oversized }
    }
}
