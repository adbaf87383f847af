//! The build's passes, as the server's worker runs them.

use super::facts::{self, Facts};
use super::fixes;
use super::positions::Lines;
use crate::check::conflicts;
use crate::cli::files::{identity, read_regular};
use crate::cli::outcome::Outcome;
use crate::cli::worker::{read_lines, write_line};
use crate::pipeline::{self, Job};
use crate::source::{Diagnostic, Span, printable};
use crate::syntax::Loader;
use gen_lsp_types::Range;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

#[derive(Serialize, Deserialize)]
pub(super) struct Task {
    pub roots: Vec<PathBuf>,
    pub buffers: BTreeMap<PathBuf, String>,
}

/// A grammar has one after its checks and, unless that is final, another after planning.
#[derive(Serialize, Deserialize)]
pub(super) struct Analysis {
    pub root: PathBuf,
    pub is_final: bool,
    pub problems: Vec<Problem>,
    /// Set if it could be planned, with or without conflicts.
    pub facts: Option<Vec<Facts>>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(super) struct Place {
    pub file: PathBuf,
    pub range: Range,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(super) struct Problem {
    pub place: Place,
    pub is_error: bool,
    pub message: String,
    pub related: Vec<(Place, String)>,
    pub fix: Option<QuickFix>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(super) struct QuickFix {
    pub title: String,
    pub edits: Vec<(Place, String)>,
}

pub(in crate::cli) fn work(out: &mut impl Write) -> Outcome {
    let Some(Task { roots, buffers }) = read_lines(io::stdin().lock()).next() else { return Ok(()) };
    let read =
        |path: &Path| buffers.get(&identity(path)).map_or_else(|| read_regular(path), |text| Ok(text.clone().into()));
    // No grammar's quick checks wait for another's plan.
    let mut checked = Vec::new();
    for root in roots {
        let loader =
            Loader::load(root.parent().unwrap_or(&root), root.file_name().unwrap_or_default().as_ref(), None, &read);
        let files = loader.source_paths.iter().zip(&loader.sources.files);
        let places =
            Places { root, files: files.map(|(path, file)| (identity(path), Lines::new(&file.text))).collect() };
        let job = Job::check(loader);
        let problems = job.diagnostics.iter().map(|diagnostic| places.problem(diagnostic)).collect();
        let analysis = Analysis { root: places.root.clone(), is_final: job.model.is_none(), problems, facts: None };
        write_line(&analysis, out)?;
        checked.push((job, places, analysis));
    }
    for (job, places, mut analysis) in checked {
        let Some(model) = &job.model else { continue };
        let plans = pipeline::plans(model);
        for conflict in plans.as_ref().err().into_iter().flatten() {
            let fix = conflict.fix.as_ref().and_then(|fix| fixes::edits(fix, model, &job.sources));
            let fix = fix.map(|(title, edits)| places.quick_fix(&title, edits));
            analysis
                .problems
                .push(Problem { fix, ..places.problem(&conflicts::explain(conflict, model, &job.sources)) });
        }
        let facts = facts::gather(model, plans.as_ref().map(|(plans, _)| &plans[0]).map_err(Vec::as_slice));
        write_line(&Analysis { is_final: true, facts: Some(facts), ..analysis }, out)?;
    }
    Ok(())
}

struct Places {
    root: PathBuf,
    files: Vec<(PathBuf, Lines)>,
}

impl Places {
    fn place(&self, span: Span) -> Place {
        match self.files.get(span.file) {
            Some((file, lines)) => Place { file: file.clone(), range: lines.range(&(span.start..span.end)) },
            None => Place { file: identity(&self.root), range: Range::default() },
        }
    }

    fn quick_fix(&self, title: &str, edits: Vec<(Span, String)>) -> QuickFix {
        QuickFix {
            title: printable(title),
            edits: edits.into_iter().map(|(span, text)| (self.place(span), text)).collect(),
        }
    }

    fn problem(&self, diagnostic: &Diagnostic) -> Problem {
        let (span, label) = diagnostic.labels.first().cloned().unwrap_or_default();
        let footer = |(is_help, text): &(bool, String)| format!("{}: {text}", if *is_help { "help" } else { "note" });
        let parts: Vec<_> =
            [printable(&diagnostic.title), label].into_iter().chain(diagnostic.footers.iter().map(footer)).collect();
        let lines: Vec<_> = parts.iter().flat_map(|part| part.lines()).map(printable).collect();
        let related = |(span, label): &(Span, String)| {
            (self.place(*span), printable(if label.is_empty() { "here" } else { label }))
        };
        let replace = |text: &String| self.quick_fix(&format!("Write `{text}`"), vec![(span, text.clone())]);
        Problem {
            place: self.place(span),
            is_error: diagnostic.is_error,
            message: lines.join("\n"),
            related: diagnostic.labels.iter().skip(1).map(related).collect(),
            fix: diagnostic.replacement.as_ref().map(replace),
        }
    }
}
