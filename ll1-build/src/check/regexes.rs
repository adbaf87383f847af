//! From a regex to the core's pattern, refusing what a longest-match lexer cannot mean.

use super::checker::Part;
use super::model::Anchor;
use crate::source::{Diagnostic, Span, limits};
use crate::syntax::tree::Text;
use ll1_core::lexer::Pattern;
use ll1_core::lists::CollectVec;
use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::{self, Class, Hir, HirKind, Look};
use regex_syntax::utf8::{Utf8Range, Utf8Sequences};

pub(super) fn regex(regex: &Text, reads_bytes: bool) -> Result<Vec<Part>, Diagnostic> {
    let place = |span: &ast::Span| regex.span.part(span.start.offset..span.end.offset);
    let invalid = |cause: &dyn std::fmt::Display, span: &ast::Span| {
        Diagnostic::error(format!("invalid regex: {cause}")).at(place(span), "")
    };
    let mut parser = ast::parse::ParserBuilder::new().nest_limit(2 * limits::NESTING as u32).build();
    let ast = parser.parse(&regex.text).map_err(|error| match error.kind() {
        ast::ErrorKind::NestLimitExceeded(limit) => {
            invalid(&format!("it is nested deeper than the limit of {limit}"), error.span())
        }
        cause => invalid(cause, error.span()),
    })?;
    if let Some(Ast::Repetition(lazy)) = first(&ast, |ast| matches!(ast, Ast::Repetition(it) if !it.greedy)) {
        return Err(Diagnostic::error("a token's pattern cannot hold a lazy quantifier")
            .at(place(&lazy.op.span), "the longest match always wins")
            .help(instead_of_lazy(&regex.text, lazy)));
    }
    let hir = hir::translate::TranslatorBuilder::new()
        .utf8(!reads_bytes)
        .unicode(!reads_bytes)
        .build()
        .translate(&regex.text, &ast)
        .map_err(|error| {
            let needs_flag = reads_bytes && *error.kind() == hir::ErrorKind::UnicodeNotAllowed;
            let help = "with `%input bytes` Unicode is off: `(?u)` turns it on, and `\\xE9` is one byte";
            invalid(error.kind(), error.span()).help_if(needs_flag.then_some(help))
        })?;
    let anchor_span = first(&ast, |ast| matches!(ast, Ast::Assertion(_))).map_or(regex.span, |it| place(it.span()));
    let part = |hir: &Hir| match hir.kind() {
        &HirKind::Look(look) => anchor(look).map(|it| Part::Anchor(it, anchor_span)).map_err(|help| {
            Diagnostic::error("a token's pattern cannot hold this anchor").at(anchor_span, "").help(help)
        }),
        _ if !hir.properties().look_set().is_empty() => Err(misplaced_anchor(anchor_span)),
        _ => convert(hir, reads_bytes).map(|pattern| Part::Text(pattern, regex.text.len() / 8 + 1)).ok_or_else(|| {
            Diagnostic::error("a token's pattern cannot use the flag `U`")
                .at(regex.span, "the longest match always wins")
                .help("remove the flag")
        }),
    };
    outer_parts(&hir).into_iter().map(part).collect()
}

/// Cuts a regex only as far as that brings anchors to light.
fn outer_parts(hir: &Hir) -> Vec<&Hir> {
    match hir.kind() {
        _ if hir.properties().look_set().is_empty() => vec![hir],
        HirKind::Concat(parts) => parts.iter().flat_map(outer_parts).collect_vec(),
        HirKind::Capture(capture) => outer_parts(&capture.sub),
        _ => vec![hir],
    }
}

/// Fails with a help.
fn anchor(look: Look) -> Result<Anchor, &'static str> {
    Ok(match look {
        Look::WordAscii | Look::WordUnicode => Anchor::Word { is_ascii: look == Look::WordAscii },
        Look::StartLF | Look::StartCRLF => Anchor::LineStart { is_crlf: look == Look::StartCRLF },
        Look::EndLF | Look::EndCRLF => Anchor::LineEnd { is_crlf: look == Look::EndCRLF },
        Look::Start => Err(
            "a token starts where the last one ended. For the start of a line write `(?m)^`, and for the character `\\^`",
        )?,
        Look::End => Err(
            "a token ends with its longest match. For the end of a line write `(?m)$`, and for the character `\\$`",
        )?,
        _ => Err("the anchors are `\\b`, `(?m)^` and `(?m)$`; `%before` and `%not_before` test any text that follows")?,
    })
}

