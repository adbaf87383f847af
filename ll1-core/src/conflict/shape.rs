//! The faults that show in a grammar's shape, before any rewriting.

use super::example;
use super::kinds::{Ambiguity, Conflict, ConflictKind};
use crate::analysis::Analysis;
use crate::analysis::bnf::{PartId, PartKind, Production, Term};
use crate::analysis::sentences::Sentences;
use crate::grammar::{ElementKind, Grammar, Place, RuleId};
use crate::graph::{Components, Graph};
use crate::lists::CollectVec;
use crate::plan::Product;

pub(crate) fn check_shape(grammar: &Grammar, analysis: &Analysis, product: Product) -> Vec<Conflict> {
    let sentences = &sentences(grammar, analysis);
    let mut conflicts = unproductive(grammar, analysis);
    if conflicts.is_empty() {
        conflicts = cycles(grammar, analysis, sentences);
    }
    if conflicts.is_empty() {
        conflicts = hidden_left_recursion(grammar, analysis, sentences, product);
    }
    conflicts
}

/// A rule of each faulty left recursion, if levels might cut them all short, as they can in yacc. A guard
/// could keep one going for ever.
pub(crate) fn knots(grammar: &Grammar, analysis: &Analysis, product: Product) -> Option<Vec<RuleId>> {
    (!grammar.levels.is_empty() && analysis.guards().is_empty() && unproductive(grammar, analysis).is_empty())
        .then_some(())?;
    let sentences = &sentences(grammar, analysis);
    let faults = [cycles(grammar, analysis, sentences), hidden_left_recursion(grammar, analysis, sentences, product)];
    let knot = |fault: &Conflict| {
        // Levels can rule out an empty rule, but not an action that is written in front of the recursion.
        let mut is_beyond_levels = fault.kind == ConflictKind::EmptyLoop;
        if fault.kind == ConflictKind::ActionBeforeRecursion {
            grammar.rules[fault.rule]
                .walk(&mut |element| is_beyond_levels |= matches!(element.kind, ElementKind::Action(_)));
        }
        (!is_beyond_levels).then_some(fault.rule)
    };
    faults.iter().flatten().map(knot).collect()
}

fn sentences<'a>(grammar: &'a Grammar, analysis: &'a Analysis) -> Sentences<'a> {
    Sentences::of(grammar, &analysis.bnf, &analysis.starts, grammar.entries().map(PartId::from).collect_vec())
}

/// Confirms that a match of `rule` makes an input ambiguous.
fn confirm_ambiguity(grammar: &Grammar, sentences: &Sentences, rule: RuleId, terms: &[Term]) -> Option<Ambiguity> {
    let around = sentences.surroundings(rule.into());
    example::ambiguity(grammar, around.entry, [around.before, sentences.expand(terms), around.after].concat())
}

/// Reports one rule of each endless cycle, and not the rules that merely use it.
fn unproductive(grammar: &Grammar, analysis: &Analysis) -> Vec<Conflict> {
    let barren = analysis.unproductive();
    let mut uses: Graph<_> = grammar.rules.map(|_| Vec::new());
    for &rule in &barren {
        grammar.rules[rule].walk(&mut |element| match element.kind {
            ElementKind::Rule(used) if barren.binary_search(&used).is_ok() => uses[rule].push(used),
            _ => {}
        });
    }
    let components = Components::new(&uses);
    let is_cause = |members: &&Vec<_>| {
        let stays_inside = members.iter().flat_map(|&rule| &uses[rule]).all(|used| members.contains(used));
        stays_inside && barren.binary_search(&members[0]).is_ok() && analysis.is_needed(members[0])
    };
    let conflict = |members: &Vec<_>| {
        Conflict::new(ConflictKind::Unproductive, members[0], members.iter().map(|&rule| grammar.rules[rule].place))
    };
    components.members.iter().filter(is_cause).map(conflict).collect_vec()
}

