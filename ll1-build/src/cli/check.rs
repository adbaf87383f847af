//! `ll1 check`.

use super::outcome::{Outcome, Stop};
use crate::check::model::Model;
use crate::pipeline::Job;
use ll1_core::Analysis;
use ll1_core::plan::{Function, Opener, Plan, Product, Question, Rewrite};
use std::io::Write;

pub(super) fn check(job: &mut Job, out: &mut impl Write) -> Outcome {
    let plan = job.plan(Product::Values).ok_or(Stop::Reported)?;
    let (model, sources) = job.checked()?;
    writeln!(out, "{} {}", sources.files[0].name, verdict(model, &plan))?;
    for (rule, function) in plan.functions().filter(|(_, function)| !function.rewrites.is_empty()) {
        writeln!(out, "  {}: {}", model.grammar.rules[rule].name, rewrites(model, &plan, function).join("; "))?;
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

pub(super) fn rewrites(model: &Model, plan: &Plan, function: &Function) -> Vec<String> {
    let deepest = function.rewrites.iter().filter(|rewrite| matches!(rewrite, Rewrite::Lookahead(_))).max();
    let describe = |rewrite: &Rewrite| match *rewrite {
        Rewrite::LeftRecursion => Some("left recursion becomes a loop".into()),
        Rewrite::RightRecursion => Some("right recursion becomes a loop".into()),
        Rewrite::Precedence => Some("levels decide between operators".into()),
        Rewrite::Factored => Some("a shared prefix is parsed once".into()),
        Rewrite::Inlined(rule) => Some(format!("`{}` is parsed in place", model.grammar.rules[rule].name)),
        Rewrite::Lookahead(tokens) if deepest == Some(rewrite) => Some(format!("a choice looks at {tokens} tokens")),
        Rewrite::Greedy(token) => Some(format!("{} is taken greedily", model.written_token(token))),
        Rewrite::Scouted(question) => Some(choice(model, &plan.scout.as_ref()?.questions[question])),
        Rewrite::Guard(guard) => Some(format!("the guard `{}` decides", model.written_guard(guard))),
        _ => None,
    };
    let mut descriptions: Vec<_> = function.rewrites.iter().filter_map(describe).collect();
    descriptions.dedup();
    descriptions
}

/// Names the first two ways, each as far as it is like another.
fn choice(model: &Model, Question { answers, .. }: &Question) -> String {
    let word = |opener: &Opener| match *opener {
        Opener::Token(token) => model.written_token(token),
        Opener::Rule(rule) => model.grammar.rules[rule].name.clone(),
    };
    let shared = answers[0].opening.iter().zip(&answers[1].opening).take_while(|(one, other)| one == other).count();
    let [one, other] = [0, 1].map(|index| {
        let words: Vec<_> = answers[index].opening.iter().take(shared + 1).map(word).collect();
        if words.is_empty() { "nothing".to_owned() } else { format!("`{}`", words.join(" ")) }
    });
    match answers.len() - 2 {
        0 => format!("the scout chooses {one} or {other}"),
        more => format!("the scout chooses {one}, {other} or {more} more"),
    }
}
