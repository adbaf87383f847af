//! Lexer rules.

use super::classes::{class, up_to};
use super::grammar::Grammar;
use super::tree::{Alternative, Element, Kind, Rule};
use crate::cli::import::output::{Output, Source, raw};
use crate::cli::import::scanning::Range;

/// The longest closer that a regex is made for, as that grows quickly.
const MAX_CLOSER: usize = 6;

pub(super) struct TokenWriter<'w, 'g, 'a> {
    grammar: &'w Grammar<'g, 'a>,
    rule: &'g Rule<'a>,
    ignores_case: bool,
    /// What carries over only in part.
    doubts: Vec<(Range, &'static str)>,
}

/// Returns the `%fragment` that it needs, which cannot stand in a mode.
pub(super) fn write<'g, 'a>(
    grammar: &Grammar<'g, 'a>,
    rule: &'g Rule<'a>,
    source: &mut Source,
    out: &mut Output,
) -> Option<String> {
    let own_case = rule.options.iter().find(|(name, _)| *name == "caseInsensitive").map(|(_, value)| *value == "true");
    let mut writer =
        TokenWriter { grammar, rule, ignores_case: own_case.unwrap_or(grammar.ignores_case), doubts: Vec::new() };
    let (name, text) = (grammar.names.of(rule.name), grammar.fragments.get(rule.name));
    let delimited = writer.delimited().filter(|_| !rule.is_fragment && text.is_none());
    let pattern = delimited.unwrap_or_else(|| writer.alternatives(&rule.alternatives, None));
    writer.doubts.extend(pattern.is_empty().then(|| (rule.at.clone(), "no token can be empty; this is a placeholder")));
    let pattern = if pattern.is_empty() { format!("\"<{name}>\"") } else { pattern };
    let switches = writer.switches();
    out.comments(source, rule.at.start..rule.alternatives.last().map_or(0, |last| last.span.end));
    writer.doubts.iter().for_each(|(range, title)| out.warn(source, range, title));
    let code = rule.all_elements().into_iter().filter(|it| matches!(it.kind, Kind::Code));
    code.for_each(|it| out.lose(source, &it.span, "this code is left out; see `%when` and `%scan`"));
    out.origins.insert(name.clone(), source.span(&rule.at));
    if rule.is_fragment {
        return Some(format!("%fragment {name} = {pattern};"));
    }
    // A literal stays one, so that rules can quote it.
    let is_literal = matches!(&rule.alternatives[..], [only] if matches!(only.solid()[..], [Element { kind: Kind::Literal(_), suffix: "", .. }]));
    let own = text.filter(|_| !is_literal).unwrap_or(&pattern);
    out.line(&format!("%{} {name} = {own}{switches};", if rule.is_skipped() { "skip" } else { "token" }));
    text.map(|text| format!("%fragment {text} = {pattern};"))
}

