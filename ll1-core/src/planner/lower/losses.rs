//! Works out how far the failure of each action reaches.

use super::lists::recursive_item;
use crate::grammar::{ActionId, ElementKind, Grammar, RuleId};

impl Grammar {
    /// Lets a parse go on when one of these actions fails.
    #[doc(hidden)]
    pub fn survive_failures(&mut self, fallible: impl IntoIterator<Item = ActionId>) {
        self.losses.fallible.extend(fallible);
        let may_fail = !self.losses.fallible.is_empty();
        let mut has_grown = may_fail;
        while std::mem::take(&mut has_grown) {
            for rule in self.rules.ids().rev() {
                let (loses, hides) = self.risks(rule);
                has_grown |= loses && self.losses.losing.insert(rule);
                has_grown |= hides && self.losses.hiding.insert(rule);
            }
        }
        for rule in self.rules.ids().filter(|_| may_fail) {
            (0..self.rules[rule].alternatives.len()).for_each(|index| self.guard_actions(rule, index));
        }
    }

    /// Whether a rule may lose its value, and whether it may hide a failure.
    fn risks(&self, rule: RuleId) -> (bool, bool) {
        let (mut loses, mut hides, has_value) = (false, false, self.rules[rule].has_value);
        let fails = |id| self.losses.fallible.contains(&id);
        for alternative in &self.rules[rule].alternatives {
            let is_hidden = match alternative.action {
                Some(action) => !has_value && (fails(action.id) || self.may_hide(alternative, false)),
                None => self.may_hide(alternative, has_value),
            };
            loses |= has_value && self.may_lose_value(alternative);
            hides |= is_hidden && recursive_item(self, rule, alternative).is_none();
        }
        (loses && self.rescue(rule).is_none_or(|rescue| fails(rescue.id)), hides)
    }

    fn guard_actions(&mut self, rule: RuleId, index: usize) {
        let alternative = &self.rules[rule].alternatives[index];
        let is_list = |&at: &usize| matches!(alternative.elements[at].kind, ElementKind::Rule(inner) if inner == rule);
        let list = recursive_item(self, rule, alternative).and(alternative.value_elements().iter().position(is_list));
        self.losses.list_labels.extend(alternative.action.zip(list).map(|(action, label)| (action.id, label)));
        if !self.may_hide(alternative, true) {
            return;
        }
        let alternative = &mut self.rules[rule].alternatives[index];
        let inner = alternative.elements.iter_mut().skip(1).filter_map(|element| match &mut element.kind {
            ElementKind::Action(action) => Some(action),
            _ => None,
        });
        for action in inner.chain(&mut alternative.action) {
            action.needs_span = true;
            self.losses.watchful.insert(action.id);
        }
    }
}
