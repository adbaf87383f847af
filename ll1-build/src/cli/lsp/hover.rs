//! What is known of the name under the cursor, as Markdown.

use super::document::{Document, Occurrence, Scope};
use super::facts::{Facts, RuleFacts};
use super::findings::Findings;
use super::names::Symbol;
use super::workspace::Workspace;
use crate::syntax::marks::NameKind;
use gen_lsp_types::{Contents, Hover, MarkupContent, MarkupKind, Position};
use std::rc::Rc;

/// The most instances of a parameterised rule that are described.
const MAX_INSTANCES: usize = 4;

pub(super) fn hover(
    workspace: &Workspace,
    findings: &Findings,
    file: &Rc<Document>,
    position: Position,
) -> Option<Hover> {
    let symbol = Symbol::at(workspace, file, position)?;
    let (owner, definition) = *symbol.definitions().first()?;
    let mut parts = vec![block("ll1", head(owner, definition)), owner.docs(&definition.item).join("\n")];
    if symbol.at.scope == Scope::Grammar {
        let (facts, are_old) = findings.facts(file, symbol.name);
        parts.extend(facts.iter().take(MAX_INSTANCES).map(|facts| block("text", &described(facts))));
        parts.extend(
            (facts.len() > MAX_INSTANCES).then(|| format!("And {} more instances.", facts.len() - MAX_INSTANCES)),
        );
        parts.extend((are_old && !facts.is_empty()).then(|| "As of the last version without errors.".into()));
    }
    parts.retain(|part| !part.is_empty());
    let contents = Contents::MarkupContent(MarkupContent { kind: MarkupKind::Markdown, value: parts.join("\n\n") });
    Some(Hover { contents, range: Some(file.lines.range(&symbol.at.range)) })
}

/// A rule up to its `=`, and any other item whole.
pub(super) fn head<'a>(file: &'a Document, definition: &Occurrence) -> &'a str {
    let (marks, whole) = (&file.marks()[definition.item.clone()], file.extent(&definition.item));
    let is_rule = matches!(definition.defines, Some(NameKind::Rule | NameKind::Parameter));
    let equals = marks.iter().find(|mark| is_rule && file.word(&mark.range) == "=");
    file.text[whole.start..equals.map_or(whole.end, |mark| mark.range.start)].trim_end()
}

fn described(Facts { name, value_type, rule }: &Facts) -> String {
    let mut lines = Vec::from_iter(name.contains('<').then(|| name.clone()));
    lines.push(format!("Type     {value_type}"));
    if let Some(RuleFacts { is_nullable, first, follow, decision }) = rule {
        lines.push(format!("FIRST    {first}{}", if *is_nullable { " ε" } else { "" }));
        lines.extend([format!("FOLLOW   {follow}"), format!("Decided  {decision}")]);
    }
    lines.join("\n")
}

/// Its fence is longer than any in the text.
fn block(language: &str, text: &str) -> String {
    let longest = text.split(|it| it != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest.max(2) + 1);
    format!("{fence}{language}\n{text}\n{fence}")
}
