//! The `ll1` command: a workbench for grammars.

mod arguments;
mod check;
mod columns;
mod corpus;
mod diagram;
mod difference;
mod files;
mod format;
mod import;
mod input;
mod lexing;
mod lsp;
mod outcome;
mod parse;
mod play;
mod prefix;
mod report;
mod sample;
mod sets;
mod table;
mod trace;
mod transform;
mod trees;
mod worker;

use crate::config::write_if_changed;
use crate::pipeline::{Job, with_large_stack};
use crate::source::{Diagnostic, render_all};
use arguments::{Arguments, Command, Tool};
use clap::Parser;
use ll1_core::Grammar;
use outcome::{Outcome, Report, Stop};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

/// Runs the command on this process's arguments.
pub fn main() -> ExitCode {
    let Arguments { tool } = Arguments::parse();
    with_large_stack(|| {
        let (mut report, mut out) = (Report::default(), io::BufWriter::new(io::stdout().lock()));
        let outcome = match &tool {
            Tool::OnGrammar(command) => {
                let mut job = Job::load(Path::new(""), command.grammar(), None);
                let outcome = run(command, &mut job, &mut out);
                report = Report { sources: job.sources, diagnostics: job.diagnostics };
                outcome
            }
            Tool::Fmt { files, check } => format::files(files, *check, &mut report, &mut out),
            Tool::Import { file, output, features } => import::import(file, features, &mut report)
                .and_then(|(grammar, read)| deliver(&read, output.as_deref(), &grammar, &mut out)),
            Tool::Play { grammar, port } => play::serve(grammar, port.unwrap_or(0), &mut out),
            Tool::Lsp { .. } => lsp::serve(&mut out),
            Tool::LspWorker => lsp::analysis::work(&mut out),
            Tool::PlayWorker => play::answers::work(&mut out),
        };
        let (status, diagnostic) = match outcome.and(out.flush().map_err(Stop::Output)) {
            Ok(()) => (0, None),
            Err(Stop::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => return ExitCode::SUCCESS,
            Err(Stop::Output(error)) => (1, Some(Diagnostic::error(format!("cannot write the result: {error}")))),
            Err(Stop::Reported) => (1, None),
            Err(Stop::Fault(diagnostic)) => (1, Some(diagnostic)),
            Err(Stop::Usage(diagnostic)) => (2, Some(diagnostic)),
        };
        report.diagnostics.extend(diagnostic);
        if !report.diagnostics.is_empty() {
            // With nowhere to report to, the status must do.
            let _ = writeln!(anstream::stderr(), "{}", render_all(&report.diagnostics, &report.sources, true));
        }
        ExitCode::from(status)
    })
}

/// The grammar in a text, as the planner gets it. The tests compare parsers against it.
///
/// # Errors
/// The diagnostics, if it has a fault short of a conflict.
pub fn grammar(source: &str) -> Result<Grammar, String> {
    let mut job = Job::load(Path::new(""), Path::new("g.ll1"), Some(source));
    job.model.take().map(|model| model.grammar).ok_or_else(|| job.render_diagnostics(false))
}

/// What `ll1 fmt` makes of a text, for the fuzzer.
///
/// # Errors
/// The diagnostics, if it is left as it is.
pub fn formatted(source: &str) -> Result<String, String> {
    with_large_stack(|| {
        let Report { mut sources, mut diagnostics } = Report::default();
        let text = format::as_saved("g.ll1", source, &mut sources, &mut diagnostics);
        text.ok_or_else(|| render_all(&diagnostics, &sources, false))
    })
}

/// What `ll1 import` makes of a file, for the fuzzer.
///
/// # Errors
/// The diagnostic, if it is refused.
pub fn imported(path: &Path) -> Result<String, String> {
    with_large_stack(|| {
        let mut report = Report::default();
        let outcome = import::import(path, &[], &mut report);
        // The command shows the warnings too, and so they must render.
        let warnings = render_all(&report.diagnostics, &report.sources, false);
        outcome.map(|(grammar, _)| grammar).map_err(|stop| match stop {
            Stop::Fault(fault) | Stop::Usage(fault) => render_all(&[fault], &report.sources, false),
            Stop::Reported | Stop::Output(_) => warnings,
        })
    })
}

fn run(command: &Command, job: &mut Job, out: &mut impl Write) -> Outcome {
    match command {
        Command::Check { .. } => check::check(job, out),
        Command::Sets { why: Some(why), .. } => sets::why(job.checked()?, &why[0], &why[1], out),
        Command::Sets { json: true, .. } => sets::json(job.checked()?.0, out),
        Command::Sets { .. } => sets::text(job.checked()?.0, out),
        Command::Table { format, .. } => table::write(job.checked()?, *format, out),
        Command::Transform { steps, .. } => transform::transform(job, *steps, out),
        Command::Parse(options) => parse::parse(job, options, out),
        Command::Test { corpus, update, .. } => corpus::test(job, corpus, *update, out),
        Command::Sample(options) => sample::sample(job, options, out),
        Command::Ast { .. } => {
            let (model, sources) = job.checked()?;
            let absent = || Diagnostic::error("the grammar has no generated types").help("add `%ast;` to it");
            let types = crate::write::ast::types(model, sources).ok_or_else(|| Stop::Fault(absent()))?;
            Ok(out.write_all(types.as_bytes())?)
        }
        Command::Generate { output, check, .. } => {
            let code = job.generate().ok_or(Stop::Reported)?;
            match output {
                Some(path) if *check => check_is_current(path, &code),
                output => deliver(&job.paths, output.as_deref(), &code, out),
            }
        }
        Command::Report { output, .. } => {
            let (page, has_conflicts) = report::page(job)?;
            deliver(&job.paths, output.as_deref(), &page, out)?;
            if has_conflicts { Err(Stop::Reported) } else { Ok(()) }
        }
    }
}

/// Git may have given the file CRLF line ends, which rustc reads alike.
fn check_is_current(path: &Path, code: &str) -> Outcome {
    let fault = match std::fs::read_to_string(path) {
        Ok(old) if old.replace("\r\n", "\n") == code => return Ok(()),
        Ok(_) => format!("`{}` is out of date", path.display()),
        Err(error) => format!("cannot read `{}`: {error}", path.display()),
    };
    Err(Stop::Fault(Diagnostic::error(fault).help("run the same command without `--check`")))
}

fn deliver(read: &[PathBuf], path: Option<&Path>, text: &str, out: &mut impl Write) -> Outcome {
    let Some(path) = path else { return Ok(out.write_all(text.as_bytes())?) };
    if path
        .canonicalize()
        .is_ok_and(|output| read.iter().any(|read| read.canonicalize().is_ok_and(|read| read == output)))
    {
        return Err(Stop::Usage(Diagnostic::error(format!(
            "the output would overwrite the grammar `{}`",
            path.display()
        ))));
    }
    write_if_changed(path, text)
        .map_err(|error| Stop::Fault(Diagnostic::error(format!("cannot write `{}`: {error}", path.display()))))
}
