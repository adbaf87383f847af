//! Warnings where two inputs may differ in meaning and have one tree.

use super::types::Draft;
use crate::check::checker::Checker;
use crate::source::Diagnostic;
use ll1_core::lists::CollectVec;
use ll1_core::{Element, ElementKind, order};

impl Checker<'_> {
    pub(super) fn warn_of_losses(&mut self, draft: &Draft) {
        let is_round = |fixed: &[Option<String>]| fixed[0].as_ref().is_none_or(|opener| opener == "\"(\"");
        let dropped = draft.ways.iter().filter(|way| way.variant.is_none() && way.bracketed() == Some(way.node));
        let brackets = dropped.filter(|way| !is_round(&way.fixed) && !way.starts_unread).map(|way| way.place);
        for place in order::distinct(brackets.collect_vec()) {
            let help =
                "to keep them, name the alternative, as in `@List`; if they only group, put `_:` before the first";
            self.report(Diagnostic::warning("these brackets leave no node in the tree").at(place, "").help(help));
        }
        let mut separators = Vec::new();
        for (rule, _) in &draft.rules {
            self.model.grammar.rules[*rule].walk(&mut |element| {
                if let ElementKind::Repeat { separator: Some(separator), .. } = &element.kind {
                    separators.extend(self.may_vary(separator).then(|| self.model.places[separator.place]));
                }
            });
        }
        for place in order::distinct(separators) {
            let help = "to keep it, write `x (separator x)*`; if it means nothing, write `x ++ (_:separator)`";
            self.report(Diagnostic::warning("this separator is left out of the tree").at(place, "").help(help));
        }
    }

    fn may_vary(&self, element: &Element) -> bool {
        match &element.kind {
            _ if self.is_unread(element) => false,
            ElementKind::Token(token) => {
                self.model.tokens[*token].literal.is_none() && !self.model.layout.is_some_and(|it| it.contains(token))
            }
            ElementKind::Group(ways) => {
                ways.len() > 1 || ways.iter().flat_map(|it| &it.elements).any(|it| self.may_vary(it))
            }
            ElementKind::Optional(item) | ElementKind::Repeat { item, .. } => self.may_vary(item),
            kind => matches!(kind, ElementKind::Rule(_)),
        }
    }
}
