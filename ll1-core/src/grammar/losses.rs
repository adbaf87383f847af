//! What recovery loses when an action fails.

use super::ids::RuleId;
use super::written::{Action, Alternative, Conversion, Element, ElementKind, Grammar};

impl Grammar {
    /// Whether the value of an element may be lost.
    pub(crate) fn may_lose(&self, element: &Element) -> bool {
        !matches!(element.conversion, Some(Conversion::Discard)) && self.may_lose_unconverted(element)
    }

    fn may_lose_unconverted(&self, element: &Element) -> bool {
        match &element.kind {
            &ElementKind::Token(token) => {
                self.tokens[token].action.is_some_and(|id| self.losses.fallible.contains(&id))
            }
            ElementKind::Rule(rule) => self.losses.losing.contains(rule),
            ElementKind::Group(alternatives) => alternatives.iter().any(|inner| self.may_lose_value(inner)),
            ElementKind::Optional(inner) => self.may_lose(inner),
            ElementKind::Repeat { item, at_least_one, .. } => *at_least_one && self.may_lose(item),
            ElementKind::Action(action) => self.losses.fallible.contains(&action.id),
            ElementKind::Guard(_) => false,
        }
    }

    pub(crate) fn may_lose_value(&self, alternative: &Alternative) -> bool {
        let is_at_risk = |action: Action| self.losses.fallible.contains(&action.id) || self.may_hide(alternative, true);
        alternative.action.is_some_and(is_at_risk)
            || alternative.value_elements().into_iter().any(|index| self.may_lose(&alternative.elements[index]))
    }

    /// Whether an action may fail in an alternative, outside any list, and not show in the values that it keeps.
    pub(crate) fn may_hide(&self, alternative: &Alternative, keeps_values: bool) -> bool {
        let kept = if keeps_values { alternative.value_elements() } else { Vec::new() };
        alternative
            .elements
            .iter()
            .enumerate()
            .any(|(index, element)| self.element_hides(element, kept.contains(&index)))
    }

    fn element_hides(&self, element: &Element, is_kept: bool) -> bool {
        let is_kept = is_kept && !matches!(element.conversion, Some(Conversion::Discard));
        match &element.kind {
            ElementKind::Rule(rule) if self.losses.hiding.contains(rule) => true,
            ElementKind::Group(alternatives) => alternatives.iter().any(|inner| self.may_hide(inner, is_kept)),
            ElementKind::Optional(inner) => self.element_hides(inner, is_kept),
            ElementKind::Repeat { .. } => false,
            _ => !is_kept && self.may_lose_unconverted(element),
        }
    }

    /// The action that gives a rule a value in place of one that is lost.
    pub(crate) fn rescue(&self, rule: RuleId) -> Option<Action> {
        let last = self.rules[rule].alternatives.last().filter(|_| self.rules[rule].has_value)?;
        let ElementKind::Token(token) = last.elements.first()?.kind else { return None };
        last.action.filter(|_| self.tokens[token].placeholder)
    }
}
