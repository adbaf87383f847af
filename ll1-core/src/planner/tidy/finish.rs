//! Turns the planner's one block per step into the code that a person would write.

use super::reducible::make_reducible;
use crate::grammar::{Grammar, TokenSet};
use crate::graph::{self, Graph};
use crate::index::{Id, IndexVec};
use crate::lists::{CollectVec, PushAll};
use crate::plan::{Block, BlockId, Exit, Function, Op, Plan, Step, Value, Var};

/// Tidies a function. Its loops keep their several ways in if they cannot be written without, or if
/// the result would not `fit`; then this returns `false`.
pub(crate) fn finish(function: &mut Function, fits: &dyn Fn(&Function) -> bool) -> bool {
    let mut nested = function.clone();
    if make_reducible(&mut nested) {
        tidy(&mut nested);
        if fits(&nested) {
            *function = nested;
            return true;
        }
    }
    tidy(function);
    false
}

fn tidy(function: &mut Function) {
    drop_unread_ends(function);
    forward_copies(function);
    remove_dead_values(function);
    join_blocks(function);
    mark_certain_tokens(function);
    renumber_vars(function);
}

/// The planner gives every unwinding the end of its match, before it knows whether that is read.
fn drop_unread_ends(function: &mut Function) {
    let reads_end = |step: &Step| matches!(step, Step::Apply { inputs, .. } if inputs.contains(&Value::End));
    for step in function.blocks.values_mut().flat_map(|block| &mut block.steps) {
        if let Step::Apply { op: Op::Unwind(rule), inputs, .. } = step
            && !function.resumes.values().any(|resume| resume.rule == *rule && resume.steps.iter().any(reads_end))
        {
            inputs.truncate(2);
        }
    }
}

/// The arguments that jumps pass for each parameter.
fn incoming(function: &Function) -> IndexVec<Var, Vec<Var>> {
    let mut incoming = function.vars.map(|_| Vec::new());
    for block in function.blocks.values() {
        if let Exit::Goto(target, args) = &block.exit {
            function.blocks[*target].params.iter().zip(args).for_each(|(&param, &arg)| incoming[param].push(arg));
        }
    }
    incoming
}

fn retain_params(function: &mut Function, keep: impl Fn(Var) -> bool) {
    let kept = function.blocks.map(|block| block.params.iter().map(|&param| keep(param)).collect_vec());
    for block in function.blocks.values_mut() {
        block.params.retain(|&param| keep(param));
        if let Exit::Goto(target, args) = &mut block.exit {
            let mut kept = kept[*target].iter();
            args.retain(|_| kept.next() == Some(&true));
        }
    }
}

/// Replaces each variable that is only ever a copy of another by that other.
fn forward_copies(function: &mut Function) {
    let mut sources = incoming(function);
    let mut unwound = Vec::new();
    for block in function.blocks.values_mut() {
        block.steps.retain(|step| match step {
            Step::Apply { op: Op::Unwind(rule), inputs, out }
                if !function.resumes.values().any(|resume| resume.rule == *rule) =>
            {
                out.iter().for_each(|&out| sources[out].extend(inputs[1].var()));
                unwound.extend(*out);
                false
            }
            _ => true,
        });
    }
    let order = graph::postorder(&function.flow(), [BlockId::default()]);
    let mut copies: Vec<Var> = order
        .iter()
        .rev()
        .flat_map(|&block| function.blocks[block].params.iter().copied())
        .chain(unwound)
        .collect_vec();
    let mut origins: IndexVec<Var, Var> = function.vars.ids().collect();
    // Where each loop has one way in, removing plain copies until none is left removes all.
    loop {
        let before = copies.len();
        copies.retain(|&var| {
            let mut others =
                sources[var].iter().map(|&source| origin(&mut origins, source)).filter(|&source| source != var);
            let only = others.next().filter(|&first| others.all(|other| other == first));
            origins[var] = only.unwrap_or(var);
            only.is_none()
        });
        if copies.len() == before {
            break;
        }
    }
    retain_params(function, |param| origins[param] == param);
    function.blocks.values_mut().for_each(|block| block.rename(|var| origin(&mut origins, var)));
}

fn origin(origins: &mut IndexVec<Var, Var>, mut var: Var) -> Var {
    while origins[var] != var {
        origins[var] = origins[origins[var]];
        var = origins[var];
    }
    var
}

