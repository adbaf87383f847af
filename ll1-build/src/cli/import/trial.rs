//! Builds the imported grammar, to tell its author at once what is left to do.

use super::output::{MARK, Output};
use crate::check::conflicts;
use crate::cli::format::format;
use crate::pipeline::Job;
use crate::source::{Diagnostic, Span, printable};
use crate::syntax::Loader;
use crate::syntax::marks::{Role, marks};
use ll1_core::conflict::{ConflictKind, Fix};
use ll1_core::plan::{Plan, Product};
use std::collections::BTreeMap;
use std::path::Path;

/// What the other tool does where a token could be taken or a construct end.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Habit {
    Refuses,
    /// With a warning.
    Shifts,
    /// By the definition of its language.
    IsGreedy,
}

/// Returns the formatted grammar.
pub(super) fn finish(output: &mut Output, habit: Habit) -> Result<String, Diagnostic> {
    output.end_line();
    let faults = loop {
        let (greedy, faults) = try_to_build(output, habit)?;
        if greedy.is_empty() {
            break faults;
        }
        for (token, rule) in greedy {
            let title =
                format!("`{rule}` could also end before {token}, and takes it, as the original does by default");
            let comment =
                if habit == Habit::Shifts { format!("{MARK} {}\n", printable(&title)) } else { String::new() };
            let line = format!("{comment}%greedy {token};\n");
            output.text.insert_str(output.preamble_end, &line);
            output.preamble_end += line.len();
            output.warnings.extend((habit == Habit::Shifts).then(|| warning(output.origins.get(&rule), title)));
        }
    };
    let (marks, mut comments) = (marks(&output.text), BTreeMap::new());
    for fault in faults {
        let at = fault.labels.first().map_or(0, |(span, _)| span.start);
        let item = &marks[marks.iter().rposition(|mark| mark.starts_item && mark.range.start <= at).unwrap_or(0)..];
        let defined = item.iter().find(|mark| matches!(mark.role, Role::Definition(_)));
        let origin = defined.and_then(|mark| output.origins.get(&output.text[mark.range.clone()]));
        let title = format!("this does not build yet: {}", fault.title);
        let comment = format!("{MARK} {}\n", printable(&title));
        if comments.insert((item.first().map_or(0, |mark| mark.range.start), comment), ()).is_none() {
            output.warnings.push(warning(origin, title).help("run `ll1 check` on the result to see why"));
        }
    }
    comments.keys().rev().for_each(|(at, comment)| output.text.insert_str(*at, comment));
    Ok(format(&output.text))
}

fn warning(origin: Option<&Span>, title: String) -> Diagnostic {
    Diagnostic::warning(title).at(origin.copied().unwrap_or_default(), "").always_shown()
}

/// The tokens to make greedy, each with a rule that needs it; and the errors.
fn try_to_build(output: &Output, habit: Habit) -> Result<(BTreeMap<String, String>, Vec<Diagnostic>), Diagnostic> {
    let loader = Loader::load(Path::new(""), Path::new("result"), Some(&output.text), &|_| Ok(Vec::new()));
    if let Some(fault) = loader.diagnostics.first() {
        return Err(Diagnostic::error(format!("the grammar cannot be written as a .ll1 file: {}", fault.title))
            .at(Span::default(), "")
            .note(fault.labels.first().map_or("", |(span, _)| {
                loader.sources.text(Span { start: 0, ..*span }).rsplit('\n').next().unwrap_or_default()
            })));
    }
    let job = Job::check(loader);
    let Some(model) = &job.model else {
        return Ok((BTreeMap::new(), job.diagnostics.into_iter().filter(|it| it.is_error).collect()));
    };
    let (mut greedy, mut faults) = (BTreeMap::new(), Vec::new());
    for conflict in Plan::new(&model.grammar, Product::Values).err().unwrap_or_default() {
        let is_shift = matches!(conflict.kind, ConflictKind::Follow | ConflictKind::Operator)
            || matches!(conflict.fix, Some(Fix::Greedy(_)));
        for token in conflict
            .tokens
            .iter()
            .filter(|&token| is_shift && habit != Habit::Refuses && !model.grammar.tokens[token].greedy)
        {
            greedy.entry(model.written_token(token)).or_insert_with(|| model.grammar.rules[conflict.rule].name.clone());
        }
        faults.push(conflicts::explain(&conflict, model, &job.sources));
    }
    greedy.remove("$");
    Ok((greedy, faults))
}
