//! An alternative, with its labels and actions.

use super::checker::Checker;
use super::edges::outer_edge;
use super::elements::Scope;
use super::model::{ActionInfo, BlockFacts};
use crate::source::{Diagnostic, limits};
use crate::syntax::tree::{self, Label, Text};
use ll1_core::lists::{CollectVec, PushAll};
use ll1_core::{Action, Alternative, ElementKind};
use std::collections::HashMap;

/// A label such as `self` is a variable with `_` after its name.
fn is_read_by(code: &BlockFacts, label: &Label) -> bool {
    code.mentions.contains(&label.name.text) || code.mentions.contains(&format!("{}_", label.name.text))
}

/// The labels, with `_` for those that the action does not name and need not, so that rustc does not warn.
fn seen_by(code: &BlockFacts, labels: &[Label], may_ignore: impl Fn(&Label) -> bool) -> Vec<Label> {
    let unnamed = || Label { name: Text { text: "_".into(), ..Text::default() }, is_mut: false };
    labels
        .iter()
        .map(|label| if !is_read_by(code, label) && may_ignore(label) { unnamed() } else { label.clone() })
        .collect_vec()
}

impl Checker<'_> {
    pub(super) fn check_recover(&mut self, alternative: &tree::Alternative, may_recover: bool) {
        let Some(recover) =
            alternative.elements.iter().find(|element| matches!(element.kind, tree::ElementKind::Recover))
        else {
            return;
        };
        let solid = (0..alternative.elements.len()).filter(|&position| outer_edge(alternative, position).is_none());
        let is_alone = matches!(
            solid.map(|position| &alternative.elements[position]).collect_vec()[..],
            [_] | [_, tree::Element { kind: tree::ElementKind::Action(_), .. }]
        );
        if !may_recover || !is_alone {
            self.report(
                Diagnostic::error("`%recover` must be a rule's last alternative, on its own")
                    .at(recover.span, "")
                    .help("write `... | %recover { value };`"),
            );
        } else if !self.model.has_recovery {
            self.report(
                Diagnostic::error("`%recover` needs recovery")
                    .at(recover.span, "")
                    .help("add `%recovery;` to the grammar"),
            );
        }
    }

    /// In a pattern, a variant from Rust's prelude would be matched, and not defined.
    pub(super) fn check_variable(&mut self, name: &Text) {
        if matches!(name.text.as_str(), "Some" | "None" | "Ok" | "Err") {
            self.report(
                Diagnostic::error(format!("Rust does not let a variable be named `{}`", name.text))
                    .at(name.span, "")
                    .help(format!("write `{}`", name.text.to_lowercase())),
            );
        }
    }

    pub(super) fn check_distinct<'n>(&mut self, names: impl Iterator<Item = &'n Text>, what: &str) {
        let mut seen = HashMap::new();
        for name in names.filter(|name| name.text != "_") {
            if let Some(first) = seen.insert(&name.text, name.span) {
                let title = format!("the {what} `{}` is used twice", name.text);
                self.report(
                    Diagnostic::error(title)
                        .at(name.span, "again here")
                        .at(first, "first here")
                        .help("rename one of them"),
                );
            }
        }
    }

    /// `index` is its position in its rule, or `None` in a group.
    pub(super) fn alternative(
        &mut self,
        written: &tree::Alternative,
        scope: &Scope,
        index: Option<usize>,
    ) -> Alternative {
        let mut alternative = Alternative::default();
        alternative.place = self.model.places.push(written.span);
        alternative.level = written.precs.first().and_then(|named| self.prec_level(named));
        if let [first, second, ..] = written.precs.as_slice() {
            self.twice("this alternative has two `%prec`", second.text().span, first.text().span);
        }
        self.note_name(written, alternative.place, scope.rule);
        if let Some(extra) = written.elements.get(limits::ELEMENTS) {
            let title = format!("an alternative has more than the limit of {} elements", limits::ELEMENTS);
            self.report(Diagnostic::error(title).at(extra.span, "").help("move some of them to a rule of their own"));
        }
        let (mut labels, mut edges) = (Vec::new(), Vec::new());
        for (position, element) in written.elements.iter().enumerate().take(limits::ELEMENTS) {
            if let Some(outer) = element.label.clone().zip(outer_edge(written, position)) {
                edges.push(outer);
                continue;
            }
            match &element.kind {
                tree::ElementKind::Action(_) | tree::ElementKind::Recover if index.is_none() => {
                    self.report(
                        Diagnostic::error("a group cannot hold an action")
                            .at(element.span, "")
                            .help("move the group's alternatives to a rule of their own"),
                    );
                }
                tree::ElementKind::Action(code) if position + 1 == written.elements.len() => {
                    let facts = self.action_facts(code, &labels);
                    let is_read_earlier = |label: &Label| {
                        alternative
                            .actions()
                            .iter()
                            .any(|earlier| is_read_by(&self.model.actions[earlier.id].code, label))
                    };
                    let labels = seen_by(&facts, &labels, is_read_earlier);
                    let owner = index.map(|index| (scope.rule, index));
                    let edges = edges.iter().filter(|(label, _)| is_read_by(&facts, label)).cloned().collect_vec();
                    let info =
                        ActionInfo { span: code.span, labels, code: facts, owner, edges, ..ActionInfo::default() };
                    alternative.action = Some(self.action(info));
                    self.check_hidden_labels(written, alternative.action);
                }
                tree::ElementKind::Action(code) => {
                    let facts = self.action_facts(code, &labels);
                    let labels = seen_by(&facts, &labels, |_| true);
                    let action =
                        self.action(ActionInfo { span: code.span, labels, code: facts, ..ActionInfo::default() });
                    alternative.elements.push(self.placed(ElementKind::Action(action), element.span));
                }
                _ => {
                    labels.extend(element.label.clone());
                    alternative.elements.push(self.element(element, scope));
                }
            }
        }
        labels.push_all(edges.into_iter().map(|(label, _)| label));
        self.check_distinct(labels.iter().map(|label| &label.name), "label");
        labels.iter().for_each(|label| self.check_variable(&label.name));
        alternative
    }

    /// A label inside a group only picks the group's value, which is easy to forget.
    fn check_hidden_labels(&mut self, written: &tree::Alternative, action: Option<Action>) {
        for element in &written.elements {
            let inner = match &element.kind {
                tree::ElementKind::Optional(inner)
                | tree::ElementKind::Repeat { item: inner, .. }
                | tree::ElementKind::Counted(inner, ..) => inner,
                _ => element,
            };
            let tree::ElementKind::Group(alternatives) = &inner.kind else { continue };
            let mut labels = alternatives
                .iter()
                .flat_map(|alternative| &alternative.elements)
                .filter_map(|inner| inner.label.as_ref());
            let is_missed = |label: &&Label| {
                action.map(|action| &self.model.actions[action.id]).is_some_and(|info| {
                    info.uses_free(&label.name.text) && !info.code.doubtful.contains(&label.name.text)
                })
            };
            if let Some(Label { name, .. }) = labels.find(is_missed) {
                let title = format!("the action cannot see the label `{}`, which is inside a group", name.text);
                self.report(
                    Diagnostic::warning(title)
                        .at(name.span, "")
                        .help("such a label only picks the group's value; put one before the `(` for the action"),
                );
            }
        }
    }

    fn action_facts(&mut self, code: &Text, labels: &[Label]) -> BlockFacts {
        let errors = self.diagnostics.len();
        let facts = self.block(code);
        let is_keyword = |label: &&Label| {
            label.name.text != "_"
                && code.text.contains(&label.name.text)
                && syn::parse_str::<syn::Ident>(&label.name.text).is_err()
        };
        if let Some(Label { name, .. }) = labels.iter().filter(is_keyword).find(|_| self.diagnostics.len() > errors) {
            let error = self.diagnostics.remove(errors);
            self.report(
                error.help(format!("the label `{0}` is a Rust keyword: write `r#{0}` in the action", name.text)),
            );
        }
        facts
    }

    pub(super) fn action(&mut self, info: ActionInfo) -> Action {
        Action { needs_span: info.needs_span(), id: self.model.actions.push(info) }
    }
}
