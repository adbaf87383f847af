//! Small grammars that lean towards left recursion, empty matches, shared prefixes and loops.

use super::Rng;
use ll1_core::{Action, ActionId, Alternative, Element, ElementKind, Grammar, Id, Place, RuleId, TokenId};
use std::fmt::Write;

struct Generator {
    rng: Rng,
    grammar: Grammar,
    /// The last action or place that was numbered.
    count: usize,
    action_chance: usize,
}

/// The grammar for a seed. Its first rule is an entry point, and its tokens are single letters.
pub fn random_grammar(seed: u64) -> Grammar {
    let mut rng = Rng(seed);
    let mut grammar = Grammar::default();
    grammar.lookahead = *rng.pick(&[1, 1, 1, 2, 3]);
    for name in &["a", "b", "c", "d", "e"][..3 + rng.below(3)] {
        grammar.add_token(*name);
    }
    grammar.tokens[TokenId::new(3)].action = rng.percent(30).then_some(ActionId::new(0));
    for index in 0..=rng.below(4) {
        let rule = grammar.add_rule(format!("r{index}"));
        grammar.rules[rule].is_entry = index == 0 || rng.percent(10);
        grammar.rules[rule].has_value = rng.percent(75);
    }
    let mut generator = Generator { action_chance: *rng.pick(&[0, 50, 90]), rng, grammar, count: 0 };
    for rule in generator.grammar.rules.ids() {
        for _ in 0..=generator.rng.below(3) {
            let alternative = generator.alternative(rule);
            generator.grammar.rules[rule].alternatives.push(alternative);
        }
    }
    generator.grammar
}

/// A random grammar whose start has two meanings, which only a later token tells apart: it stands inside
/// brackets of two rules, or for one seed in four beside a copy of itself.
pub fn random_twins(seed: u64) -> Grammar {
    let mut grammar = random_grammar(seed);
    let single = std::mem::take(&mut grammar.rules);
    let top = grammar.add_entry("r0");
    let mut starts = Vec::new();
    for (twin, end) in ["y", "z"].into_iter().enumerate() {
        let first = grammar.rules.len();
        for rule in single.values() {
            let id = grammar.add_rule(format!("r{}", grammar.rules.len()));
            grammar.rules[id].has_value = rule.has_value;
            grammar.rules[id].alternatives.clone_from(&rule.alternatives);
            renumber(&mut grammar.rules[id].alternatives, first, 1_000 * (twin + 1));
        }
        starts.push((RuleId::new(first), grammar.add_token(end)));
    }
    for &(own, end) in &starts {
        if seed.is_multiple_of(4) {
            grammar.add_alternative(top, [own.into(), end.into()]);
            continue;
        }
        let (nest, [open, close]) = (grammar.add_rule(format!("r{}", grammar.rules.len())), [starts[0].1, starts[1].1]);
        grammar.add_alternative(nest, [open.into(), nest.into(), close.into()]);
        grammar.add_alternative(nest, [close.into(), starts[0].0.into(), end.into()]);
        grammar.add_alternative(top, [nest.into()]);
    }
    grammar
}

fn renumber(alternatives: &mut [Alternative], rules: usize, numbers: usize) {
    let moved = |action: &mut Action| action.id = ActionId::new(action.id.index() + numbers);
    for alternative in alternatives {
        alternative.place = Place::new(alternative.place.index() + numbers);
        alternative.action.iter_mut().for_each(moved);
        let mut to_visit: Vec<_> = alternative.elements.iter_mut().collect();
        while let Some(element) = to_visit.pop() {
            element.place = Place::new(element.place.index() + numbers);
            match &mut element.kind {
                ElementKind::Rule(rule) => *rule = RuleId::new(rule.index() + rules),
                ElementKind::Action(action) => moved(action),
                ElementKind::Group(inner) => renumber(inner, rules, numbers),
                ElementKind::Optional(inner) => to_visit.push(inner),
                ElementKind::Repeat { item, separator, .. } => {
                    to_visit.extend([&mut **item].into_iter().chain(separator.as_deref_mut()))
                }
                _ => {}
            }
        }
    }
}

impl Generator {
    fn element_of(&mut self, kind: ElementKind) -> Element {
        self.count += 1;
        let mut element = Element::new(kind);
        element.place = Place::new(self.count);
        element.quoted =
            matches!(element.kind, ElementKind::Token(token) if self.grammar.tokens[token].action.is_none());
        element
    }

    fn action(&mut self) -> Action {
        self.count += 1;
        Action { id: ActionId::new(self.count), needs_span: self.rng.percent(30) }
    }

    fn alternative(&mut self, rule: RuleId) -> Alternative {
        let mut elements = Vec::new();
        if let Some(sibling) = self.grammar.rules[rule].alternatives.last().filter(|_| self.rng.percent(25)) {
            let shared = sibling.elements.iter().filter(|element| !matches!(element.kind, ElementKind::Action(_)));
            elements.extend(shared.take(1 + self.rng.below(2)).cloned());
        } else if self.rng.percent(15) {
            elements.push(self.element_of(ElementKind::Rule(rule)));
        }
        for _ in 0..*self.rng.pick(&[0, 1, 1, 1, 2, 2, 3]) {
            elements.push(self.element(2));
            if self.rng.percent(self.action_chance / 12) {
                let action = self.action();
                elements.extend([self.element_of(ElementKind::Action(action)), self.element(0)]);
            }
        }
        if self.rng.percent(8) {
            elements.push(self.element_of(ElementKind::Rule(rule)));
        }
        for element in &mut elements {
            element.labelled = !matches!(element.kind, ElementKind::Action(_)) && self.rng.percent(70);
        }
        let mut alternative = Alternative::new(elements);
        alternative.place = self.element(0).place;
        let passes_a_value_on = match alternative.value_elements()[..] {
            [only] => {
                matches!(alternative.elements[only].kind, ElementKind::Rule(inner) if self.grammar.rules[inner].has_value)
            }
            _ => false,
        };
        if (self.grammar.rules[rule].has_value && !passes_a_value_on) || self.rng.percent(self.action_chance) {
            alternative.action = Some(self.action());
        }
        alternative
    }

