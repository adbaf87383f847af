//! The types of the values that alternatives and elements yield.

use super::program::Program;
use crate::grammar::{Alternative, Conversion, Element, ElementKind};
use crate::lists::CollectVec;
use crate::plan::{TypeId, ValueType};

impl Program<'_> {
    /// That of an alternative of a group, or of one without an action.
    pub(super) fn alternative_type(&mut self, alternative: &Alternative) -> ValueType {
        if let Some(item) = alternative.counted_item() {
            return ValueType::List(self.element_type_id(item));
        }
        match (alternative.yields, alternative.value_elements().as_slice()) {
            (Some(rule), _) => ValueType::Rule(rule),
            (None, []) => ValueType::Unit,
            (None, [only]) => self.element_type(&alternative.elements[*only]),
            (None, several) => ValueType::Tuple(
                several.iter().map(|&index| self.element_type_id(&alternative.elements[index])).collect_vec(),
            ),
        }
    }

    fn element_type_id(&mut self, element: &Element) -> TypeId {
        let value_type = self.element_type(element);
        self.type_id(value_type)
    }

    fn element_type(&mut self, element: &Element) -> ValueType {
        match element.conversion {
            None => self.unconverted_type(element),
            Some(Conversion::Discard) => ValueType::Unit,
            Some(Conversion::Action(_, rule)) => ValueType::Rule(rule),
        }
    }

    pub(super) fn unconverted_type(&mut self, element: &Element) -> ValueType {
        match &element.kind {
            &ElementKind::Token(token) if self.grammar.tokens[token].action.is_some() => ValueType::Token(token),
            ElementKind::Token(_) => ValueType::Text,
            &ElementKind::Rule(rule) => self.types[self.rules[rule].value].clone(),
            ElementKind::Group(alternatives) => {
                alternatives.first().map_or(ValueType::Unit, |first| self.alternative_type(first))
            }
            ElementKind::Optional(inner) => ValueType::Option(self.element_type_id(inner)),
            ElementKind::Repeat { item, .. } => ValueType::List(self.element_type_id(item)),
            ElementKind::Action(_) | ElementKind::Guard(_) => ValueType::Unit,
        }
    }
}
