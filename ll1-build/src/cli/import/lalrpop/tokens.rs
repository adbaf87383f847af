//! `match` blocks, `extern` tokens, and the tokens that the rules declare by using them.

use super::grammar::{Grammar, payloads, tuple};
use super::tree::{Conversion, Match, Terminal};
use crate::cli::import::output::{Output, Source, raw};
use regex_syntax::hir::{Hir, HirKind, Repetition};

impl<'g> Grammar<'g, '_> {
    pub(super) fn write_conversions(&self, all: &[Conversion], source: &mut Source, out: &mut Output) {
        for Conversion { span, name, pattern, .. } in all {
            out.start_item(source, span.start);
            let parts = payloads(pattern);
            let count = parts.len() / 2;
            let values: Vec<_> =
                (1..=count).map(|it| if count == 1 { "value".into() } else { format!("value_{it}") }).collect();
            let bound = parts.iter().step_by(2).zip(values.iter().map(String::as_str).chain([""]));
            let pattern: String = bound.flat_map(|(before, value)| [*before, value]).collect();
            let (written, value_type) = (self.written(name), self.terminal_type(name));
            out.line(&match count {
                0 if self.terminals.contains(&(name.clone(), true)) => {
                    format!("%token {written} -> {value_type} = token @ {pattern} {{ token }};")
                }
                0 => format!("%token {written} = {pattern};"),
                _ => format!("%token {written} -> {value_type} = {pattern} {{ {} }};", tuple(&values)),
            });
            out.origins.insert(written, source.span(span));
            out.trailing_comment(source, span.end);
        }
    }

    /// Of two regexes that match as much, the earlier wins, and so the tiers need only stay in order.
    pub(super) fn write_match(&self, entries: &[Match<'g>], source: &mut Source, out: &mut Output) {
        if entries.iter().all(|it| it.pattern.is_none() || it.terminal().is_some()) {
            out.line(r#"%skip r"\s+";"#);
        }
        for (index, entry) in entries.iter().enumerate() {
            out.start_item(source, entry.span.start);
            if let Some(literal) = self.hidden_by(entry, entries) {
                out.warn(source, &entry.span, &format!("the literal {literal:?} of a later tier now wins over this"));
            }
            let same = |other: &&Match| other.pattern.is_some() && other.terminal() == entry.terminal();
            match (&entry.pattern, entry.terminal()) {
                (None, _) => self.write_unlisted(entries, out),
                (Some(own), None) => out.line(&format!("%skip {};", pattern(own))),
                // A literal that a rule uses declares itself.
                (Some(own @ Terminal::Literal(_)), Some(name))
                    if *own == name
                        && self.terminals.iter().any(|(used, _)| used == own)
                        && self.written(own).starts_with('"') => {}
                (Some(_), Some(name)) if !entries[..index].iter().any(|other| same(&other)) => {
                    let patterns: Vec<_> =
                        entries.iter().filter(same).flat_map(|it| &it.pattern).map(pattern).collect();
                    let written = match self.written(&name) {
                        literal if literal.starts_with('"') => {
                            format!("_{}", crate::source::spelling::camel_case(&literal[1..literal.len() - 1], true))
                        }
                        written => written,
                    };
                    let shown = match &name {
                        Terminal::Literal(text) if Some(&name) != entry.pattern.as_ref() => format!(" as {text:?}"),
                        _ => String::new(),
                    };
                    out.line(&format!("%token {written}{shown} = {};", patterns.join(" | ")));
                    out.origins.insert(written, source.span(&entry.span));
                }
                _ => {}
            }
            out.trailing_comment(source, entry.span.end);
        }
    }

    /// A literal of a later tier that an entry's regex matches.
    fn hidden_by(&self, entry: &Match, entries: &[Match<'g>]) -> Option<&str> {
        let Some(Terminal::Regex(own)) = &entry.pattern else { return None };
        let regex = regex_lite::Regex::new(&format!("^(?:{own})$")).ok()?;
        let tier_of = |terminal| {
            let listed = entries.iter().find(|it| it.terminal().as_ref() == Some(terminal));
            listed.or(entries.iter().find(|it| it.pattern.is_none())).map(|it| it.tier)
        };
        let later = self.terminals.iter().filter(|(terminal, _)| tier_of(terminal) > Some(entry.tier));
        later
            .filter_map(|(it, _)| if let Terminal::Literal(text) = it { Some(text.as_str()) } else { None })
            .find(|text| regex.is_match(text))
    }

    /// The regexes of the rules that are not among the entries.
    pub(super) fn write_unlisted(&self, entries: &[Match<'g>], out: &mut Output) {
        for (terminal, _) in &self.terminals {
            if matches!(terminal, Terminal::Regex(_))
                && entries.iter().all(|it| it.terminal().as_ref() != Some(terminal))
            {
                out.line(&format!("%token {} = {};", self.written(terminal), pattern(terminal)));
            }
        }
    }
}

/// No token of ours can be empty.
fn pattern(terminal: &Terminal) -> String {
    let regex = match terminal {
        Terminal::Regex(regex) => regex,
        Terminal::Literal(text) => return format!("{text:?}"),
        Terminal::Named(name) => return (*name).to_owned(),
    };
    match regex_syntax::parse(regex).ok().filter(|whole| whole.properties().minimum_len() == Some(0)) {
        Some(whole) => match (whole.kind(), regex.strip_suffix('*')) {
            (HirKind::Repetition(it), Some(item)) if it.sub.properties().minimum_len() != Some(0) => {
                raw(&format!("{item}+"))
            }
            _ => raw(&non_empty(&whole).to_string().replace('\n', r"\n").replace('\r', r"\r")),
        },
        None => raw(regex),
    }
}

fn non_empty(whole: &Hir) -> Hir {
    match whole.kind() {
        _ if whole.properties().minimum_len() != Some(0) => whole.clone(),
        HirKind::Capture(capture) => non_empty(&capture.sub),
        HirKind::Alternation(ways) => Hir::alternation(ways.iter().map(non_empty).collect()),
        HirKind::Repetition(own) if own.max != Some(0) => {
            Hir::repetition(Repetition { min: 1, ..own.with(non_empty(&own.sub)) })
        }
        HirKind::Concat(parts) => {
            let from = |first: usize| {
                Hir::concat([non_empty(&parts[first])].into_iter().chain(parts[first + 1..].iter().cloned()).collect())
            };
            Hir::alternation((0..parts.len()).map(from).collect())
        }
        _ => Hir::fail(),
    }
}
