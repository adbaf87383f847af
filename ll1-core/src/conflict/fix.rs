//! Tries declarations and changes on a copy of the grammar, and suggests those that work.

use super::{Conflict, ConflictKind, Fix, attempt};
use crate::plan::{Plan, Product};
use crate::{Alternative, Associativity, Element, ElementKind, Grammar, Place, RuleId};

/// The most lookahead that a grammar may ask for.
const MAX_LOOKAHEAD: usize = 8;

pub(super) fn suggest(grammar: &Grammar, product: Product, conflicts: &mut [Conflict]) {
    let mut tried: Vec<(Fix, Result<Plan, Vec<Conflict>>)> = Vec::new();
    for conflict in conflicts {
        let mut works = |fix: &Fix| {
            let index = tried.iter().position(|(other, _)| other == fix).unwrap_or_else(|| {
                tried.push((fix.clone(), attempt(&apply(grammar, fix), product, &[]).map(|(plan, _)| plan)));
                tried.len() - 1
            });
            match (&tried[index].1, &conflict.ambiguity) {
                (Err(left), _) => !left.iter().any(|other| {
                    other.has_same_cause(conflict)
                        || (other.rule == conflict.rule && other.tokens.overlaps(&conflict.tokens))
                }),
                // A greedy token that makes the example an error has not chosen between its trees.
                (Ok(plan), Some(example)) => plan.recognise(grammar, example.entry, &example.input).is_ok(),
                (Ok(_), None) => true,
            }
        };
        // If the most lookahead does not help, no less will.
        let mut candidates = candidates(grammar, conflict);
        if matches!(candidates.as_slice(), [first @ Fix::Lookahead(_), .., most] if !works(first) && !works(most)) {
            candidates.clear();
        }
        candidates.extend(group_of(grammar, conflict).map(Fix::OwnRule));
        conflict.fix = candidates.into_iter().find(works);
    }
}

fn candidates(grammar: &Grammar, conflict: &Conflict) -> Vec<Fix> {
    let greedy = Fix::Greedy(conflict.tokens.clone());
    match (conflict.kind, &conflict.ambiguity) {
        (ConflictKind::Operator, _) => level_fixes(grammar, conflict).into_iter().chain([greedy]).collect(),
        (ConflictKind::Follow, Some(_)) => vec![greedy],
        (ConflictKind::Alternatives, Some(_))
            if conflict.token.is_some()
                && conflict.tokens.iter().all(|token| grammar.tokens[token].soft_for.is_some()) =>
        {
            vec![greedy]
        }
        (ConflictKind::Follow | ConflictKind::Alternatives, None) => {
            (grammar.lookahead + 1..=MAX_LOOKAHEAD).map(Fix::Lookahead).collect()
        }
        _ => Vec::new(),
    }
}

/// The group whose alternatives are the two sides, unless those are ambiguous. As a rule it can be
/// called, where the group would be opened again at every depth.
fn group_of(grammar: &Grammar, conflict: &Conflict) -> Option<Place> {
    let mut group = None;
    for rule in
        grammar.rules.values().filter(|_| conflict.kind == ConflictKind::Alternatives && conflict.ambiguity.is_none())
    {
        rule.walk(&mut |element| {
            if let ElementKind::Group(alternatives) = &element.kind
                && conflict
                    .sides
                    .iter()
                    .all(|side| alternatives.iter().any(|alternative| alternative.place == side.place))
            {
                group = Some(element.place);
            }
        });
    }
    group
}

/// Puts a call to `rule` in place of the group at `place`, and returns the group's alternatives.
fn replace_group(element: &mut Element, place: Place, rule: RuleId) -> Option<Vec<Alternative>> {
    match &mut element.kind {
        ElementKind::Group(alternatives) if element.place == place => {
            let alternatives = std::mem::take(alternatives);
            element.kind = ElementKind::Rule(rule);
            Some(alternatives)
        }
        ElementKind::Group(alternatives) => replace_group_in(alternatives, place, rule),
        ElementKind::Optional(item) | ElementKind::Repeat { item, .. } => replace_group(item, place, rule),
        _ => None,
    }
}

fn replace_group_in(alternatives: &mut [Alternative], place: Place, rule: RuleId) -> Option<Vec<Alternative>> {
    let mut elements = alternatives.iter_mut().flat_map(|alternative| &mut alternative.elements);
    elements.find_map(|element| replace_group(element, place, rule))
}

/// A level for each operator that has none, and for each alternative that would still have none.
fn level_fixes(grammar: &Grammar, conflict: &Conflict) -> Vec<Fix> {
    let mut tokens = conflict.tokens.clone();
    let mut own_level = None;
    for (rule, alternative) in
        grammar.rules.iter().flat_map(|(id, rule)| rule.alternatives.iter().map(move |alternative| (id, alternative)))
    {
        let last = alternative.elements.last().map(|last| &last.kind);
        let ends_in_operand = matches!(last, Some(ElementKind::Rule(last)) if *last == conflict.rule);
        let is_marked = alternative.elements.last().is_some_and(|last| last.place == conflict.sides[0].place);
        own_level = own_level.or(is_marked.then_some(alternative.place));
        let written = alternative
            .elements
            .iter()
            .filter_map(|element| if let ElementKind::Token(token) = element.kind { Some(token) } else { None });
        let written: Vec<_> = written.collect();
        let has_level = alternative.level.is_some()
            || written.iter().any(|&token| grammar.tokens[token].level.is_some() || tokens.contains(token));
        if let (true, Some(&last)) =
            (ends_in_operand && (rule == conflict.rule || is_marked) && !has_level, written.last())
        {
            tokens.insert(last);
        }
    }
    let unlevelled: Vec<_> = tokens.iter().filter(|&token| grammar.tokens[token].level.is_none()).collect();
    let by_alternative = own_level.map(|place| Fix::AlternativeLevel(place, unlevelled.clone()));
    (!unlevelled.is_empty()).then_some(Fix::Levels(unlevelled)).into_iter().chain(by_alternative).collect()
}

fn apply(grammar: &Grammar, fix: &Fix) -> Grammar {
    let mut grammar = grammar.clone();
    let mut add_levels = |tokens: &[_], alternative: Option<Place>| {
        tokens.iter().for_each(|&token| _ = grammar.add_level(Associativity::Left, [token]));
        let level = grammar.add_level(Associativity::Left, []);
        let all = grammar.rules.values_mut().flat_map(|rule| &mut rule.alternatives);
        all.filter(|other| Some(other.place) == alternative).for_each(|alternative| alternative.level = Some(level));
    };
    match fix {
        Fix::Levels(tokens) => add_levels(tokens, None),
        Fix::AlternativeLevel(place, tokens) => add_levels(tokens, Some(*place)),
        Fix::Greedy(tokens) => tokens.iter().for_each(|token| grammar.tokens[token].greedy = true),
        Fix::Lookahead(tokens) => grammar.lookahead = *tokens,
        Fix::OwnRule(place) => {
            let own = grammar.add_rule("");
            let group =
                grammar.rules.values_mut().find_map(|rule| replace_group_in(&mut rule.alternatives, *place, own));
            (grammar.rules[own].alternatives, grammar.rules[own].has_value) = (group.unwrap_or_default(), true);
        }
    }
    grammar
}
