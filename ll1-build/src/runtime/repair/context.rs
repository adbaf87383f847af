//! Tells a lexer which tokens the parser could take next, by following it with a checker of its own.

use super::generated::{Checkpoint, SIGHT};
use super::memo::Memo;
use crate::runtime::parser::generated::Checker;
use crate::runtime::tokens::generated::{Rule, SET_WORDS, Token};
use crate::runtime::tokens::set::TokenSet;

/// An automaton over tokens that is built as it is needed, so that the checker runs once for each of its edges.
#[derive(Default)]
pub(crate) struct Context {
    entry: Option<Rule>,
    checker: Checker,
    /// The checker's memory is freed when it has grown well past this.
    limit: usize,
    stages: Vec<Stage>,
    /// The position of the current one, unless the parse has failed.
    stage: Option<usize>,
    /// The positions of stages, by their keys.
    positions: Memo<usize>,
    /// What may come at a stage, by its key. This holds in any run.
    known: Memo<TokenSet>,
}

/// An edge names a stage in one byte.
const MAX_STAGES: usize = 255;

#[derive(Clone, Copy)]
struct Stage {
    /// The parse before the `recent` tokens.
    state: Checkpoint,
    /// The last tokens, which are not taken until a choice can look past them; and their number.
    recent: ([Token; SIGHT], usize),
    /// What may come next, once it has been asked for.
    expected: Option<TokenSet>,
    /// For each token, one more than the position of the stage that it leads to, or 0.
    edges: [u8; 64 * SET_WORDS],
}

impl Stage {
    fn new(state: Checkpoint, recent: ([Token; SIGHT], usize)) -> Self {
        Self { state, recent, expected: None, edges: [0; 64 * SET_WORDS] }
    }

    fn recent_token(&self, at: usize) -> Token {
        if at < self.recent.1 { self.recent.0[at] } else { Token::Invalid }
    }

    fn key_of(&self) -> u64 {
        let mix =
            |key: u64, &token: &Token| (key.rotate_left(23) ^ (token as u64 + 1)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        self.recent.0[..self.recent.1].iter().fold(self.state.fingerprint(), mix)
    }
}

/// A copy needs only the current stage.
impl Clone for Context {
    fn clone(&self) -> Self {
        let mut copy = Self { entry: self.entry, checker: self.checker.clone(), limit: self.limit, ..Self::default() };
        if let Some(Stage { state, recent, .. }) = self.stage.map(|at| self.stages[at]) {
            copy.start_again(Stage::new(state, recent));
        }
        copy
    }
}

impl Context {
    pub(crate) fn at(entry: Rule) -> Self {
        let mut context = Self { entry: Some(entry), ..Self::default() };
        context.start_again(Stage::new(Checkpoint::start(entry), ([Token::Invalid; SIGHT], 0)));
        context
    }

    fn start_again(&mut self, only: Stage) {
        self.stages.clear();
        self.stages.push(only);
        (self.stage, self.positions) = (Some(0), Memo::default());
    }

    /// Takes over what holds at any position. A new context also learns its entry point so.
    pub(crate) fn inherit(&mut self, old: &mut Self) {
        if let (None, Some(entry)) = (self.entry, old.entry) {
            *self = Self::at(entry);
        }
        self.known = core::mem::take(&mut old.known);
    }

    #[inline]
    pub(crate) fn push(&mut self, token: Token) {
        let Some(from) = self.stage else { return };
        match usize::from(self.stages[from].edges[token as usize]).checked_sub(1) {
            Some(next) => self.stage = Some(next),
            None => self.add_edge(from, token),
        }
    }

    #[inline(never)]
    fn add_edge(&mut self, from: usize, token: Token) {
        let mut next = Stage::new(self.stages[from].state, self.stages[from].recent);
        next.recent.0[next.recent.1] = token;
        next.recent.1 += 1;
        if next.recent.1 == SIGHT {
            let mut state = next.state;
            if self.checker.check(&mut state, 0, &|at| next.recent_token(at), &mut ()).is_err() {
                self.stage = None;
                return;
            }
            next.recent.0.rotate_left(1);
            (next.state, next.recent.1) = (state, SIGHT - 1);
        }
        if self.checker.mark() > self.limit + MAX_STAGES {
            self.checker.keep_only(&mut next.state);
            self.limit = 2 * self.checker.mark();
            return self.start_again(next);
        }
        let position = self.positions.recall_by(next.key_of()).unwrap_or_else(|| {
            self.positions.remember(next.key_of(), self.stages.len());
            self.stages.push(next);
            self.stages.len() - 1
        });
        let Ok(edge) = u8::try_from(position + 1) else { return self.start_again(next) };
        (self.stages[from].edges[token as usize], self.stage) = (edge, Some(position));
    }

    pub(crate) fn has_failed(&self) -> bool {
        self.stage.is_none()
    }

    /// Whether some valid input goes on with this token.
    #[inline]
    pub(crate) fn admits(&mut self, token: Token) -> bool {
        self.stage.is_some_and(|at| self.stages[at].expected.unwrap_or_else(|| self.work_out(at)).has_form_of(token))
    }

    #[inline(never)]
    fn work_out(&mut self, at: usize) -> TokenSet {
        let stage = &mut self.stages[at];
        let expected = self.known.recall_by(stage.key_of()).unwrap_or_else(|| {
            let (mark, length) = (self.checker.mark(), stage.recent.1);
            let (reach, _, expected) = self.checker.furthest((stage.state, 0), length, &|at| stage.recent_token(at));
            self.checker.release(mark);
            if reach == length { expected } else { TokenSet::EMPTY }
        });
        self.known.remember(stage.key_of(), expected);
        *stage.expected.insert(expected)
    }
}
