//! What a repair asks of a parser without a scout.

use crate::runtime::table::machine::{Halt, State};
use crate::runtime::table::replay::Replay;
use crate::runtime::table::steps::Step;
use crate::runtime::tokens::generated::{Cell, Rule, Token};
use crate::runtime::tokens::set::TokenSet;

/// Steps of the machine.
const MAX_ENDING: usize = 100_000;

impl Replay {
    /// The memory in use, to go back to with `release`.
    pub(crate) fn mark(&self) -> usize {
        self.machine.stacks.len()
    }

    pub(crate) fn release(&mut self, mark: usize) {
        self.machine.stacks.truncate(mark);
    }

    pub(crate) fn all_answers(_rule: Rule, _tokens: &impl Fn(usize) -> Token) -> Vec<Cell> {
        Vec::new()
    }

    /// Runs until the token at `at` has been taken.
    pub(crate) fn check(&mut self, state: &mut State, at: usize, tokens: &impl Fn(usize) -> Token) -> Result<(), Halt> {
        self.machine.take(state, at, tokens, &mut ())
    }

    /// The fewest tokens that finish the parse from `state`, and what could come after each start of them.
    pub(crate) fn shortest_ending(&mut self, mut state: State) -> (Vec<Token>, Vec<TokenSet>) {
        let (mut ending, mut ways_in, mut possible) = (Vec::new(), Vec::new(), TokenSet::EMPTY);
        // Greed can leave a loop with no way out, so there is a bound on finishing any one of the open rules.
        let (mut open, mut budget) = (state.caller, 0..MAX_ENDING);
        while budget.next().is_some() {
            state.next += 1;
            match state.rule.code().0[state.next - 1] {
                Step::Take(token, _) => {
                    ending.push(token);
                    ways_in.push(core::mem::replace(&mut possible, TokenSet::EMPTY).union(TokenSet::of(&[token])));
                }
                Step::Call(rule, min_power, ..) => self.machine.call(&mut state, rule, min_power, false),
                Step::Branch(branch) => {
                    possible =
                        branch.arms.iter().filter(|_| branch.distance == 0).fold(possible, |all, arm| all.union(arm.0));
                    state.next = branch.way_out;
                }
                Step::Goto(target) => state.next = target,
                Step::Return(_) => match state.caller {
                    Some(caller) => {
                        if open == Some(caller) {
                            (open, budget) = (self.machine.stacks[caller].caller, 0..MAX_ENDING);
                        }
                        state = self.machine.stacks[caller];
                    }
                    None => break,
                },
                _ => {}
            }
        }
        ways_in.push(possible.union(TokenSet::of(&[Token::EndOfInput])));
        (ending, ways_in)
    }
}
