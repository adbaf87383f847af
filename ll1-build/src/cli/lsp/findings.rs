//! What the worker has found in the grammars that have an open file, and what the client has been told.

use super::analysis::{Analysis, Place, Problem, Task};
use super::document::Document;
use super::facts::Facts;
use super::positions::uri_of;
use super::workspace::{Grammar, Workspace, holds};
use crate::cli::files::identity;
use gen_lsp_types::{
    CodeAction, CodeActionKind, Diagnostic, DiagnosticRelatedInformation, DiagnosticSeverity, Location, Message,
    PublishDiagnosticsParams, Range, Uri, WorkspaceEdit,
};
use std::collections::{BTreeMap, HashMap};
use std::path::PathBuf;
use std::rc::Rc;

const IN_IMPORT: &str = "this file has an error";

#[derive(Default)]
pub(super) struct Findings {
    /// By the path of each grammar's own file.
    grammars: BTreeMap<PathBuf, Found>,
    published: BTreeMap<PathBuf, PublishDiagnosticsParams>,
}

#[derive(Default)]
struct Found {
    files: Grammar,
    is_final: bool,
    problems: Vec<Problem>,
    /// From the last version that had no error short of a conflict.
    facts: Vec<Facts>,
    are_facts_old: bool,
}

impl Found {
    /// Points from each `%import` to the first error in its file, which may not be open.
    fn mark_imports(&mut self) {
        for file in self.files.iter().rev() {
            for (path, range) in file.imports() {
                let imported = identity(&path);
                let Some(first) = self.problems.iter().find(|it| it.is_error && it.place.file == imported) else {
                    continue;
                };
                let title = first.message.lines().next().unwrap_or_default();
                let (related, message) = (
                    vec![(first.place.clone(), title.to_owned())],
                    format!("{IN_IMPORT}: {}", title.trim_start_matches(IN_IMPORT).trim_start_matches(": ")),
                );
                let place = Place { file: identity(&file.path), range: file.lines.range(&range) };
                self.problems.push(Problem { place, is_error: true, message, related, fix: None });
            }
        }
    }
}

impl Findings {
    /// Forgets what has gone out of date. Returns the work to do, if that has changed or must start again.
    pub fn refresh(&mut self, workspace: &Workspace, restarts: bool) -> Option<Task> {
        let (mut old, mut changed) = (std::mem::take(&mut self.grammars), Vec::new());
        for files in workspace.grammars().into_iter().filter(|files| files.iter().any(|file| file.version.is_some())) {
            let root = files[0].path.clone();
            let mut found = old.remove(&root).unwrap_or_default();
            if found.files.len() != files.len() || !files.iter().all(|file| holds(&found.files, file)) {
                found = Found { files, facts: found.facts, are_facts_old: true, ..Found::default() };
                changed.push(root.clone());
            }
            self.grammars.insert(root, found);
        }
        if changed.is_empty() && (!restarts || self.is_final()) {
            return None;
        }
        let unfinished = self.grammars.iter().filter(|(root, found)| !found.is_final && !changed.contains(root));
        let roots = changed.iter().chain(unfinished.map(|(root, _)| root)).cloned().collect();
        Some(Task {
            roots,
            buffers: workspace.open.iter().map(|(path, file)| (path.clone(), file.text.clone())).collect(),
        })
    }

    pub fn is_final(&self) -> bool {
        self.grammars.values().all(|found| found.is_final)
    }

    /// Returns the files that it is about.
    pub fn take(&mut self, analysis: Analysis) -> Vec<PathBuf> {
        let Some(found) = self.grammars.get_mut(&analysis.root) else { return Vec::new() };
        (found.is_final, found.problems) = (analysis.is_final, analysis.problems);
        found.mark_imports();
        if let Some(facts) = analysis.facts {
            (found.facts, found.are_facts_old) = (facts, false);
        }
        found.files.iter().map(|file| identity(&file.path)).collect()
    }

    /// Ends all that is unfinished with an error, and returns its files.
    pub fn give_up(&mut self, cause: &str) -> Vec<PathBuf> {
        let unfinished = self.grammars.iter().filter(|(_, found)| !found.is_final);
        let failed = |(root, found): (&PathBuf, &Found)| {
            let place = Place { file: identity(root), range: Range::default() };
            let message = format!("the grammar could not be analysed: {cause}\nhelp: run `ll1 check` on it");
            let failure = Problem { place, is_error: true, message, related: Vec::new(), fix: None };
            let own = found.problems.iter().filter(|it| !it.message.starts_with(IN_IMPORT));
            let problems = own.cloned().chain([failure]).collect();
            Analysis { root: root.clone(), is_final: true, problems, facts: None }
        };
        let failures: Vec<_> = unfinished.map(failed).collect();
        failures.into_iter().flat_map(|failure| self.take(failure)).collect()
    }

    /// The files that have been reported on, and that no grammar holds any more.
    pub fn abandoned(&self) -> Vec<PathBuf> {
        let held: Vec<_> = self.grammars.values().flat_map(|it| &it.files).map(|file| identity(&file.path)).collect();
        self.published.keys().filter(|file| !held.contains(file)).cloned().collect()
    }