impl TokenWriter<'_, '_, '_> {
    /// An opener and all up to a closer, perhaps with itself inside.
    fn delimited(&self) -> Option<String> {
        let [only] = &self.rule.alternatives[..] else { return None };
        let [opener, inside, closer] = only.solid()[..] else { return None };
        let (Kind::Literal(open), Kind::Literal(close), "", "") =
            (&opener.kind, &closer.kind, opener.suffix, closer.suffix)
        else {
            return None;
        };
        let is_plain = !self.ignores_case || !format!("{open}{close}").contains(char::is_alphabetic);
        let hook = match (&inside.kind, inside.suffix) {
            // Only its opener would count against a token that starts alike.
            (Kind::Any, "*?") if !self.has_rival(open) || close.chars().count() > MAX_CLOSER => "%until",
            (Kind::Group(_), "*?" | "*") if self.rule.uses().contains(&self.rule.name) => "%nested",
            _ => return None,
        };
        is_plain.then(|| format!("{open:?} {hook} {close:?}"))
    }

    /// Whether another rule starts with this text, or with more than it.
    fn has_rival(&self, opener: &str) -> bool {
        let others = self.grammar.order.iter().filter(|other| other.name != self.rule.name);
        let mut elements = others.flat_map(|other| other.all_elements());
        elements.any(|it| matches!(&it.kind, Kind::Literal(text) if text.starts_with(opener)))
    }

    fn switches(&mut self) -> String {
        let (first, others) = (&self.rule.alternatives[0], &self.rule.alternatives[1..]);
        let commands = others.iter().rev().chain([first]).map(|own| &own.commands).find(|all| !all.is_empty());
        let mut switches = String::new();
        for command in commands.into_iter().flatten() {
            let mode = command
                .argument
                .map(|name| if matches!(name, "DEFAULT_MODE" | "0") { "main" } else { name })
                .unwrap_or_default();
            match command.name {
                "pushMode" => switches += &format!(" %push {mode}"),
                "mode" => switches += &format!(" %pop %push {mode}"),
                "popMode" => switches += " %pop",
                "more" => {
                    self.doubts.push((command.span.clone(), "this text is now skipped, and no part of the next token"))
                }
                "skip" | "channel" | "type" => {}
                _ => self.doubts.push((command.span.clone(), "this command is left out")),
            }
        }
        if others.iter().rev().skip(1).chain(others.first().map(|_| first)).any(|own| !own.commands.is_empty()) {
            self.doubts.push((self.rule.at.clone(), "the commands of one alternative now hold for all"));
        }
        switches
    }

    /// A `.` at their starts does not match the members in `stops`.
    fn alternatives(&mut self, all: &[Alternative], stops: Option<&str>) -> String {
        let (mut written, closers, mut stops) = (Vec::new(), stops, stops.map(str::to_owned));
        for (index, own) in all.iter().enumerate() {
            if let (Some(closers), [Element { kind: Kind::Any, suffix: "", .. }]) = (closers, &own.solid()[..]) {
                written.extend(self.other_escapes(&all[..index], closers));
            }
            written.push(self.sequence(&own.solid(), stops.as_deref()));
            // In `(ESCAPE | .)*?`, the earlier way wins.
            let starts = own.solid().first().and_then(|first| self.grammar.members(&first.kind, true, 0));
            stops.iter_mut().for_each(|stops| *stops += starts.as_deref().unwrap_or_default());
        }
        let has_empty = written.iter().any(String::is_empty);
        written.retain(|own| !own.is_empty());
        match written.join(" | ") {
            joined if has_empty && !joined.is_empty() => format!("({joined})?"),
            joined => joined,
        }
    }

    /// What `.` matches in `(ESCAPE | .)*?` where an escape starts, and does not go on.
    fn other_escapes(&self, escapes: &[Alternative], closers: &str) -> Option<String> {
        let (firsts, seconds) = self.grammar.first_two(escapes, 0)?;
        Some(self.regex(&(class(&firsts, false) + &class(&(seconds + closers), true))))
    }

    fn sequence(&mut self, elements: &[&Element], stops: Option<&str>) -> String {
        let (mut written, mut rest) = (Vec::new(), elements);
        while let [element, after @ ..] = rest {
            rest = after;
            if !element.is_lazy() {
                written.push(self.element(element, element.mark(), stops.filter(|_| written.is_empty())));
                continue;
            }
            let closer = after.iter().find(|it| !matches!(it.mark(), "?" | "*"));
            match (&element.kind, after.first().map(|next| (&next.kind, next.suffix))) {
                (Kind::Any, Some((Kind::Literal(text), "")))
                    if element.suffix != "??" && (2..=MAX_CLOSER).contains(&text.chars().count()) =>
                {
                    written.extend((element.suffix == "+?").then(|| raw("(?s).")));
                    written.push(self.regex(&up_to(text)));
                    rest = &after[1..];
                }
                _ => {
                    let exact = closer.and_then(|it| self.grammar.members(&it.kind, false, 0));
                    let stops = exact.clone().or_else(|| self.grammar.members(&closer?.kind, true, 0));
                    if exact.is_none() || !matches!(element.kind, Kind::Any) {
                        self.doubts.push((
                            element.span.clone(),
                            "no pattern is lazy; check that this one ends where it should",
                        ));
                    }
                    // The first turn of `+?` is taken whatever follows.
                    let mark = if element.suffix == "+?" { "*" } else { element.mark() };
                    written.extend((element.suffix == "+?").then(|| self.element(element, "", None)));
                    written.push(self.element(element, mark, stops.as_deref()));
                }
            }
        }
        written.retain(|own| !own.is_empty());
        written.join(" ")
    }

    fn regex(&self, regex: &str) -> String {
        raw(&format!("{}{regex}", if self.ignores_case && regex.contains(char::is_alphabetic) { "(?i)" } else { "" }))
    }

    fn element(&mut self, element: &Element, mark: &str, stops: Option<&str>) -> String {
        let (members, is_negated) = match &element.kind {
            Kind::Literal(text) => return self.grammar.literal(text, self.ignores_case) + mark,
            Kind::Name("EOF", _) => {
                self.doubts
                    .push((element.span.clone(), "no pattern can ask for the end of input, so this matches anywhere"));
                return String::new();
            }
            Kind::Name(name, _) => {
                return self.grammar.fragments.get(name).cloned().unwrap_or_else(|| self.grammar.names.of(name)) + mark;
            }
            Kind::Group(all) => {
                return Some(self.alternatives(all, stops))
                    .filter(|it| !it.is_empty())
                    .map_or_else(String::new, |it| format!("({it}){mark}"));
            }
            Kind::Any => (Some(stops.unwrap_or_default().to_owned()), true),
            Kind::Not(inner) => {
                (self.grammar.members(inner, false, 0).map(|own| own + stops.unwrap_or_default()), true)
            }
            other => (self.grammar.members(other, false, 0), false),
        };
        self.doubts.extend(
            members
                .is_none()
                .then(|| (element.span.clone(), "this is no set of characters, and is read as an empty one")),
        );
        self.regex(&(class(&members.unwrap_or_default(), is_negated) + mark))
    }
}
