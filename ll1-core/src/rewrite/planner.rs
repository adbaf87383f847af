//! Plans the function of one rule, one small step to a block.

use super::calls::OpenEnd;
use super::functions::{Context, Planned};
use super::history::{Event, Failure, Histories};
use super::program::{Bound, ChoiceId, StackOp, Symbol, SymbolId};
use super::rest::{DONE, RestId};
use super::thread::{Emitter, Known, Slot, State, Thread, has_effects};
use crate::bnf::Term;
use crate::plan::{Block, BlockId, Exit, Op, Rewrite, Step, Value, ValueType, Var, is_tangled};
use crate::{Id, RuleId, TokenId, order};
use std::collections::{BTreeMap, HashMap};

/// How far a function may look ahead unasked, if opening rules has no end or tangles its loops.
const FALLBACK_LOOKAHEAD: usize = 4;

pub(super) struct Planner<'a, 'g> {
    pub context: &'a mut Context<'g>,
    pub rule: RuleId,
    /// How many tokens it may look at before it opens a rule.
    pub lookahead: usize,
    pub planned: Planned,
    pub histories: Histories,
    pub rewrites: Vec<Rewrite>,
    /// The resume that each run of operations after a right recursion became, if it needs one.
    pub resumes: HashMap<(Vec<SymbolId>, Vec<bool>), Option<crate::plan::ResumeId>>,
    /// The steps of the block being planned.
    pub steps: Vec<Step>,
    /// The fewest tokens that lead to the block being planned.
    pub distance: usize,
    blocks: HashMap<State, BlockId>,
    /// Nearest first, so that the first conflict found has a shortest example.
    queue: BTreeMap<(usize, BlockId), State>,
}

/// A thread on its way into a branch.
pub(super) struct Candidate {
    pub thread: Thread,
    /// Whether it has just chosen to match nothing, and so may be taken without a test.
    pub passes: bool,
    /// Set if it has just chosen to apply an operator of this rule.
    pub operator: Option<(RuleId, Bound)>,
}

/// Factoring out of `block = ID "{" (ID ";" | block)* "}"` opens `block` inside itself for ever. The
/// tokens that factoring would take can be looked at instead, and then `block` is called.
pub(super) fn plan_function(context: &mut Context, rule: RuleId) -> Planned {
    let (declared, open_end) = (context.program.grammar.lookahead, context.open_ends[rule].clone());
    let factored = plan_with_lookahead(context, rule, declared);
    let is_final = factored.failure.as_ref().map_or_else(|| !is_tangled(&factored.function), |failure| failure.met);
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
    let mut planner = Planner {
        context,
        rule,
        lookahead,
        planned: Planned::default(),
        histories: Histories::default(),
        rewrites: Vec::new(),
        resumes: HashMap::new(),
        steps: Vec::new(),
        distance: 0,
        blocks: HashMap::new(),
        queue: BTreeMap::new(),
    };
    let open_end = planner.context.open_ends[rule].clone();
    planner.planned.failure = planner.run().err();
    planner.planned.work = planner.context.function_budget - planner.context.budget;
    // What opening calls in vain has added would pass for the cause of the next failure.
    if planner.planned.failure.as_ref().is_some_and(|failure| !failure.first_contests.is_empty())
        && !open_end.witnesses.is_empty()
    {
        // The witnesses stay, as this failure's report is made from them.
        let witnesses = std::mem::take(&mut planner.context.open_ends[rule].witnesses);
        planner.context.open_ends[rule] = OpenEnd { witnesses, ..open_end };
    }
    planner.planned.function.rewrites = order::distinct(planner.rewrites);
    planner.planned
}

