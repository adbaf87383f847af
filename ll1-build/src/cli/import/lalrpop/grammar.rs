//! What the items of a lalrpop grammar say about each other: names, types, and whose values are read.

use super::reader;
use super::switches::{self, Fates};
use super::tree::{Alternative, Conversion, File, Item, Kind, Match, Rule, Symbol, Terminal, selection};
use crate::cli::import::output::Names;
use crate::source::spelling::{camel_case, snake_case};
use crate::syntax::pieces;
use std::collections::{HashMap, HashSet};

pub(super) struct Grammar<'g, 'a> {
    pub file: &'g File<'a>,
    pub rules: HashMap<&'g str, &'g Rule<'a>>,
    pub names: Names,
    pub fates: Fates,
    /// The type of the user's own tokens.
    pub token_type: Option<&'a str>,
    pub conversions: HashMap<Terminal<'a>, &'g Conversion<'a>>,
    /// Those that the rules parse, in order, each with whether its value is read.
    pub terminals: Vec<(Terminal<'g>, bool)>,
    /// The names of those that cannot be written as they are.
    token_names: HashMap<Terminal<'g>, String>,
    /// Without those that cannot be inferred.
    types: HashMap<&'g str, String>,
}

impl<'g, 'a> Grammar<'g, 'a> {
    pub fn new(file: &'g File<'a>) -> Self {
        let items = || file.items.iter().map(|(_, item)| item);
        let rules = file.rules();
        let own = items().find_map(|item| if let Item::Extern(_, own) = item { own.as_ref() } else { None });
        let conversions = own.into_iter().flat_map(|(_, all)| all).map(|it| (it.name.clone(), it));
        let entries = || items().flat_map(|item| if let Item::Match(entries) = item { &entries[..] } else { &[] });
        let targets = entries().filter_map(Match::terminal).chain(conversions.clone().map(|(name, _)| name));
        let named = targets.filter_map(|it| if let Terminal::Named(name) = it { Some(name) } else { None });
        let mut grammar = Self {
            file,
            names: Names::new(rules.iter().map(|rule| rule.name.as_str()).chain(named.collect::<Vec<_>>())),
            fates: switches::fates(&rules),
            rules: rules.iter().map(|rule| (rule.name.as_str(), *rule)).collect(),
            token_type: own.map(|(token_type, _)| *token_type),
            conversions: conversions.collect(),
            terminals: Vec::new(),
            token_names: HashMap::new(),
            types: HashMap::new(),
        };
        grammar.infer_types(&rules);
        let mut renamed = HashSet::new();
        for entry in entries() {
            renamed.extend(entry.terminal().filter(|own| Some(own) != entry.pattern.as_ref()));
        }
        for rule in &rules {
            for own in &rule.alternatives {
                grammar.note_terminals(rule, &own.symbols, grammar.reads_selection(rule, own));
            }
        }
        for terminal in
            grammar.terminals.clone().into_iter().map(|(it, _)| it).chain(entries().filter_map(Match::terminal))
        {
            let wanted = match &terminal {
                Terminal::Literal(text) if renamed.contains(&terminal) => camel_case(text, true),
                Terminal::Regex(_) if grammar.token_type.is_none() => first_user(&rules, &terminal).into(),
                _ => continue,
            };
            let names = &mut grammar.names;
            grammar
                .token_names
                .entry(terminal)
                .or_insert_with(|| names.fresh(&snake_case(&wanted).trim_end_matches('_').to_uppercase()));
        }
        grammar
    }

    /// `type Location` or `type Error`.
    pub fn associated(&self, name: &str) -> Option<&'a str> {
        let mut all = self
            .file
            .items
            .iter()
            .flat_map(|(_, item)| if let Item::Extern(types, _) = item { &types[..] } else { &[] });
        all.find(|(own, _)| *own == name).map(|(_, rust_type)| *rust_type)
    }

    /// As a rule of ours names it.
    pub fn written(&self, terminal: &Terminal<'g>) -> String {
        match (self.token_names.get(terminal), terminal) {
            (Some(name), _) => name.clone(),
            (None, Terminal::Named(name)) => self.names.of(name),
            (None, Terminal::Literal(text) | Terminal::Regex(text)) => format!("{text:?}"),
        }
    }

    pub fn rule_type(&self, rule: &Rule) -> Option<&str> {
        self.types.get(rule.name.as_str()).map(String::as_str)
    }

    /// Whether anything takes the values of the selected symbols.
    pub fn reads_selection(&self, rule: &Rule, own: &Alternative) -> bool {
        match &own.action {
            Some(action) => action.code.contains("<>") || own.symbols.iter().any(|it| it.binding.is_some()),
            None => self.rule_type(rule) != Some("()"),
        }
    }

