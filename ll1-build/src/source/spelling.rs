//! Rust names from the words and marks of a grammar.

use ll1_core::lists::CollectVec;
use proc_macro2::{Ident, Span};
use quote::format_ident;
use std::collections::HashSet;

const KEYWORDS: [&str; 48] = [
    "abstract", "as", "async", "await", "become", "box", "break", "const", "continue", "do", "dyn", "else", "enum",
    "extern", "false", "final", "fn", "for", "gen", "if", "impl", "in", "let", "loop", "macro", "match", "mod", "move",
    "mut", "override", "priv", "pub", "ref", "return", "static", "struct", "trait", "true", "try", "type", "typeof",
    "unsafe", "unsized", "use", "virtual", "where", "while", "yield",
];

const MARKS: [(char, &str); 36] = [
    ('!', "Bang"),
    ('"', "Quote"),
    ('#', "Hash"),
    ('$', "Dollar"),
    ('%', "Percent"),
    ('&', "Amp"),
    ('\'', "Apostrophe"),
    ('(', "LParen"),
    (')', "RParen"),
    ('*', "Star"),
    ('+', "Plus"),
    (',', "Comma"),
    ('-', "Minus"),
    ('.', "Dot"),
    ('/', "Slash"),
    (':', "Colon"),
    (';', "Semicolon"),
    ('<', "Lt"),
    ('=', "Eq"),
    ('>', "Gt"),
    ('?', "Question"),
    ('@', "At"),
    ('[', "LBracket"),
    ('\\', "Backslash"),
    (']', "RBracket"),
    ('^', "Caret"),
    ('_', "Underscore"),
    ('`', "Backtick"),
    ('{', "LBrace"),
    ('|', "Pipe"),
    ('}', "RBrace"),
    ('~', "Tilde"),
    (' ', "Space"),
    ('\t', "Tab"),
    ('\n', "Newline"),
    ('\r', "Return"),
];

/// Names that must differ from each other.
#[derive(Default)]
pub(crate) struct Namespace(HashSet<String>);

impl Namespace {
    pub fn with<'a>(taken: impl IntoIterator<Item = &'a str>) -> Self {
        Self(taken.into_iter().map(str::to_owned).collect())
    }

    /// The first of the names that is free, or else the last with a number.
    pub fn claim_first(&mut self, wanted: &[String], joint: &str) -> Ident {
        let free = wanted.iter().find(|name| !self.0.contains(*name)).or(wanted.last());
        self.claim(free.map_or("", String::as_str), joint)
    }

    /// `wanted`, with `joint` and a number if it is taken.
    pub fn claim(&mut self, wanted: &str, joint: &str) -> Ident {
        let name = numbered(wanted, joint).find(|name| !self.0.contains(name)).unwrap_or_default();
        self.0.insert(name.clone());
        ident(&name)
    }
}

/// `name`, `name2`, `name3` and so on.
pub(crate) fn numbered<'a>(name: &'a str, joint: &'a str) -> impl Iterator<Item = String> + 'a {
    std::iter::once(name.to_owned()).chain((2..).map(move |number| format!("{name}{joint}{number}")))
}

/// The shortest start of one list of words that no other has, joined.
pub(crate) fn distinct_name(lists: &[Vec<String>], index: usize, joint: &str) -> String {
    let (words, others) = (&lists[index], lists.iter().enumerate().filter(|(other, _)| *other != index));
    let shared = others.map(|(_, other)| words.iter().zip(other).take_while(|(one, other)| one == other).count());
    words[..words.len().min(shared.max().unwrap_or(0) + 1)].join(joint)
}

pub(crate) fn distinct_names(lists: &[Vec<String>], joint: &str) -> Vec<String> {
    (0..lists.len()).map(|index| distinct_name(lists, index, joint)).collect_vec()
}

/// The identifier for a name that may be a keyword in some edition.
pub(crate) fn ident(name: &str) -> Ident {
    match name {
        "self" | "Self" | "super" | "crate" => format_ident!("{name}_"),
        _ if KEYWORDS.contains(&name) => Ident::new_raw(name, Span::call_site()),
        _ => Ident::new(name, Span::call_site()),
    }
}

/// The words of a name in any style, in lower case. A mark is spelled out if `spells_marks`.
fn words(name: &str, spells_marks: bool) -> Vec<String> {
    let mut words = vec![String::new()];
    let mut previous = ' ';
    for character in name.chars() {
        // Only identifiers are sure to be made of letters that Rust takes.
        let is_letter = character.is_ascii_alphanumeric()
            || (!character.is_ascii()
                && syn::parse_str::<Ident>(&format!("a{character}")).is_ok_and(|ident| ident != "a"));
        if !is_letter || (character.is_uppercase() && previous.is_lowercase()) {
            words.push(String::new());
        }
        match (is_letter, words.last_mut()) {
            (true, Some(word)) => word.extend(character.to_lowercase()),
            _ if spells_marks && (character != '_' || !previous.is_alphanumeric()) => {
                let known = MARKS.iter().find(|(mark, _)| *mark == character).map(|(_, name)| (*name).to_owned());
                words.extend([known.unwrap_or_else(|| format!("U{:X}", u32::from(character))), String::new()]);
            }
            _ => {}
        }
        previous = character;
    }
    words.retain(|word| !word.is_empty());
    words
}

/// `name` if it can start an identifier, and otherwise behind `prefix`.
fn startable(name: String, prefix: &str) -> String {
    let starts_well = |first: char| {
        first.is_ascii_alphabetic() || (!first.is_ascii() && syn::parse_str::<Ident>(&first.to_string()).is_ok())
    };
    if name.starts_with(starts_well) { name } else { format!("{prefix}{name}") }
}

pub(crate) fn snake_case(name: &str) -> String {
    let name = startable(words(name, false).join("_"), "rule_");
    ident(name.chars().take(60).collect::<String>().trim_end_matches('_'))
        .to_string()
        .trim_start_matches("r#")
        .to_owned()
}

pub(crate) fn camel_case(name: &str, spells_marks: bool) -> String {
    let capitalised = |word: String| {
        word.chars().take(1).flat_map(char::to_uppercase).chain(word.chars().skip(1)).collect::<String>()
    };
    let name = startable(
        words(name, spells_marks).into_iter().map(capitalised).collect::<String>().chars().take(60).collect(),
        "Tok",
    );
    if name == "Self" { "SelfWord".into() } else { name }
}

/// The English plural of a name in snake case. One that looks plural is left as it is.
pub(crate) fn plural(name: &str) -> String {
    let word = name.trim_end_matches('_').rsplit('_').next().unwrap_or_default();
    let ends_in = |endings: &[&str]| word.len() > 1 && endings.iter().any(|ending| word.ends_with(ending));
    let name = name.trim_end_matches('_');
    match name.strip_suffix('y') {
        Some(stem) if ends_in(&["y"]) && !ends_in(&["ay", "ey", "oy", "uy"]) => format!("{stem}ies"),
        _ if word == "child" => format!("{name}ren"),
        _ if ends_in(&["ss", "us", "ias", "x", "z", "ch", "sh"]) => format!("{name}es"),
        _ if ends_in(&["s"]) => name.to_owned(),
        _ => format!("{name}s"),
    }
}
