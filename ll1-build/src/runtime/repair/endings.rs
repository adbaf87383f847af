//! The tokens that would finish a parse.

use super::generated::{CLOSERS, Checkpoint};
use crate::runtime::parser::generated::Checker;
use crate::runtime::tokens::generated::Token;
use crate::runtime::tokens::set::TokenSet;

/// Few tokens that finish a parse.
pub(crate) struct Ending {
    pub(crate) tokens: Vec<Token>,
    /// What could come after each start of them.
    pub(crate) ways_in: Vec<TokenSet>,
}

impl Ending {
    /// Finishes the open rules, innermost first, until it has at least `limit` tokens.
    pub(crate) fn of(checker: &mut Checker, start: Checkpoint, limit: usize) -> Self {
        let (mark, mut tokens, mut state) = (checker.mark(), Vec::new(), Some(start));
        while let Some(open) = state.filter(|_| tokens.len() < limit) {
            state = checker.way_down(open, &mut tokens);
        }
        let (mut ways_in, mut state) = (Vec::from([checker.acceptable(start)]), start);
        let token_at = |at: usize| tokens.get(at).copied().unwrap_or(Token::EndOfInput);
        while ways_in.len() <= tokens.len() && checker.check(&mut state, ways_in.len() - 1, &token_at, &mut ()).is_ok()
        {
            ways_in.push(checker.acceptable(state));
        }
        checker.release(mark);
        Self { tokens, ways_in }
    }

    /// Its starts after which `token` may come, the shortest first.
    pub(crate) fn before(&self, token: Token) -> impl Iterator<Item = &[Token]> {
        let admits = move |&length: &usize| self.ways_in[length].has_form_of(token);
        (0..self.ways_in.len()).filter(admits).map(|length| &self.tokens[..length])
    }
}

pub(crate) fn closers_in(tokens: &[Token]) -> usize {
    tokens.iter().filter(|&&token| CLOSERS.contains(token)).count()
}

/// What a parse has yet to be given.
#[derive(Clone, Copy, Default)]
pub(crate) struct Debt {
    /// The closers among that, which measure how deep it is.
    pub(crate) depth: usize,
    /// Whether another token must come before the first of them.
    pub(crate) is_mid_phrase: bool,
}

/// The debts of recent states, by their fingerprints.
#[derive(Default)]
pub(crate) struct Debts(Vec<(u64, Debt)>);

impl Debts {
    pub(crate) fn of(&mut self, checker: &mut Checker, start: Checkpoint) -> Debt {
        self.0.resize(256, (u64::MAX, Debt::default()));
        let slot = |fingerprint: u64| usize::from(fingerprint.to_be_bytes()[0]);
        let (mark, mut tokens, mut unknown) = (checker.mark(), Vec::new(), Vec::new());
        let (mut state, mut debt) = (Some(start), Debt::default());
        while let Some((open, fingerprint)) = state.map(|open| (open, open.fingerprint())) {
            if self.0[slot(fingerprint)].0 == fingerprint {
                debt = self.0[slot(fingerprint)].1;
                break;
            }
            unknown.push((fingerprint, tokens.len()));
            state = checker.way_down(open, &mut tokens);
        }
        for (fingerprint, first) in unknown.into_iter().rev() {
            debt.depth += closers_in(&tokens[first..]);
            debt.is_mid_phrase = tokens.get(first).map_or(debt.is_mid_phrase, |&token| !CLOSERS.contains(token));
            tokens.truncate(first);
            self.0[slot(fingerprint)] = (fingerprint, debt);
        }
        checker.release(mark);
        debt
    }
}
