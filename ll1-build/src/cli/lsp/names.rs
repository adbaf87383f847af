//! Definition, references and rename.

use super::document::{Document, Occurrence, Scope};
use super::workspace::{Workspace, holds};
use crate::source::spelling::camel_case;
use crate::syntax::marks::{NameKind, Role, marks};
use gen_lsp_types::{Location, Position, WorkspaceEdit};
use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

/// A name or a literal, and the files that see it.
pub(super) struct Symbol<'a> {
    pub name: &'a str,
    pub at: &'a Occurrence,
    files: Vec<Rc<Document>>,
}

impl<'a> Symbol<'a> {
    pub fn at(workspace: &Workspace, file: &'a Rc<Document>, position: Position) -> Option<Self> {
        let at = file.occurrence_at(position)?;
        let files = if let Scope::Rule(_) = at.scope { vec![file.clone()] } else { workspace.relatives(file) };
        Some(Self { name: file.word(&at.range), at, files })
    }

    /// Adds every grammar that shares a file with the name in it.
    fn spread(mut self, workspace: &Workspace) -> Self {
        let mut others = if let Scope::Rule(_) = self.at.scope { Vec::new() } else { workspace.grammars() };
        while let Some(linked) =
            others.iter().position(|other| self.named(self.name).any(|(file, _)| holds(other, file)))
        {
            for file in others.swap_remove(linked) {
                self.files.extend((!holds(&self.files, &file)).then_some(file));
            }
        }
        self
    }

    fn all(&self) -> impl Iterator<Item = (&Rc<Document>, &Occurrence)> {
        self.files.iter().flat_map(|file| file.occurrences().iter().map(move |it| (file, it)))
    }

    fn named<'s>(&'s self, name: &'s str) -> impl Iterator<Item = (&'s Rc<Document>, &'s Occurrence)> {
        self.all().filter(move |(file, it)| it.scope == self.at.scope && file.word(&it.range) == name)
    }

    /// A line of precedence defines only what nothing else does.
    pub fn definitions(&self) -> Vec<(&Rc<Document>, &Occurrence)> {
        let all = self.named(self.name).filter(|(_, it)| it.defines.is_some());
        let (levels, others): (Vec<_>, Vec<_>) = all.partition(|(_, it)| it.defines == Some(NameKind::Level));
        if others.is_empty() { levels } else { others }
    }
}

pub(super) fn definition(workspace: &Workspace, file: &Rc<Document>, position: Position) -> Vec<Location> {
    if let Some((path, _)) = file.imports().into_iter().find(|(_, range)| range.contains(&file.offset(position))) {
        return workspace.document(&path).map(|imported| imported.location(&(0..0))).into_iter().collect();
    }
    let Some(symbol) = Symbol::at(workspace, file, position) else { return Vec::new() };
    symbol.definitions().iter().map(|(file, it)| file.location(&it.range)).collect()
}

pub(super) fn references(
    workspace: &Workspace,
    file: &Rc<Document>,
    position: Position,
    with_definitions: bool,
) -> Vec<Location> {
    let Some(symbol) = Symbol::at(workspace, file, position).map(|it| it.spread(workspace)) else { return Vec::new() };
    let left_out = if with_definitions { Vec::new() } else { symbol.definitions() };
    let kept = symbol.named(symbol.name).filter(|(_, it)| !left_out.iter().any(|(_, other)| std::ptr::eq(*it, *other)));
    kept.map(|(file, it)| file.location(&it.range)).collect()
}

/// The name at a position, if it can be renamed.
pub(super) fn renamable(file: &Document, position: Position) -> Option<Range<usize>> {
    let is_own =
        |it: &&Occurrence| it.scope != Scope::Literals && (it.scope, file.word(&it.range)) != (Scope::Modes, "main");
    file.occurrence_at(position).filter(is_own).map(|it| it.range.clone())
}

pub(super) fn rename(
    workspace: &Workspace,
    file: &Rc<Document>,
    position: Position,
    new: &str,
) -> Result<WorkspaceEdit, String> {
    let symbol = renamable(file, position).and_then(|_| Symbol::at(workspace, file, position));
    let symbol =
        symbol.ok_or("only a rule, token, fragment, level, mode or parameter can be renamed")?.spread(workspace);
    if !marks(&format!("{new}=;"))
        .first()
        .is_some_and(|it| it.role == Role::Definition(NameKind::Rule) && it.range == (0..new.len()))
    {
        return Err(format!("`{new}` is not a valid name"));
    }
    // A parameter hides what has its name, in its own rule.
    let meets = |(file, other): (&Rc<Document>, &Occurrence)| {
        let is_in_rule = || symbol.named(symbol.name).any(|(own, it)| Rc::ptr_eq(own, file) && it.item == other.item);
        file.word(&other.range) == new
            && other.scope != Scope::Modes
            && symbol.at.scope != Scope::Modes
            && other.scope != symbol.at.scope
            && is_in_rule()
    };
    // With `%ast`, two rules must also differ in camel case.
    let has_ast = symbol.files.iter().any(|file| file.marks().iter().any(|mark| file.word(&mark.range) == "%ast"));
    let is_rule = |it: &Occurrence| it.defines == Some(NameKind::Rule);
    let clashes = |(file, it): (&Rc<Document>, &Occurrence)| {
        let other = file.word(&it.range);
        is_rule(it) && other != symbol.name && camel_case(other, false) == camel_case(new, false)
    };
    let is_taken = symbol.named(new).any(|(_, it)| it.defines.is_some())
        || (symbol.at.scope, new) == (Scope::Modes, "main")
        || (has_ast && symbol.named(symbol.name).any(|(_, it)| is_rule(it)) && symbol.all().any(clashes));
    if new != symbol.name && (is_taken || symbol.all().any(meets)) {
        return Err(format!("the name `{new}` is taken"));
    }
    let mut changes: HashMap<_, Vec<_>> = HashMap::new();
    let mut replace = |file: &Document, range: &Range<usize>, text: &str| {
        changes.entry(file.uri.clone()).or_default().push(file.edit(file.lines.range(range), text));
    };
    symbol.named(symbol.name).for_each(|(file, it)| replace(file, &it.range, new));
    // A generated type is named after its rule.
    let names_type = |(file, it): &(&Rc<Document>, &Occurrence)| {
        let marks = &file.marks()[it.item.clone()];
        it.defines == Some(NameKind::Rule) && marks.iter().all(|mark| file.word(&mark.range) != "->")
    };
    if symbol.definitions().iter().any(names_type) {
        let [old, new] = [symbol.name, new].map(|name| camel_case(name, false));
        for (file, mark) in symbol.files.iter().flat_map(|file| file.marks().iter().map(move |mark| (file, mark))) {
            if mark.role == Role::NodeReference && file.word(&mark.range) == old {
                replace(file, &mark.range, &new);
            }
        }
    }
    Ok(WorkspaceEdit { changes: Some(changes), ..WorkspaceEdit::default() })
}
