//! Builds the imported grammar, to settle what the other tool settles silently, and to say what is left to do.

use super::output::{MARK, Output, line_comments};
use super::scanning::Range;
use crate::check::{NEVER_WINS, conflicts};
use crate::cli::format::format;
use crate::pipeline::Job;
use crate::source::{Diagnostic, Span, printable};
use crate::syntax::Loader;
use crate::syntax::marks::{Mark, Role, marks};
use ll1_core::conflict::{ConflictKind, Fix};
use ll1_core::plan::{Plan, Product};
use std::collections::{BTreeMap, HashSet};
use std::path::Path;

/// What the other tool does where a token could be taken or a construct end.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Habit {
    Refuses,
    Shifts,
    /// It takes the token, unless only the other way fits what follows.
    LooksAhead,
}

/// Each round builds the grammar again.
const MAX_ROUNDS: usize = 20;

#[derive(Default)]
struct Trial {
    /// The tokens to make greedy, each with a rule that needs it.
    greedy: BTreeMap<String, String>,
    faults: Vec<Diagnostic>,
    /// The names of each keyword, and of a token with a regex that matches it.
    keywords: Vec<(String, String)>,
}

/// Returns the formatted grammar.
pub(super) fn finish(output: &mut Output, habit: Habit) -> Result<String, Diagnostic> {
    output.end_line();
    let mut trial = try_to_build(&output.text, habit)?;
    for _ in 0..MAX_ROUNDS {
        if !remove_dead_tokens(output, &trial.faults) && !add_greed(output, &trial.greedy, habit) {
            break;
        }
        trial = try_to_build(&output.text, habit)?;
    }
    for (keyword, other) in trial.keywords.iter().filter(|_| habit == Habit::LooksAhead) {
        if output.origins.get(keyword).zip(output.origins.get(other)).is_some_and(|(own, other)| other < own) {
            let title = format!("`{keyword}` now wins over `{other}`, which is declared before it");
            output.line(&format!("{MARK} {title}\n"));
            output.warnings.push(warning(output, Some(keyword), title));
        }
    }
    let marks = marks(&output.text);
    let titles = trial.faults.iter().map(|fault| (item_at(&marks, fault), &fault.title));
    let mut found: Vec<_> =
        titles.map(|((item, name), title)| (item.start, name.map(|it| output.text[it].to_owned()), title)).collect();
    found.sort();
    found.dedup();
    for (at, name, title) in found.into_iter().rev() {
        let title = format!("this does not build yet: {title}");
        output.text.insert_str(at, &format!("{MARK} {}\n", printable(&title)));
        output.warnings.push(warning(output, name.as_deref(), title).help("run `ll1 check` on the result to see why"));
    }
    Ok(format(&output.text))
}

fn warning(output: &Output, name: Option<&str>, title: String) -> Diagnostic {
    let origin = name.and_then(|name| output.origins.get(name));
    Diagnostic::warning(title).at(origin.copied().unwrap_or_default(), "").always_shown()
}

/// The item that a fault is in, and the name that it defines.
fn item_at(marks: &[Mark], fault: &Diagnostic) -> (Range, Option<Range>) {
    let at = fault.labels.first().map_or(0, |(span, _)| span.start);
    let items = marks.chunk_by(|_, mark| !mark.starts_item).take_while(|item| item[0].range.start <= at);
    let Some(item) = items.last() else { return (0..0, None) };
    let end = item.iter().rfind(|mark| mark.role != Role::Comment).map_or(at, |mark| mark.range.end);
    let name = item.iter().find(|mark| matches!(mark.role, Role::Definition(_)));
    (item[0].range.start..end.max(item[0].range.start), name.map(|mark| mark.range.clone()))
}

/// Other tools let a token be hidden by earlier ones. Returns whether there were any.
fn remove_dead_tokens(output: &mut Output, faults: &[Diagnostic]) -> bool {
    let marks = marks(&output.text);
    let dead = faults.iter().filter(|fault| fault.title == NEVER_WINS).map(|fault| item_at(&marks, fault));
    let is_declaration = |(item, _): &(Range, _)| output.text[item.clone()].starts_with('%');
    let dead: BTreeMap<_, _> = dead.filter(is_declaration).map(|(item, name)| (item.start, (item, name))).collect();
    let references = marks.iter().filter(|mark| mark.role == Role::Reference);
    let used: HashSet<_> = references.map(|mark| output.text[mark.range.clone()].to_owned()).collect();
    for (item, name) in dead.values().rev() {
        let (name, title) =
            (name.clone().map(|name| output.text[name].to_owned()), "other tokens take all that this matches");
        let comment = format!("{MARK} {title}\n{}", line_comments(&output.text[item.clone()]));
        if item.start < output.preamble_end {
            output.preamble_end = output.preamble_end + comment.len() - item.len();
        }
        output.text.replace_range(item.clone(), &comment);
        output.text.extend(name.iter().filter(|name| used.contains(*name)).map(|name| format!("{name} = %never;\n")));
        output.warnings.push(warning(output, name.as_deref(), title.into()));
    }
    !dead.is_empty()
}

/// Returns whether there was any to add.
fn add_greed(output: &mut Output, greedy: &BTreeMap<String, String>, habit: Habit) -> bool {
    for (token, rule) in greedy {
        let outcome = if habit == Habit::Shifts {
            "as the original does by default"
        } else {
            "even where only the other way fits"
        };
        let title = format!("`{rule}` could also end before {token}, and takes it, {outcome}");
        let line = format!("{MARK} {}\n%greedy {token};\n", printable(&title));
        output.text.insert_str(output.preamble_end, &line);
        output.preamble_end += line.len();
        output.warnings.push(warning(output, Some(rule), title));
    }
    !greedy.is_empty()
}

fn try_to_build(text: &str, habit: Habit) -> Result<Trial, Diagnostic> {
    let loader = Loader::load(Path::new(""), Path::new("result"), Some(text), &|_| Ok(Vec::new()));
    if let Some(fault) = loader.diagnostics.first() {
        let line =
            |(span, _): &(Span, _)| loader.sources.files.first()?.text.lines().nth(loader.sources.line(*span) - 1);
        let note = format!("the line would be: {}", fault.labels.first().and_then(line).unwrap_or_default());
        return Err(
            Diagnostic::error(format!("the grammar cannot be written as a .ll1 file: {}", fault.title)).note(note)
        );
    }
    let (job, mut trial) = (Job::check(loader), Trial::default());
    let Some(model) = &job.model else {
        return Ok(Trial { faults: job.diagnostics.into_iter().filter(|it| it.is_error).collect(), ..trial });
    };
    for (keyword, others) in model.overlaps.iter().filter(|(own, _)| model.tokens[*own].literal.is_some()) {
        let name = |token| model.tokens[token].name.clone();
        trial.keywords.extend(others.iter().filter_map(|other| name(*keyword).zip(name(other))));
    }
    for conflict in Plan::new(&model.grammar, Product::Values).err().unwrap_or_default() {
        let is_shift = matches!(conflict.kind, ConflictKind::Follow | ConflictKind::Operator)
            || matches!(conflict.fix, Some(Fix::Greedy(_)));
        let tokens = conflict.tokens.iter().filter(|_| is_shift && habit != Habit::Refuses);
        for token in tokens.filter(|&token| token != ll1_core::TokenId::END && !model.grammar.tokens[token].greedy) {
            trial
                .greedy
                .entry(model.written_token(token))
                .or_insert_with(|| model.grammar.rules[conflict.rule].name.clone());
        }
        trial.faults.push(conflicts::explain(&conflict, model, &job.sources));
    }
    Ok(trial)
}
