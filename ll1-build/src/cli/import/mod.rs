//! `ll1 import`. Each format has a reader, which is a grammar of ours, and a translation to text.

mod antlr;
mod files;
mod lalrpop;
mod output;
mod scanning;
mod trial;
mod yacc;

use super::outcome::{Outcome, Report, Stop};
use crate::source::Diagnostic;
use files::Files;
use output::Output;
use std::path::{Path, PathBuf};
use trial::Habit;

/// Returns the grammar, and the files that it was made from.
pub(super) fn import(path: &Path, features: &[String], report: &mut Report) -> Outcome<(String, Vec<PathBuf>)> {
    let (mut files, mut output) =
        (Files { sources: &mut report.sources, paths: Vec::new(), warnings: Vec::new() }, Output::default());
    let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let translated = match extension.as_str() {
        "lalrpop" => lalrpop::translate(&mut files, path, features, &mut output).map(|()| Habit::Refuses),
        "y" | "yy" | "ypp" | "yxx" | "y++" | "yacc" => {
            yacc::translate(&mut files, path, &mut output).map(|()| Habit::Shifts)
        }
        "g4" => antlr::translate(&mut files, path, &mut output).map(|()| Habit::LooksAhead),
        _ => {
            let error = Diagnostic::error(format!("cannot tell what kind of grammar `{}` is", path.display()));
            return Err(Stop::Usage(error.help("its name must end in .lalrpop, .y, .yy, .ypp or .g4")));
        }
    };
    let grammar = translated.and_then(|habit| trial::finish(&mut output, habit)).map_err(Stop::Fault)?;
    report.diagnostics = [files.warnings, output.warnings].concat();
    Ok((grammar, files.paths))
}