    fn note_terminals(&mut self, rule: &Rule, symbols: &'g [Symbol<'a>], is_read: bool) {
        let selected = selection(symbols);
        for (index, symbol) in symbols.iter().enumerate() {
            let is_read = is_read && selected.contains(&index);
            let terminal = match &symbol.kind {
                Kind::Terminal(terminal) => terminal.clone(),
                Kind::Name(name, _)
                    if !self.rules.contains_key(name.as_str()) && !rule.parameters.contains(&name.as_str()) =>
                {
                    Terminal::Named(name)
                }
                Kind::Name(name, arguments) => {
                    for (index, argument) in arguments.iter().enumerate() {
                        if self.fates.get(name).and_then(|fates| fates.get(index)).is_none_or(|fate| fate.is_kept()) {
                            self.note_terminals(rule, std::slice::from_ref(argument), true);
                        }
                    }
                    continue;
                }
                _ => {
                    self.note_terminals(rule, symbol.inner(), is_read);
                    continue;
                }
            };
            match self.terminals.iter_mut().find(|(known, _)| *known == terminal) {
                Some((_, was_read)) => *was_read |= is_read,
                None => self.terminals.push((terminal, is_read)),
            }
        }
    }

    /// A rule without a type has that of an alternative without an action.
    fn infer_types(&mut self, rules: &[&'g Rule<'a>]) {
        let mut unknown = rules.to_vec();
        loop {
            let before = unknown.len();
            unknown.retain(|rule| {
                let plain = || rule.alternatives.iter().filter(|own| own.action.is_none());
                let inferred = || plain().find_map(|own| self.sequence_type(rule, &own.symbols));
                let found = rule.value_type.map_or_else(inferred, |written| self.written_type(rule, written));
                // Macros that nest can double the length at each step.
                let found = found.filter(|found| found.len() <= crate::source::limits::INSTANCE_TYPE);
                found.map(|found| self.types.insert(&rule.name, found)).is_none()
            });
            if unknown.len() == before {
                return;
            }
        }
    }

    /// With the type of each symbol that stands between two `#`.
    fn written_type(&self, rule: &Rule, text: &str) -> Option<String> {
        let part = |(index, part): (usize, &str)| match index % 2 {
            0 => Some(part.to_owned()),
            _ => self.symbol_type(rule, &reader::parse_lone_symbol(part, &mut Vec::new()).ok()?),
        };
        if text.contains("r#") { Some(text.to_owned()) } else { text.split('#').enumerate().map(part).collect() }
    }

    fn sequence_type(&self, rule: &Rule, symbols: &[Symbol]) -> Option<String> {
        let types: Option<Vec<_>> =
            selection(symbols).into_iter().map(|index| self.symbol_type(rule, &symbols[index])).collect();
        types.map(|types| tuple(&types))
    }

    fn symbol_type(&self, rule: &Rule, symbol: &Symbol) -> Option<String> {
        Some(match &symbol.kind {
            Kind::Name(name, _) if rule.parameters.contains(&name.as_str()) => name.clone(),
            Kind::Name(name, arguments) if self.rules.contains_key(name.as_str()) => {
                let (own, parameters) = (self.types.get(name.as_str())?, &self.rules[name.as_str()].parameters);
                let (mut result, mut copied) = (String::new(), 0);
                for piece in pieces::split(own) {
                    if let Some((_, argument)) = parameters.iter().zip(arguments).find(|(name, _)| **name == piece.text)
                    {
                        result.extend([&own[copied..piece.start], &self.symbol_type(rule, argument)?]);
                        copied = piece.end();
                    }
                }
                result + &own[copied..]
            }
            Kind::Name(name, _) => self.terminal_type(&Terminal::Named(name)),
            Kind::Terminal(terminal) => self.terminal_type(terminal),
            Kind::Group(symbols) => self.sequence_type(rule, symbols)?,
            Kind::Repeat(item, "?") => format!("Option<{}>", self.symbol_type(rule, item)?),
            Kind::Repeat(item, _) => format!("Vec<{}>", self.symbol_type(rule, item)?),
            Kind::Edge(_) => self.associated("Location").unwrap_or("usize").into(),
            Kind::Error => "()".into(),
        })
    }

    pub fn terminal_type(&self, terminal: &Terminal) -> String {
        let conversion = self.conversions.iter().find(|(own, _)| *own == terminal);
        match conversion.map(|(_, it)| payloads(it.pattern)) {
            Some(parts) if parts.len() > 1 => {
                tuple(&parts.iter().skip(1).step_by(2).map(|it| (*it).to_owned()).collect::<Vec<_>>())
            }
            _ => self.token_type.unwrap_or("&'input str").into(),
        }
    }
}

impl<'a> Match<'a> {
    /// What the rules call it. `None` for `_` and for what is skipped.
    pub fn terminal(&self) -> Option<Terminal<'a>> {
        let Some(target) = self.target else { return self.pattern.clone() };
        match syn::parse_str::<syn::LitStr>(target) {
            Ok(quoted) if target.starts_with('r') => Some(Terminal::Regex(quoted.value())),
            Ok(quoted) => Some(Terminal::Literal(quoted.value())),
            Err(_) => (!target.starts_with('{')).then_some(Terminal::Named(target)),
        }
    }
}

/// The name of the first rule that parses a terminal.
fn first_user<'r>(rules: &[&'r Rule], terminal: &Terminal) -> &'r str {
    let uses =
        |own: &Alternative| own.all_symbols().any(|it| matches!(&it.kind, Kind::Terminal(own) if own == terminal));
    rules.iter().find(|rule| rule.alternatives.iter().any(uses)).map_or("Pattern", |rule| &rule.name)
}

/// One stands for itself.
pub(super) fn tuple(parts: &[String]) -> String {
    if let [only] = parts { only.clone() } else { format!("({})", parts.join(", ")) }
}

/// A pattern, cut so that every other part is a type that stands in `<>`.
pub(super) fn payloads(pattern: &str) -> Vec<&str> {
    let (mut parts, mut start, mut depth) = (Vec::new(), 0, 0);
    for piece in pieces::split(pattern) {
        let step = i32::from(piece.text == "<") - i32::from(piece.text == ">");
        if step != 0 && depth.min(depth + step) == 0 {
            parts.push(&pattern[start..piece.start]);
            start = piece.end();
        }
        depth += step;
    }
    parts.push(&pattern[start..]);
    parts
}
