//! What the page shows, as its worker finds it. Offsets count UTF-16 units, as the page's do.

use super::saved::File;
use crate::check::model::Model;
use crate::cli::files::identity;
use crate::cli::input::{Input, check_lexer};
use crate::cli::outcome::{Outcome, Stop};
use crate::cli::trees::{Node, Symbol};
use crate::cli::worker::{read_lines, write_line};
use crate::cli::{check, diagram, table, trace};
use crate::pipeline::Job;
use crate::source::{Diagnostic, Span, render_all};
use crate::syntax::Loader;
use crate::syntax::marks::{Role, marks};
use ll1_core::plan::{Plan, Product};
use ll1_core::{Id, RuleId, top_down};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use std::collections::BTreeMap;
use std::io::{self, Write};
use std::ops::Range;
use std::path::{Path, PathBuf};

/// Bytes of input.
const MAX_INPUT: usize = 200_000;
/// Tokens, nodes and steps that are sent, of each.
const MAX_ROWS: usize = 10_000;
/// Symbols of the stack in a step.
const MAX_STACK: usize = 12;

#[derive(Serialize, Deserialize)]
pub(super) struct Question {
    /// The page's own versions of files.
    #[serde(default)]
    edits: BTreeMap<PathBuf, String>,
    /// The one to start from, if not the first entry point.
    rule: Option<String>,
    /// `None` asks about the grammar.
    input: Option<String>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Task {
    pub files: Vec<File>,
    pub question: Question,
}

/// A grammar that stays planned while only the input changes.
struct Loaded {
    key: (Vec<File>, Option<String>),
    job: Job,
    /// For each source, its position among the files.
    files: Vec<usize>,
    start: Option<RuleId>,
    plan: Option<Plan>,
}

pub(in crate::cli) fn work(out: &mut impl Write) -> Outcome {
    let mut last: Option<Loaded> = None;
    for Task { mut files, question: Question { mut edits, rule, input } } in read_lines(io::stdin().lock()) {
        for file in &mut files {
            if let Some(text) = edits.remove(&file.path) {
                (file.text, file.fault) = (text, None);
            }
        }
        let key = (files, rule);
        let loaded = last.take().filter(|last| last.key == key).unwrap_or_else(|| Loaded::new(key));
        write_line(&input.map_or_else(|| loaded.grammar(), |input| loaded.parse(&input)), out)?;
        last = Some(loaded);
    }
    Ok(())
}

/// For each byte of a text and its end, the UTF-16 units before it.
struct Units(Vec<usize>);

impl Units {
    fn new(text: &str) -> Self {
        let width = |byte: u8| usize::from(byte & 0xC0 != 0x80) + usize::from(byte >= 0xF0);
        Self(
            [0].into_iter()
                .chain(text.bytes().scan(0, |sum, byte| {
                    *sum += width(byte);
                    Some(*sum)
                }))
                .collect(),
        )
    }

    fn range(&self, range: Range<usize>) -> [usize; 2] {
        [range.start, range.end].map(|at| self.0[at.min(self.0.len() - 1)])
    }
}

impl Loaded {
    fn new(key: (Vec<File>, Option<String>)) -> Self {
        // The last grammar's Rust is gone, and its spans would pile up.
        proc_macro2::extra::invalidate_current_thread_spans();
        let position = |path: &Path| key.0.iter().position(|file| identity(&file.path) == identity(path));
        let unknown = || Err(io::Error::other("the page reads only what the saved grammar imports"));
        let read = |path: &Path| position(path).map_or_else(unknown, |at| key.0[at].bytes());
        let loader = Loader::load(Path::new(""), &key.0[0].path, None, &read);
        let files = loader.source_paths.iter().map(|path| position(path).unwrap_or(0)).collect();
        let mut job = Job::check(loader);
        // The chosen rule may have been renamed since.
        let start = job.start_rule(key.1.as_deref()).or_else(|_| job.start_rule(None)).ok();
        let plan = job.plan(Product::Tree);
        Self { key, job, files, start, plan }
    }

