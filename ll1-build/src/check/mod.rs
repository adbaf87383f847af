//! Resolves the names of a grammar's items and checks each of them, going on after every fault.

mod alternatives;
mod ast;
mod checker;
mod conditions;
pub(crate) mod conflicts;
mod directives;
mod edges;
mod elements;
pub(crate) mod generics;
mod guards;
pub(crate) mod lexemes;
mod lexer;
pub(crate) mod model;
mod never;
pub(crate) mod nodes;
pub(crate) mod openers;
mod patterns;
mod regexes;
mod rules;
mod rust;
pub(crate) mod rust_type;
mod tokens;
mod values;
mod warnings;

use crate::source::{Diagnostic, Sources, Span};
use crate::syntax::tree::{self, Item};
use checker::Checker;
#[cfg(feature = "cli")]
pub(crate) use lexer::NEVER_WINS;
use ll1_core::lists::CollectVec;
use model::Model;

/// The model is sound only if no error was reported. If `is_partial`, some items could not be read,
/// so nothing is said of what seems to be missing.
pub(crate) fn check(sources: &Sources, items: &[Item], is_partial: bool, diagnostics: &mut Vec<Diagnostic>) -> Model {
    let mut checker = Checker::new(sources, is_partial, diagnostics);
    checker.model.places.push(Span::default());
    let is_declaration = |item: &&tree::Item| {
        !matches!(item.kind, tree::ItemKind::Rule(_) | tree::ItemKind::Ast(_) | tree::ItemKind::Box(_))
    };
    checker.model.declarations = items.iter().filter(is_declaration).map(|item| item.span).collect_vec();
    checker.rust_items(items);
    checker.options(items);
    checker.declare_fragments(items);
    checker.declare_tokens(items);
    checker.declare_rules(items);
    checker.declare_levels(items);
    checker.define_rules();
    checker.remove_never();
    checker.token_directives(items);
    checker.build_lexer(items);
    if !checker.diagnostics.iter().any(|diagnostic| diagnostic.is_error) {
        checker.generate_types();
        checker.check_values();
        checker.check_guards();
        checker.warn_of_unused(items);
    }
    let mut model = checker.model;
    let survived = model.actions.iter().filter(|(_, action)| model.has_recovery && action.is_fallible());
    model.grammar.survive_failures(survived.map(|(id, _)| id));
    model
}