fn remove_dead_values(function: &mut Function) {
    // The variable whose use makes a step worth running, or `None` if it always runs.
    let purpose = |step: &Step| match step {
        Step::Apply { op: Op::Action(..) | Op::Statement(_) | Op::TokenValue(_) | Op::Unwind(_), .. } => None,
        Step::Apply { out, .. } => out.or(step.reads().next()),
        _ => None,
    };
    let mut needs: Graph<Var> = incoming(function);
    let mut roots = Vec::new();
    for step in function.steps() {
        match purpose(step) {
            Some(var) => needs[var].push_all(step.reads()),
            None => roots.push_all(step.reads()),
        }
    }
    let returned = function
        .blocks
        .values()
        .filter_map(|block| if let Exit::Return(value) = block.exit { Some(value) } else { None });
    roots.push_all(returned.chain(function.resumes.values().map(|resume| resume.value)).filter_map(Value::var));
    let live = graph::reachable(&needs, roots);
    retain_params(function, |param| live[param]);
    let in_resumes = function.resumes.values_mut().map(|resume| {
        resume.inner.take_if(|inner| !live[*inner]);
        &mut resume.steps
    });
    for steps in function.blocks.values_mut().map(|block| &mut block.steps).chain(in_resumes) {
        steps.retain(|step| purpose(step).is_none_or(|var| live[var]));
        for step in steps {
            if let Step::Take { out, .. } | Step::Call { out, .. } | Step::Apply { out, .. } = step {
                out.take_if(|out| !live[*out]);
            }
        }
    }
}

/// Skips empty blocks, appends each block to its only predecessor, and numbers the blocks so that
/// only the jump that closes a loop goes backwards.
fn join_blocks(function: &mut Function) {
    let is_empty = |block: &Block| block.steps.is_empty() && block.params.is_empty();
    for id in function.blocks.ids().rev() {
        while let Exit::Goto(target, _) = function.blocks[id].exit
            && let next @ Block { exit: Exit::Goto(..), .. } = &function.blocks[target]
            && is_empty(next)
            && target != id
        {
            function.blocks[id].exit = next.exit.clone();
        }
    }
    let order = graph::postorder(&function.flow(), [BlockId::default()]);
    let mut entries = function.blocks.map(|_| 0);
    order.iter().flat_map(|&block| function.blocks[block].exit.targets()).for_each(|target| entries[target] += 1);
    for &id in order.iter().rev() {
        while let Exit::Goto(target, _) = function.blocks[id].exit
            && entries[target] == 1
        {
            let next = std::mem::take(&mut function.blocks[target]);
            function.blocks[id].steps.extend(next.steps);
            function.blocks[id].exit = next.exit;
        }
    }
    // Visiting the last arm first puts the arms in their own order.
    let backwards = function.blocks.map(|block| block.exit.targets().into_iter().rev().collect_vec());
    let order = graph::postorder(&backwards, [BlockId::default()]);
    let mut number = function.blocks.map(|_| BlockId::default());
    order.iter().rev().enumerate().for_each(|(index, &block)| number[block] = BlockId::new(index));
    function.blocks = order.iter().rev().map(|&block| std::mem::take(&mut function.blocks[block])).collect();
    function.blocks.values_mut().for_each(|block| block.exit.retarget(|target| number[target]));
}

fn renumber_vars(function: &mut Function) {
    let old = std::mem::take(&mut function.vars);
    let mut names = old.map(|_| None);
    let mut new = |var: Var| *names[var].get_or_insert_with(|| function.vars.push(old[var]));
    function.blocks.values_mut().for_each(|block| block.rename(&mut new));
    for resume in function.resumes.values_mut() {
        resume.saved.iter_mut().chain(&mut resume.inner).for_each(|var| *var = new(*var));
        resume.steps.iter_mut().for_each(|step| step.rename(&mut new));
        resume.value.rename(&mut new);
    }
}

fn mark_certain_tokens(function: &mut Function) {
    let mut seen: IndexVec<BlockId, Option<TokenSet>> = function.blocks.map(|_| None);
    for id in function.blocks.ids() {
        let block = &mut function.blocks[id];
        let mut next = seen[id].take();
        for step in &mut block.steps {
            match step {
                Step::Take { token, certain, .. } => *certain = next.take() == Some(TokenSet::single(*token)),
                Step::Call { .. } => next = None,
                Step::Forbid(_) | Step::Apply { .. } => {}
            }
        }
        if let Exit::Branch(branch) = &block.exit {
            branch.targets().for_each(|&target| seen[target].clone_from(&next));
            if branch.depth == 0 {
                branch.arms.iter().for_each(|arm| seen[arm.target] = Some(arm.tokens.clone()));
            }
        }
    }
}

/// Marks the calls that lead back to a function still open in a depth-first walk from the entries.
pub(crate) fn mark_nested_calls(grammar: &Grammar, plan: &mut Plan) {
    let calls = plan.calls();
    let order = graph::postorder(&calls, grammar.entries());
    let mut rank = calls.map(|_| 0);
    order.iter().enumerate().for_each(|(index, &rule)| rank[rule] = index);
    for caller in order {
        let blocks = plan.functions[caller].iter_mut().flat_map(|function| function.blocks.values_mut());
        for step in blocks.flat_map(|block| &mut block.steps) {
            if let Step::Call { rule, nested, .. } = step {
                *nested = rank[*rule] >= rank[caller];
            }
        }
    }
}
