//! `ll1 parse`.

use super::arguments::{Method, ParseOptions};
use super::columns::write_columns;
use super::lexing::transcript::Transcript;
use super::lexing::{self, Lexed, Token};
use super::outcome::{Outcome, Stop};
use super::trees::{self, Input};
use super::{prefix, trace};
use crate::check::model::Model;
use crate::pipeline::Job;
use crate::source::{self, Diagnostic, Sources, Span, list};
use ll1_core::plan::{Plan, Product};
use ll1_core::top_down::{Found, Order, TopDown};
use ll1_core::{GeneralParser, ParseTree, Rejection, RuleId, TokenId};
use std::io::{self, Read, Write};

/// The most bytes of input, and the most tokens for the cubic general parser.
const MAX_INPUT: usize = 16 << 20;
const MAX_GENERAL_TOKENS: usize = 500;

/// The steps of the general parser, of which an optimised build takes some 30 million in a second.
const MAX_GENERAL_STEPS: usize = 100_000_000;

/// The most tokens of a tree that is printed. Each takes some hundred bytes.
const MAX_TREE_TOKENS: usize = 4_000_000;

const BOM: &str = "\u{FEFF}";

const ADVICE: &str = "build the parser and call it from Rust; the other commands work on this grammar";

struct Parse<'a> {
    model: &'a Model,
    sources: &'a Sources,
    options: &'a ParseOptions,
    rule: RuleId,
    /// The input's position among the sources.
    file: usize,
    lexed: Lexed,
    transcript: Option<Transcript>,
    /// Where a partial parse ends.
    end: Option<usize>,
}

pub(super) fn parse(job: &mut Job, options: &ParseOptions, out: &mut impl Write) -> Outcome {
    let rule = job.start_rule(options.rule.as_deref())?;
    if job.checked()?.0.external.is_some() {
        return Err(Stop::Fault(
            Diagnostic::error("with `%extern` the lexer is Rust, which this command cannot run").help(ADVICE),
        ));
    }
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
    let ((name, bytes), model) = (read_input(options)?, job.checked()?.0);
    // Line ends stay as they are: they are the grammar's to judge.
    let (transcript, text, mut lexed) = if model.reads_bytes {
        let (transcript, text, lexed) =
            Transcript::lex(model, rule, bytes.strip_prefix(BOM.as_bytes()).unwrap_or(&bytes).into());
        (Some(transcript), text, lexed)
    } else {
        let text = match source::decode(&bytes) {
            Ok(text) => text.strip_prefix(BOM).unwrap_or(&text).to_owned(),
            Err(fault) => return Err(Stop::Fault(job.sources.explain(&name, &fault))),
        };
        let lexed = lexing::lex(model, rule, &text);
        (None, text, lexed)
    };
    let recognise = |tokens: &[TokenId]| match &plan {
        Some(plan) => plan.recognise(&model.grammar, rule, tokens),
        None => {
            let parser = GeneralParser::new(&model.grammar);
            parser.parse_within(rule, tokens, 1, MAX_GENERAL_STEPS).map_or(Ok(()), |parsed| parsed.map(drop))
        }
    };
    let end = options.prefix.then(|| prefix::cut(&mut lexed, &model.grammar, recognise)).flatten();
    let file = job.sources.add_exactly(&name, text);
    let model = job.checked()?.0;
    let assumption = |(test, text): &(usize, std::ops::Range<usize>)| {
        Diagnostic::warning("`%when` is Rust, which this command cannot run, so it is taken to be false")
            .at(model.tests[*test].span, "")
            .at(Span { file, start: text.start, end: text.end }, "it is first asked here")
    };
    let warnings: Vec<_> = lexed.assumed.iter().map(assumption).collect();
    job.diagnostics.extend(warnings);
    let (model, sources) = job.checked()?;
    let parse = Parse { model, sources, options, rule, file, lexed, transcript, end };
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
    if read.map_err(|error| Stop::Fault(Diagnostic::error(format!("cannot read `{name}`: {error}"))))? > MAX_INPUT {
        return Err(Stop::Fault(Diagnostic::error(format!(
            "`{name}` is larger than the limit of {} MiB",
            MAX_INPUT >> 20
        ))));
    }
    Ok((name, bytes))
}

