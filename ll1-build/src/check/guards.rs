//! Guards. Those whose fault shows only in the rules' shape are left to the planner.

use super::checker::Checker;
use super::model::{Condition, RuleInfo, RustType};
use crate::source::{Diagnostic, Span};
use ll1_core::lists::CollectVec;
use ll1_core::{Alternative, Analysis, Element, ElementKind, GuardId, RuleId, TokenId, order};

impl Checker<'_> {
    pub(super) fn guard(&mut self, subject: Element, is_negated: bool, span: Span) -> ElementKind {
        let subject = if let ElementKind::Rule(rule) = subject.kind { rule } else { self.subject_rule(subject) };
        let guard = self.model.grammar.add_guard(subject, is_negated);
        self.model.grammar.guards[guard].place = self.model.places.push(span);
        ElementKind::Guard(guard)
    }

    /// Guards that look for the same share a rule, and so their work.
    fn subject_rule(&mut self, subject: Element) -> RuleId {
        let name = self.model.written_element(&subject);
        *self.instances.subjects.entry(name).or_insert_with_key(|name| {
            let (id, place) = (self.model.grammar.add_rule(name), subject.place);
            let mut alternative = Alternative::new([subject]);
            alternative.place = place;
            let rule = &mut self.model.grammar.rules[id];
            (rule.alternatives, rule.place) = (vec![alternative], place);
            self.model.rules.push(RuleInfo { value_type: RustType::Unit, is_anonymous: true, ..RuleInfo::default() })
        })
    }

    pub(super) fn check_guards(&mut self) {
        let (model, grammar) = (&self.model, &self.model.grammar);
        if grammar.guards.is_empty() {
            return;
        }
        let (analysis, span) = (Analysis::new(grammar), |guard| model.places[grammar.guards[guard].place]);
        // An argument may well switch an alternative off.
        let is_in_instance =
            |&guard: &_| grammar.guards.values().filter(|it| model.places[it.place] == span(guard)).count() > 1;
        for guard in analysis.hopeless_guards(grammar).into_iter().filter(|guard| !is_in_instance(guard)) {
            let warning = Diagnostic::warning("this guard can never hold")
                .at(span(guard), "it fails on all that can come after it");
            self.diagnostics
                .push(warning.help("a guard takes no token, so what follows it starts where its subject does"));
        }
        let mut last = Vec::new();
        for (_, rule) in
            model.named_rules().filter(|(id, _)| model.has_partial && analysis.follow(*id).contains(TokenId::END))
        {
            may_be_empty(&rule.alternatives, &analysis, &mut last);
        }
        for place in order::distinct(last.into_iter().map(span).collect_vec()) {
            let warning = Diagnostic::warning("this guard may stand at the end of a partial parse")
                .at(place, "there it sees the end of the input, and not the text that follows");
            self.diagnostics
                .push(warning.help("end the rule in a token of its own, or parse the whole list in one call"));
        }
        for guard in analysis.idle_guards(grammar) {
            let wanted = analysis.first(grammar.guards[guard].subject);
            let mut lexemes = model.lexemes().filter(|it| it.token.is_some_and(|token| wanted.contains(token)));
            if lexemes.any(|lexeme| lexeme.conditions.iter().any(|it| matches!(it, Condition::Contextual))) {
                let warning = Diagnostic::warning("this guard always holds")
                    .at(span(guard), "no way takes this contextual token here, so its text is read as another");
                self.diagnostics
                    .push(warning.help("if it is a keyword, make it `%soft`, so that it may come as a name"));
            }
        }
    }
}

/// Also adds the guards after which these alternatives may take no token.
fn may_be_empty(ways: &[Alternative], analysis: &Analysis, last: &mut Vec<GuardId>) -> bool {
    fn is_nullable(element: &Element, analysis: &Analysis, last: &mut Vec<GuardId>) -> bool {
        match &element.kind {
            ElementKind::Token(_) => false,
            ElementKind::Rule(rule) => analysis.nullable(*rule),
            ElementKind::Group(ways) => may_be_empty(ways, analysis, last),
            ElementKind::Optional(item) | ElementKind::Repeat { item, .. } => {
                is_nullable(item, analysis, last)
                    || !matches!(element.kind, ElementKind::Repeat { at_least_one: true, .. })
            }
            kind => {
                last.extend(if let ElementKind::Guard(guard) = kind { Some(*guard) } else { None });
                true
            }
        }
    }
    let empty = ways.iter().filter(|way| way.elements.iter().rev().all(|it| is_nullable(it, analysis, last)));
    empty.count() > 0
}
