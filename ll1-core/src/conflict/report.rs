//! From the planner's failure to one conflict for each cause.

use super::example;
use super::explain::{Explained, Explainer};
use super::fix;
use super::kinds::{Conflict, ConflictKind};
use crate::analysis::Analysis;
use crate::analysis::sentences::Sentences;
use crate::grammar::{Grammar, RuleId};
use crate::lists::CollectVec;
use crate::order;
use crate::plan::Product;
use crate::planner::Failure;
use crate::planner::lower::{Findings, lower};
use crate::planner::scout::items::Items;

/// After this many conflicts the search for more stops.
const MAX_CONFLICTS: usize = 10;

/// The work of all searches for examples together.
const SEARCHES: usize = 200_000;

pub(crate) fn explain(grammar: &Grammar, analysis: &Analysis, failure: Failure) -> Vec<Conflict> {
    let too_large = |rule: RuleId| vec![Conflict::new(ConflictKind::TooLarge, rule, [grammar.rules[rule].place])];
    let (refusal, program) = match (failure, lower(grammar, analysis, Product::Tree, Findings::default())) {
        (Failure::TooLarge(rule), _) | (_, Err(rule)) => return too_large(rule),
        (Failure::Undecided(refusal), Ok(program)) => (refusal, program),
    };
    let roots = refusal.phrases.roots();
    let items = Items::new(&program, &refusal.phrases, &roots);
    let sentences =
        Sentences::of(grammar, &items.bnf, &items.starts, roots.iter().map(|&root| root.into()).collect_vec());
    let mut explainer = Explainer { items: &items, sentences: &sentences, budget: SEARCHES };
    let mut causes: Vec<Explained> = Vec::new();
    let add = |causes: &mut Vec<Explained>, found: Explained| match causes
        .iter()
        .position(|other| other.conflict.has_same_cause(&found.conflict, grammar))
    {
        Some(same) => causes[same].add(found),
        None if causes.len() < MAX_CONFLICTS => causes.push(found),
        None => {}
    };
    for undecided in refusal.causes() {
        if explainer.budget > 0 || causes.is_empty() {
            add(&mut causes, explainer.explain(undecided));
        }
    }
    let mut budget = explainer.budget.min(SEARCHES / 5);
    for undecided in refusal.causes() {
        explainer.further_ambiguities(undecided, &mut budget).into_iter().for_each(|found| add(&mut causes, found));
    }
    for Explained { conflict, entry, .. } in &mut causes {
        let inputs = conflict.completions.iter().flatten();
        conflict.ambiguity = inputs.take(1).find_map(|input| example::ambiguity(grammar, *entry, input.clone()));
        conflict.completions.take_if(|[one, other]| one == other || conflict.ambiguity.is_some());
        conflict.is_past_limit = refusal.is_past_limit && conflict.ambiguity.is_none();
    }
    fix::suggest(&mut explainer, refusal.work, &mut causes);
    let mut conflicts = causes.into_iter().map(|cause| cause.conflict).collect_vec();
    order::sort_by_key(&mut conflicts, |conflict| conflict.rule);
    if conflicts.is_empty() { too_large(grammar.entries().next().unwrap_or_default()) } else { conflicts }
}
