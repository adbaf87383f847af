//! An input that has been lexed, and what is wrong with it.

use super::lexing::transcript::Transcript;
use super::lexing::{self, Lexed, Token};
use super::outcome::{Outcome, Stop};
use crate::check::model::Model;
use crate::source::{Diagnostic, Span, list};
use ll1_core::{Rejection, RuleId};
use std::ops::Range;

const ADVICE: &str = "build the parser and call it from Rust; the other commands work on this grammar";

pub(super) struct Input<'a> {
    pub model: &'a Model,
    pub text: String,
    pub lexed: Lexed,
    /// Set if the input is bytes.
    transcript: Option<Transcript>,
    /// What diagnostics give as its file.
    pub file: usize,
}

/// Fails if no input can be lexed.
pub(super) fn check_lexer(model: &Model) -> Outcome {
    let error = Diagnostic::error("with `%extern` the lexer is Rust, which this command cannot run");
    if model.external.is_some() { Err(Stop::Fault(error.help(ADVICE))) } else { Ok(()) }
}

impl<'a> Input<'a> {
    /// A grammar for bytes gets the text as UTF-8.
    pub fn of_text(model: &'a Model, rule: RuleId, text: &str) -> Self {
        if model.reads_bytes {
            return Self::of_bytes(model, rule, text.as_bytes());
        }
        Self { model, text: text.to_owned(), lexed: lexing::lex(model, rule, text), transcript: None, file: usize::MAX }
    }

    pub fn of_bytes(model: &'a Model, rule: RuleId, bytes: &[u8]) -> Self {
        let (transcript, text, lexed) = Transcript::lex(model, rule, bytes.into());
        Self { model, text, lexed, transcript: Some(transcript), file: usize::MAX }
    }

    /// Where a part of the text stands in the input.
    pub fn place(&self, span: &Range<usize>) -> Range<usize> {
        self.transcript.as_ref().map_or(span.clone(), |transcript| transcript.span(span))
    }

    /// That part of the input, as a string in Rust.
    pub fn literal(&self, span: &Range<usize>) -> String {
        self.transcript
            .as_ref()
            .map_or_else(|| format!("{:?}", &self.text[span.clone()]), |transcript| transcript.literal(span))
    }

    pub fn warnings(&self) -> impl Iterator<Item = Diagnostic> {
        self.lexed.assumed.iter().map(|(test, text)| {
            Diagnostic::warning("`%when` is Rust, which this command cannot run, so it is taken to be false")
                .at(self.model.tests[*test].span, "")
                .at(Span { file: self.file, start: text.start, end: text.end }, "it is first asked here")
        })
    }

    /// Fails if the lexer stopped short of the end.
    pub fn lexer_verdict(&self) -> Outcome {
        let lexing::Lexeme { token, start, end } = self.lexed.last;
        let text = &self.text[start..end];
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
    pub fn verdict<T>(&self, parsed: Result<T, Rejection>) -> Outcome<T> {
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
            let found = match &self.text[span.clone()] {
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
}
