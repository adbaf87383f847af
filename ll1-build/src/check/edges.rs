//! `@L` and `@R`.

use super::checker::Checker;
use super::model::{ActionInfo, RuleInfo, RustType};
use crate::source::{Diagnostic, Span};
use crate::syntax::tree::{self, Edge, Label, Text};
use ll1_core::{Alternative, Conversion, Element, ElementKind, RuleId};

/// The edge at this position, if the final action can take it from its span. It is then no element at all, and so
/// may stand before left recursion.
pub(super) fn outer_edge(alternative: &tree::Alternative, position: usize) -> Option<Edge> {
    let (last, elements) = alternative.elements.split_last()?;
    let is_action = |element: &tree::Element| matches!(element.kind, tree::ElementKind::Action(_));
    let tree::ElementKind::Edge(edge) = elements.get(position)?.kind else { return None };
    let outside = if edge == Edge::Left { &elements[..position] } else { &elements[position..] };
    let is_outer = outside.iter().all(|it| matches!(it.kind, tree::ElementKind::Edge(_) | tree::ElementKind::Recover));
    (is_outer && is_action(last) && !elements.iter().any(is_action)).then_some(edge)
}

impl Checker<'_> {
    /// An empty group whose value is converted. It lies in another, as an argument keeps only its kind.
    pub(super) fn edge(&mut self, edge: Edge, span: Span, rule: RuleId) -> ElementKind {
        if self.naming.rules.contains_key(&rule) {
            let error = Diagnostic::error("a generated type has no field for `@L` or `@R`").at(span, "");
            self.report(error.help("each node and token has a `span`"));
        }
        let model = &mut self.model;
        let holder = *self.location.get_or_insert_with(|| {
            let value_type = RustType::Written(model.location.clone().unwrap_or(quote::quote!(usize)), Vec::new());
            let rule = model.grammar.add_rule("location");
            model.grammar.rules[rule].has_value = true;
            model.rules.push(RuleInfo { value_type, is_anonymous: true, ..RuleInfo::default() })
        });
        let labels = vec![Label { name: Text { text: "_".into(), span }, is_mut: false }];
        let action = self.action(ActionInfo { span, labels, yields_edge: Some(edge), ..ActionInfo::default() });
        let mut empty = Element::new(ElementKind::Group(vec![Alternative::default()]));
        (empty.place, empty.conversion) = (self.model.places.push(span), Some(Conversion::Action(action, holder)));
        ElementKind::Group(vec![Alternative::new([empty])])
    }
}
