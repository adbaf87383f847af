//! `ll1 parse`.

use super::arguments::{Method, ParseOptions};
use super::columns::write_columns;
use super::input::{Input, check_lexer};
use super::outcome::{Outcome, Stop};
use super::{prefix, trace, trees};
use crate::check::model::Model;
use crate::pipeline::Job;
use crate::source::{self, Diagnostic, Sources};
use ll1_core::plan::{Plan, Product};
use ll1_core::top_down::{Found, Order, TopDown};
use ll1_core::{GeneralParser, ParseTree, RuleId, TokenId};
use std::io::{self, Read, Write};

/// The most bytes of input, and the most tokens for the cubic general parser.
const MAX_INPUT: usize = 16 << 20;
const MAX_GENERAL_TOKENS: usize = 500;

/// The steps of the general parser, of which an optimised build takes some 30 million in a second.
const MAX_GENERAL_STEPS: usize = 100_000_000;

/// The most tokens of a tree that is printed. Each takes some hundred bytes.
const MAX_TREE_TOKENS: usize = 4_000_000;

const BOM: &str = "\u{FEFF}";

struct Parse<'a> {
    model: &'a Model,
    sources: &'a Sources,
    options: &'a ParseOptions,
    rule: RuleId,
    input: Input<'a>,
}

pub(super) fn parse(job: &mut Job, options: &ParseOptions, out: &mut impl Write) -> Outcome {
    let rule = job.start_rule(options.rule.as_deref())?;
    check_lexer(job.checked()?.0)?;
    let mut plan = None;
    if options.method == Method::Predictive && !options.tokens {
        let hint = || {
            Stop::Fault(
                Diagnostic::error("the grammar has no predictive parser")
                    .help("`--method general` parses with any grammar"),
            )
        };
        plan = Some(job.plan(Product::Tree).ok_or_else(hint)?);
    }
    let (name, bytes) = read_input(options)?;
    let (model, sources) = (job.model.as_ref().ok_or(Stop::Reported)?, &mut job.sources);
    // Line ends stay as they are: they are the grammar's to judge.
    let mut input = if model.reads_bytes {
        Input::of_bytes(model, rule, bytes.strip_prefix(BOM.as_bytes()).unwrap_or(&bytes))
    } else {
        let text = source::decode(&bytes).map_err(|fault| Stop::Fault(sources.explain(&name, &fault)))?;
        Input::of_text(model, rule, text.strip_prefix(BOM).unwrap_or(&text))
    };
    let recognise = |tokens: &[TokenId]| match &plan {
        Some(plan) => plan.recognise(&model.grammar, rule, tokens),
        None => {
            let parser = GeneralParser::new(&model.grammar);
            parser.parse_within(rule, tokens, 1, MAX_GENERAL_STEPS).map_or(Ok(()), |parsed| parsed.map(drop))
        }
    };
    input.file = sources.add_exactly(&name, input.text.clone());
    if let Some(end) = options.prefix.then(|| prefix::cut(&mut input.lexed, &model.grammar, recognise)).flatten() {
        input.text.truncate(end);
    }
    job.diagnostics.extend(input.warnings());
    let parse = Parse { model, sources, options, rule, input };
    match (plan, options.method) {
        _ if options.tokens => parse.tokens(out),
        (Some(plan), _) => parse.predictive(&plan, out),
        (_, Method::General) => parse.general(out),
        (_, method) => {
            parse.search(if method == Method::Backtrack { Order::DepthFirst } else { Order::BreadthFirst }, out)
        }
    }
}

/// The name and the bytes of the input.
fn read_input(options: &ParseOptions) -> Outcome<(String, Vec<u8>)> {
    let path = options.file.as_ref().filter(|path| path.as_os_str() != "-");
    let name = path.map_or_else(|| "<stdin>".to_owned(), |path| path.display().to_string());
    let mut bytes = Vec::new();
    let reader: io::Result<Box<dyn Read>> =
        path.map_or_else(|| Ok(Box::new(io::stdin()) as _), |path| Ok(Box::new(std::fs::File::open(path)?) as _));
    let read = reader.and_then(|reader| reader.take(MAX_INPUT as u64 + 1).read_to_end(&mut bytes));
    read.map_err(|error| Stop::Fault(Diagnostic::error(format!("cannot read `{name}`: {error}"))))?;
    Diagnostic::check_size(&name, &bytes, MAX_INPUT).map_err(Stop::Fault)?;
    Ok((name, bytes))
}

