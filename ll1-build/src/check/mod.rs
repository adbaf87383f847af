//! Resolves the names of a grammar's items and checks each of them, going on after every fault.

mod directives;
mod patterns;
mod rules;
mod rust;
mod tokens;
mod values;
mod warnings;

use crate::diagnostic::Diagnostic;
use crate::model::Model;
use crate::source::{Sources, Span};
use crate::syntax::tree::{self, Item, Text};
use ll1_core::{LevelId, RuleId, TokenId};
use std::collections::{BTreeMap, HashMap, HashSet};

/// What a name stands for.
#[derive(Clone, Copy)]
enum Meaning<'a> {
    Token(TokenId),
    Rule(RuleId),
    Parameterised(&'a tree::Rule),
    Level(LevelId),
}

struct Checker<'a> {
    sources: &'a Sources,
    diagnostics: &'a mut Vec<Diagnostic>,
    is_partial: bool,
    model: Model,
    names: BTreeMap<String, (Meaning<'a>, Span)>,
    /// The tokens with each literal: one, or one for each mode that declares it.
    literals: HashMap<(String, bool), Vec<TokenId>>,
    /// Literals that only a precedence line names, with their levels.
    level_literals: HashMap<(String, bool), (LevelId, Span)>,
    modes: Vec<tokens::DeclaredMode>,
    instances: rules::Instances<'a>,
    /// The paths that `use` has imported.
    imports: HashSet<String>,
    /// The parameterised rules and level names that were used.
    used_names: HashSet<String>,
}

/// The model is sound only if no error was reported. If `is_partial`, some items could not be read,
/// so nothing is said of what seems to be missing.
pub(crate) fn check(sources: &Sources, items: &[Item], is_partial: bool, diagnostics: &mut Vec<Diagnostic>) -> Model {
    let mut checker = Checker {
        sources,
        diagnostics,
        is_partial,
        model: Model::default(),
        names: BTreeMap::new(),
        literals: HashMap::new(),
        level_literals: HashMap::new(),
        modes: Vec::new(),
        instances: rules::Instances::default(),
        imports: HashSet::new(),
        used_names: HashSet::new(),
    };
    checker.model.places.push(Span::default());
    checker.model.declarations =
        items.iter().filter(|item| !matches!(item.kind, tree::ItemKind::Rule(_))).map(|item| item.span).collect();
    checker.options(items);
    checker.declare_tokens(items);
    checker.declare_rules(items);
    checker.declare_levels(items);
    checker.define_rules();
    checker.token_directives(items);
    checker.build_lexer();
    if !checker.diagnostics.iter().any(|diagnostic| diagnostic.is_error) {
        checker.check_values();
        checker.warn_of_unused(items);
    }
    checker.model
}

impl<'a> Checker<'a> {
    fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    /// Returns `false` if the name was taken.
    fn define(&mut self, name: &Text, meaning: Meaning<'a>) -> bool {
        let Some(&(earlier, span)) = self.names.get(&name.text) else {
            self.names.insert(name.text.clone(), (meaning, name.span));
            return true;
        };
        let help = match (earlier, meaning) {
            (Meaning::Rule(_), Meaning::Rule(_)) => "join the alternatives with `|` in one rule, or rename one",
            _ => "rules, tokens and levels share their names; rename one",
        };
        let [first, second] = [span.min(name.span), span.max(name.span)];
        self.report(
            Diagnostic::error(format!("`{}` is defined twice", name.text))
                .at(second, "defined again here")
                .at(first, "first defined here")
                .help(help),
        );
        false
    }

    fn undefined(&mut self, name: &Text, what: &str, otherwise: &str) {
        // A name that stands nowhere else cannot be defined by an item that was not read.
        let stands_elsewhere =
            || self.sources.files.iter().map(|file| file.text.matches(&name.text).count()).sum::<usize>() > 1;
        if self.is_partial
            && (stands_elsewhere() || self.sources.files.iter().any(|file| file.text.contains("%import")))
        {
            return;
        }
        let help = match name.text.as_str() {
            "ε" | "ϵ" | "epsilon" | "λ" => {
                "the empty alternative is written as nothing: `list = item list | ;`".to_owned()
            }
            "EOF" | "EOI" | "SOI" => "remove it: an entry point always parses the whole input".to_owned(),
            _ => crate::diagnostic::did_you_mean(&name.text, self.names.keys().map(String::as_str))
                .unwrap_or_else(|| otherwise.to_owned()),
        };
        self.report(
            Diagnostic::error(format!("no {what} is named `{}`", name.text)).at(name.span, "not defined").help(help),
        );
    }
}