impl<'g> Planner<'_, 'g> {
    fn run(&mut self) -> Result<(), Failure> {
        let entry = self.planned.function.blocks.push(Block::default());
        let mut thread = Thread::default();
        self.open(&mut thread, self.rule, Some(Bound::Caller), DONE);
        self.planned.function.blocks[entry].exit = self.goto(State { threads: vec![thread], known: None });
        self.context.budget = self.context.function_budget;
        let mut last_contested = None;
        while let Some(((distance, block), state)) = self.queue.pop_first() {
            if let [first, .., last] = state.threads.as_slice() {
                last_contested = Some([first, last].map(|thread| (thread.history, thread.rest)));
            }
            self.context.budget = self.context.budget.saturating_sub(self.cost(&state));
            if self.context.budget == 0 {
                let alone = state.threads.first().map_or((None, DONE), |thread| (thread.history, thread.rest));
                let threads = last_contested.unwrap_or([alone; 2]);
                return Err(Failure {
                    histories: threads.map(|(history, _)| self.histories.events(history)),
                    rest: threads[0].1,
                    met: false,
                    first_contests: self.histories.first_contests(),
                });
            }
            self.distance = distance;
            let exit = self.advance(state)?;
            let block = &mut self.planned.function.blocks[block];
            (block.steps, block.exit) = (std::mem::take(&mut self.steps), exit);
        }
        Ok(())
    }

    /// The size of a state. A thread that holds the same thing several times has gone round a
    /// recursion or a loop undecided and will likely go on, so it uses the budget up quickly.
    fn cost(&self, state: &State) -> usize {
        let cost = |thread: &Thread| {
            let symbols: Vec<_> = self.context.rests.links(thread.rest).map(|(symbol, _)| symbol).take(64).collect();
            let is_action = |op: &Op| has_effects(*op, &self.context.program);
            let actions: Vec<_> = thread.pending.iter().map(|pending| pending.op).filter(is_action).collect();
            let size = 4 + thread.stack.len() + 2 * thread.pending.len() + self.context.rests.len(thread.rest) / 4;
            let repeats = most_repeats(symbols).max(most_repeats(actions));
            if state.threads.len() == 1 && repeats == 1 { 1 } else { size * repeats.pow(3) }
        };
        state.threads.iter().map(cost).sum()
    }

    pub fn emitter(&mut self) -> Emitter<'_, 'g> {
        Emitter { program: &self.context.program, vars: &mut self.planned.function.vars, steps: &mut self.steps }
    }

    pub fn head(&self, thread: &Thread) -> Option<(&Symbol, RestId)> {
        self.context.rests.split(thread.rest).map(|(symbol, after)| (self.context.program.symbol(symbol), after))
    }

    pub fn ambiguity(&self, first: &Thread, second: &Thread) -> Failure {
        Failure {
            histories: [first, second].map(|thread| self.histories.events(thread.history)),
            rest: first.rest,
            met: true,
            first_contests: self.histories.first_contests(),
        }
    }

    /// Jumps to the block of a state, which is queued if it is new.
    pub fn goto(&mut self, mut state: State) -> Exit {
        self.forget_useless_knowledge(&mut state);
        let mut key = state.clone();
        key.threads.iter_mut().for_each(|thread| thread.history = None);
        let args = key.rename(|index, _| Var::new(index));
        let function = &mut self.planned.function;
        let block = *self.blocks.entry(key).or_insert_with(|| {
            let params: Vec<_> = args.iter().map(|&arg| function.vars.push(function.vars[arg])).collect();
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
                .collect();
            let undecided = self.partition(candidates, state.known.clone())?;
            if let Some(exit) = undecided {
                return Ok(exit);
            }
            self.settle(&mut state.threads)?;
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

    fn pass_zero_width(&self, thread: &mut Thread) -> bool {
        match self.head(thread) {
            None | Some((Symbol::Token(..) | Symbol::Call(..) | Symbol::Choice(_), _)) => return false,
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
        let mut seen = HashMap::new();
        for thread in threads.iter() {
            if let Some(other) = seen.insert(thread.rest, thread) {
                return Err(self.ambiguity(other, thread));
            }
        }
        self.emitter().run_pending(threads, false);
        Ok(())
    }

    /// Replaces each thread that is at a choice by one for each of its ways.
    fn choose(&mut self, state: State) -> Result<Exit, Failure> {
        let mut candidates = Vec::new();
        for thread in state.threads {
            match self.head(&thread) {
                Some((&Symbol::Choice(choice), after)) => self.branch_out(&thread, choice, after, &mut candidates),
                _ => candidates.push(Candidate { thread, passes: false, operator: None }),
            }
        }
        let threads = candidates.iter().map(|candidate| candidate.thread.clone()).collect();
        let exit = self.partition(candidates, state.known.clone())?;
        Ok(exit.unwrap_or_else(|| self.goto(State { threads, known: state.known })))
    }

    fn branch_out(&mut self, thread: &Thread, choice: ChoiceId, after: RestId, candidates: &mut Vec<Candidate>) {
        let Context { program, rests, dropped_ways, .. } = &mut *self.context;
        let is_own_loop = program.choices[choice].growth.is_some_and(|growth| growth.goal == growth.have);
        let bound = match rests.split(after).map(|(symbol, _)| program.symbol(symbol)) {
            Some(&Symbol::Bound(rule, bound)) if is_own_loop => Some((rule, bound)),
            _ => None,
        };
        for (index, way) in program.choices[choice]
            .ways
            .iter()
            .enumerate()
            .filter(|(index, _)| !dropped_ways.contains(&(choice, *index)))
        {
            let passes = program.start_of(&way.symbols).nullable;
            let mut thread = thread.clone();
            thread.rest = rests.prepend(program, &way.symbols, after);
            thread.history = self.histories.extend(thread.history, Event::Chose { choice, way: index, after });
            candidates.push(Candidate { thread, passes, operator: bound.filter(|_| !passes) });
        }
    }

    fn save_position(&mut self, threads: &mut [Thread], here: Value) {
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
            thread.history = self.histories.extend(thread.history, Event::Parsed(Term::Token(token)));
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
