//! Gives the values that a failed action may lose types of their own, and converts where others join them.

use crate::grammar::{Grammar, RuleId};
use crate::index::{Id, IndexVec};
use crate::lists::CollectVec;
use crate::plan::{BlockId, Exit, Function, Op, Plan, Step, TypeId, Value, ValueType, Var};

type Losable = IndexVec<Var, bool>;

pub(crate) fn mark_losable(grammar: &Grammar, plan: &mut Plan) {
    let mut all: IndexVec<RuleId, Losable> =
        plan.functions.map(|function| function.as_ref().map(|it| it.vars.map(|_| false)).unwrap_or_default());
    let (mut rules, mut has_grown) = (plan.functions.map(|_| false), true);
    while std::mem::take(&mut has_grown) {
        for (rule, function) in plan.functions() {
            has_grown |= spread(grammar, function, &rules, &mut all[rule]);
            let is_losable = |exit: &Exit| matches!(*exit, Exit::Return(Value::Var(var)) if all[rule][var]);
            rules[rule] = function.blocks.values().any(|block| is_losable(&block.exit));
        }
    }
    let count = plan.types.len();
    plan.types.ids().for_each(|inner| _ = plan.types.push(ValueType::Option(inner)));
    plan.losable = count..2 * count;
    for (rule, function) in plan.functions.ids().zip(plan.functions.values_mut()) {
        let Some(function) = function else { continue };
        let wrapped = |id: TypeId| TypeId::new(id.index() + count);
        all[rule].iter().filter(|var| *var.1).for_each(|(var, _)| function.vars[var] = wrapped(function.vars[var]));
        let result = plan.types.iter().find(|(_, of)| **of == ValueType::Rule(rule)).filter(|_| rules[rule]);
        function.may_lose = rules[rule];
        convert(function, result.map(|(id, _)| wrapped(id)), count);
    }
}

/// Returns whether it has found another variable.
fn spread(grammar: &Grammar, function: &Function, rules: &IndexVec<RuleId, bool>, losable: &mut Losable) -> bool {
    let (before, losses) = (losable.clone(), &grammar.losses);
    for step in function.steps() {
        let reads_losable = step.reads().any(|var| losable[var]);
        let may_lose = match *step {
            Step::Call { rule, .. } => rules[rule],
            Step::Apply { op: Op::TokenValue(token), .. } => grammar.may_lose(&token.into()),
            Step::Apply { op: Op::Action(action, rule), .. } => {
                let is_rescue = grammar.rescue(rule).is_some_and(|rescue| rescue.id == action.id);
                losses.fallible.contains(&action.id)
                    || losses.watchful.contains(&action.id)
                    || (reads_losable && !is_rescue)
            }
            Step::Apply { op: Op::Item(_), .. } => true,
            Step::Apply { op: Op::Some | Op::Tuple, .. } => reads_losable,
            Step::Apply { op: Op::Defer(resume), ref inputs, .. } => {
                for (&saved, input) in function.resumes[resume].saved.iter().zip(&inputs[1..]) {
                    losable[saved] |= input.var().is_some_and(|var| losable[var]);
                }
                false
            }
            Step::Apply { op: Op::Unwind(rule), ref inputs, .. } => {
                let resumes = || function.resumes.values().filter(|resume| resume.rule == rule);
                let mut values = resumes().flat_map(|resume| resume.inner.into_iter().chain(resume.value.var()));
                let may_lose = values.any(|var| losable[var]) || inputs[1].var().is_some_and(|var| losable[var]);
                resumes().filter_map(|resume| resume.inner).for_each(|inner| losable[inner] |= may_lose);
                may_lose
            }
            _ => false,
        };
        step.out().into_iter().for_each(|out| losable[out] |= may_lose);
    }
    for block in function.blocks.values() {
        let Exit::Goto(target, args) = &block.exit else { continue };
        function.blocks[*target].params.iter().zip(args).for_each(|(&param, &arg)| losable[param] |= losable[arg]);
    }
    !before.values().eq(losable.values())
}

/// The types from the number `first_losable` on may be lost. `result` is the function's, if that is one.
fn convert(function: &mut Function, result: Option<TypeId>, first_losable: usize) {
    let Function { blocks, vars, resumes, .. } = function;
    let types = vars.clone();
    let losable_type = |var: Var| Some(types[var]).filter(|id| id.index() >= first_losable);
    let mut pass = |value: &mut Value, wanted: Option<TypeId>, steps: &mut Vec<Step>| {
        if let Some(wanted) = wanted.filter(|&wanted| value.var().is_none_or(|var| types[var] != wanted)) {
            let out = vars.push(wanted);
            steps.push(Step::Apply { op: Op::at_least(0), inputs: vec![*value], out: Some(out) });
            *value = Value::Var(out);
        }
    };
    for id in blocks.ids().collect::<Vec<BlockId>>() {
        let mut steps = Vec::new();
        for mut step in std::mem::take(&mut blocks[id].steps) {
            match &mut step {
                Step::Apply { op: Op::Defer(resume), inputs, .. } => {
                    let saved = inputs[1..].iter_mut().zip(&resumes[*resume].saved);
                    saved.for_each(|(input, &saved)| pass(input, losable_type(saved), &mut steps));
                }
                Step::Apply { op: Op::Unwind(rule), inputs, out } => {
                    let mut own = resumes.values_mut().filter(|resume| resume.rule == *rule).collect_vec();
                    let values = own.iter().flat_map(|resume| resume.inner.into_iter().chain(resume.value.var()));
                    let mut values = values.chain(*out).chain(inputs[1].var()).filter(|var| var.index() < types.len());
                    let wanted = values.find_map(losable_type);
                    pass(&mut inputs[1], wanted, &mut steps);
                    for resume in
                        own.iter_mut().filter(|it| it.value.var().is_some_and(|var| var.index() < types.len()))
                    {
                        pass(&mut resume.value, wanted, &mut resume.steps);
                    }
                }
                _ => {}
            }
            steps.push(step);
        }
        let params = blocks[id].exit.targets().first().map(|&target| blocks[target].params.clone());
        match &mut blocks[id].exit {
            Exit::Goto(_, args) => {
                for (arg, param) in args.iter_mut().zip(params.unwrap_or_default()) {
                    let mut value = Value::Var(*arg);
                    pass(&mut value, losable_type(param), &mut steps);
                    *arg = value.var().unwrap_or(*arg);
                }
            }
            Exit::Return(value) => pass(value, result, &mut steps),
            Exit::Branch(_) => {}
        }
        blocks[id].steps = steps;
    }
}