fn cycles(grammar: &Grammar, analysis: &Analysis, sentences: &Sentences) -> Vec<Conflict> {
    let Analysis { bnf, starts, .. } = analysis;
    // The parts that a production can be all of.
    let wholes = |production: &Production| -> Vec<(PartId, Place)> {
        let solid = production.terms.iter().filter(|term| !starts.can_be_empty(&[**term])).count();
        let whole = |(term, place): (&Term, &Place)| match *term {
            Term::Part(part) if solid == usize::from(!starts.nullable[part]) => Some((part, *place)),
            _ => None,
        };
        production.terms.iter().zip(&production.places).filter_map(whole).collect_vec()
    };
    let edges = bnf.parts.map(|part| part.productions.iter().flat_map(wholes).collect_vec());
    let components = Components::new(&edges.map(|edges| edges.iter().map(|(part, _)| *part).collect_vec()));
    let mut conflicts = Vec::new();
    for members in &components.members {
        let part = &bnf.parts[members[0]];
        if !components.cyclic[members[0]] || !analysis.is_needed(part.rule) {
            continue;
        }
        let mut conflict = if part.kind == PartKind::Loop {
            Conflict::new(ConflictKind::EmptyLoop, part.rule, [part.place])
        } else {
            let closes =
                |(target, _): &&(PartId, Place)| members.contains(target) && bnf.parts[*target].kind == PartKind::Rule;
            Conflict::new(
                ConflictKind::Cycle,
                part.rule,
                members.iter().flat_map(|&member| &edges[member]).filter(closes).map(|(_, place)| *place),
            )
        };
        if conflict.kind == ConflictKind::Cycle {
            conflict.ambiguity = confirm_ambiguity(grammar, sentences, part.rule, &[Term::Part(members[0])]);
        }
        conflicts.push(conflict);
    }
    conflicts
}

/// Left recursion behind something that can be empty is a loop only if that is always empty and
/// runs no action. Otherwise nothing says, at the start, how many times it stands there.
fn hidden_left_recursion(
    grammar: &Grammar,
    analysis: &Analysis,
    sentences: &Sentences,
    product: Product,
) -> Vec<Conflict> {
    let Analysis { bnf, starts, .. } = analysis;
    let components = Components::new(&starts.corners);
    let effects = bnf.effects();
    let mut conflicts: Vec<Conflict> = Vec::new();
    for (id, part) in bnf.parts.iter().filter(|(_, part)| analysis.is_needed(part.rule)) {
        for production in &part.productions {
            let leading = starts.leading(&production.terms);
            let recurs = |term: &Term| matches!(*term, Term::Part(other) if components.of[other] == components.of[id]);
            let Some(recursion) = leading.iter().rposition(recurs) else { continue };
            let takes_tokens = leading[..recursion].iter().position(|term| !starts.first_of(&[*term]).is_empty());
            let acts = |term: &Term| {
                product == Product::Values
                    && matches!(*term, Term::Action(_)) | matches!(*term, Term::Part(part) if effects[part])
            };
            let (kind, hider) = match (takes_tokens, leading[..recursion].iter().position(acts)) {
                (Some(hider), _) => (ConflictKind::OptionalBeforeRecursion, hider),
                (None, Some(hider)) => (ConflictKind::ActionBeforeRecursion, hider),
                (None, None) => continue,
            };
            let mut conflict = Conflict::new(kind, part.rule, [hider, recursion].map(|index| production.places[index]));
            // Round the cycle twice: the hidden tokens may belong to either turn.
            let mut example = || {
                let (Term::Part(hiding), Term::Part(inner)) = (leading[hider], leading[recursion]) else { return None };
                let token = Term::Token(starts.first[hiding].first()?);
                let rule = Term::Part(part.rule.into());
                let between = |outer: PartId, inner: Term| {
                    if Term::Part(outer) == inner { Some(Vec::new()) } else { sentences.after_corner(outer, inner) }
                };
                let turn = [
                    between(inner, rule)?,
                    production.terms[recursion + 1..].to_vec(),
                    between(part.rule.into(), Term::Part(id))?,
                ]
                .concat();
                let terms =
                    [vec![token], sentences.after_corner(hiding, token)?, vec![rule], turn.clone(), turn].concat();
                conflict.ambiguity = confirm_ambiguity(grammar, sentences, part.rule, &terms);
                Some(())
            };
            example();
            if !conflicts.iter().any(|other| (other.rule, &other.sides[0]) == (conflict.rule, &conflict.sides[0])) {
                conflicts.push(conflict);
            }
        }
    }
    conflicts
}
