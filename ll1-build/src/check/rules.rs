//! Rules, and the instances of parameterised ones.

use super::checker::{Checker, Meaning};
use super::elements::Scope;
use super::model::{RuleInfo, RustType};
use crate::source::{Diagnostic, Span, limits, printable};
use crate::syntax::tree::{self, Item, ItemKind, Text};
use ll1_core::lists::CollectVec;
use ll1_core::{Element, RuleId};

impl<'a> Checker<'a> {
    pub(super) fn declare_rules(&mut self, items: &'a [Item]) {
        let rules =
            || items.iter().filter_map(|item| if let ItemKind::Rule(rule) = &item.kind { Some(rule) } else { None });
        for rule in rules() {
            if rule.parameters.is_empty() {
                let id = self.add_rule(rule.name.text.clone(), rule, Vec::new());
                self.define(&rule.name, Meaning::Rule(id));
                continue;
            }
            self.define(&rule.name, Meaning::Parameterised(rule));
            self.check_distinct(rule.parameters.iter(), "parameter");
            if rule.is_public {
                let help = format!("name an instance: `pub start = {}<...>;`", rule.name.text);
                self.report(
                    Diagnostic::error("a parameterised rule cannot be an entry point")
                        .at(rule.name.span, "")
                        .help(help),
                );
            }
        }
        if !self.is_partial && !rules().any(|rule| rule.is_public) {
            let error = Diagnostic::error("the grammar has no entry point");
            self.report(match rules().next() {
                Some(first) => error
                    .at(first.name.span, "")
                    .help(format!("mark the rule to start from: `pub {} ...`", first.name.text)),
                None => error.at(Span::default(), "").help("add a rule: `pub start = \"hello\";`"),
            });
        }
        for rule in rules().filter(|rule| rule.is_public) {
            let added = [
                ("_recovering", self.model.has_recovery),
                ("_tree", self.model.has_tree),
                ("_at", self.model.has_partial),
            ];
            let base =
                added.into_iter().find_map(|(suffix, is_on)| rule.name.text.strip_suffix(suffix).filter(|_| is_on));
            if let Some(other) = rules().find(|other| other.is_public && Some(other.name.text.as_str()) == base) {
                let title = format!("two entry points would be named `parse_{}`", rule.name.text);
                self.report(
                    Diagnostic::error(title)
                        .at(rule.name.span, "")
                        .at(other.name.span, "this rule has one too")
                        .help("rename one of the rules"),
                );
            }
        }
    }

    fn add_rule(&mut self, name: String, written: &'a tree::Rule, arguments: Vec<Element>) -> RuleId {
        let argument_types = written
            .parameters
            .iter()
            .zip(&arguments)
            .map(|(name, argument)| (name.text.clone(), self.model.element_type(argument)))
            .collect_vec();
        let tokens = written.value_type.as_ref().map(|value_type| self.value_type(value_type).unwrap_or_default());
        let value_type = match tokens.map(|tokens| (tokens.to_string(), tokens)) {
            Some((text, tokens)) if text != "()" => {
                let argument =
                    argument_types.iter().find(|(name, _)| *name == text).map(|(_, argument)| argument.clone());
                argument.unwrap_or(RustType::Written(tokens, argument_types))
            }
            Some(_) => RustType::Unit,
            None => self.generated_type(written, &arguments).unwrap_or(RustType::Unit),
        };
        if let (Some(text), false) = (&written.value_type, arguments.is_empty()) {
            self.check_instance_type(&name, &value_type, text.span);
        }
        let id = self.model.grammar.add_rule(name);
        if written.value_type.is_none() && matches!(value_type, RustType::Generated(..)) {
            self.naming.rules.insert(id, written);
        }
        let rule = &mut self.model.grammar.rules[id];
        rule.is_entry = written.is_public && arguments.is_empty();
        rule.has_value = !matches!(value_type, RustType::Unit);
        rule.place = self.model.places.push(written.name.span);
        self.model.rules.push(RuleInfo {
            docs: written.docs.clone(),
            shown: written.shown.as_ref().map(|shown| printable(&shown.text)),
            value_type,
            is_anonymous: false,
        });
        self.instances.undefined.push_back((id, written, arguments));
        id
    }

    fn check_instance_type(&mut self, name: &str, value_type: &RustType, span: Span) {
        let tokens = value_type.plain_tokens();
        if tokens.to_string().len() > limits::INSTANCE_TYPE {
            self.instances.are_exhausted = true;
            self.report(
                Diagnostic::error(format!("this type grows past the limit of {} bytes", limits::INSTANCE_TYPE))
                    .at(span, ""),
            );
        } else if !tokens.is_empty() && syn::parse2::<syn::Type>(tokens).is_err() {
            let title = format!("this is no Rust type in `{name}`");
            self.report(
                Diagnostic::error(title)
                    .at(span, "")
                    .help("a parameter stands for a whole type, and not for a trait or a generic name"),
            );
        }
    }

    pub(super) fn define_rules(&mut self) {
        while let Some((rule, written, arguments)) = self.instances.undefined.pop_front() {
            let scope = Scope { rule, parameters: &written.parameters, arguments: &arguments };
            let last = written.alternatives.len() - 1;
            let alternative = |(index, alternative): (usize, &tree::Alternative)| {
                self.check_recover(alternative, index == last && last > 0);
                self.alternative(alternative, &scope, Some(index))
            };
            self.model.grammar.rules[rule].alternatives =
                written.alternatives.iter().enumerate().map(alternative).collect_vec();
        }
    }

    pub(super) fn instance(&mut self, name: &Text, written: &'a tree::Rule, arguments: Vec<Element>) -> Option<RuleId> {
        self.used_names.insert(name.text.clone());
        let shown = arguments.iter().map(|argument| self.model.written_element(argument)).collect_vec();
        // Arguments that read alike can still differ in which of their parts are labelled.
        let mut labelling = String::new();
        arguments.iter().for_each(|argument| {
            argument.walk(&mut |inner| {
                labelling.push(if inner.labelled {
                    'l'
                } else if inner.quoted {
                    'q'
                } else {
                    '-'
                })
            })
        });
        let key = (format!("{}<{}>", name.text, shown.join(", ")), labelling);
        if let Some(&rule) = self.instances.by_name.get(&key) {
            return Some(rule);
        }
        if self.instances.are_exhausted
            || key.0.len() > limits::INSTANCE_NAME
            || self.instances.by_name.len() == limits::INSTANCES
        {
            if !std::mem::replace(&mut self.instances.are_exhausted, true) {
                let note = format!(
                    "the limits are {} instances, and {} bytes for the name of one",
                    limits::INSTANCES,
                    limits::INSTANCE_NAME
                );
                let error = Diagnostic::error(format!("`{}` expands for ever, or past the limit", name.text))
                    .at(name.span, "each instance asks for another here");
                self.report(
                    error
                        .note(note)
                        .help("a parameterised rule may use itself only with its own parameters, unchanged"),
                );
            }
            return None;
        }
        let rule = self.add_rule(key.0.clone(), written, arguments);
        self.instances.by_name.insert(key, rule);
        Some(rule)
    }
}
