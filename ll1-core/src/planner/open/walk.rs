//! Plans the function of one rule, one small step to a block.

use super::attempt::{Attempt, Cause, Failure};
use super::context::{Context, Planned};
use super::open_end::OpenEnd;
use super::planner::{Candidate, Planner};
use super::rest::{DONE, RestId};
use super::thread::{Slot, State, Thread, has_effects};
use crate::grammar::{RuleId, TokenId, TokenSet};
use crate::lists::CollectVec;
use crate::order;
use crate::plan::{Arm, Block, Branch, Exit, Op, QuestionId, Rewrite, Step, Value};
use crate::planner::lower::program::{Bound, ChoiceId, FALLBACK_LOOKAHEAD, StackOp, Symbol};
use crate::planner::lower::questions::Fork;
use crate::planner::tidy::is_tangled;
use rustc_hash::FxHashSet;

/// Factoring out of `block = ID "{" (ID ";" | block)* "}"` opens `block` inside itself for ever. The
/// tokens that factoring would take can be looked at instead, and then `block` is called.
pub(super) fn plan_function(context: &mut Context, rule: RuleId) -> Planned {
    let (declared, open_end) = (context.program.grammar.lookahead, context.open_ends[rule].clone());
    let factored = plan_with_lookahead(context, rule, declared);
    let is_final = match factored.failure {
        None => !is_tangled(&factored.function),
        Some(_) => factored.attempts.values().all(|attempt| attempt.failure != Some(Failure::GaveUp)),
    };
    if is_final || declared >= FALLBACK_LOOKAHEAD {
        return factored;
    }
    let factored_end = std::mem::replace(&mut context.open_ends[rule], open_end);
    let peeking = plan_with_lookahead(context, rule, FALLBACK_LOOKAHEAD);
    if factored.failure.is_some()
        || (peeking.failure.is_none() && peeking.function.blocks.len() < factored.function.blocks.len())
    {
        return peeking;
    }
    context.open_ends[rule] = factored_end;
    factored
}

fn plan_with_lookahead(context: &mut Context, rule: RuleId, lookahead: usize) -> Planned {
    let mut planner = Planner::new(context, rule, lookahead);
    let open_end = planner.context.open_ends[rule].clone();
    planner.run();
    planner.planned.work = planner.context.budget.function - planner.context.work_left;
    // What opening calls in vain has added would pass for the cause of the next failure.
    let is_contest = |attempt: &Attempt| attempt.failure.is_some() && matches!(attempt.cause, Cause::Contest(..));
    if planner.planned.attempts.values().any(is_contest) && !open_end.sources.is_empty() {
        // The sources stay, as the blame is found through them.
        let sources = std::mem::take(&mut planner.context.open_ends[rule].sources);
        planner.context.open_ends[rule] = OpenEnd { sources, ..open_end };
    }
    planner.planned.function.rewrites = order::distinct(planner.rewrites);
    planner.planned
}

impl Planner<'_, '_> {
    fn run(&mut self) {
        let entry = self.planned.function.blocks.push(Block::default());
        let mut thread = Thread::default();
        self.open(&mut thread, self.rule, Some(Bound::Caller), DONE);
        self.planned.function.blocks[entry].exit = self.goto(State { threads: vec![thread], known: None });
        let budget = self.context.budget;
        self.context.work_left = budget.function;
        while let Some(((distance, block), mut state)) = self.queue.pop_first() {
            let (attempt, cost) = (self.attempt_of(&mut state.threads), self.cost(&state));
            let (failure, work) =
                attempt.map(|attempt| &self.planned.attempts[attempt]).map_or((None, 0), |own| (own.failure, own.work));
            if failure.is_some() {
                continue;
            }
            let before = self.context.work_left;
            (self.distance, self.context.work_left) = (distance, before.saturating_sub(cost));
            let exit = if work.saturating_add(cost) > budget.attempt || self.context.work_left == 0 {
                Err(self.fail(state.threads[0].trail, Failure::GaveUp))
            } else {
                self.advance(state)
            };
            attempt
                .into_iter()
                .for_each(|attempt| self.planned.attempts[attempt].work += before - self.context.work_left);
            let steps = std::mem::take(&mut self.steps);
            match exit {
                Ok(exit) => {
                    let block = &mut self.planned.function.blocks[block];
                    (block.steps, block.exit) = (steps, exit);
                }
                Err(_) if budget.finds_all => {}
                Err(_) => return,
            }
        }
    }

