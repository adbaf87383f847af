//! Which recursive rules are inlined into their callers, so that an alternative of one token costs no call.

use ll1_core::plan::{Function, Plan, Step, Stmt, Test};
use ll1_core::{IndexVec, RuleId};

/// How many copies of leaves inlining a rule may make.
const MAX_COPIES: usize = 16;

/// Whether each rule is such a one.
pub(super) fn inlined_rules(plan: &Plan) -> IndexVec<RuleId, bool> {
    let (mut calls, mut is_recursive) = (plan.functions.map(|_| 0), plan.functions.map(|_| false));
    for (_, function) in plan.functions() {
        for step in function.steps() {
            if let Step::Call { rule, nested, .. } = *step {
                calls[rule] += 1;
                is_recursive[rule] |= nested;
            }
        }
    }
    let mut is_inlined = is_recursive;
    for (rule, function) in plan.functions() {
        is_inlined[rule] = is_inlined[rule] && (1..=MAX_COPIES).contains(&(calls[rule] * leaves(function)));
    }
    // A plain sequence around such a rule would be a call again, as it has grown by the leaves.
    let has_leaves = is_inlined.clone();
    for (rule, function) in plan.functions().filter(|&(rule, function)| calls[rule] == 1 && function.blocks.len() == 1)
    {
        is_inlined[rule] = function.steps().any(|step| matches!(*step, Step::Call { rule, .. } if has_leaves[rule]));
    }
    is_inlined
}

/// The number of arms that call nothing, if the function is just one choice by the next token.
fn leaves(function: &Function) -> usize {
    if !function.pieces.is_empty() || function.errand.is_some() || function.takes_min_power {
        return 0;
    }
    let statements = function.structured();
    let choice = if let [Stmt::Scope(_, _, body), Stmt::Return(_)] = &statements[..] { body } else { &statements };
    match &choice[..] {
        [Stmt::Branch(branch)] if branch.test() == Test::Token(0) && branch.arms.len() > 1 => {
            branch.arms.iter().filter(|arm| may_be_inlined(&arm.target) && !arm.target.iter().any(is_call)).count()
        }
        _ => 0,
    }
}

fn is_call(statement: &Stmt) -> bool {
    matches!(statement, Stmt::Step(Step::Call { .. }))
}

/// Whether an arm is a single token or a single call that does not nest, with what it makes of that.
pub(super) fn may_be_inlined(arm: &[Stmt]) -> bool {
    let weight = |statement: &Stmt| match statement {
        Stmt::Step(Step::Apply { .. }) | Stmt::Break(..) | Stmt::Return(_) => 0,
        Stmt::Step(Step::Take { .. } | Step::Call { nested: false, .. }) => 1,
        _ => 2,
    };
    arm.iter().map(weight).sum::<usize>() < 2
}
