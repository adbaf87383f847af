//! Patterns that are built from literals, regexes and fragments.

use super::checker::{Checker, Meaning, Part};
use super::model::Condition;
use super::regexes;
use crate::source::{Diagnostic, Span, limits};
use crate::syntax::tree::{Element, ElementKind, Item, ItemKind, Literal, Text};
use ll1_core::lexer::Pattern;

impl Literal {
    /// What makes two literals the same token.
    pub(super) fn key(&self) -> (String, bool) {
        let has_case = self.any_case && self.text.text.to_lowercase() != self.text.text.to_uppercase();
        (if has_case { self.text.text.to_lowercase() } else { self.text.text.clone() }, has_case)
    }
}

/// Whether it matches just one text.
pub(super) fn is_fixed(pattern: &Pattern) -> bool {
    if let Pattern::Sequence(parts) = pattern { parts.iter().all(is_fixed) } else { pattern.text().is_some() }
}

impl<'a> Checker<'a> {
    pub(super) fn literal_pattern(&mut self, literal: &Literal) -> Pattern {
        let (Text { text, span }, any_case) = (&literal.text, literal.key().1);
        if any_case && self.model.reads_bytes && !text.is_ascii() {
            let error = Diagnostic::error("with `%input bytes`, a literal in any letter case must be ASCII");
            self.report(error.at(*span, "").help(format!("write r\"(?iu){}\"", regex_syntax::escape(text))));
        }
        (if any_case { Pattern::AnyCase } else { Pattern::Literal })(self.model.as_lexed(text))
    }

    pub(super) fn declare_fragments(&mut self, items: &'a [Item]) {
        for item in items {
            if let ItemKind::Fragment(name, pattern) = &item.kind {
                self.define(name, Meaning::Fragment(pattern));
            }
        }
    }

    /// Reports the faults of the fragments that no token uses.
    pub(super) fn check_unused_fragments(&mut self, items: &[Item]) {
        for item in items {
            if let ItemKind::Fragment(name, _) = &item.kind
                && !self.fragments.contains_key(&name.text)
                && matches!(self.names[&name.text].0, Meaning::Fragment(_))
            {
                self.fragment(name);
                self.used_names.remove(&name.text);
            }
        }
    }

    /// The pattern of a token or skip, and the conditions that its anchors stand for.
    pub(super) fn anchored_pattern(&mut self, written: &Element) -> Option<(Pattern, Vec<Condition>)> {
        if let (ElementKind::Literal(literal), None) = (&written.kind, &written.label) {
            return Some((self.literal_pattern(literal), Vec::new()));
        }
        let (mut parts, mut conditions) = (self.parts(written)?, Vec::new());
        while let Some(&Part::Anchor(anchor, _)) = parts.first() {
            conditions.push(Condition::AtStart(anchor));
            parts.remove(0);
        }
        while let Some(&Part::Anchor(anchor, _)) = parts.last() {
            conditions.push(Condition::AtEnd(anchor));
            parts.pop();
        }
        Some((self.joined(parts, written.span)?.0, conditions))
    }

    /// A pattern that has no anchor, and its size.
    pub(super) fn bare_pattern(&mut self, written: &Element) -> Option<(Pattern, usize)> {
        let parts = self.parts(written)?;
        self.joined(parts, written.span)
    }

    /// Always a sequence, because only a quoted literal wins ties.
    fn joined(&mut self, parts: Vec<Part>, span: Span) -> Option<(Pattern, usize)> {
        let (mut patterns, mut total) = (Vec::new(), 1);
        for part in parts {
            match part {
                Part::Text(pattern, size) => {
                    total += size;
                    patterns.push(pattern);
                }
                Part::Anchor(_, span) => return self.refuse(regexes::misplaced_anchor(span)),
            }
        }
        self.within_size(total, span)?;
        Some((Pattern::Sequence(patterns), total))
    }

    fn within_size(&mut self, size: usize, span: Span) -> Option<()> {
        let title =
            format!("with its fragments written out, this pattern is past the limit of {} parts", limits::PATTERN_SIZE);
        if size > limits::PATTERN_SIZE { self.refuse(Diagnostic::error(title).at(span, "")) } else { Some(()) }
    }

    fn refuse<T>(&mut self, diagnostic: Diagnostic) -> Option<T> {
        self.report(diagnostic);
        None
    }

