//! Tells a lexer which tokens the parser could take next, by following it with a checker of its own.

use super::generated::{Checkpoint, SIGHT};
use crate::runtime::lexer::notes::Aside;
use crate::runtime::parser::generated::Checker;
use crate::runtime::tokens::generated::{Rule, Token};
use crate::runtime::tokens::set::TokenSet;

#[derive(Clone, Default)]
pub(crate) struct Context {
    entry: Option<Rule>,
    checker: Checker,
    /// The parse before the `recent` tokens, unless it has failed.
    state: Option<Checkpoint>,
    /// The last tokens, which are not taken until a choice can look past them.
    recent: Vec<Token>,
    /// The checker's memory is freed when it has grown to this.
    limit: usize,
    /// What may come next, once it has been asked for.
    expected: Option<TokenSet>,
    /// The same for earlier parses, by their fingerprints.
    known: Aside<Vec<(u64, TokenSet)>>,
}

impl Context {
    pub(crate) fn at(entry: Rule) -> Self {
        Self { entry: Some(entry), state: Some(Checkpoint::start(entry)), ..Self::default() }
    }

    /// Takes over what holds at any position. A new context also learns its entry point so.
    pub(crate) fn inherit(&mut self, old: &mut Self) {
        if let (None, Some(entry)) = (self.entry, old.entry) {
            *self = Self::at(entry);
        }
        self.known = core::mem::take(&mut old.known);
    }

    pub(crate) fn push(&mut self, token: Token) {
        let Some(state) = &mut self.state else { return };
        self.expected = None;
        self.recent.push(token);
        if self.recent.len() < SIGHT {
            return;
        }
        if self.checker.mark() > self.limit {
            self.checker.keep_only(state);
            self.limit = 2 * self.checker.mark() + 64;
        }
        let tokens = |at: usize| self.recent.get(at).copied().unwrap_or(Token::Invalid);
        if self.checker.check(state, 0, &tokens, &mut ()).is_err() {
            self.state = None;
        }
        self.recent.remove(0);
    }

    pub(crate) fn has_failed(&self) -> bool {
        self.state.is_none()
    }

    /// Whether some valid input goes on with this token.
    #[inline]
    pub(crate) fn admits(&mut self, token: Token) -> bool {
        self.expected.unwrap_or_else(|| self.work_out()).has_form_of(token)
    }

    fn work_out(&mut self) -> TokenSet {
        let Some(state) = self.state else { return TokenSet::EMPTY };
        let mix =
            |key: u64, &token: &Token| (key.rotate_left(23) ^ (token as u64 + 1)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let key = self.recent.iter().fold(state.fingerprint(), mix);
        self.known.0.resize(256, (u64::MAX, TokenSet::EMPTY));
        let known = &mut self.known.0[usize::from(key.to_be_bytes()[0])];
        if known.0 != key {
            let (mark, tokens) =
                (self.checker.mark(), |at: usize| self.recent.get(at).copied().unwrap_or(Token::Invalid));
            let (at, _, expected) = self.checker.furthest((state, 0), self.recent.len(), &tokens);
            self.checker.release(mark);
            *known = (key, if at == self.recent.len() { expected } else { TokenSet::EMPTY });
        }
        *self.expected.insert(known.1)
    }
}
