//! Cuts a function whose loops cross each other into pieces that a simple loop calls in turn.
//!
//! Rules that are left-recursive through each other give such loops. Writing them as nested loops
//! would take many copies.

use crate::grammar::RuleId;
use crate::graph::{self, Components};
use crate::index::{Id, IndexVec};
use crate::lists::{CollectVec, PushAll};
use crate::order;
use crate::plan::{Block, BlockId, Exit, Function, Op, Step, TypeId, Value, Var};

/// The pieces of a tidied function, the first first. Each returns a `next`. None if it has no loop.
pub(crate) fn cut(rule: RuleId, function: &Function, next: TypeId) -> Vec<Function> {
    let (owners, live) = (owners(function), live_variables(function));
    let starts = order::distinct(owners.values().copied().collect_vec());
    let piece = |&start: &BlockId| {
        let own = function.blocks.ids().filter(|&block| owners[block] == start).collect_vec();
        let mut piece = Function { blocks: IndexVec::default(), ..function.clone() };
        for &id in &own {
            let mut block = function.blocks[id].clone();
            let onward = match &block.exit {
                Exit::Return(value) => Some((0, vec![*value])),
                Exit::Goto(target, args) => starts.binary_search(target).ok().map(|position| {
                    (position, args.iter().chain(&live[*target]).map(|&var| Value::Var(var)).collect_vec())
                }),
                Exit::Branch(_) => None,
            };
            if let Some((target, inputs)) = onward {
                let out = piece.vars.push(next);
                block.steps.push(Step::Apply { op: Op::Node(rule, target), inputs, out: Some(out) });
                block.exit = Exit::Return(Value::Var(out));
            }
            block.exit.retarget(|target| BlockId::new(own.partition_point(|&other| other < target)));
            piece.blocks.push(block);
        }
        piece.blocks[BlockId::default()].params.extend(&live[start]);
        piece
    };
    if starts.len() > 1 { starts.iter().map(piece).collect_vec() } else { Vec::new() }
}

/// The block at which each block's piece starts.
fn owners(function: &Function) -> IndexVec<BlockId, BlockId> {
    let (flow, mut owners) = (function.flow(), function.blocks.ids().collect::<IndexVec<_, _>>());
    let (sources, is_in_loop) = (graph::reversed(&flow), Components::new(&flow).cyclic);
    for (block, sources) in sources.iter() {
        let is_join_in_loop = is_in_loop[block] && sources.len() > 1;
        if let Some(&first) = sources.first().filter(|_| !is_join_in_loop)
            && sources.iter().all(|&source| owners[source] == owners[first])
        {
            owners[block] = owners[first];
        }
    }
    owners
}

/// The variables from earlier blocks that each block, or one after it, reads.
fn live_variables(function: &Function) -> IndexVec<BlockId, Vec<Var>> {
    let mut live: IndexVec<BlockId, Vec<Var>> = function.blocks.map(|_| Vec::new());
    let mut grew = true;
    while std::mem::take(&mut grew) {
        for (id, Block { params, steps, exit }) in function.blocks.iter().rev() {
            let mut vars = exit.reads();
            exit.targets().into_iter().for_each(|target| vars.extend(&live[target]));
            steps.iter().for_each(|step| vars.push_all(step.reads()));
            vars.retain(|&var| !params.contains(&var) && steps.iter().all(|step| step.out() != Some(var)));
            let vars = order::distinct(vars);
            grew |= vars != live[id];
            live[id] = vars;
        }
    }
    live
}
