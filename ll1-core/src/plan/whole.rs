//! The plan of a whole grammar.

use super::code::{Exit, Function, Step, Test, TypeId, ValueType};
use super::scout::{GuardTest, Scout};
use crate::grammar::{GuardId, RuleId};
use crate::graph;
use crate::index::{Id, IndexVec};
use crate::lists::CollectVec;
use std::ops::Range;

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
    /// What answers the functions' questions, if they have any. A plan with guards always has one.
    #[doc(hidden)]
    pub scout: Option<Scout>,
    /// How the scout tests each guard. Empty if none is in use.
    #[doc(hidden)]
    pub guards: IndexVec<GuardId, GuardTest>,
    /// The types of the values that a failed action may lose. Each stands in `types` as an optional value.
    pub(crate) losable: Range<usize>,
}

impl Plan {
    /// The functions, in the grammar's order.
    #[doc(hidden)]
    pub fn functions(&self) -> impl Iterator<Item = (RuleId, &Function)> {
        self.functions.iter().filter_map(|(rule, function)| Some((rule, function.as_ref()?)))
    }

    /// For the type of a value that a failed action may lose, what the value otherwise is.
    #[doc(hidden)]
    pub fn unless_lost(&self, id: TypeId) -> Option<TypeId> {
        let ValueType::Option(inner) = self.types[id] else { return None };
        self.losable.contains(&id.index()).then_some(inner)
    }

    /// The functions that each function calls.
    pub(crate) fn calls(&self) -> graph::Graph<RuleId> {
        let callee = |step: &Step| if let Step::Call { rule, .. } = step { Some(*rule) } else { None };
        self.functions.map(|function| function.iter().flat_map(Function::steps).filter_map(callee).collect_vec())
    }

    /// Whether any choice looks past the next token.
    pub fn looks_ahead(&self) -> bool {
        self.scout.is_some() || self.peeks()
    }

    /// Whether a function itself does, and not only its scout.
    #[doc(hidden)]
    pub fn peeks(&self) -> bool {
        self.lookahead() > 1
    }

    /// The most tokens that a choice looks at, apart from those that read ahead as far as it takes.
    pub fn lookahead(&self) -> usize {
        let blocks = self.functions().flat_map(|(_, function)| function.blocks.values());
        blocks
            .map(|block| match &block.exit {
                Exit::Branch(branch) if matches!(branch.test(), Test::Token(_)) => branch.depth + 1,
                _ => 1,
            })
            .fold(1, usize::max)
    }
}