    /// The size of a state. A thread that holds the same thing several times has gone round a
    /// recursion or a loop undecided and will likely go on, so it uses the budget up quickly.
    fn cost(&self, state: &State) -> usize {
        let cost = |thread: &Thread| {
            let symbols = self.context.rests.links(thread.rest).map(|(symbol, _)| symbol).take(64).collect_vec();
            let is_action = |op: &Op| has_effects(*op, &self.context.program);
            let actions = thread.pending.iter().map(|pending| pending.op).filter(is_action).collect_vec();
            let size = 4 + thread.stack.len() + 2 * thread.pending.len() + self.context.rests.len(thread.rest) / 4;
            let repeats = most_repeats(symbols).max(most_repeats(actions));
            if state.threads.len() == 1 && repeats == 1 { 1 } else { size * repeats.pow(3) }
        };
        state.threads.iter().map(cost).sum()
    }

    fn advance(&mut self, mut state: State) -> Result<Exit, Failure> {
        if self.run_common(&mut state.threads) {
            return Ok(self.goto(state));
        }
        if state.threads.len() == 1 {
            if let Some(exit) = self.advance_alone(&mut state) {
                return Ok(exit);
            }
        } else {
            let candidates = state
                .threads
                .iter()
                .map(|thread| Candidate { thread: thread.clone(), passes: false, operator: None })
                .collect_vec();
            let undecided = self.partition(candidates, state.known.clone())?;
            if let Some(exit) = undecided {
                return Ok(exit);
            }
            self.settle(&mut state.threads)?;
        }
        if let Some(exit) = self.test_guard(&state)? {
            return Ok(exit);
        }
        if state.threads.iter().any(|thread| matches!(self.head(thread), Some((Symbol::Choice(_), _)))) {
            return self.choose(state);
        }
        let token = |thread: &Thread| {
            if let Some((Symbol::Token(token, _), _)) = self.head(thread) { Some(*token) } else { None }
        };
        match state.threads.iter().map(token).collect::<Option<Vec<_>>>() {
            Some(tokens) => Ok(self.take(state, &tokens)),
            None => Ok(self.call_or_open(state)),
        }
    }

    /// Runs what all threads agree on, passing no operation that they do not all have next: a thread
    /// that is about to be alone should still meet the other paths at its next operation.
    fn run_common(&mut self, threads: &mut [Thread]) -> bool {
        let (program, rests) = (&self.context.program, &self.context.rests);
        let next_effect = |thread: &Thread| {
            let ops = rests.links(thread.rest).map_while(|(symbol, after)| {
                if let Symbol::Stack(op) = program.symbol(symbol) { Some((*op, after)) } else { None }
            });
            ops.into_iter().find_map(|(op, after)| match op {
                StackOp::Apply(op, ..) if has_effects(op, program) => Some((op, after)),
                StackOp::Statement { action, .. } => Some((Op::Statement(action), after)),
                _ => None,
            })
        };
        let effects: Option<Vec<_>> = threads.iter().map(next_effect).collect();
        let shared = effects.filter(|effects| effects.len() > 1 && effects.iter().all(|(op, _)| *op == effects[0].0));
        for (thread, (_, until)) in threads.iter_mut().zip(shared.iter().flatten()) {
            while thread.rest != *until && self.pass_zero_width(thread) {}
        }
        self.emitter().run_pending(threads, false);
        shared.is_some() || !self.steps.is_empty()
    }

    pub(super) fn pass_zero_width(&self, thread: &mut Thread) -> bool {
        match self.head(thread) {
            None | Some((Symbol::Token(..) | Symbol::Call(..) | Symbol::Choice(_) | Symbol::Guard(_), _)) => {
                return false;
            }
            Some((symbol, after)) => {
                if let Symbol::Stack(op) = symbol {
                    thread.pass(*op);
                }
                thread.rest = after;
            }
        }
        true
    }

    /// The step of a lone thread, unless it is about to parse something.
    fn advance_alone(&mut self, state: &mut State) -> Option<Exit> {
        let thread = &mut state.threads[0];
        match self.head(thread) {
            None => {
                return Some(Exit::Return(if let Some(Slot::Ready(value)) = thread.stack.pop() {
                    value
                } else {
                    Value::Unit
                }));
            }
            Some((Symbol::Forbid(tokens), _)) => self.steps.push(Step::Forbid(tokens.clone())),
            Some(_) => {}
        }
        self.pass_zero_width(thread).then(|| {
            self.emitter().run_pending(&mut state.threads, false);
            self.save_position(&mut state.threads, Value::Start);
            self.goto(std::mem::take(state))
        })
    }

