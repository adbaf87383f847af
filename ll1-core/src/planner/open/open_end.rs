//! Whether a call is sound.
//!
//! A function takes every token that it can. A call is therefore sound only if no token that the
//! callee may take at a point where it could also end is needed after the call.

use crate::grammar::{RuleId, TokenSet};
use crate::planner::lower::questions::Fork;

/// The tokens that a function may take at a point where it could also end.
#[derive(Clone, Debug, Default)]
pub(super) struct OpenEnd {
    /// As operators of its own rule, which a minimum power can hold back.
    pub operators: TokenSet,
    pub others: TokenSet,
    /// By a greedy use, so that what follows has no claim on them.
    pub greedy: TokenSet,
    /// Where the tokens are taken.
    pub sources: Vec<(Source, TokenSet)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Source {
    /// This way takes them, and another would end.
    Own(Fork),
    /// The function can end in a call to this rule, which takes them.
    Callee(RuleId),
}

impl OpenEnd {
    /// Adds tokens, and says whether any was new.
    pub fn add(&mut self, tokens: &TokenSet, are_operators: bool, source: Source) -> bool {
        self.note_source(tokens, source);
        let set = if are_operators { &mut self.operators } else { &mut self.others };
        let grows = !tokens.is_subset(set);
        set.add(tokens);
        grows
    }

    /// The same for tokens that a greedy use takes.
    pub fn add_greedy(&mut self, tokens: &TokenSet, source: Source) -> bool {
        self.note_source(tokens, source);
        let grows = !tokens.is_subset(&self.greedy);
        self.greedy.add(tokens);
        grows
    }

    fn note_source(&mut self, tokens: &TokenSet, source: Source) {
        match self.sources.iter_mut().find(|(other, _)| *other == source) {
            Some((_, known)) => known.add(tokens),
            None => self.sources.extend((!tokens.is_empty()).then(|| (source, tokens.clone()))),
        }
    }
}

/// What must not be in the callee's open end for a call to be sound.
#[derive(Clone, Debug)]
pub(super) struct CallCheck {
    pub callee: RuleId,
    pub against_operators: TokenSet,
    pub against_others: TokenSet,
    pub against_greedy: TokenSet,
}

impl CallCheck {
    pub fn contested(&self, end: &OpenEnd) -> TokenSet {
        let mut tokens = end.operators.intersection(&self.against_operators);
        tokens.add(&end.others.intersection(&self.against_others));
        tokens.add(&end.greedy.intersection(&self.against_greedy));
        tokens
    }
}

/// A call after which the function can end.
pub(super) struct LastCall {
    pub check: CallCheck,
    pub is_own_operand: bool,
}
