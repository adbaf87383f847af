//! Separates threads by their guards.

use super::attempt::Failure;
use super::planner::Planner;
use super::thread::{Known, State, Thread};
use crate::grammar::{GuardId, TokenSet};
use crate::order;
use crate::plan::{Arm, BlockId, Branch, Exit, Rewrite};
use crate::planner::lower::program::{GuardCode, Symbol};

impl Planner<'_, '_> {
    fn guard_at(&self, thread: &Thread) -> Option<GuardId> {
        if let Some((&Symbol::Guard(guard), _)) = self.head(thread) { Some(guard) } else { None }
    }

    /// The next tokens with which a thread of the state can go on.
    fn next_tokens(&self, state: &State) -> TokenSet {
        let first = state.threads.iter().map(|thread| &self.context.rests.start(thread.rest).first).collect();
        state.known.as_ref().map_or_else(|| self.context.program.widened(&first), |known| known.tokens.clone())
    }

    /// Of the guards that may decide among several threads here, the one that is tried first.
    pub(super) fn first_decider(&self, state: &State) -> Option<GuardId> {
        let (guards, rests) = (&self.context.program.guards, &self.context.rests);
        let tokens = (state.threads.len() > 1 && !guards.is_empty()).then(|| self.next_tokens(state))?;
        let leading = state.threads.iter().flat_map(|thread| &rests.start(thread.rest).guards).copied();
        leading.filter(|&guard| guards[guard].decides.overlaps(&tokens)).min_by_key(|&guard| guards[guard].rank)
    }

    /// Branches on a guard that threads are at, unless rules or choices must first be opened for another.
    pub(super) fn test_guard(&mut self, state: &State) -> Result<Option<Exit>, Failure> {
        let at_head = || state.threads.iter().find_map(|thread| self.guard_at(thread));
        let Some(guard) = self.first_decider(state).or_else(at_head) else { return Ok(None) };
        let (guarded, others): (Vec<_>, Vec<_>) =
            state.threads.iter().cloned().partition(|thread| self.guard_at(thread) == Some(guard));
        if others.is_empty() {
            let onward = self.edge(self.past(guard, state.clone()));
            return Ok(Some(Exit::Branch(Branch::demanding(guard, onward))));
        }
        let (code, tokens) = (self.context.program.guards[guard].clone(), self.next_tokens(state));
        let (possible, deciding) = (tokens.without(&code.fails), tokens.intersection(&code.decides));
        let is_hidden = |thread: &Thread| self.context.rests.start(thread.rest).guards.contains(&guard);
        if !deciding.is_empty() && others.iter().any(is_hidden) {
            return Ok(None);
        }
        if deciding.overlaps(&code.yields) {
            return Err(self.fail(state.threads[0].trail, Failure::GaveUp));
        }
        if !deciding.is_empty() && deciding != possible {
            return Ok(Some(self.split_by(state, &tokens, &deciding)));
        }
        let failing = State { threads: others, known: state.known.clone() };
        if possible.is_empty() {
            return Ok(Some(self.goto(failing)));
        }
        self.rewrites.extend((!deciding.is_empty()).then_some(Rewrite::Guard(guard)));
        let threads = if deciding.is_empty() { state.threads.clone() } else { guarded };
        let holding = self.past(guard, narrowed(&State { threads, known: state.known.clone() }, possible));
        if tokens.is_subset(&code.holds) {
            return Ok(Some(self.goto(holding)));
        }
        let (holding, failing) = (self.edge(holding), self.edge(failing));
        Ok(Some(Exit::Branch(Branch::guarded(guard, holding, failing))))
    }

    /// Where a function could also end: if all that would go on is behind guards that decide, it ends where they fail.
    pub(super) fn take_if_guarded(&mut self, taking: &State, ending: &State, tokens: &TokenSet) -> Option<BlockId> {
        (!self.context.program.guards.is_empty()).then_some(())?;
        let mut ranked = Vec::new();
        for mut thread in taking.threads.iter().cloned() {
            while self.pass_zero_width(&mut thread) {}
            let guard = self.guard_at(&thread)?;
            let GuardCode { fails, decides, yields, rank, .. } = &self.context.program.guards[guard];
            tokens.without(fails).is_subset(&decides.without(yields)).then(|| ranked.push(((*rank, guard), thread)))?;
        }
        let mut otherwise = self.edge(ending.clone());
        for ((_, guard), threads) in order::groups(ranked).into_iter().rev() {
            self.rewrites.push(Rewrite::Guard(guard));
            let holding = self.edge(self.past(guard, State { threads, known: taking.known.clone() }));
            otherwise = self.add_block(Exit::Branch(Branch::guarded(guard, holding, otherwise)));
        }
        Some(otherwise)
    }

    fn past(&self, guard: GuardId, mut state: State) -> State {
        for thread in state.threads.iter_mut().filter(|thread| self.guard_at(thread) == Some(guard)) {
            thread.rest = self.head(thread).map_or(thread.rest, |(_, after)| after);
        }
        state
    }

    /// Goes on with the same threads, knowing whether the next of their `tokens` is one of `some`.
    fn split_by(&mut self, state: &State, tokens: &TokenSet, some: &TokenSet) -> Exit {
        let target = self.edge(narrowed(state, tokens.intersection(some)));
        let default = Some(self.edge(narrowed(state, tokens.without(some))));
        let arms = vec![Arm { tokens: tokens.intersection(some), power: None, target }];
        Exit::Branch(Branch { depth: 0, arms, default, expected: vec![TokenSet::default()] })
    }
}

fn narrowed(state: &State, tokens: TokenSet) -> State {
    let certain = state.known.as_ref().is_some_and(|known| known.certain);
    State { threads: state.threads.clone(), known: Some(Known { tokens, certain }) }
}
