//! Which right recursion becomes a loop.

use super::program::Program;
use crate::analysis::Analysis;
use crate::analysis::bnf::{PartKind, Production, Term, rule_of};
use crate::grammar::RuleId;
use crate::graph::{Components, Graph};
use crate::index::Id;

/// Finds the right recursion that becomes a loop: a rule's own, and that of a simple cycle of
/// rules. Where rules branch into each other, as statements do, that is nesting and stays calls.
pub(super) fn find_tail_loops(program: &mut Program, analysis: &Analysis) {
    let bnf = &analysis.bnf;
    let last_part =
        |production: &Production| match production.terms.iter().rfind(|term| !matches!(term, Term::Action(_))) {
            Some(Term::Part(part)) => Some(*part),
            _ => None,
        };
    let mut ends: Graph<RuleId> = program.rules.map(|_| Vec::new());
    for rule in program.rules.ids().filter(|&rule| !analysis.is_left_recursive(rule)) {
        let mut to_visit = vec![rule.into()];
        while let Some(part) = to_visit.pop() {
            for last in bnf.parts[part].productions.iter().filter_map(last_part) {
                match rule_of(bnf, last) {
                    Some(callee) if !ends[rule].contains(&callee) => ends[rule].push(callee),
                    None if bnf.parts[last].kind != PartKind::List => to_visit.push(last),
                    _ => {}
                }
            }
        }
    }
    let components = Components::new(&ends);
    for members in &components.members {
        let onward =
            |rule: RuleId| ends[rule].iter().filter(|&&next| components.of[next] == components.of[rule]).count();
        let is_simple_cycle = members.iter().all(|&rule| onward(rule) == 1);
        for &rule in members {
            let shared = if is_simple_cycle { members[0] } else { rule };
            program.rules[rule].tail_loop = (is_simple_cycle || ends[rule].contains(&rule)).then_some(shared.index());
        }
    }
}
