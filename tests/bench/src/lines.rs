//! JSON Lines, read one value at a time.

use crate::generated::{json_lines, json_lines_ahead, json_lines_whole};
use crate::race::{Race, entrant, is_chosen, median, seconds};
use serde_json::Value;

/// Calls `parse` at the start of each line, and keeps the values.
fn each<T>(input: &str, parse: impl Fn(usize) -> Result<(T, usize), usize>) -> Vec<T> {
    let (mut values, mut at) = (Vec::new(), 0);
    while at < input.len() {
        at = match parse(at) {
            Ok((value, end)) => {
                values.push(value);
                end + 1
            }
            Err(fault) => fault + input[fault..].find('\n').unwrap() + 1,
        };
    }
    values
}

/// The items of the longest list in a document, one to a line.
fn lines_of(document: &str) -> String {
    let whole: Value = serde_json::from_str(document).unwrap();
    let (mut to_visit, mut longest) = (vec![&whole], &Vec::new());
    while let Some(value) = to_visit.pop() {
        match value {
            Value::Array(items) if items.len() > 1 => {
                longest = if items.len() > longest.len() { items } else { longest }
            }
            Value::Array(items) => to_visit.extend(items),
            _ => to_visit.extend(value.as_object().into_iter().flat_map(|members| members.values())),
        }
    }
    longest.iter().map(|item| item.to_string() + "\n").collect()
}

pub fn races(documents: &[(String, String)]) {
    let mut files: Vec<_> = documents.iter().map(|(name, text)| (name.clone(), lines_of(text))).collect();
    files.push(("short lines".into(), (0..40_000).map(|id| format!("{{\"id\":{id},\"ok\":true}}\n")).collect()));
    let by_line = |input| each(input, |at| json_lines::parse_value_at(input, at).map_err(|it| it.span().start));
    Race { title: "JSON Lines", files: &files }.run(&[
        entrant("ll1, one whole parse", |input| json_lines_whole::parse_values(input).ok()),
        entrant("ll1, a value at a time", |input| Some(by_line(input))),
        entrant("the same, in a grammar that looks ahead", |input| {
            Some(each(input, |at| json_lines_ahead::parse_value_at(input, at).map_err(|it| it.span().start)))
        }),
    ]);
    if is_chosen("JSON Lines") {
        for (title, lines) in [("sound", "{\"a\":[1,2]}\n"), ("half of them bad", "{\"a\":[1,2]}\n{\"a\":[1 2]}\n")] {
            let time = |input: &str| {
                seconds(|| {
                    each(input, |at| {
                        json_lines::parse_value_at(input, at).map(|it| ((), it.1)).map_err(|it| it.span().start)
                    })
                })
            };
            let (small, large) = (lines.repeat(20_000), lines.repeat(200_000));
            println!(
                "Ten times the lines, {title}: {:.1} times as long.",
                median((0..9).map(|_| time(&large) / time(&small)).collect())
            );
        }
    }
}
