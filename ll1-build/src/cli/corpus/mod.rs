//! `ll1 test`.

mod expression;
mod file;

use super::input::{Input, check_lexer};
use super::lexing::Token;
use super::outcome::{Outcome, Stop, rule_named};
use super::{difference, format};
use crate::check::model::Model;
use crate::pipeline::Job;
use crate::source::{self, Diagnostic, Sources, limits, printable};
use expression::{Expression, split_comment};
use file::Case;
use ll1_core::RuleId;
use ll1_core::plan::{Plan, Product};
use std::io::Write;
use std::path::{Path, PathBuf};

struct Corpus {
    path: PathBuf,
    bytes: Vec<u8>,
    /// Its position among the sources.
    file: usize,
    /// Each with the rule to start from.
    cases: Vec<(Case, RuleId)>,
}

enum Verdict {
    Passed,
    /// What was expected and what was found, laid out alike.
    Differs(String, String),
    /// For a reason that no update can mend.
    Failed(String),
}

pub(super) fn test(job: &mut Job, paths: &[PathBuf], updates: bool, out: &mut impl Write) -> Outcome {
    check_lexer(job.checked()?.0)?;
    let (first, mut files) = (job.start_rule(None)?, Vec::new());
    paths.iter().try_for_each(|path| gather(path, &mut files))?;
    if files.is_empty() {
        return Err(Stop::Fault(Diagnostic::error(format!("`{}` holds no corpus file", paths[0].display()))));
    }
    // A fault in any file stops the run before one is written.
    let corpora = files.into_iter().map(|path| read(job, path, first)).collect::<Outcome<Vec<_>>>()?;
    let plan = job.plan(Product::Tree).ok_or(Stop::Reported)?;
    let (model, sources) = job.checked()?;
    let mut run = Run { model, sources, plan, updates, warnings: Vec::new(), tally: Tally::default() };
    for corpus in &corpora {
        if !run.corpus(corpus, out)? {
            break;
        }
    }
    let Run { warnings, tally: Tally { passed, failed, updated, skipped }, .. } = run;
    job.diagnostics.extend(warnings);
    let others = [(updated, "updated"), (skipped, "skipped")].into_iter().filter(|(count, _)| *count > 0);
    let others: String = others.map(|(count, word)| format!(", {count} {word}")).collect();
    writeln!(out, "{passed} passed, {failed} failed{others}")?;
    if failed > 0 { Err(Stop::Reported) } else { Ok(()) }
}

fn unreadable(path: &Path, error: std::io::Error) -> Stop {
    Stop::Fault(Diagnostic::error(format!("cannot read `{}`: {error}", path.display())))
}

/// A folder gives its `.txt` files and those of its own folders, by name.
fn gather(path: &Path, files: &mut Vec<PathBuf>) -> Outcome {
    if !path.is_dir() {
        files.push(path.to_owned());
        return Ok(());
    }
    let entries = path.read_dir().and_then(Iterator::collect::<Result<Vec<_>, _>>);
    let mut inside: Vec<_> = entries.map_err(|error| unreadable(path, error))?.iter().map(|it| it.path()).collect();
    inside.retain(|it| if it.is_dir() { !it.is_symlink() } else { it.extension().is_some_and(|end| end == "txt") });
    inside.sort();
    inside.iter().try_for_each(|path| gather(path, files))
}

fn read(job: &mut Job, path: PathBuf, first: RuleId) -> Outcome<Corpus> {
    let (name, bytes) = (path.display().to_string(), crate::syntax::read(&path).map_err(|it| unreadable(&path, it))?);
    Diagnostic::check_size(&name, &bytes, limits::FILE_SIZE).map_err(Stop::Fault)?;
    let text = source::decode(&bytes).map_err(|fault| Stop::Fault(job.sources.explain(&name, &fault)))?;
    let (file, mut cases) = (job.sources.add_exactly(&name, text), Vec::new());
    let model = job.model.as_mut().ok_or(Stop::Reported)?;
    for case in file::cases(&job.sources.files[file].text, file).map_err(Stop::Fault)? {
        let rule =
            case.rule.as_deref().map_or(Ok(first), |name| rule_named(model, name)).map_err(|stop| match stop {
                Stop::Usage(unknown) => Stop::Fault(unknown.at(case.header, "")),
                other => other,
            })?;
        model.grammar.rules[rule].is_entry = true;
        cases.push((case, rule));
    }
    Ok(Corpus { path, bytes, file, cases })
}

#[derive(Default)]
struct Tally {
    passed: usize,
    failed: usize,
    updated: usize,
    skipped: usize,
}

struct Run<'a> {
    model: &'a Model,
    sources: &'a Sources,
    plan: Plan,
    updates: bool,
    warnings: Vec<Diagnostic>,
    tally: Tally,
}

