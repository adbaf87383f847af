//! The names in generated code. None may hide, or be hidden by, a name in the user's Rust.

use super::support;
use crate::model::{Model, TokenInfo};
use ll1_core::{IndexVec, RuleId, TokenId};
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use std::collections::HashSet;

/// The variants of `Token` that no grammar declares.
pub(super) const OWN_TOKENS: [&str; 8] =
    ["EndOfInput", "Invalid", "Skipped", "Undecided", "Unclosed", "BadIndent", "Undeclared", "ALL"];

/// The module's public types. The user's code may well mean these when it names them.
const API: [&str; 8] =
    ["ParseError", "ParseErrorKind", "Tree", "Node", "NodeKind", "RuleKind", "TokenKind", "SpannedToken"];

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

pub(crate) struct Names {
    /// The module of the support code.
    pub module: Ident,
    pub tokens: IndexVec<TokenId, Ident>,
    pub rule_variants: IndexVec<RuleId, Ident>,
    pub functions: IndexVec<RuleId, Ident>,
    /// The methods of `Parser`.
    pub methods: Namespace,
    /// The variants of `Token`.
    pub variants: Namespace,
    mentioned: HashSet<String>,
    defined: HashSet<String>,
    /// The names that the grammar defines, builds values of, or may get from a `*`.
    may_be_imported: HashSet<String>,
    imports_variants: bool,
}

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
pub(super) fn numbered<'a>(name: &'a str, joint: &'a str) -> impl Iterator<Item = String> + 'a {
    std::iter::once(name.to_owned()).chain((2..).map(move |number| format!("{name}{joint}{number}")))
}

/// The shortest start of one list of words that no other has, joined.
pub(super) fn distinct_name(lists: &[Vec<String>], index: usize, joint: &str) -> String {
    let (words, others) = (&lists[index], lists.iter().enumerate().filter(|(other, _)| *other != index));
    let shared = others.map(|(_, other)| words.iter().zip(other).take_while(|(one, other)| one == other).count());
    words[..words.len().min(shared.max().unwrap_or(0) + 1)].join(joint)
}

pub(super) fn distinct_names(lists: &[Vec<String>], joint: &str) -> Vec<String> {
    (0..lists.len()).map(|index| distinct_name(lists, index, joint)).collect()
}

/// The identifier for a name that may be a keyword in some edition.
pub(super) fn ident(name: &str) -> Ident {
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

pub(super) fn camel_case(name: &str, spells_marks: bool) -> String {
    let capitalised = |word: String| {
        word.chars().take(1).flat_map(char::to_uppercase).chain(word.chars().skip(1)).collect::<String>()
    };
    let name = startable(
        words(name, spells_marks).into_iter().map(capitalised).collect::<String>().chars().take(60).collect(),
        "Tok",
    );
    if name == "Self" { "SelfWord".into() } else { name }
}

impl Names {
    pub fn new(model: &Model) -> Self {
        let mut variants = Namespace::with(OWN_TOKENS);
        let wanted = |info: &TokenInfo| match (&info.name, &info.literal, info.recovers) {
            (Some(name), ..) => camel_case(name, false),
            (_, Some((text, _)), _) => camel_case(text, true),
            (.., rule) => format!(
                "Dropped{}",
                rule.map(|rule| camel_case(&model.grammar.rules[rule].name, false)).unwrap_or_default()
            ),
        };
        // Declared tokens come first, and so keep their names.
        let tokens = [ident("EndOfInput")]
            .into_iter()
            .chain(model.tokens.values().skip(1).map(|info| variants.claim(&wanted(info), "")))
            .collect();
        let mut methods = Namespace::with(support::parser_methods());
        let function = |rule: &ll1_core::Rule| {
            let name = snake_case(&rule.name);
            let is_support = support::parser_methods().any(|method| method == name);
            methods.claim(&if is_support { format!("{name}_rule") } else { name }, "_")
        };
        let functions = model.grammar.rules.map(function);
        let mut rule_variants = Namespace::default();
        let user = &model.user_names;
        let mut names = Self {
            module: ident("ll1"),
            tokens,
            rule_variants: model.grammar.rules.map(|rule| rule_variants.claim(&camel_case(&rule.name, false), "")),
            functions,
            methods,
            variants,
            mentioned: user
                .mentioned
                .iter()
                .chain(&user.defined)
                .chain(model.params.iter().map(|param| &param.name))
                .cloned()
                .collect(),
            defined: user.defined.iter().cloned().collect(),
            may_be_imported: user
                .defined
                .iter()
                .chain(if user.imports_all { &user.mentioned } else { &user.in_types })
                .cloned()
                .collect(),
            imports_variants: user.imports_variants,
        };
        names.module = names.fresh("ll1");
        names
    }

    /// A name like `wanted` that the user's Rust does not use.
    pub fn fresh(&self, wanted: &str) -> Ident {
        ident(
            &numbered(wanted, if wanted.contains('_') { "_" } else { "" })
                .find(|name| !self.mentioned.contains(name))
                .unwrap_or_default(),
        )
    }

    /// Whether generated code may need this name, from `fresh`, while a variable is in scope.
    pub fn is_reserved_local(&self, name: &str) -> bool {
        ["min_power", "matched", "outcome", "fault", "deferred", "next_token", "slots"]
            .iter()
            .any(|wanted| name.starts_with(wanted) && self.fresh(wanted) == name)
    }

    /// What the top level calls one of the support code's types.
    pub fn own(&self, name: &str) -> Ident {
        let is_users =
            if API.contains(&name) { self.may_be_imported.contains(name) } else { self.mentioned.contains(name) };
        if is_users { self.fresh(&format!("Ll1{name}")) } else { ident(name) }
    }

    /// A name from Rust's prelude, by a path if the user may have given it another meaning.
    pub fn standard(&self, name: &str) -> TokenStream {
        let (module, plain) = (&self.module, ident(name));
        if self.defined.contains(name) || self.imports_variants { quote!(#module::#plain) } else { quote!(#plain) }
    }

    /// Whether the top level must import `Vec`, which a crate without `std` does not have in scope.
    pub fn imports_vec(&self) -> bool {
        !self.mentioned.contains("Vec") && !self.imports_variants
    }

    /// The token, as the top level names it.
    pub fn token(&self, token: TokenId) -> TokenStream {
        let (kind, variant) = (self.own("Token"), &self.tokens[token]);
        quote!(#kind::#variant)
    }
}
