//! The fix that the core has checked for a conflict, as edits.

use crate::check::model::Model;
use crate::source::{Sources, Span};
use crate::syntax::pieces;
use ll1_core::TokenId;
use ll1_core::conflict::Fix;

/// Its title and its edits.
pub(super) fn edits(fix: &Fix, model: &Model, sources: &Sources) -> Option<(String, Vec<(Span, String)>)> {
    let last = |words: &[&str]| {
        model.declarations.iter().copied().rfind(|&span| words.iter().any(|word| sources.text(span).starts_with(word)))
    };
    let level = |&token: &TokenId| format!("%left {};", model.written_token(token));
    // The fix was checked with its levels above all others.
    let last_level = last(&["%left", "%right", "%nonassoc"]);
    let (lines, anchor, mut edits): (Vec<_>, _, _) = match fix {
        Fix::Levels(tokens) => (tokens.iter().map(level).collect(), last_level, Vec::new()),
        Fix::AlternativeLevel(place, tokens) => {
            let is_free = |name: &String| !sources.files.iter().any(|file| file.text.contains(name));
            let name = (1..).map(|it| if it == 1 { "LEVEL".into() } else { format!("LEVEL_{it}") }).find(is_free)?;
            let span = model.places[*place];
            let lines = tokens.iter().map(level).chain([format!("%left {name};")]).collect();
            (lines, last_level, vec![(Span { start: span.end, ..span }, format!(" %prec {name}"))])
        }
        Fix::Greedy(tokens) => {
            let own = tokens.iter().filter(|&token| model.tokens[token].recovers.is_none());
            let written: Vec<_> = own.map(|token| model.written_token(token)).collect();
            (vec![format!("%greedy {};", written.join(" "))], None, Vec::new())
        }
        Fix::Lookahead(tokens) => {
            let line = format!("%lookahead {tokens};");
            if let Some(old) = last(&["%lookahead"]) {
                return Some((format!("Write `{line}`"), vec![(old, line)]));
            }
            (vec![line], None, Vec::new())
        }
        _ => return None,
    };
    let title = format!("Add `{}`{}", lines.join(" "), if edits.is_empty() { "" } else { " and a `%prec`" });
    let lines = lines.join("\n");
    edits.push(match anchor.or_else(|| last_of_preamble(model)) {
        Some(anchor) => (line_end_after(anchor, sources), format!("\n{lines}")),
        None => (start_of_items(sources), format!("{lines}\n\n")),
    });
    Some((title, edits))
}

/// The last directive before the rules of the grammar's own file.
fn last_of_preamble(model: &Model) -> Option<Span> {
    let rules = model.named_rules().map(|(_, rule)| model.places[rule.place]);
    let first_rule = rules.filter(|span| span.file == 0).map(|span| span.start).min().unwrap_or(usize::MAX);
    model.declarations.iter().copied().rfind(|span| span.file == 0 && span.end <= first_rule)
}

/// Before the first item and the comments that touch it, and after any that stand apart.
fn start_of_items(sources: &Sources) -> Span {
    let text = &sources.files[0].text;
    let all = pieces::split(text);
    let first = all.iter().position(|piece| !piece.is_comment()).unwrap_or(0);
    let is_apart = |&index: &usize| {
        text[all[index - 1].end()..all[index].start].matches('\n').count() > 1
            && !all[index - 1].text.starts_with("///")
    };
    let start = all.get((1..=first).rev().find(is_apart).unwrap_or(0)).map_or(0, |piece| piece.start);
    Span { file: 0, start, end: start }
}

/// Past the item's own comment, if nothing else is on its line.
fn line_end_after(item: Span, sources: &Sources) -> Span {
    let rest = sources.files[item.file].text[item.end..].split('\n').next().unwrap_or_default();
    let end = item.end + if rest.trim().is_empty() || rest.trim_start().starts_with("//") { rest.len() } else { 0 };
    Span { start: end, end, ..item }
}
