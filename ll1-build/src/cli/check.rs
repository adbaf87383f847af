//! `ll1 check`.

use super::{Outcome, Stop};
use crate::model::Model;
use crate::pipeline::Job;
use ll1_core::Analysis;
use ll1_core::plan::{Function, Plan, Product, Rewrite};
use std::io::Write;

pub(super) fn check(job: &mut Job, out: &mut impl Write) -> Outcome {
    let plan = job.plan(Product::Values).ok_or(Stop::Reported)?;
    let (model, sources) = job.checked()?;
    writeln!(out, "{} {}", sources.files[0].name, verdict(model, &plan))?;
    for (rule, function) in plan.functions().filter(|(_, function)| !function.rewrites.is_empty()) {
        writeln!(out, "  {}: {}", model.grammar.rules[rule].name, rewrites(model, function).join("; "))?;
    }
    Ok(())
}

pub(super) fn verdict(model: &Model, plan: &Plan) -> &'static str {
    let keeps_choices = |function: &Function| {
        function.rewrites.iter().all(|rewrite| matches!(rewrite, Rewrite::RightRecursion | Rewrite::Inlined(_)))
    };
    if Analysis::new(&model.grammar).is_ll1() && plan.functions().all(|(_, function)| keeps_choices(function)) {
        "is LL(1) as written."
    } else {
        "is not LL(1) as written, and has been made deterministic."
    }
}

pub(super) fn rewrites(model: &Model, function: &Function) -> Vec<String> {
    let deepest = function.rewrites.iter().filter(|rewrite| matches!(rewrite, Rewrite::Lookahead(_))).max();
    let describe = |rewrite: &Rewrite| match *rewrite {
        Rewrite::LeftRecursion => Some("left recursion becomes a loop".into()),
        Rewrite::RightRecursion => Some("right recursion becomes a loop".into()),
        Rewrite::Precedence => Some("levels decide between operators".into()),
        Rewrite::Factored => Some("a shared prefix is parsed once".into()),
        Rewrite::Inlined(rule) => Some(format!("`{}` is parsed in place", model.grammar.rules[rule].name)),
        Rewrite::Lookahead(tokens) if deepest == Some(rewrite) => Some(format!("a choice looks at {tokens} tokens")),
        Rewrite::Greedy(token) => Some(format!("{} is taken greedily", model.written_token(token))),
        Rewrite::Scouted(_) => Some("the scout reads ahead for a choice".into()),
        _ => None,
    };
    function.rewrites.iter().filter_map(describe).collect()
}
