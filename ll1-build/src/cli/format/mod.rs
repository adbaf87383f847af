//! `ll1 fmt`. Only white space changes, and the order of a comment and the `=`, `|` or `;` beside it.

mod alignment;
mod layout;
mod words;

use super::difference;
use super::outcome::{Outcome, Report, Stop};
use crate::config::write_if_changed;
use crate::source::{self, Diagnostic, Sources, limits};
use crate::syntax::marks::{Role, marks};
use crate::syntax::{self, file};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use words::Word;

/// Goes on after a file that fails.
pub(super) fn files(paths: &[PathBuf], only_checks: bool, report: &mut Report, out: &mut impl Write) -> Outcome {
    for path in paths {
        match one_file(path, only_checks, report, out) {
            Err(Stop::Fault(fault)) => report.diagnostics.push(fault),
            Ok(()) | Err(Stop::Reported) => {}
            Err(other) => return Err(other),
        }
    }
    if report.diagnostics.is_empty() { Ok(()) } else { Err(Stop::Reported) }
}

fn one_file(path: &Path, only_checks: bool, report: &mut Report, out: &mut impl Write) -> Outcome {
    let is_piped = path == Path::new("-");
    let name = if is_piped { "<stdin>".into() } else { path.display().to_string() };
    let fault = |title: String| Stop::Fault(Diagnostic::error(title));
    let piped = || {
        let mut bytes = Vec::new();
        io::stdin().take(limits::FILE_SIZE as u64 + 1).read_to_end(&mut bytes).map(|_| bytes)
    };
    let old = if is_piped { piped() } else { syntax::read(path) };
    let old = old.map_err(|error| fault(format!("cannot read `{name}`: {error}")))?;
    Diagnostic::check_size(&name, &old, limits::FILE_SIZE).map_err(Stop::Fault)?;
    let text = source::decode(&old).map_err(|cause| Stop::Fault(report.sources.explain(&name, &cause)))?;
    let formatted = as_saved(&name, &text, &mut report.sources, &mut report.diagnostics).ok_or(Stop::Reported)?;
    let new = source::encode_like(&old, &formatted);
    if only_checks && new != old {
        writeln!(out, "{}", difference::unified(&name, &text, &formatted))?;
        return Err(Stop::Fault(
            Diagnostic::error(format!("`{name}` is not formatted")).help("run the same command without `--check`"),
        ));
    }
    match (is_piped, only_checks) {
        (true, false) => Ok(out.write_all(&new)?),
        _ if new == old => Ok(()),
        _ => rewrite(path, &new),
    }
}

/// Replaces a file of the user's whole, unless it is read-only.
pub(super) fn rewrite(path: &Path, bytes: &[u8]) -> Outcome {
    let is_locked = path.metadata().is_ok_and(|file| file.permissions().readonly());
    let written = if is_locked { Err(io::Error::other("it is read-only")) } else { write_if_changed(path, bytes) };
    written.map_err(|error| Stop::Fault(Diagnostic::error(format!("cannot write `{}`: {error}", path.display()))))
}

/// Formats a file's text, and keeps its byte-order mark and its kind of line end. `None` if it has a syntax error.
pub(super) fn as_saved(name: &str, saved: &str, sources: &mut Sources, faults: &mut Vec<Diagnostic>) -> Option<String> {
    let (file, known) = (sources.add(name, saved), faults.len());
    file::parse(sources, file, faults);
    if faults.len() > known {
        return None;
    }
    let line_end = match saved.find('\n') {
        Some(at) if saved[..at].ends_with('\r') => "\r\n",
        None if saved.contains('\r') => "\r",
        _ => "\n",
    };
    let text = &sources.files[file].text;
    let mark = if saved.starts_with('\u{FEFF}') { "\u{FEFF}" } else { "" };
    let formatted = mark.to_owned() + &format(text).replace('\n', line_end);
    let mut reread = Sources::default();
    reread.add(name, &formatted);
    if content(text) != content(&reread.files[0].text) {
        faults.push(Diagnostic::error(format!("formatting would change what `{name}` says, so it is left as it is")));
        return None;
    }
    Some(formatted)
}

/// The comments, and all else.
fn content(text: &str) -> [Vec<(Role, &str)>; 2] {
    let all = marks(text).into_iter().map(|mark| (mark.role, text[mark.range].trim_end()));
    all.partition(|(role, _)| *role == Role::Comment).into()
}

/// `text` must have no syntax error, and only LF for line ends.
pub(super) fn format(text: &str) -> String {
    let (mut out, mut margin) = (String::new(), 0);
    let mut rest = &words::words(text)[..];
    while let Some(first) = rest.first() {
        let length = length_of_statement(rest);
        let mut statement = rest[..length].to_vec();
        rest = &rest[length..];
        if first.is("}") {
            margin = 0;
        }
        let is_at_edge = out.is_empty() || first.is("}") || (margin > 0 && out.ends_with("{\n"));
        let is_spaced = first.breaks > 1 && !is_at_edge;
        out.extend(is_spaced.then_some('\n'));
        statement[0].breaks = 0;
        let opens_mode = statement.iter().any(|word| word.is("{"));
        out += &layout::statement(statement, margin);
        out.push('\n');
        if opens_mode {
            margin = layout::INDENT;
        }
    }
    out
}

/// An item or a comment, with the comments that follow on its last line.
fn length_of_statement(words: &[Word]) -> usize {
    let next = 1 + words[1..].iter().take_while(|word| !word.starts_item).count();
    let solid = words[..next].iter().rposition(|word| word.role != Role::Comment).map_or(1, |last| last + 1);
    solid + words[solid..next].iter().take_while(|word| word.breaks == 0).count()
}
