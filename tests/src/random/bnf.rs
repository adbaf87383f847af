//! Random grammars in plain BNF, as yacc takes them. They lean towards rules that start alike.

use super::Rng;
use ll1_core::{Action, ActionId, Alternative, Associativity, Element, Grammar, Id, Place, RuleId, TokenId};

/// The grammar for a seed. Every alternative has an action, and the first rule is the entry point.
pub fn random_bnf(seed: u64, has_levels: bool) -> Grammar {
    let (mut rng, mut grammar) = (Rng(seed), Grammar::default());
    let tokens: Vec<_> =
        ["a", "b", "c", "d", "e", "f"][..3 + rng.below(4)].iter().map(|name| grammar.add_token(*name)).collect();
    let rules: Vec<_> = (0..2 + rng.below(4)).map(|index| grammar.add_rule(format!("r{index}"))).collect();
    grammar.rules[rules[0]].is_entry = true;
    let mut levels = Vec::new();
    if has_levels {
        let kinds = [Associativity::Left, Associativity::Left, Associativity::Right, Associativity::None];
        levels.extend((0..2 + rng.below(3)).map(|_| grammar.add_level(*rng.pick(&kinds), [])));
        tokens.iter().for_each(|&token| grammar.tokens[token].level = rng.percent(90).then(|| *rng.pick(&levels)));
    }
    let (mut bodies, mut count): (Vec<(RuleId, Vec<Element>)>, _) = (Vec::new(), 0);
    for &rule in &rules {
        grammar.rules[rule].has_value = true;
        for _ in 0..=rng.below(3) {
            let mut elements = body(&mut rng, rule, &tokens, &rules, &bodies);
            bodies.push((rule, elements.clone()));
            for element in &mut elements {
                count += 1;
                (element.place, element.labelled) = (Place::new(count), true);
            }
            count += 1;
            let mut alternative = Alternative::new(elements);
            alternative.place = Place::new(count);
            alternative.action = Some(Action { id: ActionId::new(count), needs_span: rng.percent(20) });
            alternative.level = (has_levels && rng.percent(45)).then(|| *rng.pick(&levels));
            grammar.rules[rule].alternatives.push(alternative);
        }
    }
    grammar
}

fn body(
    rng: &mut Rng,
    rule: RuleId,
    tokens: &[TokenId],
    rules: &[RuleId],
    earlier: &[(RuleId, Vec<Element>)],
) -> Vec<Element> {
    let mut elements = Vec::new();
    if !earlier.is_empty() && rng.percent(35) {
        // The start of another alternative, with this rule where that has its own.
        let (other, shared) = rng.pick(earlier);
        let is_own = |element: &Element| matches!(element.kind, ll1_core::ElementKind::Rule(used) if used == *other);
        elements.extend(
            shared
                .iter()
                .take(1 + rng.below(3))
                .map(|element| if is_own(element) { rule.into() } else { element.clone() }),
        );
    }
    for _ in 0..*rng.pick(&[0, 1, 1, 1, 2, 2, 3, 3]) {
        elements.push(if rng.percent(55) { (*rng.pick(tokens)).into() } else { (*rng.pick(rules)).into() });
    }
    elements
}
