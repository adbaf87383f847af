//! `ll1 table`.

use super::arguments::Format;
use super::columns::write_columns;
use super::outcome::Outcome;
use super::sets::{or_empty, source_of};
use crate::check::model::Model;
use crate::source::Sources;
use ll1_core::TokenId;
use ll1_core::top_down::{Production, Symbol, TopDown};
use std::io::Write;

/// Ends a cell that holds more than one production.
pub(super) const CONFLICT: char = '!';

pub(super) fn symbol(model: &Model, sources: &Sources, symbol: Symbol) -> String {
    match symbol {
        Symbol::Token(token) => model.written_token(token),
        Symbol::Rule(rule) => model.grammar.rules[rule].name.clone(),
        Symbol::Element(place) => format!("<{}>", source_of(model, sources, place)),
        Symbol::More(place) => format!("<more {}>", source_of(model, sources, place)),
    }
}

pub(super) fn production(model: &Model, sources: &Sources, production: &Production) -> String {
    let body: Vec<_> = production.body.iter().map(|&part| symbol(model, sources, part)).collect();
    format!("{} = {}", symbol(model, sources, production.head), or_empty(body.join(" ")))
}

/// The table under a row of tokens, and the productions that its cells number from 1.
pub(super) fn cells(model: &Model, sources: &Sources) -> (Vec<Vec<String>>, Vec<String>) {
    let top_down = TopDown::new(&model.grammar);
    let numbered: Vec<_> = (1..).zip(top_down.productions()).collect();
    let is_used = |&token: &TokenId| {
        !model.grammar.tokens[token].placeholder
            && numbered.iter().any(|(_, production)| production.predict.contains(token))
    };
    let tokens: Vec<_> = model.tokens.ids().skip(1).filter(is_used).chain([TokenId::END]).collect();
    let mut rows =
        vec![["rule".to_owned()].into_iter().chain(tokens.iter().map(|&token| model.written_token(token))).collect()];
    for row in numbered.chunk_by(|a, b| a.1.head == b.1.head) {
        let cell = |&token: &TokenId| {
            let numbers: Vec<_> = row
                .iter()
                .filter(|(_, production)| production.predict.contains(token))
                .map(|(number, _)| usize::to_string(number))
                .collect();
            numbers.join(" ").chars().chain((numbers.len() > 1).then_some(CONFLICT)).collect()
        };
        rows.push([symbol(model, sources, row[0].1.head)].into_iter().chain(tokens.iter().map(cell)).collect());
    }
    (rows, top_down.productions().iter().map(|each| production(model, sources, each)).collect())
}

pub(super) fn write((model, sources): (&Model, &Sources), format: Format, out: &mut impl Write) -> Outcome {
    let (rows, productions) = cells(model, sources);
    match format {
        Format::Text => {
            write_columns(&rows, out)?;
            writeln!(out)?;
            write_columns(
                &(1..)
                    .zip(productions)
                    .map(|(number, production)| vec![format!("{number}."), production])
                    .collect::<Vec<_>>(),
                out,
            )?;
        }
        Format::Markdown => {
            let escaped = |text: &String| -> String {
                text.chars()
                    .flat_map(|mark| mark.is_ascii_punctuation().then_some('\\').into_iter().chain([mark]))
                    .collect()
            };
            let rule = vec!["---".to_owned(); rows[0].len()];
            let mut lines: Vec<Vec<_>> = rows.iter().map(|row| row.iter().map(escaped).collect()).collect();
            lines.insert(1, rule);
            lines.iter().try_for_each(|line| writeln!(out, "| {} |", line.join(" | ")))?;
            writeln!(out)?;
            (1..)
                .zip(&productions)
                .try_for_each(|(number, production)| writeln!(out, "{number}. {}", escaped(production)))?;
        }
        // A literal keeps its quotes, so no cell starts as a spreadsheet's formula does.
        Format::Csv => {
            let field = |cell: &String| {
                if cell.contains(['"', ',', ';']) { format!("\"{}\"", cell.replace('"', "\"\"")) } else { cell.clone() }
            };
            rows.iter()
                .try_for_each(|row| write!(out, "{}\r\n", row.iter().map(field).collect::<Vec<_>>().join(",")))?;
        }
    }
    Ok(())
}