impl Parse<'_> {
    fn tokens(&self, out: &mut impl Write) -> Outcome {
        let row = |(&token, span): (_, &std::ops::Range<usize>)| {
            vec![format!("{:?}", self.input.place(span)), self.model.written_token(token), self.input.literal(span)]
        };
        write_columns(&self.input.lexed.tokens.iter().zip(&self.input.lexed.spans).map(row).collect::<Vec<_>>(), out)?;
        self.input.lexer_verdict()
    }

    fn show(&self, tree: &ParseTree, out: &mut impl Write) -> Outcome {
        match self.options.derivation {
            Some(order) => Ok(trees::derivation(self.model, tree, order, out)?),
            None => Ok(self.input.dump(tree, out)?),
        }
    }

    fn predictive(&self, plan: &Plan, out: &mut impl Write) -> Outcome {
        if self.input.lexed.tokens.len() > MAX_TREE_TOKENS {
            self.input.verdict(plan.recognise(&self.model.grammar, self.rule, &self.input.lexed.tokens))?;
            let title = format!("the input is valid, but its tree is past the limit of {MAX_TREE_TOKENS} tokens");
            return Err(Stop::Fault(
                Diagnostic::error(title).help("a generated parser with `%tree;` takes up to 4 GiB"),
            ));
        }
        let tree = plan.tree(&self.model.grammar, self.rule, &self.input.lexed.tokens);
        if self.options.trace {
            write_columns(&trace::rows((self.model, self.sources), plan, self.rule, &self.input.lexed), out)?;
            return self.input.verdict(tree).map(drop);
        }
        self.show(&self.input.verdict(tree)?, out)
    }

    fn general(&self, out: &mut impl Write) -> Outcome {
        if self.input.lexed.tokens.len() > MAX_GENERAL_TOKENS {
            let title = format!("the input has more than the general parser's limit of {MAX_GENERAL_TOKENS} tokens");
            return Err(Stop::Fault(
                Diagnostic::error(title).help("try a shorter input: its time can grow with the cube of the length"),
            ));
        }
        let limit = usize::from(self.options.limit);
        let parser = GeneralParser::new(&self.model.grammar);
        let Some(parsed) = parser.parse_within(self.rule, &self.input.lexed.tokens, limit + 1, MAX_GENERAL_STEPS)
        else {
            let title = format!("the general parser was stopped at its limit of {MAX_GENERAL_STEPS} steps");
            return Err(Stop::Fault(Diagnostic::error(title).help("try a shorter input, or a lower `--limit`")));
        };
        let trees = self.input.verdict(parsed)?;
        for (number, tree) in (1..).zip(trees.iter().take(limit)) {
            if trees.len() > 1 {
                let total = if trees.len() > limit { format!("more than {limit}") } else { trees.len().to_string() };
                writeln!(out, "{}tree {number} of {total}:", if number > 1 { "\n" } else { "" })?;
            }
            self.show(&tree.concrete(), out)?;
        }
        Ok(())
    }

    fn search(&self, order: Order, out: &mut impl Write) -> Outcome {
        self.input.lexer_verdict()?;
        let (grammar, tokens) = (&self.model.grammar, &self.input.lexed.tokens);
        if let Some(guard) = grammar.guards.values().next() {
            let error =
                Diagnostic::error("the textbook's searches know no guards").at(self.model.places[guard.place], "");
            return Err(Stop::Fault(error.help("use `--method predictive` or `--method general`")));
        }
        let (found, steps) = TopDown::new(grammar).search(self.rule, tokens, order, self.options.max_steps as usize);
        if let Found::Tree(tree) = &found {
            self.show(tree, out)?;
        }
        let predictive = Plan::new(grammar, Product::Tree)
            .ok()
            .map(|plan| trace::steps((self.model, self.sources), &plan, self.rule, &self.input.lexed));
        let name = if order == Order::DepthFirst { "backtrack" } else { "breadth-first" };
        writeln!(
            out,
            "{name}: {steps} steps; predictive: {}",
            predictive.map_or("the grammar has conflicts".into(), |steps| format!("{steps} steps"))
        )?;
        let stopped = |why: String| {
            Diagnostic::error(format!("the search was stopped after {steps} steps: {why}"))
                .help("`--method general` always ends; `--max-steps` moves the budget")
        };
        match found {
            Found::Tree(_) => Ok(()),
            Found::Nothing => Err(Stop::Fault(
                Diagnostic::error("no derivation gives this input").help("`--method general` says where it goes wrong"),
            )),
            Found::LeftRecursion(rule) => {
                let (name, place) = (&grammar.rules[rule].name, self.model.places[grammar.rules[rule].place]);
                Err(Stop::Fault(
                    stopped(format!("left recursion lets `{name}` grow without taking a token")).at(place, ""),
                ))
            }
            _ => Err(Stop::Fault(stopped("alternatives that start alike make its work exponential".into()))),
        }
    }
}
