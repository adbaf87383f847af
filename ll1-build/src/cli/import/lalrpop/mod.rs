//! Grammars for lalrpop.

mod code;
mod grammar;
mod header;
mod ladder;
mod locations;
#[rustfmt::skip]
#[allow(dead_code)]
mod reader;
mod rules;
mod switches;
mod tokens;
mod tree;

use super::files::{Files, syntax_error};
use super::output::{Names, Output, Source};
use super::scanning::Range;
use crate::source::Diagnostic;
use grammar::Grammar;
use rules::RuleWriter;
use std::path::Path;
use tree::{Attribute, File, Item};

pub(super) fn translate(
    files: &mut Files,
    path: &Path,
    features: &[String],
    out: &mut Output,
) -> Result<(), Diagnostic> {
    let ((id, text), mut comments) = (files.read(path)?, Vec::new());
    let mut file =
        reader::parse_file(&text, &mut comments).map_err(|it| syntax_error("lalrpop", id, it.span(), it.message()))?;
    let source = &mut Source::new(&text, id, comments);
    let mut losses = settle_attributes(&mut file, features)
        .map_err(|(at, title)| Diagnostic::error(title).at(source.span(&at), ""))?;
    let empties = locations::empties(&file.rules());
    for (_, item) in &mut file.items {
        if let Item::Rule(rule) = item {
            rule.alternatives.iter_mut().for_each(|own| locations::correct(own, &empties));
        }
    }
    let grammar = Grammar::new(&file);
    let mut rust_names = Names::new(code::words(&text));
    let (fallible, failure) = (rust_names.fresh("fallible"), rust_names.fresh("Failure"));
    let (mut recovers, mut is_order_told) = (false, false);
    for (index, (span, item)) in file.before.iter().chain(&file.items).enumerate() {
        if index == file.before.len() {
            write_preamble(&grammar, source, out);
        }
        for (range, title) in losses.extract_if(.., |(range, _)| range.start < span.end) {
            out.start_item(source, range.start.min(span.start));
            out.lose(source, &range, title);
        }
        out.start_item(source, span.start);
        match item {
            Item::Use(text) => out.line(text),
            Item::ModuleAttribute => {
                out.lose(source, span, "put this attribute on the module that includes the parser")
            }
            Item::Match(entries) => grammar.write_match(entries, source, out),
            Item::Extern(_, None) => {}
            Item::Extern(_, Some((token_type, all))) => {
                out.line(&format!("%extern {token_type};"));
                grammar.write_conversions(all, source, out);
            }
            Item::Rule(rule) => {
                let inline = rule.attributes.iter().find(|it| it.name == "inline").filter(|_| !is_order_told);
                if let Some(inline) = inline.filter(|_| grammar.touches_state(&text[span.clone()])) {
                    out.warn(
                        source,
                        &inline.span,
                        "the actions of `#[inline]` rules now run at their own ends, not at their users'",
                    );
                    is_order_told = true;
                }
                recovers |= RuleWriter { grammar: &grammar, source, out, rule, fallible: &fallible }.write()?;
            }
        }
        out.trailing_comment(source, span.end);
    }
    losses.iter().for_each(|(range, title)| out.lose(source, range, title));
    out.comments(source, 0..text.len());
    out.end_line();
    out.text.insert_str(out.preamble_end, if recovers { "%recovery;\n" } else { "" });
    if grammar.rules.values().flat_map(|rule| &rule.alternatives).flat_map(|own| &own.action).any(|it| it.is_fallible) {
        grammar.write_failure(&fallible, &failure, source, out);
    }
    Ok(())
}

fn write_preamble(grammar: &Grammar, source: &mut Source, out: &mut Output) {
    out.start_item(source, grammar.file.head.start);
    out.comments(source, grammar.file.head.clone());
    grammar.write_header(source, out);
    if grammar.token_type.is_none() && !grammar.file.items.iter().any(|(_, item)| matches!(item, Item::Match(_))) {
        grammar.write_match(&[], source, out);
        grammar.write_unlisted(&[], out);
    }
    out.end_line();
    out.preamble_end = out.text.len();
}

type Remark = (Range, &'static str);

/// Applies `#[cfg]` and `#[precedence]`. Returns what is left out.
fn settle_attributes(file: &mut File, features: &[String]) -> Result<Vec<Remark>, Remark> {
    let mut losses = Vec::new();
    let mut is_kept = |attributes: &[Attribute], span: &Range| {
        let is_on =
            attributes.iter().filter(|it| it.name == "cfg").flat_map(|it| &it.inner).all(|it| holds(it, features));
        let unknown =
            attributes.iter().filter(|it| is_on && !["cfg", "inline", "precedence", "assoc"].contains(&it.name));
        losses.extend(unknown.map(|it| (it.span.clone(), "this attribute is left out")));
        losses.extend((!is_on).then(|| (span.clone(), "this is left out by its `#[cfg]`; see `--features`")));
        is_on
    };
    for (span, mut item) in std::mem::take(&mut file.items) {
        match item {
            Item::Rule(mut rule) if is_kept(&rule.attributes, &span) => {
                rule.alternatives.retain(|own| is_kept(&own.attributes, &own.span));
                rule.alternatives.iter_mut().for_each(tree::Alternative::spell_out_edge);
                file.items.extend(ladder::rungs(rule)?.into_iter().map(|rung| (span.clone(), Item::Rule(rung))));
                continue;
            }
            Item::Rule(_) => continue,
            Item::Extern(_, Some((_, ref mut all))) => all.retain(|own| is_kept(&own.attributes, &own.span)),
            _ => {}
        }
        file.items.push((span, item));
    }
    Ok(losses)
}

fn holds(test: &Attribute, features: &[String]) -> bool {
    match test.name {
        "feature" => features.iter().any(|on| test.value.as_ref() == Some(on)),
        "not" => !test.inner.iter().any(|inner| holds(inner, features)),
        "any" => test.inner.iter().any(|inner| holds(inner, features)),
        "all" => test.inner.iter().all(|inner| holds(inner, features)),
        _ => false,
    }
}
