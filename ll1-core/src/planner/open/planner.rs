//! The function that is being planned: its blocks, and the states that wait for theirs.

use super::attempt::{Attempt, AttemptId, Cause, Failure, Trail};
use super::context::{Context, Planned};
use super::rest::RestId;
use super::thread::{Emitter, Known, State, Thread};
use crate::grammar::RuleId;
use crate::index::Id;
use crate::lists::CollectVec;
use crate::plan::{Block, BlockId, Exit, ResumeId, Rewrite, Step, Value, ValueType, Var};
use crate::planner::lower::program::{Bound, Symbol, SymbolId};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

pub(super) struct Planner<'a, 'g> {
    pub context: &'a mut Context<'g>,
    pub rule: RuleId,
    /// How many tokens it may look at before it opens a rule.
    pub lookahead: usize,
    pub planned: Planned,
    pub rewrites: Vec<Rewrite>,
    /// The resume that each run of operations after a right recursion became, if it needs one.
    pub resumes: FxHashMap<(Vec<SymbolId>, Vec<bool>), Option<ResumeId>>,
    /// The steps of the block being planned.
    pub steps: Vec<Step>,
    /// The fewest tokens that lead to the block being planned.
    pub distance: usize,
    blocks: FxHashMap<State, BlockId>,
    /// Nearest first, so that the first conflict found has a shortest example.
    pub queue: BTreeMap<(usize, BlockId), State>,
}

/// A thread on its way into a branch.
pub(super) struct Candidate {
    pub thread: Thread,
    /// Whether it has just chosen to match nothing, and so may be taken without a test.
    pub passes: bool,
    /// Set if it has just chosen to apply an operator of this rule.
    pub operator: Option<(RuleId, Bound)>,
}

impl<'a, 'g> Planner<'a, 'g> {
    pub fn new(context: &'a mut Context<'g>, rule: RuleId, lookahead: usize) -> Self {
        Self {
            context,
            rule,
            lookahead,
            planned: Planned::default(),
            rewrites: Vec::new(),
            resumes: FxHashMap::default(),
            steps: Vec::new(),
            distance: 0,
            blocks: FxHashMap::default(),
            queue: BTreeMap::new(),
        }
    }

    /// The attempt that a state is part of. It starts where threads stay together, and ends where one
    /// is alone in its own rule.
    pub fn attempt_of(&mut self, threads: &mut [Thread]) -> Option<AttemptId> {
        if let [Thread { trail, rest, .. }] = threads {
            trail.opened.take_if(|outside| self.context.rests.len(*rest) <= *outside);
            trail.attempt.take_if(|_| trail.opened.is_none());
            return trail.attempt;
        }
        let attempt = self.attempt_for(threads.first()?.trail);
        threads.iter_mut().for_each(|thread| thread.trail.attempt = attempt);
        attempt
    }

    fn attempt_for(&mut self, trail: Trail) -> Option<AttemptId> {
        trail.attempt.or_else(|| Some(self.start_attempt(Cause::Fork(trail.fork?))))
    }

    fn start_attempt(&mut self, cause: Cause) -> AttemptId {
        self.planned.attempts.push(Attempt { cause, work: 0, failure: None })
    }

    /// A fork may well be decided once the call is sound, so the first contest takes the blame from it.
    pub fn note_contest(&mut self, threads: &mut [Thread], contest: Cause) {
        match threads[0].trail.attempt.map(|attempt| &mut self.planned.attempts[attempt].cause) {
            Some(cause @ Cause::Fork(_)) => *cause = contest,
            Some(Cause::Contest(..)) => {}
            None => threads[0].trail.attempt = Some(self.start_attempt(contest)),
        }
    }

    /// Ends the attempt of the thread with this trail.
    pub fn fail(&mut self, trail: Trail, failure: Failure) -> Failure {
        if let Some(attempt) = self.attempt_for(trail) {
            self.planned.attempts[attempt].failure = Some(failure);
        }
        *self.planned.failure.get_or_insert(failure)
    }

    pub fn emitter(&mut self) -> Emitter<'_, 'g> {
        Emitter { program: &self.context.program, vars: &mut self.planned.function.vars, steps: &mut self.steps }
    }

    pub fn head(&self, thread: &Thread) -> Option<(&Symbol, RestId)> {
        self.context.rests.split(thread.rest).map(|(symbol, after)| (self.context.program.symbol(symbol), after))
    }

    /// Jumps to the block of a state, which is queued if it is new.
    pub fn goto(&mut self, mut state: State) -> Exit {
        self.forget_useless_knowledge(&mut state);
        let mut key = state.clone();
        key.threads.iter_mut().for_each(|thread| thread.trail = Trail::default());
        let args = key.rename(|index, _| Var::new(index));
        let function = &mut self.planned.function;
        let block = *self.blocks.entry(key).or_insert_with(|| {
            let params = args.iter().map(|&arg| function.vars.push(function.vars[arg])).collect_vec();
            state.rename(|index, _| params[index]);
            let block = function.blocks.push(Block { params, ..Block::default() });
            self.queue.insert((self.distance, block), state);
            block
        });
        Exit::Goto(block, args)
    }

    /// A block that only jumps to a state, as a branch's target.
    pub fn edge(&mut self, state: State) -> BlockId {
        let exit = self.goto(state);
        self.add_block(exit)
    }

    pub fn add_block(&mut self, exit: Exit) -> BlockId {
        self.planned.function.blocks.push(Block { exit, ..Block::default() })
    }

    /// States that differ only in what no later branch will ask must be one, or paths never join.
    fn forget_useless_knowledge(&self, state: &mut State) {
        let Some(known) = &mut state.known else { return };
        let (program, rests) = (&self.context.program, &self.context.rests);
        let first = program.widened(&state.threads.iter().map(|thread| &rests.start(thread.rest).first).collect());
        let can_end = state.threads.iter().any(|thread| rests.start(thread.rest).nullable);
        *known = Known { tokens: known.tokens.intersection(&first), certain: known.certain && can_end };
        let has_no_choice_next = |thread: &Thread| {
            let next = rests.split(rests.next_to_parse(program, thread.rest));
            next.is_some_and(|(symbol, _)| !matches!(program.symbol(symbol), Symbol::Choice(_)))
        };
        if (known.tokens == first && !known.certain)
            || matches!(state.threads.as_slice(), [only] if has_no_choice_next(only))
        {
            state.known = None;
        }
    }

    pub fn save_position(&mut self, threads: &mut [Thread], here: Value) {
        let position = self.context.program.type_id(ValueType::Position);
        self.emitter().save_position(threads, here, position);
    }

    /// Does what must be done before the parser moves on.
    pub fn prepare_to_parse(&mut self, threads: &mut [Thread]) {
        self.save_position(threads, Value::Start);
        self.save_position(threads, Value::End);
        self.emitter().run_pending(threads, true);
        if threads.len() > 1 {
            self.rewrites.push(Rewrite::Factored);
        }
    }
}
