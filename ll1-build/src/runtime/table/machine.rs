//! Runs the steps without their actions.

use super::steps::{Slot, Step};
use crate::runtime::tokens::generated::{Cell, MAX_DEPTH, Rule, Token};
use crate::runtime::tokens::guard::Guard;
use crate::runtime::tokens::pieces::Pieces;
use crate::runtime::tokens::set::TokenSet;

/// Runs the rules' steps without their actions. A stack is never changed, only extended, so any
/// earlier state can be taken up again at no cost.
#[derive(Clone, Default)]
pub(crate) struct Machine {
    pub(crate) stacks: Vec<State>,
    /// Whether it gives that up, to hold memory only for the open rules.
    pub(crate) forgets: bool,
}

/// Why the machine did not take a token.
#[derive(Clone, Copy)]
pub(crate) enum Halt {
    Accepted,
    Rejected(TokenSet),
    TooDeep,
}

/// A point in a parse.
#[derive(Clone, Copy)]
pub(crate) struct State {
    pub(crate) rule: Rule,
    pub(crate) next: usize,
    pub(crate) min_power: u8,
    /// Its position in `Machine::stacks`.
    pub(crate) caller: Option<usize>,
    pub(crate) depth: usize,
    /// A hash of all the callers.
    pub(crate) context: u64,
    pub(crate) pieces: Pieces,
}

/// Sees each step before the machine runs it.
pub(crate) trait Watcher {
    /// May return where to jump instead.
    fn before(&mut self, _step: &Step, _state: &State, _at: usize) -> Option<usize> {
        None
    }

    /// May make a call in the machine's place, which then stops as if it had taken a token.
    fn makes_call(&mut self, _call: &Step, _state: &State, _next: Token) -> bool {
        false
    }

    /// The next of the answers that the scout has found.
    fn answer(&mut self) -> Option<Cell> {
        None
    }

    /// That of a guard at the next token, of which these pieces are left.
    fn verdict(&mut self, _guard: Guard, _pieces: Pieces) -> Option<bool> {
        None
    }

    fn took(&mut self, _slot: Slot, _token: Token, _at: usize) {}
}

impl Watcher for () {}

impl State {
    pub(crate) fn start(rule: Rule) -> Self {
        Self { rule, next: 0, min_power: 0, caller: None, depth: 0, context: 0, pieces: Pieces::NONE }
    }

    /// Equal for states that will treat all further input alike.
    pub(crate) fn fingerprint(&self) -> u64 {
        let own = (self.rule as u64) << 40 | (self.next as u64) << 8 | u64::from(self.min_power);
        (self.context.rotate_left(23) ^ own).wrapping_mul(0x9E37_79B9_7F4A_7C15)
    }

    pub(crate) fn peek(&self, distance: usize, at: usize, tokens: &impl Fn(usize) -> Token) -> Token {
        match self.pieces.left() {
            [] => tokens(at + distance),
            left => left.get(distance).map_or_else(|| tokens(at + 1 + distance - left.len()), |piece| piece.0),
        }
    }
}

impl Machine {
    pub(crate) fn call(&mut self, state: &mut State, rule: Rule, min_power: u8, is_nested: bool) {
        let (caller, depth) = (Some(self.stacks.len()), state.depth + usize::from(is_nested));
        self.stacks.push(*state);
        *state = State { rule, next: 0, min_power, caller, depth, context: state.fingerprint(), ..*state };
    }

    /// Runs until the token at `at` has been taken.
    pub(crate) fn take(
        &mut self,
        state: &mut State,
        at: usize,
        tokens: &impl Fn(usize) -> Token,
        watcher: &mut impl Watcher,
    ) -> Result<(), Halt> {
        let (mut expected, mut forbidden) = (TokenSet::EMPTY, TokenSet::EMPTY);
        loop {
            let step = &state.rule.code().0[state.next];
            state.next += 1;
            if let Some(target) = watcher.before(step, state, at) {
                state.next = target;
                continue;
            }
            let found =
                Some(state.peek(0, at, tokens)).filter(|&token| !forbidden.contains(token)).unwrap_or(Token::Invalid);
            let also = |tokens: TokenSet| expected.union(tokens.without(forbidden));
            match *step {
                Step::Take(wanted, slot) => {
                    let is_split = Pieces::of(found).first() == Some(wanted);
                    if is_split {
                        state.pieces = Pieces::of(found);
                    } else if found != wanted && found.soft_for() != Some(wanted) {
                        return Err(Halt::Rejected(also(TokenSet::of(&[wanted]))));
                    }
                    watcher.took(slot, if is_split { wanted } else { found }, at);
                    state.pieces.pop();
                    if state.pieces.left().is_empty() {
                        return Ok(());
                    }
                    (expected, forbidden) = (TokenSet::EMPTY, TokenSet::EMPTY);
                }
                Step::Call(_, _, _, true) if state.depth >= MAX_DEPTH => return Err(Halt::TooDeep),
                Step::Call(..) if watcher.makes_call(step, state, found) => return Ok(()),
                Step::Call(rule, min_power, _, is_nested) => self.call(state, rule, min_power, is_nested),
                Step::Forbid(operators) => forbidden = forbidden.union(operators),
                Step::Branch(branch) => {
                    expected = also(branch.expected(state.min_power));
                    let token = if branch.distance == 0 { found } else { state.peek(branch.distance, at, tokens) };
                    let arm = branch.arm(token, state.min_power);
                    state.next = arm.or(branch.default).ok_or(Halt::Rejected(expected))?;
                }
                Step::Ask(question) => {
                    let target = question.answer(found, || watcher.answer());
                    state.next = target.ok_or(Halt::Rejected(expected))?;
                }
                Step::Guard(guard, holding, _) if watcher.verdict(guard, state.pieces) == Some(true) => {
                    state.next = holding;
                }
                Step::Guard(_, _, failing) => state.next = failing.ok_or(Halt::Rejected(expected))?,
                Step::Goto(target) => state.next = target,
                Step::Return(_) => match state.caller {
                    Some(caller) => {
                        *state = State { pieces: state.pieces, ..self.stacks[caller] };
                        self.stacks.truncate(if self.forgets { caller } else { usize::MAX });
                    }
                    None if found == Token::EndOfInput => return Err(Halt::Accepted),
                    None => return Err(Halt::Rejected(also(TokenSet::of(&[Token::EndOfInput])))),
                },
                _ => {}
            }
        }
    }

    /// Runs from the token at `at` until it halts, and returns where and why.
    pub(crate) fn run(
        &mut self,
        state: &mut State,
        mut at: usize,
        tokens: &impl Fn(usize) -> Token,
        watcher: &mut impl Watcher,
    ) -> (usize, Halt) {
        loop {
            match self.take(state, at, tokens, watcher) {
                Ok(()) => at += 1,
                Err(halt) => return (at, halt),
            }
        }
    }
}