    fn element(&mut self, depth: usize) -> Element {
        let kind = match self.rng.below(if depth == 0 { 75 } else { 100 }) {
            0..50 => ElementKind::Token(TokenId::new(1 + self.rng.below(self.grammar.tokens.len() - 1))),
            50..75 => ElementKind::Rule(RuleId::new(self.rng.below(self.grammar.rules.len()))),
            75..82 => ElementKind::Optional(Box::new(self.element(depth - 1))),
            82..92 => ElementKind::Repeat {
                item: Box::new(self.element(depth - 1)),
                separator: self.rng.percent(35).then(|| Box::new(self.element(0))),
                at_least_one: self.rng.percent(40),
            },
            _ => self.group(depth - 1),
        };
        self.element_of(kind)
    }

    /// Several alternatives each get one labelled literal, so that they have one type.
    fn group(&mut self, depth: usize) -> ElementKind {
        let count = 1 + self.rng.below(2);
        let alternative = |_| {
            let mut elements: Vec<_> = (0..=self.rng.below(2)).map(|_| self.element(depth)).collect();
            if count > 1 {
                let token = TokenId::new(1 + self.rng.below(2));
                let mut literal = self.element_of(ElementKind::Token(token));
                literal.labelled = true;
                elements.insert(self.rng.below(elements.len() + 1), literal);
            }
            Alternative::new(elements)
        };
        ElementKind::Group((0..count).map(alternative).collect())
    }
}

/// The grammar as a `.ll1` file. Its actions call `crate::act(number, text, labels)`, which must give
/// what [`Meaning`](super::Meaning) describes.
pub fn to_ll1(grammar: &Grammar) -> String {
    let mut text = format!("%skip \" \";\n%lookahead {};\n", grammar.lookahead);
    for token in grammar.tokens.values().skip(1) {
        let (name, upper) = (&token.name, token.name.to_uppercase());
        let value = if token.action.is_some() { ("-> crate::Shown", "{ crate::act(0, text, &[]) }") } else { ("", "") };
        writeln!(text, "%token {upper} as {name:?} {} = {name:?} {};", value.0, value.1).unwrap();
    }
    for rule in grammar.rules.values() {
        let alternatives: Vec<_> = rule
            .alternatives
            .iter()
            .map(|alternative| alternative_text(grammar, alternative, rule.has_value))
            .collect();
        let (visibility, value) =
            (if rule.is_entry { "pub " } else { "" }, if rule.has_value { " -> crate::Shown" } else { "" });
        writeln!(text, "{visibility}{}{value} = {};", rule.name, alternatives.join(" | ")).unwrap();
    }
    text
}

fn alternative_text(grammar: &Grammar, alternative: &Alternative, has_value: bool) -> String {
    let action = |action: Action, before: usize, end: &str| {
        let labels: Vec<_> = (0..before)
            .filter(|&index| alternative.elements[index].labelled)
            .map(|index| format!("&v{index}"))
            .collect();
        format!(
            "{{ crate::act({}, {}, &[{}]){end} }}",
            action.id.index(),
            if action.needs_span { "text" } else { "\"\"" },
            labels.join(", ")
        )
    };
    let element = |(index, element): (usize, &Element)| match element.kind {
        ElementKind::Action(inner) => action(inner, index, ";"),
        _ if element.labelled => format!("v{index}:{}", element_text(grammar, element)),
        _ => element_text(grammar, element),
    };
    let last =
        alternative.action.map(|last| action(last, alternative.elements.len(), if has_value { "" } else { ";" }));
    alternative.elements.iter().enumerate().map(element).chain(last).collect::<Vec<_>>().join(" ")
}

fn element_text(grammar: &Grammar, element: &Element) -> String {
    let atom = |inner: &Element| match inner.kind {
        ElementKind::Optional(_) | ElementKind::Repeat { .. } => format!("({})", element_text(grammar, inner)),
        _ => element_text(grammar, inner),
    };
    match &element.kind {
        ElementKind::Token(token) if element.quoted => format!("{:?}", grammar.tokens[*token].name),
        ElementKind::Token(token) => grammar.tokens[*token].name.to_uppercase(),
        ElementKind::Rule(rule) => grammar.rules[*rule].name.clone(),
        ElementKind::Group(alternatives) => {
            format!(
                "({})",
                alternatives
                    .iter()
                    .map(|alternative| alternative_text(grammar, alternative, true))
                    .collect::<Vec<_>>()
                    .join(" | ")
            )
        }
        ElementKind::Optional(inner) => format!("{}?", atom(inner)),
        ElementKind::Repeat { item, separator, at_least_one } => {
            let mark = if *at_least_one { "+" } else { "*" };
            format!(
                "{}{mark}{}",
                atom(item),
                separator.as_ref().map_or(String::new(), |separator| format!("{mark} {}", atom(separator)))
            )
        }
        &ElementKind::Guard(guard) => {
            let guard = grammar.guards[guard];
            format!("{}{}", if guard.is_negated { '!' } else { '&' }, grammar.rules[guard.subject].name)
        }
        _ => unreachable!("only an alternative holds an action"),
    }
}
