//! Finds the guards that no conflict needs. A few tokens may not tell their ways from the others, but the whole
//! automaton does. Such a guard is a sieve: it rules out its own way, and never another.

use super::solve::{Refusal, Solution, solve};
use crate::grammar::{ElementKind, Grammar, GuardId, RuleId};
use crate::graph;
use crate::index::IndexVec;
use crate::lists::CollectVec;
use crate::order;
use crate::planner::lower::program::Program;

/// Like [`solve`], and also tells the program what its guards do.
pub(crate) fn solve_with_guards(program: &mut Program) -> Result<Solution, Box<Refusal>> {
    let mut solution = solve(program)?;
    let is_nested = nested_guards(program.grammar);
    let mut deciders = program.guards.ids().filter(|&guard| !is_nested[guard]).collect_vec();
    // A later way cannot keep a guard that decides if an earlier one gives up its own.
    order::sort_by_key(&mut deciders, |&guard| std::cmp::Reverse(solution.guards[guard].rank));
    for guard in deciders {
        let decides = |guard: GuardId| !solution.guards[guard].decides.is_empty();
        if !decides(guard) || solution.guards[guard].precedes.iter().any(|&later| decides(later)) {
            continue;
        }
        program.guards[guard].is_sieve = true;
        match solve(program).ok().filter(|without| needs_no_more(without, &solution)) {
            Some(without) => solution = without,
            None => program.guards[guard].is_sieve = false,
        }
    }
    program.guards.clone_from(&solution.guards);
    Ok(solution)
}

/// Whether no declaration and no other guard has to decide in place of the one that is left out.
fn needs_no_more(new: &Solution, old: &Solution) -> bool {
    new.precedents.rulings.is_subset(&old.precedents.rulings)
        && new.precedents.greedy.is_subset(&old.precedents.greedy)
        && new.weighed.is_subset(&old.weighed)
        && new.preferences.is_subset(&old.preferences)
        && new.guards.iter().all(|(guard, code)| code.decides.is_subset(&old.guards[guard].decides))
}

/// Which guards stand in what another looks for. The end of a match is found in one way alone, so these stay.
fn nested_guards(grammar: &Grammar) -> IndexVec<GuardId, bool> {
    let mut held: IndexVec<RuleId, Vec<GuardId>> = grammar.rules.map(|_| Vec::new());
    let mut uses = grammar.rules.map(|_| Vec::new());
    for (id, rule) in grammar.rules.iter() {
        rule.walk(&mut |element| match element.kind {
            ElementKind::Rule(used) => uses[id].push(used),
            ElementKind::Guard(guard) => held[id].push(guard),
            _ => {}
        });
    }
    let mut is_nested = grammar.guards.map(|_| false);
    for rule in graph::postorder(&uses, grammar.guards.values().map(|guard| guard.subject)) {
        held[rule].iter().for_each(|&guard| is_nested[guard] = true);
    }
    is_nested
}
