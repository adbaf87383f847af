//! Guards. Those whose fault shows only in the rules' shape are left to the planner.

use super::checker::Checker;
use super::model::{Condition, RuleInfo, RustType};
use crate::source::{Diagnostic, Span};
use ll1_core::{Alternative, Analysis, Element, ElementKind, RuleId};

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
