//! The guards that have no meaning.

use super::kinds::{Conflict, ConflictKind};
use crate::analysis::Analysis;
use crate::analysis::bnf::{PartKind, Term};
use crate::grammar::{Grammar, GuardId};
use crate::graph::{self, Components};
use crate::lists::CollectVec;

pub(crate) fn check_guards(grammar: &Grammar, analysis: &Analysis) -> Vec<Conflict> {
    let (Analysis { bnf, starts, .. }, used) = (analysis, analysis.guards());
    if used.is_empty() {
        return Vec::new();
    }
    let (leading, always_matches) = (starts.guards(bnf), bnf.unguarded_nullable());
    let circles = Components::new(&grammar.guards.map(|guard| leading[guard.subject.into()].clone()));
    let fault = |&id: &GuardId| {
        let (guard, circle) = (grammar.guards[id], &circles.members[circles.of[id]]);
        if circles.cyclic[id] {
            let places = circle.iter().map(|&member| grammar.guards[member].place);
            return (circle[0] == id).then(|| Conflict::new(ConflictKind::GuardCycle, guard.subject, places));
        }
        always_matches[guard.subject.into()]
            .then(|| Conflict::new(ConflictKind::EmptyGuard, guard.subject, [guard.place]))
    };
    let mut conflicts = used.iter().filter_map(fault).collect_vec();
    if conflicts.is_empty() {
        conflicts = before_recursion(analysis);
    }
    conflicts
}

fn before_recursion(Analysis { bnf, starts, needed, .. }: &Analysis) -> Vec<Conflict> {
    let (corners, mut conflicts) = (Components::new(&starts.corners), Vec::new());
    let mut when_empty = bnf.clone();
    when_empty.parts.values_mut().for_each(|part| part.productions.retain(|own| starts.can_be_empty(&own.terms)));
    let holders =
        when_empty.parts.iter().filter(|(_, part)| part.productions.iter().any(|own| own.guards().count() > 0));
    let hides_guard = graph::reachable(&graph::reversed(&when_empty.uses()), holders.map(|(id, _)| id));
    for (id, part) in bnf.parts.iter().filter(|(id, _)| needed[*id]) {
        for production in &part.productions {
            let leading = starts.leading(&production.terms);
            let recurs = |term: &Term| matches!(*term, Term::Part(other) if corners.of[other] == corners.of[id]);
            let guards =
                |term: &Term| matches!(*term, Term::Guard(_)) || matches!(*term, Term::Part(own) if hides_guard[own]);
            // A loop whose item can be empty has a fault of its own.
            if let Some(recursion) = leading.iter().rposition(recurs).filter(|_| part.kind != PartKind::Loop)
                && let Some(guard) = leading[..recursion].iter().position(guards)
            {
                let places = [guard, recursion].map(|index| production.places[index]);
                conflicts.push(Conflict::new(ConflictKind::GuardBeforeRecursion, part.rule, places));
            }
        }
    }
    conflicts
}
