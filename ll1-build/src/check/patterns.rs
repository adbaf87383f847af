//! From a regex to the core's pattern, refusing what a longest-match lexer cannot mean.

use crate::source::{Diagnostic, limits};
use crate::syntax::tree::Text;
use ll1_core::lexer::Pattern;
use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::{self, Class, Hir, HirKind};

pub(super) fn regex(regex: &Text) -> Result<Pattern, Diagnostic> {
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
    match first_refused(&ast) {
        Some(Ast::Assertion(anchor)) => {
            let help = match &regex.text[anchor.span.start.offset..anchor.span.end.offset] {
                mark @ ("^" | "$") => format!(
                    "remove it: a token starts where the last one ended. For the character itself, write `\\{mark}`"
                ),
                _ => "remove it: the longest match wins, so a token needs no boundary".into(),
            };
            return Err(Diagnostic::error("a token's pattern cannot hold an anchor")
                .at(place(&anchor.span), "")
                .help(help));
        }
        Some(Ast::Repetition(lazy)) => {
            return Err(Diagnostic::error("a token's pattern cannot hold a lazy quantifier")
                .at(place(&lazy.op.span), "the longest match always wins")
                .help(instead_of_lazy(&regex.text, lazy)));
        }
        _ => {}
    }
    let hir = hir::translate::Translator::new()
        .translate(&regex.text, &ast)
        .map_err(|error| invalid(error.kind(), error.span()))?;
    convert(&hir).ok_or_else(|| {
        Diagnostic::error("a token's pattern cannot use the flag `U`")
            .at(regex.span, "the longest match always wins")
            .help("remove the flag")
    })
}

fn first_refused(ast: &Ast) -> Option<&Ast> {
    match ast {
        Ast::Assertion(_) => Some(ast),
        Ast::Repetition(repetition) => {
            if repetition.greedy {
                first_refused(&repetition.ast)
            } else {
                Some(ast)
            }
        }
        Ast::Group(group) => first_refused(&group.ast),
        Ast::Alternation(choice) => choice.asts.iter().find_map(first_refused),
        Ast::Concat(sequence) => sequence.asts.iter().find_map(first_refused),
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
fn convert(hir: &Hir) -> Option<Pattern> {
    Some(match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => Pattern::Sequence(Vec::new()),
        // In a sequence, because only a quoted literal wins ties.
        HirKind::Literal(literal) => {
            Pattern::Sequence(vec![Pattern::Literal(String::from_utf8_lossy(&literal.0).into_owned())])
        }
        HirKind::Class(Class::Unicode(class)) => {
            Pattern::Class(class.iter().map(|range| (range.start(), range.end())).collect())
        }
        HirKind::Class(Class::Bytes(class)) => {
            Pattern::Class(class.iter().map(|range| (range.start().into(), range.end().into())).collect())
        }
        HirKind::Repetition(repetition) => repetition.greedy.then_some(Pattern::Repeat(
            Box::new(convert(&repetition.sub)?),
            repetition.min,
            repetition.max,
        ))?,
        HirKind::Capture(capture) => convert(&capture.sub)?,
        HirKind::Concat(parts) => Pattern::Sequence(parts.iter().map(convert).collect::<Option<_>>()?),
        HirKind::Alternation(parts) => Pattern::Choice(parts.iter().map(convert).collect::<Option<_>>()?),
    })
}
