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
        let parts = file.rules().flat_map(|rule| &rule.alternatives).flat_map(|own| &own.parts);
        let parsed: Vec<_> =
            parts.filter_map(|(_, part)| if let Part::Symbol(own) = part { Some(own) } else { None }).collect();
        let all = parsed.iter().copied().chain(file.declarations().flat_map(Declaration::symbols));
        let named = all.filter_map(|symbol| if let Symbol::Name(name) = symbol { Some(*name) } else { None });
        let names = Names::new(file.rules().map(|rule| rule.name).chain(named));
        Self {
            names,
            aliases,
            parsed: parsed.into_iter().collect(),
            ends,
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
        let is_special = name == "error" || self.ends.contains(name) || self.rules.contains(name);
        !is_special && (by_alias || self.parsed.contains(&Symbol::Name(name)))
    }

    /// Whether it would take the level of an earlier token. For yacc only the last counts.
    pub fn gains_level(&self, own: &Alternative<'a>) -> bool {
        let is_token = |symbol: &&Symbol| !matches!(symbol, Symbol::Name(name) if self.rules.contains(name));
        let symbols =
            own.parts.iter().filter_map(|(_, part)| if let Part::Symbol(own) = part { Some(own) } else { None });
        let is_same = |one: &Symbol<'a>, other: &Symbol<'a>| {
            one == other || self.name_of(one).is_some_and(|name| self.name_of(other) == Some(name))
        };
        let levels: Vec<_> =
            symbols.filter(is_token).map(|token| self.levelled.iter().any(|it| is_same(it, token))).collect();
        let has_prec = own.parts.iter().any(|(_, part)| matches!(part, Part::Prec(_)));
        let ends_in_rule = matches!(own.parts.iter().rfind(|(_, part)| matches!(part, Part::Symbol(_))), Some((_, Part::Symbol(last))) if !is_token(&last));
        ends_in_rule && !has_prec && levels.last() == Some(&false) && levels.contains(&true)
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
