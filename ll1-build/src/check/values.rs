//! The mismatches of type that show without rustc, which would report them far from their cause.

use super::checker::Checker;
use super::model::RustType;
use crate::source::Diagnostic;
use ll1_core::{Alternative, Element, ElementKind, Place};

/// What a type plainly is, or `None` if only rustc can tell.
fn shape(rust_type: &RustType) -> Option<String> {
    const NUMBERS: [&str; 17] = [
        "bool", "char", "f32", "f64", "i128", "i16", "i32", "i64", "i8", "isize", "u128", "u16", "u32", "u64", "u8",
        "usize", "String",
    ];
    match rust_type {
        RustType::Unit => Some("`()`".into()),
        RustType::Generated(..) | RustType::Boxed(_) => None,
        RustType::Text => Some("text, `&str`".into()),
        RustType::Option(_) => Some("an `Option`".into()),
        RustType::List(_) => Some("a `Vec`".into()),
        RustType::Tuple(fields) => Some(format!("a tuple of {}", fields.len())),
        RustType::Written(tokens, _) if tokens.to_string().starts_with("Vec <") => Some("a `Vec`".into()),
        RustType::Written(tokens, _) => {
            Some(tokens.to_string()).filter(|name| NUMBERS.contains(&name.as_str())).map(|name| format!("`{name}`"))
        }
    }
}

impl Checker<'_> {
    pub(super) fn check_values(&mut self) {
        let mut faults = Vec::new();
        for (id, rule) in self.model.grammar.rules.iter().filter(|(id, _)| !self.naming.rules.contains_key(id)) {
            for alternative in &rule.alternatives {
                if rule.has_value && alternative.action.is_none() {
                    faults.extend(self.mismatch(
                        alternative,
                        &self.model.rules[id].value_type,
                        rule.place,
                        "this rule",
                    ));
                }
                let is_read = |&index: &usize| rule.has_value || alternative.elements[index].labelled;
                alternative
                    .value_elements()
                    .iter()
                    .filter(|index| is_read(index))
                    .for_each(|&index| self.check_groups(&alternative.elements[index], &mut faults));
            }
        }
        self.diagnostics.append(&mut faults);
    }

    fn check_groups(&self, read: &Element, faults: &mut Vec<Diagnostic>) {
        match &read.kind {
            _ if self.model.edge(read).is_some() => {}
            ElementKind::Optional(inner) | ElementKind::Repeat { item: inner, .. } => self.check_groups(inner, faults),
            ElementKind::Group(alternatives) => {
                let wanted = self.model.element_type(read);
                for alternative in alternatives {
                    faults.extend(self.mismatch(
                        alternative,
                        &wanted,
                        alternatives[0].place,
                        "the group's first alternative",
                    ));
                    alternative
                        .value_elements()
                        .into_iter()
                        .for_each(|index| self.check_groups(&alternative.elements[index], faults));
                }
            }
            _ => {}
        }
    }

    fn mismatch(&self, alternative: &Alternative, wanted: &RustType, because: Place, who: &str) -> Option<Diagnostic> {
        let found = self.model.alternative_type(alternative);
        let is_unit = |rust_type: &RustType| matches!(rust_type, RustType::Unit);
        let (found_shape, wanted_shape) = (shape(&found), shape(wanted));
        let differs = is_unit(&found) != is_unit(wanted)
            || (found_shape.is_some() && wanted_shape.is_some() && found_shape != wanted_shape);
        let describe = |shape: Option<String>| shape.unwrap_or_else(|| "a value".into());
        differs.then(|| {
            Diagnostic::error("this alternative does not yield what is needed")
                .at(self.model.places[alternative.place], format!("this yields {}", describe(found_shape)))
                .at(self.model.places[because], format!("{who} yields {}", describe(wanted_shape)))
                .help("label the element that holds the value, or end a rule's alternative in an action: `{ value }`")
        })
    }
}