    fn parts(&mut self, written: &Element) -> Option<Vec<Part>> {
        let misplaced = |what: &str| {
            Diagnostic::error(format!("{what} cannot stand in a pattern"))
                .at(written.span, "")
                .help("a pattern is made of literals, regexes and fragments")
        };
        let (pattern, size) = match &written.kind {
            _ if written.label.is_some() => return self.refuse(misplaced("a label")),
            ElementKind::Literal(literal) => (self.literal_pattern(literal), 1),
            ElementKind::Regex(regex) => {
                return regexes::regex(regex, self.model.reads_bytes).map_err(|fault| self.report(fault)).ok();
            }
            ElementKind::Reference(name, arguments) if arguments.is_empty() => return self.fragment(name),
            ElementKind::Group(ways) if ways.iter().all(|way| way.precs.is_empty()) => {
                let (mut choice, mut total) = (Vec::new(), 0);
                for way in ways {
                    let mut parts = Vec::new();
                    for element in &way.elements {
                        let more = self.parts(element)?;
                        total += more
                            .iter()
                            .map(|part| if let Part::Text(_, size) = part { *size } else { 1 })
                            .sum::<usize>();
                        self.within_size(total, written.span)?;
                        parts.extend(more);
                    }
                    if ways.len() == 1 {
                        return Some(parts);
                    }
                    choice.push(self.joined(parts, way.span)?.0);
                }
                (Pattern::Choice(choice), total)
            }
            ElementKind::Optional(inner) => self.repeated(inner, 0, Some(1))?,
            ElementKind::Repeat { item, separator: None, at_least_one } => {
                self.repeated(item, u32::from(*at_least_one), None)?
            }
            ElementKind::Repeat { item, separator: Some(separator), at_least_one } => {
                let ((item, size), (separator, gap)) = (self.bare_pattern(item)?, self.bare_pattern(separator)?);
                let more = Pattern::Repeat(Box::new(Pattern::Sequence(vec![separator, item.clone()])), 0, None);
                let list = Box::new(Pattern::Sequence(vec![item, more]));
                (Pattern::Repeat(list, u32::from(*at_least_one), Some(1)), 2 * size + gap)
            }
            ElementKind::Counted(item, least, most) => {
                let value = |number: &Text| number.text.replace('_', "").parse().unwrap_or(u32::MAX);
                let (least, most) = (value(least), most.as_ref().map(value));
                if most.is_some_and(|most| most < least.max(1)) {
                    let help = "write the least and then the most, as in `x*<2,4>`";
                    return self.refuse(Diagnostic::error("this count allows no item").at(written.span, "").help(help));
                }
                self.repeated(item, least, most)?
            }
            ElementKind::Guard { .. } => {
                let help = "write `%before` or `%not_before` after the pattern";
                return self
                    .refuse(Diagnostic::error("a guard cannot stand in a pattern").at(written.span, "").help(help));
            }
            _ => return self.refuse(misplaced("this")),
        };
        Some(vec![Part::Text(pattern, size)])
    }

    fn repeated(&mut self, item: &Element, least: u32, most: Option<u32>) -> Option<(Pattern, usize)> {
        self.bare_pattern(item).map(|(item, size)| (Pattern::Repeat(Box::new(item), least, most), size))
    }

    fn fragment(&mut self, name: &Text) -> Option<Vec<Part>> {
        let Some(&(Meaning::Fragment(pattern), _)) = self.names.get(&name.text) else {
            if let Some(&(_, span)) = self.names.get(&name.text) {
                let help = "move its pattern to a `%fragment`, and use that in both";
                return self.refuse(
                    Diagnostic::error(format!("`{}` is no fragment", name.text))
                        .at(name.span, "")
                        .at(span, "defined here")
                        .help(help),
                );
            }
            let help =
                "declare a `%fragment`, or write a literal as \"while\"; a Rust pattern needs `%extern TokenType;`";
            self.undefined(name, "fragment", help, &[]);
            return None;
        };
        self.used_names.insert(name.text.clone());
        if let Some(first) = self.open_fragments.iter().position(|open| *open == name.text) {
            let circle = [&self.open_fragments[first..], std::slice::from_ref(&name.text)].concat().join(" uses ");
            let help = "repeat with `*` or `+`; text that nests needs `%nested`, a mode or a rule";
            return self.refuse(
                Diagnostic::error(format!("the fragment `{}` is recursive", name.text))
                    .at(name.span, circle)
                    .help(help),
            );
        }
        if self.open_fragments.len() == limits::NESTING {
            let title = format!("fragments are nested deeper than the limit of {}", limits::NESTING);
            return self.refuse(Diagnostic::error(title).at(name.span, ""));
        }
        if !self.fragments.contains_key(&name.text) {
            self.open_fragments.push(name.text.clone());
            let parts = self.parts(pattern);
            self.fragments.extend(self.open_fragments.pop().map(|name| (name, parts)));
        }
        self.fragments[&name.text].clone()
    }
}
