//! The words that could stand at the cursor.

use super::document::{Document, Scope};
use super::hover::head;
use super::workspace::Workspace;
use crate::syntax::marks::{Mark, NameKind, Role};
use crate::syntax::{DIRECTIVES, INNER_DIRECTIVES};
use gen_lsp_types::{CompletionItem, CompletionItemKind, CompletionItemTextEdit, Position};
use std::rc::Rc;

pub(super) fn complete(workspace: &Workspace, file: &Rc<Document>, position: Position) -> Vec<CompletionItem> {
    let offset = file.offset(position);
    let before_word = file.text[..offset].trim_end_matches(|it: char| it.is_alphanumeric() || it == '_');
    let start = before_word.strip_suffix('%').unwrap_or(before_word).len();
    let proposal = |label: &str, kind, detail: Option<&str>| CompletionItem {
        label: label.to_owned(),
        kind: Some(kind),
        detail: detail.and_then(|detail| detail.lines().next()).map(str::to_owned),
        text_edit: Some(CompletionItemTextEdit::TextEdit(file.edit(file.lines.range(&(start..offset)), label))),
        ..CompletionItem::default()
    };
    let earlier = &file.marks()[..file.marks().partition_point(|mark| mark.range.start < start)];
    // Those of the item so far.
    let item = &earlier[earlier.iter().rposition(|mark| mark.starts_item).unwrap_or(0)..];
    let word = |mark: &Mark| file.word(&mark.range);
    let is_open = |mark: &&Mark| offset < mark.range.end || (offset == mark.range.end && word(mark).starts_with("//"));
    let is_between_items = item.iter().rfind(|mark| mark.role != Role::Comment).is_none_or(|last| {
        matches!(word(last), ";" | "{" | "}") || (word(&item[0]) == "%code" && last.role == Role::Action)
    });
    let keywords =
        |words: &[&str]| words.iter().map(|word| proposal(word, CompletionItemKind::Keyword, None)).collect();
    match item.last().filter(is_open).map(|mark| mark.role) {
        Some(Role::Action) if word(&item[0]) != "%code" => {
            let names = labels(file, item).into_iter().chain(["span", "text"]);
            return names.map(|name| proposal(name, CompletionItemKind::Variable, None)).collect();
        }
        Some(_) => return Vec::new(),
        None if is_between_items => return keywords(&[&DIRECTIVES[..], &["pub", "use"]].concat()),
        None if start < before_word.len() => return keywords(&[&INNER_DIRECTIVES[..], &["%contextual"]].concat()),
        None => {}
    }
    let directive = item.iter().rfind(|mark| mark.role == Role::Directive).map(word);
    let follows = |wanted| item.last().map(word) == Some(wanted);
    let wanted: &[NameKind] = match directive {
        Some("%backend") => return keywords(&["descent", "table"]),
        Some("%input") => return keywords(&["bytes"]),
        Some("%push") => &[NameKind::Mode],
        Some("%prec") if follows("%prec") => &[NameKind::Level, NameKind::Token],
        Some("%token" | "%skip" | "%fragment" | "%before" | "%not_before") => &[NameKind::Fragment],
        None | Some("%prec" | "%never") => &[NameKind::Rule, NameKind::Token, NameKind::Parameter],
        Some(_) => &[NameKind::Token],
    };
    let mut found: Vec<CompletionItem> = if wanted == [NameKind::Mode] { keywords(&["main"]) } else { Vec::new() };
    for other in workspace.relatives(file) {
        for it in other.occurrences() {
            let is_seen = match it.scope {
                Scope::Rule(start) => Rc::ptr_eq(&other, file) && start == item[0].range.start,
                scope => scope != Scope::Literals,
            };
            let kind = match it.defines.filter(|kind| is_seen && wanted.contains(kind)) {
                None => continue,
                Some(NameKind::Rule) => CompletionItemKind::Function,
                Some(NameKind::Mode) => CompletionItemKind::Module,
                Some(NameKind::Parameter) => CompletionItemKind::TypeParameter,
                Some(_) => CompletionItemKind::Constant,
            };
            found.push(proposal(other.word(&it.range), kind, Some(head(&other, it))));
        }
    }
    found.sort_by(|one, other| one.label.cmp(&other.label));
    found.dedup_by(|one, other| one.label == other.label);
    found
}

/// Those of the last alternative, outside its groups.
fn labels<'a>(file: &'a Document, item: &[Mark]) -> Vec<&'a str> {
    let (mut depth, mut labels) = (0, Vec::new());
    for mark in item {
        match file.word(&mark.range) {
            "(" => depth += 1,
            ")" => depth -= 1,
            "|" if depth == 0 => labels.clear(),
            name if depth == 0 && mark.role == Role::Label && name != "_" => labels.push(name),
            _ => {}
        }
    }
    labels
}
