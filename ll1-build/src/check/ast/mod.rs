//! `%ast`: gives each rule that has no Rust a type, and actions that build it.

mod clashes;
mod declare;
mod layout;
mod losses;
mod own_types;
mod sketch;
mod types;
mod wire;

use super::checker::Checker;
use super::model::RustType;
use super::nodes::NodeId;
use crate::source::{Diagnostic, closest};
use ll1_core::graph::{self, Components};
use ll1_core::{Element, ElementKind, RuleId};

impl Checker<'_> {
    pub(super) fn generate_types(&mut self) {
        if self.model.ast.is_none() {
            return;
        }
        let uses = self.model.grammar.rules.map(|rule| {
            let mut used = Vec::new();
            rule.alternatives
                .iter()
                .flat_map(|it| &it.elements)
                .for_each(|element| self.read_rules(element, &mut used));
            used
        });
        self.leave_out_unread(&uses);
        let mut draft = types::Draft::new(self, &Components::new(&uses));
        self.diagnostics.append(&mut draft.faults);
        self.warn_of_losses(&draft);
        self.model.user_names.defined.extend(draft.by_name.keys().cloned());
        let boxed = self.boxed_types(&draft);
        layout::add_boxes(&mut draft.nodes, &boxed);
        self.model.rules.values_mut().for_each(|rule| own_types::adopt(&mut rule.value_type, &draft.by_name));
        layout::add_lifetimes(&mut draft.nodes, &mut self.model);
        self.add_actions(&draft);
        self.model.ast.get_or_insert_default().nodes = draft.nodes;
    }

    /// A rule that only separators, guards and `_:` use, or nothing at all, needs no type and no names.
    fn leave_out_unread(&mut self, uses: &graph::Graph<RuleId>) {
        let model = &mut self.model;
        let is_root = |rule: &RuleId| model.grammar.rules[*rule].is_entry || !self.naming.rules.contains_key(rule);
        let is_read = graph::reachable(uses, model.named_rules().map(|(rule, _)| rule).filter(is_root));
        self.naming.rules.retain(|&rule, _| {
            if !is_read[rule] {
                (model.grammar.rules[rule].has_value, model.rules[rule].value_type) = (false, RustType::Unit);
            }
            is_read[rule]
        });
    }

    fn is_unread(&self, element: &Element) -> bool {
        self.naming.labels.get(&element.place).is_some_and(|label| label.text == "_")
    }

    /// Adds the rules in an element, but for those in its separators and after `_:`.
    fn read_rules(&self, element: &Element, found: &mut Vec<RuleId>) {
        match &element.kind {
            _ if self.is_unread(element) => {}
            ElementKind::Rule(rule) => found.push(*rule),
            ElementKind::Group(ways) => {
                ways.iter().flat_map(|way| &way.elements).for_each(|it| self.read_rules(it, found))
            }
            ElementKind::Optional(item) | ElementKind::Repeat { item, .. } => self.read_rules(item, found),
            _ => {}
        }
    }

    fn boxed_types(&mut self, draft: &types::Draft) -> Vec<NodeId> {
        let mut found = Vec::new();
        for name in std::mem::take(&mut self.naming.boxed) {
            found.extend(draft.by_name.get(&name.text));
            if !draft.by_name.contains_key(&name.text) {
                let proposal = closest(&name.text, draft.nodes.values().map(|node| node.name.as_str()));
                let error = Diagnostic::error(format!("no generated type is named `{}`", name.text));
                self.report(error.at(name.span, "").did_you_mean(proposal, None));
            }
        }
        found
    }
}
