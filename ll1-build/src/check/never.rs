//! Removes the alternatives that need `%never`, which until then is a group with no alternative.

use super::checker::Checker;
use crate::source::Diagnostic;
use ll1_core::lists::CollectVec;
use ll1_core::{Alternative, Element, ElementKind, Guard, GuardId, IndexVec, Place, RuleId};

/// Which rules match no input.
struct Voids {
    rules: IndexVec<RuleId, bool>,
    guards: IndexVec<GuardId, Guard>,
}

impl Voids {
    fn holds(&self, element: &Element) -> bool {
        match &element.kind {
            ElementKind::Rule(rule) => self.rules[*rule],
            &ElementKind::Guard(id) => self.rules[self.guards[id].subject] && !self.guards[id].is_negated,
            ElementKind::Group(alternatives) => alternatives.iter().all(|inner| self.is_needed_by(inner)),
            ElementKind::Repeat { item, at_least_one: true, .. } => self.holds(item),
            _ => false,
        }
    }

    fn is_needed_by(&self, alternative: &Alternative) -> bool {
        alternative.elements.iter().any(|element| self.holds(element))
    }

    /// Adds to `read` the places of what can only be empty, and whose value is wanted all the same.
    fn prune(&self, alternatives: &mut Vec<Alternative>, has_value: bool, read: &mut Vec<Place>) {
        alternatives.retain(|alternative| !self.is_needed_by(alternative));
        for alternative in alternatives {
            // The guards against what matches nothing.
            alternative
                .elements
                .retain(|it| !matches!(it.kind, ElementKind::Guard(id) if self.rules[self.guards[id].subject]));
            let values =
                if has_value || !alternative.actions().is_empty() { alternative.value_elements() } else { Vec::new() };
            for (index, element) in alternative.elements.iter_mut().enumerate() {
                self.prune_inside(element, values.contains(&index), read);
            }
        }
    }

    fn prune_inside(&self, element: &mut Element, has_value: bool, read: &mut Vec<Place>) {
        match &mut element.kind {
            ElementKind::Group(alternatives) => self.prune(alternatives, has_value, read),
            ElementKind::Optional(item) | ElementKind::Repeat { item, .. } if self.holds(item) => {
                read.extend(has_value.then_some(element.place));
                element.kind = ElementKind::Group(vec![Alternative::default()]);
            }
            ElementKind::Repeat { item, separator: Some(separator), at_least_one } if self.holds(separator) => {
                element.kind = item.as_ref().clone().counted(usize::from(*at_least_one), Some(1)).kind;
                self.prune_inside(element, has_value, read);
            }
            ElementKind::Optional(item) => self.prune_inside(item, has_value, read),
            ElementKind::Repeat { item, separator, .. } => {
                self.prune_inside(item, has_value, read);
                separator.iter_mut().for_each(|separator| self.prune_inside(separator, false, read));
            }
            _ => {}
        }
    }
}

impl Checker<'_> {
    pub(super) fn remove_never(&mut self) {
        let (rules, mut has_never) = (&self.model.grammar.rules, false);
        for rule in rules.values() {
            rule.walk(&mut |element| has_never |= matches!(&element.kind, ElementKind::Group(ways) if ways.is_empty()));
        }
        if !has_never {
            return;
        }
        let mut voids = Voids { rules: rules.map(|_| false), guards: self.model.grammar.guards.clone() };
        let is_new = |voids: &Voids, rule: RuleId| {
            !voids.rules[rule] && rules[rule].alternatives.iter().all(|it| voids.is_needed_by(it))
        };
        while let Some(rule) = rules.ids().find(|&rule| is_new(&voids, rule)) {
            voids.rules[rule] = true;
        }
        self.note_uses();
        let mut read = Vec::new();
        for id in self.model.grammar.rules.ids() {
            let rule = &mut self.model.grammar.rules[id];
            voids.prune(&mut rule.alternatives, rule.has_value && !self.naming.rules.contains_key(&id), &mut read);
            for (index, action) in
                rule.alternatives.iter().enumerate().filter_map(|(index, it)| Some((index, it.action?)))
            {
                self.model.actions[action.id].owner.iter_mut().for_each(|owner| owner.1 = index);
            }
            if rule.is_entry && rule.alternatives.is_empty() {
                let title = format!("the entry point `{}` matches no input", rule.name);
                self.diagnostics.push(
                    Diagnostic::error(title)
                        .at(self.model.places[rule.place], "each of its alternatives needs `%never`"),
                );
            }
        }
        for place in read {
            let help = "write one alternative with it and one without, so that the first can be removed";
            self.report(
                Diagnostic::error("with `%never` in it, this has no value").at(self.model.places[place], "").help(help),
            );
        }
    }

    /// What only a removed alternative uses deserves no warning.
    fn note_uses(&mut self) {
        let grammar = &self.model.grammar;
        let (mut to_visit, mut is_seen): (Vec<_>, _) = (grammar.entries().collect_vec(), grammar.rules.map(|_| false));
        while let Some(rule) = to_visit.pop() {
            grammar.rules[rule].walk(&mut |element| match element.kind {
                ElementKind::Rule(used) if !std::mem::replace(&mut is_seen[used], true) => {
                    self.used_names.insert(grammar.rules[used].name.clone());
                    to_visit.push(used);
                }
                ElementKind::Guard(guard) if !std::mem::replace(&mut is_seen[grammar.guards[guard].subject], true) => {
                    self.used_names.insert(grammar.rules[grammar.guards[guard].subject].name.clone());
                    to_visit.push(grammar.guards[guard].subject);
                }
                ElementKind::Token(token) => self.used_names.extend(self.model.tokens[token].name.clone()),
                _ => {}
            });
        }
    }
}