    fn grammar(&self) -> Value {
        let (Job { sources, diagnostics, model, .. }, plan) = (&self.job, self.plan.as_ref());
        let units: Vec<_> = sources.files.iter().map(|file| Units::new(&file.text)).collect();
        let place = |span: Span| {
            let range = units.get(span.file)?.range(span.start..span.end);
            Some(json!({ "file": self.files[span.file], "range": range }))
        };
        let problem = |it: &Diagnostic| {
            let (text, place) =
                (render_all(std::slice::from_ref(it), sources, false), it.labels.first().and_then(|it| place(it.0)));
            json!({ "isError": it.is_error, "text": text, "place": place })
        };
        let mut sorted: Vec<_> = diagnostics.iter().collect();
        sorted.sort_by_key(|it| !it.is_error);
        sorted.dedup();
        let items: Vec<_> = sources.files.iter().map(|file| items(&file.text)).collect();
        let rules = model.iter().flat_map(|model| model.named_rules().map(move |it| (model, it))).map(|(model, (id, rule))| {
            let name = model.places[rule.place];
            let item = items[name.file].iter().rfind(|item| item.start <= name.start);
            let rewrites = plan.and_then(|plan| Some(check::rewrites(model, plan, plan.functions[id].as_ref()?)));
            let (svg, width) = diagram::svg(model, id);
            let place = item.and_then(|item| place(Span { start: item.start, end: item.end, ..name }));
            json!({ "id": id.index(), "name": rule.name, "place": place, "svg": svg, "width": width, "rewrites": rewrites })
        });
        json!({
            "problems": sorted.into_iter().take(crate::source::MAX_SHOWN).map(problem).collect::<Vec<_>>(),
            "rules": rules.collect::<Vec<_>>(),
            "start": self.start.map(RuleId::index),
        })
    }

    fn parse(&self, text: &str) -> Value {
        let failure = |message: &str| json!({ "error": { "message": message } });
        let Some((model, start)) = self.job.model.as_ref().zip(self.start) else {
            return failure("the grammar has errors");
        };
        if let Err(Stop::Fault(fault)) = check_lexer(model) {
            return failure(&fault.title);
        }
        if text.len() > MAX_INPUT {
            return failure(&format!(
                "the input is past the page's limit of {MAX_INPUT} bytes; `ll1 parse` takes more"
            ));
        }
        let (input, units) = (Input::of_text(model, start, text), Units::new(text));
        let range = |span: &Range<usize>| units.range(input.place(span));
        let tokens = input.lexed.tokens.iter().zip(&input.lexed.spans).take(MAX_ROWS);
        let tokens: Vec<_> =
            tokens.map(|(&token, span)| json!({ "name": model.written_token(token), "range": range(span) })).collect();
        let mut answer = failure("the grammar has conflicts, so there are only tokens");
        let mut is_cut = input.lexed.tokens.len() > MAX_ROWS;
        if let Some(plan) = &self.plan {
            let node = |Node { depth, symbol, span }: &Node| match *symbol {
                Symbol::Rule(rule) => json!({ "depth": depth, "rule": rule.index(), "range": range(span) }),
                Symbol::Token(token) => {
                    json!({ "depth": depth, "name": model.written_token(token), "range": range(span) })
                }
            };
            answer = match input.verdict(plan.tree(&model.grammar, start, &input.lexed.tokens)) {
                Ok(tree) => {
                    is_cut |= tree.0.len() > MAX_ROWS;
                    json!({ "nodes": input.nodes(&tree).iter().take(MAX_ROWS).map(node).collect::<Vec<_>>() })
                }
                Err(Stop::Fault(Diagnostic { title, labels, footers, .. })) => {
                    let (range, help) = (
                        labels.first().map(|(span, _)| range(&(span.start..span.end))),
                        footers.first().map(|it| &it.1),
                    );
                    json!({ "error": { "message": title, "help": help, "range": range } })
                }
                Err(_) => failure("the input was refused"),
            };
            let steps = self.steps(model, plan, start, &input);
            is_cut |= steps.len() == MAX_ROWS;
            answer["steps"] = steps.into();
        }
        let mut notes: Vec<_> = input.warnings().take(1).map(|warning| warning.title).collect();
        notes.extend(is_cut.then(|| format!("only the first {MAX_ROWS} tokens, nodes and steps are shown")));
        (answer["tokens"], answer["notes"]) = (tokens.into(), notes.into());
        answer
    }

    fn steps(&self, model: &Model, plan: &Plan, start: RuleId, input: &Input) -> Vec<Value> {
        let (sources, mut steps) = (&self.job.sources, Vec::new());
        trace::walk((model, sources), plan, start, &input.lexed, &mut |stack, position, action| {
            if steps.len() < MAX_ROWS {
                let top: Vec<_> =
                    stack.iter().rev().take(MAX_STACK).map(|&it| table::symbol(model, sources, it)).collect();
                let rule =
                    if let Some(top_down::Symbol::Rule(rule)) = stack.last() { Some(rule.index()) } else { None };
                steps.push(
                    json!({ "stack": top, "height": stack.len(), "token": position, "action": action, "rule": rule }),
                );
            }
        });
        steps
    }
}

/// The extent of each item of a file.
fn items(text: &str) -> Vec<Range<usize>> {
    let mut all = marks(text);
    all.retain(|mark| mark.role != Role::Comment);
    all.chunk_by(|_, mark| !mark.starts_item).map(|item| item[0].range.start..item[item.len() - 1].range.end).collect()
}
