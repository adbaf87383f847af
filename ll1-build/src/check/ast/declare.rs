//! `%ast` and `@Name`, as the rules are resolved.

use crate::check::checker::Checker;
use crate::check::model::RustType;
use crate::source::Diagnostic;
use crate::source::spelling::camel_case;
use crate::syntax::tree::{self, Text};
use ll1_core::{Element, ElementKind, Place, RuleId};

impl Checker<'_> {
    pub(crate) fn declare_ast(&mut self, paths: &[Text]) {
        let mut derives = Vec::new();
        for path in paths {
            if let Some(name @ ("Copy" | "Ord" | "PartialOrd")) = path.text.rsplit("::").next() {
                let error = Diagnostic::error(format!("a type that holds a span cannot be `{name}`"));
                let help =
                    if name == "Copy" { "remove it: a choice of literals is `Copy` as it is" } else { "remove it" };
                self.report(error.at(path.span, "`Range` is not").help(help));
            }
            derives.extend(self.rust(path, "a path", syn::Path::parse_mod_style).map(|(_, tokens)| tokens));
        }
        self.model.ast.get_or_insert_default().derives.extend(derives);
    }

    /// That of a rule for which no Rust type is written, if it gets one.
    pub(crate) fn generated_type(&mut self, written: &tree::Rule, arguments: &[Element]) -> Option<RustType> {
        let mut elements = written.alternatives.iter().flat_map(|alternative| &alternative.elements);
        let action = elements.find(|element| matches!(element.kind, tree::ElementKind::Action(_)));
        if let (Some(name), Some(action)) = (&written.type_name, action) {
            self.report(
                Diagnostic::error("a rule with a generated type cannot have an action")
                    .at(action.span, "")
                    .at(name.span, "this asks for a generated type")
                    .help("move the action to a rule of its own, or give this one a Rust type and build it in actions"),
            );
        }
        let name = match &written.type_name {
            Some(name) => self.checked_name(name),
            None => arguments.iter().fold(camel_case(&written.name.text, false), |name, it| name + &self.words_of(it)),
        };
        (self.model.ast.is_some() && action.is_none()).then(|| RustType::Generated(name, Vec::new()))
    }

    /// What an argument adds to the name of an instance's type.
    fn words_of(&self, argument: &Element) -> String {
        let mut words = String::new();
        argument.walk(&mut |element| match &element.kind {
            ElementKind::Token(token) => words.extend(self.model.tokens[*token].word()),
            ElementKind::Rule(rule) => words += &camel_case(&self.model.grammar.rules[*rule].name, false),
            ElementKind::Group(ways) if ways.is_empty() => words += "Never",
            ElementKind::Optional(_) => words += "Optional",
            ElementKind::Repeat { .. } => words += "List",
            _ => {}
        });
        words
    }

    /// Keeps the name and the docs of an alternative of `rule`, or of a group in it.
    pub(crate) fn note_name(&mut self, written: &tree::Alternative, place: Place, rule: RuleId) {
        self.naming.docs.extend((!written.docs.is_empty()).then(|| (place, written.docs.clone())));
        let Some(name) = written.names.first() else { return };
        if let Some(second) = written.names.get(1) {
            self.twice("this alternative has two names", second.span, name.span);
        }
        if self.model.ast.is_some() && !self.naming.rules.contains_key(&rule) {
            let help = "only a rule with no Rust type and no action gets a generated type";
            self.report(Diagnostic::warning("this name is never used").at(name.span, "").help(help));
        }
        let text = self.checked_name(name);
        self.naming.names.insert(place, Text { text, span: name.span });
    }

    /// The name, or one that Rust takes in its place.
    fn checked_name(&mut self, name: &Text) -> String {
        if name.text != "Self" && !name.text.starts_with(|first: char| first.is_lowercase() || first == '_') {
            return name.text.clone();
        }
        let better = camel_case(&name.text, false);
        let error = Diagnostic::error(format!("`{}` is no name for a Rust type or variant", name.text));
        self.report(error.at(name.span, "").help(format!("write `@{better}`")));
        better
    }
}