    /// Before a grammar is finished, only a change is worth sending.
    pub fn news(&mut self, file: PathBuf, workspace: &Workspace) -> Option<PublishDiagnosticsParams> {
        let document = workspace.document(&file);
        let diagnostics: Vec<_> = self.problems_in(&file).into_iter().map(|it| diagnostic(it, workspace)).collect();
        let is_final = document.as_ref().is_none_or(|document| self.holding(document).all(|found| found.is_final));
        let old = self.published.get(&file);
        if !is_final && diagnostics.is_empty() && old.is_none_or(|old| old.diagnostics.is_empty()) {
            return None;
        }
        let open = document.as_ref().filter(|document| document.version.is_some()).map(|open| &open.uri);
        let uri = open.or(old.map(|old| &old.uri)).cloned().unwrap_or_else(|| uri(&file, workspace));
        let news = PublishDiagnosticsParams { uri, version: document.and_then(|it| it.version), diagnostics };
        if news.version.is_none() && news.diagnostics.is_empty() {
            return self.published.remove(&file).map(|_| news);
        }
        (self.published.insert(file, news.clone()).as_ref() != Some(&news)).then_some(news)
    }

    fn holding(&self, file: &Rc<Document>) -> impl Iterator<Item = &Found> {
        self.grammars.values().filter(|found| holds(&found.files, file))
    }

    fn problems_in(&self, file: &PathBuf) -> Vec<&Problem> {
        let mut problems: Vec<_> =
            self.grammars.values().flat_map(|it| &it.problems).filter(|it| it.place.file == *file).collect();
        problems.sort_by_key(|it| (it.place.range.start, &it.message));
        // Each grammar that shares the file may have its own example.
        problems.dedup_by_key(|it| (it.place.range, it.message.lines().next()));
        problems
    }

    /// Those of a name or of its instances, and whether they are from an earlier version.
    pub fn facts(&self, file: &Rc<Document>, name: &str) -> (Vec<&Facts>, bool) {
        let mut each = self.holding(file).map(|found| {
            let own = found.facts.iter().filter(|facts| facts.name.split('<').next() == Some(name));
            (own.collect::<Vec<_>>(), found.are_facts_old)
        });
        each.find(|(facts, _)| !facts.is_empty()).unwrap_or_default()
    }

    /// Those for the lines of a range.
    pub fn quick_fixes(&self, file: &Document, range: Range, workspace: &Workspace) -> Vec<CodeAction> {
        let key = identity(&file.path);
        let is_near = |it: &Place| {
            it.file == key && it.range.start.line <= range.end.line && range.start.line <= it.range.end.line
        };
        let mut actions: Vec<CodeAction> = Vec::new();
        for problem in self.grammars.values().flat_map(|found| &found.problems) {
            let places = || problem.related.iter().map(|(place, _)| place).chain([&problem.place]);
            let Some(fix) = problem.fix.as_ref().filter(|_| places().any(is_near)) else { continue };
            let mut changes: HashMap<_, Vec<_>> = HashMap::new();
            for (place, text) in &fix.edits {
                if let Some(file) = workspace.document(&place.file) {
                    changes.entry(file.uri.clone()).or_default().push(file.edit(place.range, text));
                }
            }
            let edit = Some(WorkspaceEdit { changes: Some(changes), ..WorkspaceEdit::default() });
            if actions.iter().all(|action| action.edit != edit) {
                let (kind, diagnostics) = (Some(CodeActionKind::QuickFix), Some(vec![diagnostic(problem, workspace)]));
                let other =
                    fix.edits.iter().find(|(place, _)| place.file != key).and_then(|(place, _)| place.file.file_name());
                let title = other.map_or(fix.title.clone(), |name| format!("{} in {}", fix.title, name.display()));
                actions.push(CodeAction { title, kind, diagnostics, edit, ..CodeAction::default() });
            }
        }
        // The one under the cursor comes first.
        let touches = |it: &Diagnostic| it.range.start <= range.end && range.start <= it.range.end;
        actions.sort_by_key(|action| !action.diagnostics.iter().flatten().any(touches));
        actions
    }
}

fn uri(file: &std::path::Path, workspace: &Workspace) -> Uri {
    workspace.document(file).map_or_else(|| uri_of(file), |document| document.uri.clone())
}

fn diagnostic(problem: &Problem, workspace: &Workspace) -> Diagnostic {
    let related = |(place, message): &(Place, String)| DiagnosticRelatedInformation {
        location: Location { uri: uri(&place.file, workspace), range: place.range },
        message: message.clone(),
    };
    Diagnostic {
        range: problem.place.range,
        severity: Some(if problem.is_error { DiagnosticSeverity::Error } else { DiagnosticSeverity::Warning }),
        source: Some("ll1".into()),
        message: Message::String(problem.message.clone()),
        related_information: (!problem.related.is_empty()).then(|| problem.related.iter().map(related).collect()),
        ..Diagnostic::default()
    }
}
