//! What the checks share: the model so far, and what each name stands for.

use super::model::{Anchor, Lexeme, Model};
use crate::source::{Diagnostic, Sources, Span, closest};
use crate::syntax::tree::{self, Text};
use ll1_core::lexer::Pattern;
use ll1_core::{Element, LevelId, Place, RuleId, TokenId};
use std::collections::{BTreeMap, HashMap, HashSet, VecDeque};

/// What a name stands for.
#[derive(Clone, Copy)]
pub(super) enum Meaning<'a> {
    Token(TokenId),
    Rule(RuleId),
    Parameterised(&'a tree::Rule),
    Level(LevelId),
    Fragment(&'a tree::Element),
}

pub(super) struct Checker<'a> {
    pub sources: &'a Sources,
    pub diagnostics: &'a mut Vec<Diagnostic>,
    pub is_partial: bool,
    pub model: Model,
    pub names: BTreeMap<String, (Meaning<'a>, Span)>,
    /// The tokens with each literal: one, or one for each mode that declares it.
    pub literals: HashMap<(String, bool), Vec<TokenId>>,
    /// Literals that only a precedence line names, with their levels.
    pub level_literals: HashMap<(String, bool), (LevelId, Span)>,
    pub modes: Vec<DeclaredMode>,
    pub instances: Instances<'a>,
    /// What each fragment stands for: `None` if it is faulty.
    pub fragments: HashMap<String, Option<Vec<Part>>>,
    /// Those that are being worked out, the outermost first.
    pub open_fragments: Vec<String>,
    /// The names that were used, where the finished grammar does not show that.
    pub used_names: HashSet<String>,
    pub naming: Naming<'a>,
    /// The rule that holds the type of `@L` and `@R`.
    pub location: Option<RuleId>,
}

/// What the written grammar says of generated types, which the core's grammar does not keep.
#[derive(Default)]
pub(super) struct Naming<'a> {
    /// The rules that yield a generated type.
    pub rules: BTreeMap<RuleId, &'a tree::Rule>,
    pub labels: HashMap<Place, Text>,
    /// The `@Name` of an alternative.
    pub names: HashMap<Place, Text>,
    pub docs: HashMap<Place, Vec<String>>,
    /// The types that `%box` lists.
    pub boxed: Vec<Text>,
}

pub(super) struct DeclaredMode {
    pub name: Text,
    pub lexemes: Vec<Declared>,
}

/// A lexeme whose conditions are resolved once all tokens are known.
pub(super) struct Declared {
    pub pattern: Pattern,
    pub lexeme: Lexeme,
    pub conditions: Vec<(tree::Condition, Span)>,
}

/// A pattern is a run of these.
#[derive(Clone)]
pub(super) enum Part {
    /// With its size.
    Text(Pattern, usize),
    Anchor(Anchor, Span),
}

#[derive(Default)]
pub(super) struct Instances<'a> {
    pub by_name: HashMap<(String, String), RuleId>,
    /// The rules that were made for what guards look for, by how that is written.
    pub subjects: HashMap<String, RuleId>,
    /// The rules whose alternatives have yet to be resolved, with their arguments.
    pub undefined: VecDeque<(RuleId, &'a tree::Rule, Vec<Element>)>,
    /// Set once a limit has been reported.
    pub are_exhausted: bool,
}

impl<'a> Checker<'a> {
    pub fn new(sources: &'a Sources, is_partial: bool, diagnostics: &'a mut Vec<Diagnostic>) -> Self {
        Self {
            sources,
            diagnostics,
            is_partial,
            model: Model::default(),
            names: BTreeMap::new(),
            literals: HashMap::new(),
            level_literals: HashMap::new(),
            modes: Vec::new(),
            instances: Instances::default(),
            fragments: HashMap::new(),
            open_fragments: Vec::new(),
            used_names: HashSet::new(),
            naming: Naming::default(),
            location: None,
        }
    }

    pub fn report(&mut self, diagnostic: Diagnostic) {
        self.diagnostics.push(diagnostic);
    }

    /// Returns `false` if the name was taken.
    pub fn define(&mut self, name: &Text, meaning: Meaning<'a>) -> bool {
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

    pub fn undefined(&mut self, name: &Text, what: &str, otherwise: &str, locals: &[Text]) {
        // A name that stands nowhere else cannot be defined by an item that was not read.
        let stands_elsewhere =
            || self.sources.files.iter().map(|file| file.text.matches(&name.text).count()).sum::<usize>() > 1;
        if self.is_partial
            && (stands_elsewhere() || self.sources.files.iter().any(|file| file.text.contains("%import")))
        {
            return;
        }
        let error = Diagnostic::error(format!("no {what} is named `{}`", name.text)).at(name.span, "not defined");
        let error = match name.text.as_str() {
            "ε" | "ϵ" | "epsilon" | "λ" => {
                error.help("the empty alternative is written as nothing: `list = item list | ;`")
            }
            "EOF" | "EOI" | "SOI" => error.help("remove it: an entry point always parses the whole input"),
            _ => error.did_you_mean(
                closest(&name.text, self.names.keys().chain(locals.iter().map(|it| &it.text)).map(String::as_str)),
                Some(otherwise),
            ),
        };
        self.report(error);
    }
}
