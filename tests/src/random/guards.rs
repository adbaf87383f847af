//! Guards at random places of a grammar.

use super::Rng;
use ll1_core::{Alternative, Element, ElementKind, Grammar, Id, Place, RuleId, TokenId};

/// The grammar with a few guards, most of them at the start of a way. They look for its rules, or for a few symbols.
pub fn with_guards(mut grammar: Grammar, seed: u64) -> Grammar {
    let (mut rng, rules) = (Rng(!seed), grammar.rules.len());
    for number in 0..=rng.below(4) {
        let mut subject = RuleId::new(rng.below(rules));
        if rng.percent(70) {
            subject = grammar.add_rule(format!("r{}", grammar.rules.len()));
            let symbol = |_| {
                let token = Element::from(TokenId::new(1 + rng.below(grammar.tokens.len() - 1)));
                if rng.percent(20) { RuleId::new(rng.below(rules)).into() } else { token }
            };
            let elements: Vec<_> = (0..=(seed as usize + number) % 3).map(symbol).collect();
            grammar.add_alternative(subject, elements);
        }
        let mut guard = Element::from(grammar.add_guard(subject, rng.percent(50)));
        guard.place = Place::new(10_000 + number);
        let alternatives = &mut grammar.rules[RuleId::new(rng.below(rules))].alternatives;
        let index = rng.below(alternatives.len());
        insert(&mut alternatives[index], guard, &mut rng);
    }
    grammar
}

fn insert(alternative: &mut Alternative, guard: Element, rng: &mut Rng) {
    let at = if rng.percent(60) { 0 } else { rng.below(alternative.elements.len() + 1) };
    match alternative.elements.get_mut(at).map(|element| &mut element.kind) {
        Some(ElementKind::Optional(inner) | ElementKind::Repeat { item: inner, .. }) if rng.percent(70) => {
            let mut item = (**inner).clone();
            item.labelled = true;
            (inner.kind, inner.quoted) = (ElementKind::Group(vec![Alternative::new([guard, item])]), false);
        }
        _ => alternative.elements.insert(at, guard),
    }
}
