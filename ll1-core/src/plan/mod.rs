//! A deterministic parser as data: for each rule, a control-flow graph of token tests, calls and
//! value operations. Every back end runs or prints a [`Plan`], and analyses nothing itself.
//!
//! The graph's own types are hidden from these docs. They serve `ll1-build`, which pins this crate's
//! exact version, and may change in any release.

mod code;
mod endings;
mod finish;
mod interpret;
mod reducible;
mod structure;

#[doc(hidden)]
pub use code::*;
pub(crate) use finish::finish;
#[doc(hidden)]
pub use interpret::Semantics;
pub(crate) use reducible::is_tangled;
#[doc(hidden)]
pub use structure::Stmt;

use crate::conflict::{self, Conflict};
use crate::{Grammar, IndexVec, RuleId};

/// What a [`Plan`] computes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Product {
    /// The values of the grammar, by running its actions.
    Values,
    /// The concrete tree. No action runs.
    Tree,
}

/// A deterministic parser for a grammar.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Plan {
    /// The function of each rule that is an entry point or is called.
    #[doc(hidden)]
    pub functions: IndexVec<RuleId, Option<Function>>,
    /// The types of the variables.
    #[doc(hidden)]
    pub types: IndexVec<TypeId, ValueType>,
}

impl Plan {
    /// Plans a parser with the language, the values and the action order of the grammar as written.
    ///
    /// # Errors
    /// The conflicts, one for each cause, if there is no such parser without backtracking or none
    /// is found within the budget.
    pub fn new(grammar: &Grammar, product: Product) -> Result<Self, Vec<Conflict>> {
        conflict::plan_or_explain(grammar, product)
    }

    /// The functions, in the grammar's order.
    #[doc(hidden)]
    pub fn functions(&self) -> impl Iterator<Item = (RuleId, &Function)> {
        self.functions.iter().filter_map(|(rule, function)| Some((rule, function.as_ref()?)))
    }

    /// The functions that each function calls.
    fn calls(&self) -> crate::graph::Graph<RuleId> {
        let callee = |step: &Step| if let Step::Call { rule, .. } = step { Some(*rule) } else { None };
        self.functions.map(|function| function.iter().flat_map(Function::steps).filter_map(callee).collect())
    }

    /// Whether any choice looks past the next token.
    pub fn looks_ahead(&self) -> bool {
        self.lookahead() > 1
    }

    /// The most tokens that a choice looks at.
    pub fn lookahead(&self) -> usize {
        let blocks = self.functions().flat_map(|(_, function)| function.blocks.values());
        blocks
            .map(|block| if let Exit::Branch(branch) = &block.exit { branch.depth + 1 } else { 1 })
            .fold(1, usize::max)
    }
}
