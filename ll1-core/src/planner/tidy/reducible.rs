//! Gives every loop a single way in, by copying blocks. Rust has no `goto`.

use crate::graph::{self, Components, Graph};
use crate::index::Id;
use crate::lists::CollectVec;
use crate::order;
use crate::plan::{BlockId, Exit, Function, Rewrite};
use rustc_hash::FxHashMap;

/// Copying can be exponential. With more copies than this, a function is no longer one that a person would write.
const MAX_COPIES: usize = 500;

pub(crate) fn is_tangled(function: &Function) -> bool {
    function.rewrites.contains(&Rewrite::Factored) && !make_reducible(&mut function.clone())
}

/// Returns `false` if that takes too many copies. A jump must pass on every variable that is read
/// after it.
pub(super) fn make_reducible(function: &mut Function) -> bool {
    let limit = function.blocks.len() + MAX_COPIES;
    // Each region holds the blocks of an enclosing loop, less its header.
    let mut regions: Vec<Vec<BlockId>> = vec![function.blocks.ids().collect_vec()];
    while let Some(region) = regions.pop() {
        let inner = subgraph(function, &region);
        let components = Components::new(&inner);
        for members in components.members.iter().filter(|members| members.len() > 1) {
            let cycle = members.iter().map(|member| region[member.index()]).collect_vec();
            let outside = function.blocks.ids().filter(|block| cycle.binary_search(block).is_err()).collect_vec();
            let targets = outside.iter().flat_map(|&block| function.blocks[block].exit.targets());
            let entries = order::distinct(targets.filter(|target| cycle.binary_search(target).is_ok()).collect_vec());
            let options = entries.iter().map(|&header| (side_paths(function, &cycle, &entries, header), header));
            let Some((copied, header)) = options.min_by_key(|(copied, _)| copied.len()) else { continue };
            let copies = copy(function, copied);
            for &block in outside.iter().chain(copies.values()) {
                function.blocks[block].exit.retarget(|target| copies.get(&target).copied().unwrap_or(target));
            }
            if function.blocks.len() > limit {
                return false;
            }
            regions.push(cycle.into_iter().filter(|&block| block != header).collect_vec());
            regions.push(order::distinct(copies.into_values().collect_vec()));
        }
    }
    true
}

/// The edges among the sorted `blocks`, numbered by position.
fn subgraph(function: &Function, blocks: &[BlockId]) -> Graph<BlockId> {
    let inside = |target: BlockId| blocks.binary_search(&target).ok().map(BlockId::new);
    blocks
        .iter()
        .map(|&block| function.blocks[block].exit.targets().into_iter().filter_map(inside).collect_vec())
        .collect()
}

/// The blocks of `cycle` that the other entries reach before they come to `header`.
fn side_paths(function: &Function, cycle: &[BlockId], entries: &[BlockId], header: BlockId) -> Vec<BlockId> {
    let rest = cycle.iter().copied().filter(|&block| block != header).collect_vec();
    let roots = entries.iter().filter_map(|entry| rest.binary_search(entry).ok()).map(BlockId::new);
    let mut reached = graph::postorder(&subgraph(function, &rest), roots);
    order::sort(&mut reached);
    reached.into_iter().map(|position| rest[position.index()]).collect_vec()
}

/// Copies blocks with fresh variables, together with the arms of their branches, which read those.
fn copy(function: &mut Function, mut blocks: Vec<BlockId>) -> FxHashMap<BlockId, BlockId> {
    let mut copies = FxHashMap::default();
    let mut fresh = FxHashMap::default();
    while let Some(block) = blocks.pop() {
        copies.entry(block).or_insert_with(|| {
            let mut copy = function.blocks[block].clone();
            copy.rename(|var| *fresh.entry(var).or_insert_with(|| function.vars.push(function.vars[var])));
            if let Exit::Branch(branch) = &copy.exit {
                blocks.extend(branch.targets());
            }
            function.blocks.push(copy)
        });
    }
    copies
}