pub(super) fn misplaced_anchor(span: Span) -> Diagnostic {
    Diagnostic::error("an anchor can stand only at the start or the end of a token's pattern")
        .at(span, "")
        .help("move it out of any choice or repetition, as in r\"\\b(a|b)\\b\", or declare a token for each case")
}

fn first(ast: &Ast, test: fn(&Ast) -> bool) -> Option<&Ast> {
    match ast {
        _ if test(ast) => Some(ast),
        Ast::Repetition(repetition) => first(&repetition.ast, test),
        Ast::Group(group) => first(&group.ast, test),
        Ast::Alternation(choice) => choice.asts.iter().find_map(|inner| first(inner, test)),
        Ast::Concat(sequence) => sequence.asts.iter().find_map(|inner| first(inner, test)),
        _ => None,
    }
}

/// The same token without the lazy quantifier, where it runs up to a fixed closer.
fn instead_of_lazy(regex: &str, lazy: &ast::Repetition) -> String {
    let literal = |part: &str| match regex_syntax::parse(part).ok()?.into_kind() {
        HirKind::Literal(literal) => String::from_utf8(literal.0.into()).ok(),
        _ => None,
    };
    let raw = |regex: &str| if regex.contains('"') { format!("r#\"{regex}\"#") } else { format!("r\"{regex}\"") };
    let (before, after) = (&regex[..lazy.span.start.offset], &regex[lazy.span.end.offset..]);
    let repeated = &regex[lazy.ast.span().start.offset..lazy.ast.span().end.offset];
    let quantifier = &regex[lazy.op.span.start.offset..lazy.op.span.end.offset - 1];
    match literal(after) {
        Some(closer) if closer.chars().count() == 1 && repeated == "." => {
            let line_end = if before.contains("(?s") || closer == "\n" { "" } else { "\\n" };
            format!("write {}", raw(&format!("{before}[^{after}{line_end}]{quantifier}{after}")))
        }
        Some(closer) if !before.is_empty() => format!(
            "write {} %until {closer:?}",
            literal(before).map_or_else(|| raw(before), |opener| format!("{opener:?}"))
        ),
        _ => format!(
            "write {}, and make sure that `{repeated}` cannot match what follows it",
            raw(&format!("{before}{repeated}{quantifier}{after}"))
        ),
    }
}

/// `None` if a flag has made a quantifier lazy.
fn convert(hir: &Hir, reads_bytes: bool) -> Option<Pattern> {
    let inner = |hir| convert(hir, reads_bytes);
    Some(match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => Pattern::Sequence(Vec::new()),
        // In a sequence, because only a quoted literal wins ties.
        HirKind::Literal(literal) if reads_bytes => {
            Pattern::Sequence(vec![Pattern::Literal(literal.0.iter().copied().map(char::from).collect())])
        }
        HirKind::Literal(literal) => {
            Pattern::Sequence(vec![Pattern::Literal(String::from_utf8_lossy(&literal.0).into_owned())])
        }
        HirKind::Class(Class::Unicode(class)) if reads_bytes => {
            let byte = |range: &Utf8Range| Pattern::Class(vec![(range.start.into(), range.end.into())]);
            let encodings = class.iter().flat_map(|range| Utf8Sequences::new(range.start(), range.end()));
            Pattern::Choice(
                encodings.map(|it| Pattern::Sequence(it.as_slice().iter().map(byte).collect_vec())).collect_vec(),
            )
        }
        HirKind::Class(Class::Unicode(class)) => {
            Pattern::Class(class.iter().map(|range| (range.start(), range.end())).collect_vec())
        }
        HirKind::Class(Class::Bytes(class)) => {
            Pattern::Class(class.iter().map(|range| (range.start().into(), range.end().into())).collect_vec())
        }
        HirKind::Repetition(repetition) => repetition.greedy.then_some(Pattern::Repeat(
            Box::new(inner(&repetition.sub)?),
            repetition.min,
            repetition.max,
        ))?,
        HirKind::Capture(capture) => inner(&capture.sub)?,
        HirKind::Concat(parts) => Pattern::Sequence(parts.iter().map(inner).collect::<Option<_>>()?),
        HirKind::Alternation(parts) => Pattern::Choice(parts.iter().map(inner).collect::<Option<_>>()?),
    })
}
