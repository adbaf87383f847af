//! What a repair asks of a parser without a scout.

use crate::runtime::table::machine::{Halt, State, Watcher};
use crate::runtime::table::replay::Replay;
use crate::runtime::table::steps::Step;
use crate::runtime::tokens::generated::{Cell, Rule, Token};
use crate::runtime::tokens::set::TokenSet;

/// Steps of the machine. Greed can leave a loop with no way out.
const MAX_ENDING: usize = 100_000;

impl Replay {
    /// The memory in use, to go back to with `release`.
    pub(crate) fn mark(&self) -> usize {
        self.machine.stacks.len()
    }

    pub(crate) fn release(&mut self, mark: usize) {
        self.machine.stacks.truncate(mark);
    }

    /// Frees the memory of all other states.
    pub(crate) fn keep_only(&mut self, state: &mut State) {
        let stacks = &mut self.machine.stacks;
        let callers: Vec<_> = core::iter::successors(state.caller, |&at| stacks[at].caller).collect();
        for (to, &from) in callers.iter().rev().enumerate() {
            stacks[to] = State { caller: to.checked_sub(1), ..stacks[from] };
        }
        stacks.truncate(callers.len());
        state.caller = callers.len().checked_sub(1);
    }

    pub(crate) fn all_answers<S>(_rule: Rule, _stream: &mut S) -> Vec<Cell> {
        Vec::new()
    }

    /// Runs until the token at `at` has been taken, or the `watcher` has made a call.
    pub(crate) fn check(
        &mut self,
        state: &mut State,
        at: usize,
        tokens: &impl Fn(usize) -> Token,
        watcher: &mut impl Watcher,
    ) -> Result<(), Halt> {
        self.machine.take(state, at, tokens, watcher)
    }

    /// The tokens that may come next.
    pub(crate) fn acceptable(&mut self, mut state: State) -> TokenSet {
        let halt = self.machine.take(&mut state, 0, &|_| Token::Invalid, &mut ());
        if let Err(Halt::Rejected(expected)) = halt { expected } else { TokenSet::EMPTY }
    }

    /// Adds the fewest tokens that finish the innermost rule, and returns the state then; or `None` at the end.
    pub(crate) fn way_down(&mut self, mut state: State, ending: &mut Vec<Token>) -> Option<State> {
        let outer = state.caller;
        for _ in 0..MAX_ENDING {
            state.next += 1;
            match state.rule.code().0[state.next - 1] {
                Step::Take(token, _) => ending.push(token),
                Step::Call(rule, min_power, ..) => self.machine.call(&mut state, rule, min_power, false),
                Step::Branch(branch) => state.next = branch.way_out,
                Step::Goto(target) => state.next = target,
                Step::Return(_) if state.caller == outer => return Some(self.machine.stacks[outer?]),
                Step::Return(_) => state = self.machine.stacks[state.caller?],
                _ => {}
            }
        }
        None
    }
}
