//! Railroad diagrams.

use crate::check::model::Model;
use ll1_core::{Alternative, Element, ElementKind, Id, RuleId};
use railroad::{
    Choice, Comment, Diagram, Empty, Link, Node, NonTerminal, Optional, Repeat, Sequence, SimpleEnd, SimpleStart,
    Terminal,
};

/// The rule's diagram and its width. Each rule in it links to `#rule-` and its index.
pub(super) fn svg(model: &Model, rule: RuleId) -> (String, i64) {
    let tracks = choice(model, &model.grammar.rules[rule].alternatives);
    let diagram =
        Diagram::new(Sequence::<Box<dyn Node>>::new(vec![Box::new(SimpleStart), tracks, Box::new(SimpleEnd)]));
    (diagram.to_string(), diagram.width())
}

fn choice(model: &Model, alternatives: &[Alternative]) -> Box<dyn Node> {
    let sequence = |alternative: &Alternative| -> Box<dyn Node> {
        let parts: Vec<_> = alternative
            .elements
            .iter()
            .filter(|element| !matches!(element.kind, ElementKind::Action(_)))
            .map(|element| track(model, element))
            .collect();
        if parts.is_empty() { Box::new(Empty) } else { Box::new(Sequence::new(parts)) }
    };
    if let [only] = alternatives {
        sequence(only)
    } else {
        Box::new(Choice::new(alternatives.iter().map(sequence).collect()))
    }
}

fn track(model: &Model, element: &Element) -> Box<dyn Node> {
    match &element.kind {
        ElementKind::Token(token) => Box::new(Terminal::new(model.written_token(*token))),
        ElementKind::Rule(rule) => Box::new(Link::new(
            NonTerminal::new(model.grammar.rules[*rule].name.clone()),
            format!("#rule-{}", rule.index()),
        )),
        ElementKind::Group(alternatives) => choice(model, alternatives),
        ElementKind::Optional(inner) => Box::new(Optional::new(track(model, inner))),
        ElementKind::Repeat { item, separator, at_least_one } => {
            let items = Repeat::new(
                track(model, item),
                separator.as_ref().map_or_else(|| Box::new(Empty) as _, |separator| track(model, separator)),
            );
            if *at_least_one { Box::new(items) } else { Box::new(Optional::new(items)) }
        }
        ElementKind::Guard(guard) => Box::new(Comment::new(model.written_guard(*guard))),
        _ => Box::new(Empty),
    }
}
