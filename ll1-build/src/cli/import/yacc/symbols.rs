//! The names of a yacc grammar, and how its tokens are spelled.

use super::tree::{Alternative, Declaration, File, Item, Part, Rule, Symbol, Value};
use crate::cli::import::output::Names;
use std::collections::{HashMap, HashSet};

pub(super) struct Symbols<'a> {
    pub names: Names,
    /// The string that `%token` gives a name.
    pub aliases: HashMap<&'a str, &'a str>,
    /// What stands in a rule, and not only after `%prec`.
    pub parsed: HashSet<&'a Symbol<'a>>,
    /// The names of the end of input.
    ends: HashSet<&'a str>,
    rules: HashSet<&'a str>,
    /// The rules that can never end, which bison drops.
    pub endless: HashSet<&'a str>,
    /// What the lines of precedence list.
    levelled: Vec<&'a Symbol<'a>>,
}

impl<'a> File<'a> {
    pub fn rules(&self) -> impl Iterator<Item = &Rule<'a>> {
        self.items.iter().filter_map(|item| if let Item::Rule(rule) = item { Some(rule) } else { None })
    }

    pub fn declarations(&self) -> impl Iterator<Item = &Declaration<'a>> {
        self.items.iter().filter_map(|item| if let Item::Declaration(own) = item { Some(own) } else { None })
    }
}

impl<'a> Declaration<'a> {
    /// Ours for it, if it is a line of precedence. Where `%precedence` leaves a conflict, bison shifts.
    pub fn level(&self) -> Option<&'a str> {
        match self.name {
            "%left" | "%right" | "%nonassoc" => Some(self.name),
            "%precedence" => Some("%right"),
            "%binary" => Some("%nonassoc"),
            _ => None,
        }
    }

    pub fn symbols(&self) -> impl Iterator<Item = &Symbol<'a>> {
        self.values.iter().filter_map(|(_, value)| if let Value::Symbol(symbol) = value { Some(symbol) } else { None })
    }
}

impl<'a> Alternative<'a> {
    fn symbols(&self) -> impl DoubleEndedIterator<Item = &Symbol<'a>> {
        self.parts.iter().filter_map(|(_, part)| if let Part::Symbol(own) = part { Some(own) } else { None })
    }

    pub fn has_error(&self) -> bool {
        self.symbols().any(|symbol| matches!(symbol, Symbol::Name(name) if is_error(name)))
    }
}

pub(super) fn is_error(name: &str) -> bool {
    matches!(name, "error" | "YYerror")
}

/// Alternatives with `error` do not count, and a rule that has no other is not among these.
fn endless_rules<'a>(file: &'a File<'a>) -> HashSet<&'a str> {
    let all = file.rules().flat_map(|rule| rule.alternatives.iter().map(|own| (rule.name, own)));
    let mut open: Vec<_> = all.filter(|(_, own)| !own.has_error()).collect();
    let mut endless: HashSet<_> = open.iter().map(|(name, _)| *name).collect();
    loop {
        let count = open.len();
        open.retain(|(name, own)| {
            if !own.symbols().any(|symbol| matches!(symbol, Symbol::Name(used) if endless.contains(used))) {
                endless.remove(name);
            }
            endless.contains(name)
        });
        if open.len() == count {
            return endless;
        }
        // Rules are mostly written above or below those that they use.
        open.reverse();
    }
}

impl<'a> Symbols<'a> {
    pub fn new(file: &'a File<'a>) -> Self {
        let (mut aliases, mut ends, mut last) = (HashMap::new(), HashSet::from(["YYEOF"]), None);
        for (_, value) in file.declarations().filter(|it| it.name == "%token").flat_map(|it| &it.values) {
            match value {
                Value::Symbol(Symbol::Name(name)) => last = Some(*name),
                Value::Symbol(Symbol::String(alias)) => aliases.extend(last.take().map(|name| (name, alias.as_str()))),
                Value::Number("0") => ends.extend(last),
                Value::Number(_) => {}
                _ => last = None,
            }
        }
        let parsed: Vec<_> = file.rules().flat_map(|rule| &rule.alternatives).flat_map(Alternative::symbols).collect();
        let all = parsed.iter().copied().chain(file.declarations().flat_map(Declaration::symbols));
        let named = all.filter_map(|symbol| if let Symbol::Name(name) = symbol { Some(*name) } else { None });
        let names = Names::new(file.rules().map(|rule| rule.name).chain(named));
        Self {
            names,
            aliases,
            parsed: parsed.into_iter().collect(),
            ends,
            endless: endless_rules(file),
            levelled: file.declarations().filter(|it| it.level().is_some()).flat_map(Declaration::symbols).collect(),
            rules: file.rules().map(|rule| rule.name).collect(),
        }
    }

    /// The name, if it has one.
    fn name_of(&self, symbol: &Symbol<'a>) -> Option<&'a str> {
        match symbol {
            Symbol::Name(name) => Some(name),
            Symbol::String(text) => {
                self.aliases.iter().filter(|(_, alias)| *alias == text).map(|(name, _)| *name).min()
            }
            Symbol::Character(_) => None,
        }
    }

    pub fn is_end(&self, symbol: &Symbol<'a>) -> bool {
        self.name_of(symbol).is_some_and(|name| self.ends.contains(name))
    }

    /// Whether a rule parses this token, by its name or by its alias.
    pub fn needs_token(&self, name: &'a str) -> bool {
        let by_alias =
            self.aliases.get(name).is_some_and(|alias| self.parsed.contains(&Symbol::String((*alias).to_owned())));
        let is_special = is_error(name) || self.ends.contains(name) || self.rules.contains(name);
        !is_special && (by_alias || self.parsed.contains(&Symbol::Name(name)))
    }

    pub fn has_level(&self, token: &Symbol<'a>) -> bool {
        let name = self.name_of(token);
        self.levelled.iter().any(|&other| other == token || (name.is_some() && self.name_of(other) == name))
    }

    /// Whether it would take a level that yacc does not give it. There only `%prec` counts, or else the last token.
    pub fn gains_level(&self, own: &Alternative<'a>) -> bool {
        let is_token = |symbol: &&Symbol| !matches!(symbol, Symbol::Name(name) if self.rules.contains(name));
        let prec = own.parts.iter().find_map(|(_, part)| if let Part::Prec(level) = part { Some(level) } else { None });
        let decisive = prec.or_else(|| own.symbols().rfind(is_token));
        own.symbols().next_back().is_some_and(|last| !is_token(&last))
            && decisive.is_some_and(|token| !self.has_level(token))
            && own.symbols().any(|token| self.has_level(token))
    }

    pub fn written(&self, symbol: &Symbol<'a>) -> String {
        match (symbol, self.name_of(symbol)) {
            // An alias of one character is not the token with that character.
            (Symbol::String(text), Some(name)) if self.parsed.contains(&Symbol::Character(text.clone())) => {
                self.names.of(name)
            }
            (Symbol::Character(text) | Symbol::String(text), _) => format!("{text:?}"),
            (Symbol::Name(name), _) => self.names.of(name),
        }
    }
}