impl Run<'_> {
    /// Returns whether the run goes on.
    fn corpus(&mut self, corpus: &Corpus, out: &mut impl Write) -> Outcome<bool> {
        let source::Source { name, text, .. } = &self.sources.files[corpus.file];
        let (mut updated, mut copied, mut goes_on) = (String::new(), 0, true);
        for (case, rule) in &corpus.cases {
            if case.is_skipped {
                self.tally.skipped += 1;
                continue;
            }
            let title = format!("{name}:{}: {}", self.sources.line(case.header), printable(&case.name));
            let failure = match self.judge(case, *rule, text) {
                Verdict::Passed => {
                    self.tally.passed += 1;
                    continue;
                }
                Verdict::Differs(_, found) if self.updates => {
                    updated.extend([&text[copied..case.expected.start], &expectation(case, text, &found)]);
                    (copied, self.tally.updated) = (case.expected.end, self.tally.updated + 1);
                    writeln!(out, "updated {title}")?;
                    continue;
                }
                Verdict::Differs(expected, found) => {
                    let [expected, found] = [expected, found].map(|it| if it.is_empty() { it } else { it + "\n" });
                    difference::unified(&format!("{title} (- expected, + found)"), &expected, &found)
                }
                Verdict::Failed(cause) => format!("--- {title}\n{cause}"),
            };
            writeln!(out, "{failure}\n")?;
            self.tally.failed += 1;
            if case.ends_run {
                goes_on = false;
                break;
            }
        }
        if copied > 0 {
            format::rewrite(&corpus.path, &source::encode_like(&corpus.bytes, &(updated + &text[copied..])))?;
        }
        Ok(goes_on)
    }

    fn judge(&mut self, case: &Case, rule: RuleId, text: &str) -> Verdict {
        let (own, expected) = (&text[case.input.clone()], &text[case.expected.clone()]);
        let input = Input::of_text(self.model, rule, own);
        self.warnings.extend(input.warnings().map(|mut warning| {
            warning.labels.truncate(1);
            warning
        }));
        let tree = self.plan.tree(&self.model.grammar, rule, &input.lexed.tokens);
        let ran_out = tree.as_ref().err().is_none_or(|rejection| rejection.position == input.lexed.tokens.len());
        let expected_tree = Expression::read(expected);
        let lines = || expected.lines().map(|line| split_comment(line).0.trim()).filter(|line| !line.is_empty());
        if expected_tree.is_none() && lines().enumerate().any(|(index, line)| index > 0 || !line.starts_with("error:"))
        {
            let cause = "what follows its longest line of `---` is neither a tree nor an error; mend or delete that";
            return Verdict::Failed(cause.into());
        }
        let found = match input.verdict(tree) {
            Ok(_) if case.must_fail => return Verdict::Failed("it has `:error`, but the input is valid".into()),
            Ok(tree) => {
                let tree = Expression::of(&input, &input.nodes(&tree));
                if expected_tree.as_ref().is_none_or(Expression::has_texts) { tree } else { tree.without_texts() }
                    .layout()
            }
            Err(Stop::Fault(fault))
                if ran_out && matches!(input.lexed.last.token, Token::Scanned(_) | Token::GivenUp) =>
            {
                return Verdict::Failed(printable(&fault.title));
            }
            Err(Stop::Fault(fault)) if !case.must_fail => {
                let before = &input.text[..fault.labels[0].0.start];
                let (line, column) =
                    (before.matches('\n').count() + 1, before.chars().rev().take_while(|&it| it != '\n').count() + 1);
                format!("error: {line}:{column}: {}", printable(&fault.title))
            }
            Err(_) => return Verdict::Passed,
        };
        let expected = expected_tree.map_or_else(|| lines().collect::<Vec<_>>().join("\n"), |tree| tree.layout());
        if expected == found { Verdict::Passed } else { Verdict::Differs(expected, found) }
    }
}

/// The new text from the end of a dividing line on. Comments stay.
fn expectation(case: &Case, text: &str, found: &str) -> String {
    let old: Vec<_> = text[case.expected.clone()].lines().map(split_comment).collect();
    let (within, after) =
        old.split_at(old.iter().rposition(|(own, _)| !own.trim().is_empty()).map_or(old.len(), |last| last + 1));
    let [within, after] =
        [within, after].map(|lines| lines.iter().map(|(_, comment)| *comment).filter(|it| !it.is_empty()));
    let gap = (case.expected.end < text.len()).then_some("");
    let lines = ["", ""].into_iter().chain(within).chain(found.lines()).chain(gap).chain(after);
    let line_end = if text[..case.input.start].ends_with("\r\n") { "\r\n" } else { "\n" };
    lines.flat_map(|line| [line, line_end]).collect()
}
