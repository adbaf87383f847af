//! Sets of characters, and regexes for them.

use super::grammar::Grammar;
use super::tree::{Alternative, Kind};
use crate::cli::import::scanning::escape;
use crate::source::limits;

/// As it may stand in a class, or outside one.
fn member(character: char) -> String {
    match character {
        '\n' | '\r' | '\t' => character.escape_default().to_string(),
        '\\' | '[' | ']' | '^' | '-' | '&' | '~' => format!("\\{character}"),
        ' '..='~' => character.into(),
        _ => format!("\\x{{{:X}}}", u32::from(character)),
    }
}

/// The inside of a regex's class for one of ANTLR's. Surrogates, which no Rust text holds, are left out.
fn set(text: &str) -> String {
    let (mut members, mut rest) = (String::new(), &text[1..text.len() - 1]);
    let is_surrogate = |text: &str| {
        text.get(..4)
            .is_some_and(|it| it[..].to_uppercase().as_str() >= "\\UD8" && it.to_uppercase().as_str() <= "\\UDF")
    };
    fn one(text: &str) -> Option<(char, &str)> {
        let first = text.chars().next()?;
        Some(if first == '\\' { escape(&text[1..]) } else { (first, &text[first.len_utf8()..]) })
    }
    while let Some((from, after)) = one(rest) {
        if let Some(end) = rest.find('}').filter(|_| rest.starts_with("\\p{") || rest.starts_with("\\P{")) {
            members += &rest[..=end];
            rest = &rest[end + 1..];
            continue;
        }
        let range = after.strip_prefix('-').and_then(|last| Some((is_surrogate(last), one(last)?)));
        let (ends_in_half, (to, after)) = range.unwrap_or((is_surrogate(rest), (from, after)));
        let (from, to) =
            (if is_surrogate(rest) { '\u{E000}' } else { from }, if ends_in_half { '\u{D7FF}' } else { to });
        members += &span(from, to);
        rest = after;
    }
    members
}

fn span(from: char, to: char) -> String {
    match from.cmp(&to) {
        std::cmp::Ordering::Less => format!("{}-{}", member(from), member(to)),
        std::cmp::Ordering::Equal => member(from),
        std::cmp::Ordering::Greater => String::new(),
    }
}

/// Matches nothing if it has no member.
pub(super) fn class(members: &str, is_negated: bool) -> String {
    match (members, is_negated) {
        ("", true) => "(?s).".into(),
        ("", false) => r"[^\s\S]".into(),
        _ => format!("[{}{members}]", if is_negated { "^" } else { "" }),
    }
}

impl Grammar<'_, '_> {
    /// The inside of a class, if this matches just one character. With `is_start`, that of its first characters.
    pub fn members(&self, kind: &Kind, is_start: bool, depth: usize) -> Option<String> {
        let alternatives = match kind {
            Kind::Set(text) => return Some(set(text)),
            Kind::Range(from, to) => return Some(span(from.chars().next()?, to.chars().next()?)),
            Kind::Literal(text) => {
                return text.chars().next().filter(|_| is_start || text.chars().count() == 1).map(member);
            }
            Kind::Not(inner) => {
                return Some(class(&self.members(inner, false, depth)?, true)).filter(|it| it.starts_with('['));
            }
            Kind::Name("EOF", _) => return Some(String::new()),
            Kind::Name(name, _) if depth < limits::NESTING => &self.rules.get(name)?.alternatives,
            Kind::Group(alternatives) => alternatives,
            _ => return None,
        };
        let mut members = String::new();
        for own in alternatives {
            let solid = own.solid();
            let needed = solid.iter().position(|it| !matches!(it.mark(), "?" | "*"))?;
            if !is_start && (solid.len() > 1 || !solid[0].suffix.is_empty()) {
                return None;
            }
            for element in &solid[..=needed] {
                members += &self.members(&element.kind, is_start, depth + 1)?;
            }
            // Rules that use each other twice would double it at each step.
            Some(()).filter(|()| members.len() <= limits::PATTERN_SIZE)?;
        }
        Some(members)
    }

    /// The insides of the classes for the first and second characters. `None` if the second may be any, or is unclear.
    pub fn first_two(&self, all: &[Alternative], depth: usize) -> Option<(String, String)> {
        let (mut firsts, mut seconds) = (String::new(), String::new());
        for own in all {
            let solid = own.solid();
            let first = solid.first().filter(|first| first.suffix.is_empty() && depth < limits::NESTING)?;
            firsts += &self.members(&first.kind, true, depth)?;
            seconds += &match &first.kind {
                kind if self.members(kind, false, depth).is_some() => self.members(&solid.get(1)?.kind, true, depth)?,
                Kind::Literal(text) => member(text.chars().nth(1)?),
                Kind::Name(name, _) => self.first_two(&self.rules.get(name)?.alternatives, depth + 1)?.1,
                Kind::Group(inner) => self.first_two(inner, depth + 1)?.1,
                _ => return None,
            };
        }
        (!all.is_empty()).then_some((firsts, seconds))
    }
}

/// A regex for all up to and with the first `closer`, by taking the states out of the automaton that searches for it.
pub(super) fn up_to(closer: &str) -> String {
    let marks: Vec<_> = closer.chars().collect();
    let (last, mut distinct) = (marks.len(), marks.clone());
    distinct.sort_unstable();
    distinct.dedup();
    let next = |state: usize, mark: char| {
        let seen = [&marks[..state], &[mark]].concat();
        (0..=seen.len()).rev().find(|&length| seen.ends_with(&marks[..length])).unwrap_or(0)
    };
    let edge = |from: usize, to: usize| {
        let members = |is_wanted| {
            distinct.iter().filter(|&&it| (next(from, it) == to) == is_wanted).map(|&it| member(it)).collect::<String>()
        };
        if to == 0 {
            Some(class(&members(false), true))
        } else {
            Some(members(true)).filter(|it| !it.is_empty()).map(|it| class(&it, false))
        }
    };
    let mut edges: Vec<Vec<_>> = (0..last).map(|from| (0..=last).map(|to| edge(from, to)).collect()).collect();
    let repeated = |own: &Option<String>| own.as_ref().map_or(String::new(), |own| format!("({own})*"));
    for gone in (1..last).rev() {
        // Only the state before it leads to the last that is left.
        let through = edges[gone - 1][gone].clone().unwrap_or_default() + &repeated(&edges[gone][gone]);
        for to in (0..gone).chain([last]) {
            let Some(onward) = edges[gone][to].clone() else { continue };
            let old = edges[gone - 1][to].take();
            edges[gone - 1][to] =
                Some(old.map_or_else(|| format!("{through}{onward}"), |old| format!("({old}|{through}{onward})")));
        }
    }
    repeated(&edges[0][0]) + edges[0][last].as_deref().unwrap_or_default()
}
