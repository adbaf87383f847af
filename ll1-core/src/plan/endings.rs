//! The shortest way from each block to the end of its function, by which recovery finishes the
//! constructs that are open.

use super::code::{Block, BlockId, Exit, Step};
use super::whole::Plan;
use crate::grammar::{Grammar, RuleId};
use crate::graph;
use crate::index::IndexVec;

type Lengths = IndexVec<RuleId, IndexVec<BlockId, usize>>;

impl Plan {
    /// For each block of each function, the fewest tokens that lead from its start to a return.
    #[doc(hidden)]
    pub fn ending_lengths(&self, grammar: &Grammar) -> Lengths {
        let mut lengths: Lengths = self.functions.map(|function| {
            function.iter().flat_map(|function| function.blocks.values()).map(|_| usize::MAX).collect()
        });
        let callees_first = graph::postorder(&self.calls(), grammar.entries());
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for &rule in &callees_first {
                for (id, block) in self.functions[rule].iter().flat_map(|function| function.blocks.iter().rev()) {
                    let length = length(block, rule, &lengths, grammar);
                    changed |= std::mem::replace(&mut lengths[rule][id], length) != length;
                }
            }
        }
        lengths
    }
}

fn length(block: &Block, rule: RuleId, lengths: &Lengths, grammar: &Grammar) -> usize {
    let of_step = |step: &Step| match *step {
        Step::Take { token, .. } => grammar.tokens[token].example_cost(),
        Step::Call { rule, .. } => lengths[rule][BlockId::default()],
        Step::Forbid(_) | Step::Apply { .. } => 0,
    };
    let onward = block.exit.targets().into_iter().map(|target| lengths[rule][target]).min();
    let after = if matches!(block.exit, Exit::Return(_)) { 0 } else { onward.unwrap_or(usize::MAX) };
    block.steps.iter().map(of_step).fold(after, usize::saturating_add)
}
