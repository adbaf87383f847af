//! `ll1 sets`.

use super::columns::write_columns;
use super::outcome::{Outcome, Stop, rule_named};
use crate::check::model::Model;
use crate::source::{Diagnostic, Sources, closest, printable};
use ll1_core::{Analysis, Place, Reason, RuleId, TokenId, TokenSet};
use serde_json::json;
use std::io::Write;

/// The tokens as a grammar names them, sorted.
pub(super) fn written(model: &Model, tokens: &TokenSet) -> String {
    let mut names: Vec<_> = tokens
        .iter()
        .filter(|&token| !model.grammar.tokens[token].placeholder)
        .map(|token| model.written_token(token))
        .collect();
    names.sort();
    names.join(" ")
}

/// The alternative, with `ε` for the empty one.
pub(super) fn or_empty(alternative: String) -> String {
    if alternative.is_empty() { "ε".into() } else { alternative }
}

/// The source of an element, on one line.
pub(super) fn source_of(model: &Model, sources: &Sources, place: Place) -> String {
    printable(&sources.text(model.places[place]).split_whitespace().collect::<Vec<_>>().join(" "))
}

pub(super) fn text(model: &Model, out: &mut impl Write) -> Outcome {
    let analysis = Analysis::new(&model.grammar);
    for (id, rule) in model.named_rules() {
        writeln!(out, "{}{}", rule.name, if analysis.nullable(id) { " (nullable)" } else { "" })?;
        let mut rows = vec![
            vec!["  FIRST".into(), written(model, analysis.first(id))],
            vec!["  FOLLOW".into(), written(model, analysis.follow(id))],
        ];
        for (alternative, predict) in rule.alternatives.iter().zip(analysis.predict(id)) {
            rows.push(vec![
                "  PREDICT".into(),
                format!("{}  ->  {}", written(model, &predict), or_empty(model.written_alternative(alternative))),
            ]);
        }
        write_columns(&rows, out)?;
    }
    Ok(writeln!(out, "\nLL(1) as written: {}", if analysis.is_ll1() { "yes" } else { "no" })?)
}

pub(super) fn json(model: &Model, out: &mut impl Write) -> Outcome {
    let (grammar, analysis) = (&model.grammar, Analysis::new(&model.grammar));
    let names = |tokens: &TokenSet| {
        let mut names: Vec<_> = tokens
            .iter()
            .map(|token| &grammar.tokens[token])
            .filter(|token| !token.placeholder)
            .map(|token| &token.name)
            .collect();
        names.sort();
        json!(names)
    };
    // By hand, so that the rules stay in the grammar's order.
    let by_rule = |value: &dyn Fn(RuleId) -> serde_json::Value| {
        let entries: Vec<_> =
            model.named_rules().map(|(id, rule)| format!("    {}: {}", json!(rule.name), value(id))).collect();
        format!("{{\n{}\n  }}", entries.join(",\n"))
    };
    let mut nullable: Vec<_> =
        model.named_rules().filter(|(id, _)| analysis.nullable(*id)).map(|(_, rule)| &rule.name).collect();
    nullable.sort();
    writeln!(out, "{{\n  \"ll1\": {},\n  \"nullable\": {},", analysis.is_ll1(), json!(nullable))?;
    writeln!(out, "  \"first\": {},", by_rule(&|rule| names(analysis.first(rule))))?;
    writeln!(out, "  \"follow\": {},", by_rule(&|rule| names(analysis.follow(rule))))?;
    Ok(writeln!(out, "  \"predict\": {}\n}}", by_rule(&|rule| analysis.predict(rule).iter().map(names).collect()))?)
}

fn token_named(model: &Model, name: &str) -> Outcome<TokenId> {
    let is_written =
        |&token: &TokenId| model.written_token(token) == name || model.tokens[token].name.as_deref() == Some(name);
    let found = model
        .tokens
        .ids()
        .find(is_written)
        .or_else(|| model.tokens.ids().find(|&token| model.grammar.tokens[token].name == name));
    let similar = || closest(name, model.grammar.tokens.values().map(|token| token.name.as_str()));
    found.ok_or_else(|| {
        Stop::Usage(Diagnostic::error(format!("no token is named `{name}`")).did_you_mean(similar(), None))
    })
}

pub(super) fn why((model, sources): (&Model, &Sources), rule: &str, token: &str, out: &mut impl Write) -> Outcome {
    let (rule, token, analysis) = (rule_named(model, rule)?, token_named(model, token)?, Analysis::new(&model.grammar));
    let name = |rule: RuleId| &model.grammar.rules[rule].name;
    let source = |place: Place| source_of(model, sources, place);
    for (set, reasons) in
        [("FIRST", analysis.why_first(rule, token)), ("FOLLOW", analysis.why_follow(&model.grammar, rule, token))]
    {
        let (verb, end) = if reasons.is_some() { ("is", ":") } else { ("is not", ".") };
        writeln!(out, "{} {verb} in {set}({}){end}", model.written_token(token), name(rule))?;
        for reason in reasons.into_iter().flatten() {
            let (place, words) = match reason {
                Reason::StartsWith(rule, place) => (place, format!("{} can start with {}", name(rule), source(place))),
                Reason::Ends(place, rule) => (place, format!("{} can end {}", source(place), name(rule))),
                Reason::Precedes(rule, first, second) => {
                    (second, format!("in {}, {} can be followed by {}", name(rule), source(first), source(second)))
                }
                Reason::Entry(rule) => (
                    model.grammar.rules[rule].place,
                    format!("{} is an entry point, so the input can end after it", name(rule)),
                ),
                _ => continue,
            };
            writeln!(
                out,
                "  {}:{}: {words}",
                sources.short_name(model.places[place].file),
                sources.line(model.places[place])
            )?;
        }
    }
    Ok(())
}