impl Parse<'_> {
    fn input(&self) -> Input<'_> {
        let text = &self.sources.files[self.file].text;
        let text = &text[..self.end.unwrap_or(text.len())];
        Input { model: self.model, text, lexed: &self.lexed, transcript: self.transcript.as_ref() }
    }

    fn tokens(&self, out: &mut impl Write) -> Outcome {
        let row = |(&token, span): (_, &std::ops::Range<usize>)| {
            vec![format!("{:?}", self.input().place(span)), self.model.written_token(token), self.input().literal(span)]
        };
        write_columns(&self.lexed.tokens.iter().zip(&self.lexed.spans).map(row).collect::<Vec<_>>(), out)?;
        self.lexer_verdict()
    }

    /// Fails if the lexer stopped short of the end.
    fn lexer_verdict(&self) -> Outcome {
        let lexing::Lexeme { token, start, end } = self.lexed.last;
        let text = &self.input().text[start..end];
        let title = match token {
            Token::EndOfInput => return Ok(()),
            Token::Scanned(declared) => {
                let error =
                    Diagnostic::error("here the input needs a `%scan`, which is Rust that this command cannot run");
                return Err(Stop::Fault(
                    error.at(Span { file: self.file, start, end }, "").at(declared, "declared here").help(ADVICE),
                ));
            }
            Token::GivenUp => {
                format!(
                    "finding the contexts of the tokens was stopped here, at the limit of {} steps",
                    lexing::MAX_CONTEXT_STEPS
                )
            }
            Token::BadIndent => "this indentation matches no open block".into(),
            _ => self.lexed.unclosed.clone().unwrap_or(format!("invalid token `{text}`")),
        };
        let help = match text {
            "\n" | "\r" | " " | "\t" => {
                Some("nothing is skipped unless the grammar says so, as with `%skip r\"[ \\t\\r\\n]+\";`".into())
            }
            _ => crate::syntax::pasted_character(text),
        };
        Err(Stop::Fault(Diagnostic::error(title).at(Span { file: self.file, start, end }, "").help_if(help)))
    }

    /// The first fault: the parser's, unless it only ran out of tokens where the lexer stopped.
    fn verdict<T>(&self, parsed: Result<T, Rejection>) -> Outcome<T> {
        if parsed.as_ref().err().is_none_or(|rejection| rejection.position == self.lexed.tokens.len()) {
            self.lexer_verdict()?;
        }
        parsed.map_err(|Rejection { position, expected: wanted, .. }| {
            let expected = self
                .model
                .ordered_tokens()
                .into_iter()
                .filter(|&token| wanted.contains(token) && !self.model.grammar.tokens[token].placeholder);
            let mut expected: Vec<_> = expected.map(|token| self.model.shown_token(token)).collect();
            expected.dedup();
            let span = self.lexed.spans.get(position).cloned().unwrap_or(self.lexed.last.start..self.lexed.last.start);
            let found = match &self.input().text[span.clone()] {
                text if text.trim().is_empty() => {
                    self.model.shown_token(self.lexed.tokens.get(position).copied().unwrap_or_default())
                }
                text => format!("`{}`", text.chars().take(30).collect::<String>()),
            };
            let own = self.lexed.tokens.get(position).filter(|&&token| {
                self.model.overlaps.iter().any(|(own, others)| *own == token && others.overlaps(&wanted))
            });
            let reading = own.map_or(String::new(), |&token| match self.model.shown_token(token) {
                shown
                    if shown.starts_with('`') && wanted.iter().any(|other| self.model.shown_token(other) == shown) =>
                {
                    ", which is another token here, by its conditions".into()
                }
                shown if shown.starts_with('`') => ", which is a keyword".into(),
                shown => format!(", which is read as {shown}"),
            });
            let expected = if wanted.is_empty() { "input that passes a guard".into() } else { list(expected, "or") };
            let title = format!("expected {expected}, found {found}{reading}");
            Stop::Fault(Diagnostic::error(title).at(Span { file: self.file, start: span.start, end: span.end }, ""))
        })
    }

    fn show(&self, tree: &ParseTree, out: &mut impl Write) -> Outcome {
        match self.options.derivation {
            Some(order) => Ok(trees::derivation(self.model, tree, order, out)?),
            None => Ok(self.input().dump(tree, out)?),
        }
    }

    fn predictive(&self, plan: &Plan, out: &mut impl Write) -> Outcome {
        if self.lexed.tokens.len() > MAX_TREE_TOKENS {
            self.verdict(plan.recognise(&self.model.grammar, self.rule, &self.lexed.tokens))?;
            let title = format!("the input is valid, but its tree is past the limit of {MAX_TREE_TOKENS} tokens");
            return Err(Stop::Fault(
                Diagnostic::error(title).help("a generated parser with `%tree;` takes up to 4 GiB"),
            ));
        }
        let tree = plan.tree(&self.model.grammar, self.rule, &self.lexed.tokens);
        if self.options.trace {
            write_columns(&trace::rows((self.model, self.sources), plan, self.rule, &self.lexed), out)?;
            return self.verdict(tree).map(drop);
        }
        self.show(&self.verdict(tree)?, out)
    }

    fn general(&self, out: &mut impl Write) -> Outcome {
        if self.lexed.tokens.len() > MAX_GENERAL_TOKENS {
            let title = format!("the input has more than the general parser's limit of {MAX_GENERAL_TOKENS} tokens");
            return Err(Stop::Fault(
                Diagnostic::error(title).help("try a shorter input: its time can grow with the cube of the length"),
            ));
        }
        let limit = usize::from(self.options.limit);
        let parser = GeneralParser::new(&self.model.grammar);
        let Some(parsed) = parser.parse_within(self.rule, &self.lexed.tokens, limit + 1, MAX_GENERAL_STEPS) else {
            let title = format!("the general parser was stopped at its limit of {MAX_GENERAL_STEPS} steps");
            return Err(Stop::Fault(Diagnostic::error(title).help("try a shorter input, or a lower `--limit`")));
        };
        let trees = self.verdict(parsed)?;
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
        self.lexer_verdict()?;
        let (grammar, tokens) = (&self.model.grammar, &self.lexed.tokens);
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
            .map(|plan| trace::steps((self.model, self.sources), &plan, self.rule, &self.lexed));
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