    /// Brings threads that one token cannot separate to the next thing that each parses.
    fn settle(&mut self, threads: &mut [Thread]) -> Result<(), Failure> {
        threads.iter_mut().for_each(|thread| while self.pass_zero_width(thread) {});
        let mut seen = FxHashSet::default();
        if let Some(second) = threads.iter().find(|thread| !seen.insert(thread.rest)) {
            return Err(self.fail(second.trail, Failure::Met));
        }
        self.emitter().run_pending(threads, false);
        Ok(())
    }

    /// Replaces each thread that is at a choice by one for each of its ways.
    fn choose(&mut self, state: State) -> Result<Exit, Failure> {
        let (mut candidates, is_alone) = (Vec::new(), state.threads.len() == 1);
        for thread in state.threads {
            match self.head(&thread) {
                Some((&Symbol::Choice(choice), after)) => match self.context.program.choices[choice].question {
                    None => self.branch_out(&thread, choice, after, is_alone, &mut candidates),
                    Some(question) if is_alone => return Ok(self.ask(&thread, question, choice, after)),
                    Some(_) => return Err(self.fail(thread.trail, Failure::GaveUp)),
                },
                _ => candidates.push(Candidate { thread, passes: false, operator: None }),
            }
        }
        let threads = candidates.iter().map(|candidate| candidate.thread.clone()).collect_vec();
        let exit = self.partition(candidates, state.known.clone())?;
        Ok(exit.unwrap_or_else(|| self.goto(State { threads, known: state.known })))
    }

    fn branch_out(
        &mut self,
        thread: &Thread,
        id: ChoiceId,
        after: RestId,
        is_alone: bool,
        candidates: &mut Vec<Candidate>,
    ) {
        let Context { program, rests, .. } = &mut *self.context;
        let choice = &program.choices[id];
        self.planned.families.push(choice.family);
        let is_own_loop = choice.growth.is_some_and(|growth| growth.goal == growth.have);
        let bound = match rests.split(after).map(|(symbol, _)| program.symbol(symbol)) {
            Some(&Symbol::Bound(rule, bound)) if is_own_loop => Some((rule, bound)),
            _ => None,
        };
        for (index, way) in choice.ways.iter().enumerate() {
            let symbols = match choice.asked.iter().find(|(ways, _)| ways.binary_search(&index).is_ok()) {
                Some((ways, _)) if ways[0] != index => continue,
                Some((_, asking)) => std::slice::from_ref(asking),
                None => &way.symbols,
            };
            let passes = program.start_of(symbols).nullable;
            let mut thread = thread.clone();
            thread.rest = rests.prepend(program, symbols, after);
            if is_alone {
                thread.trail.fork = Some(Fork { family: choice.family, way: index });
            }
            candidates.push(Candidate { thread, passes, operator: bound.filter(|_| !passes) });
        }
    }

    /// Leaves a choice to the scout.
    fn ask(&mut self, thread: &Thread, question: QuestionId, choice: ChoiceId, after: RestId) -> Exit {
        self.rewrites.push(Rewrite::Scouted(question));
        let mut arms = Vec::new();
        for way in 0..self.context.program.choices[choice].ways.len() {
            let Context { program, rests, .. } = &mut *self.context;
            let mut thread = thread.clone();
            thread.rest = rests.prepend(program, &program.choices[choice].ways[way].symbols, after);
            let target = self.edge(State { threads: vec![thread], known: None });
            arms.push(Arm { tokens: TokenSet::default(), power: None, target });
        }
        Exit::Branch(Branch::asking(question, arms))
    }

    /// Takes the token that all threads are at. They differ only if it is a stand-in for some.
    fn take(&mut self, mut state: State, tokens: &[TokenId]) -> Exit {
        let is_soft = |token: &&TokenId| self.context.program.grammar.tokens[**token].soft_for.is_some();
        let token = *tokens.iter().find(is_soft).unwrap_or(&tokens[0]);
        self.prepare_to_parse(&mut state.threads);
        let mut out = None;
        for thread in &mut state.threads {
            let Some((&Symbol::Token(_, text), after)) = self.head(thread) else { continue };
            if let Some(text) = text {
                thread
                    .stack
                    .push(Slot::Ready(Value::Var(*out.get_or_insert_with(|| self.planned.function.vars.push(text)))));
            }
            thread.rest = after;
        }
        self.steps.push(Step::Take { token, out, certain: false });
        self.distance += 1;
        self.goto(State { known: None, ..state })
    }
}

fn most_repeats<T: Ord>(mut items: Vec<T>) -> usize {
    order::sort(&mut items);
    items.chunk_by(T::eq).map(<[T]>::len).max().unwrap_or(1)
}
