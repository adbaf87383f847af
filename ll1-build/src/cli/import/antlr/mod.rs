//! Grammars for ANTLR 4. A lexer grammar and the imports of a file become one file with it.

mod classes;
mod grammar;
mod lexer;
mod parser;
#[rustfmt::skip]
#[allow(dead_code)]
mod reader;
mod tree;

use super::files::{Files, syntax_error};
use super::output::{Names, Output, Source};
use super::scanning::Range;
use crate::source::Diagnostic;
use grammar::Grammar;
use parser::RuleWriter;
use std::path::Path;
use tree::{File, Item, is_token};

pub(super) fn translate(files: &mut Files, path: &Path, out: &mut Output) -> Result<(), Diagnostic> {
    let texts = with_imports(files, path)?;
    let read = texts.iter().map(|(id, text)| parse(*id, text));
    let (trees, mut sources): (Vec<_>, Vec<_>) = read.collect::<Result<_, _>>()?;
    let grammar = Grammar::new(&trees.iter().collect::<Vec<_>>());
    let mut names =
        Names::new(grammar.order.iter().map(|rule| rule.name).chain(grammar.fragments.values().map(String::as_str)));
    for (index, (file, source)) in trees.iter().zip(&mut sources).enumerate() {
        out.line(if index > 0 { "\n" } else { "" });
        out.start_item(source, file.head.start);
        if index == 0 {
            out.line("%tree;\n");
            out.preamble_end = out.text.len();
        }
        write_file(&grammar, file, source, &mut names, out);
    }
    if grammar.entries.is_empty() {
        out.warn(
            &sources[0],
            &trees[0].head,
            "a lexer alone has no entry point; import the parser's grammar, which brings it in",
        );
    }
    Ok(())
}

fn parse(id: usize, text: &str) -> Result<(File<'_>, Source<'_>), Diagnostic> {
    let mut comments = Vec::new();
    let file =
        reader::parse_file(text, &mut comments).map_err(|it| syntax_error("ANTLR 4", id, it.span(), it.message()))?;
    Ok((file, Source::new(text, id, comments)))
}

/// The file, and then each that it names, which must stand beside it.
fn with_imports(files: &mut Files, path: &Path) -> Result<Vec<(usize, String)>, Diagnostic> {
    let (mut texts, mut next) = (vec![files.read(path)?], 0);
    while let Some((id, text)) = texts.get(next).cloned() {
        let (file, source) = parse(id, &text)?;
        for (span, item) in &file.items {
            let names = match item {
                Item::Import(names) => names.clone(),
                Item::Options(all) => all
                    .iter()
                    .filter(|(name, _)| *name == "tokenVocab")
                    .map(|(_, own)| own.trim_matches('\''))
                    .collect(),
                _ => continue,
            };
            for other in names.iter().map(|name| path.with_file_name(format!("{name}.g4"))) {
                if !files.paths.contains(&other) {
                    texts.push(files.read(&other).map_err(|error| error.at(source.span(span), "named here"))?);
                }
            }
        }
        next += 1;
    }
    Ok(texts)
}

fn write_file<'g, 'a>(
    grammar: &Grammar<'g, 'a>,
    file: &'g File<'a>,
    source: &mut Source,
    names: &mut Names,
    out: &mut Output,
) {
    // Set inside a mode: the fragments that wait for its end.
    let mut waiting: Option<Vec<String>> = None;
    let close = |waiting: Option<Vec<String>>, out: &mut Output| {
        waiting.into_iter().flat_map(|all| ["}".into()].into_iter().chain(all)).for_each(|line: String| out.line(&line))
    };
    for (span, item) in &file.items {
        if matches!(item, Item::Mode(_)) {
            close(waiting.take(), out);
        }
        out.start_item(source, span.start);
        match item {
            Item::Options(all) if all.iter().all(|(name, _)| matches!(*name, "tokenVocab" | "caseInsensitive")) => {}
            Item::Options(_) => {
                out.lose(source, span, "of these options, only `tokenVocab` and `caseInsensitive` carry over")
            }
            Item::Action => out.lose(source, span, "this code is left out"),
            Item::Import(_) | Item::Channels => {}
            Item::Tokens(all) => all.iter().for_each(|name| write_placeholder(grammar, name, source, span, out)),
            Item::Mode("DEFAULT_MODE") => {}
            Item::Mode(name) => {
                out.line(&format!("%mode {name} {{"));
                waiting = Some(Vec::new());
            }
            // The importing file has its own.
            Item::Rule(rule) if !std::ptr::eq(grammar.rules[rule.name], rule) => {
                out.lose(source, span, "another rule of this name replaces this one")
            }
            Item::Rule(rule) if is_token(rule.name) => match (lexer::write(grammar, rule, source, out), &mut waiting) {
                (Some(fragment), Some(waiting)) => waiting.push(fragment),
                (fragment, _) => fragment.iter().for_each(|line| out.line(line)),
            },
            Item::Rule(rule) => {
                close(waiting.take(), out);
                let tokens = rule.uses().into_iter().filter(|name| is_token(name) && *name != "EOF");
                tokens.for_each(|name| write_placeholder(grammar, name, source, &rule.at, out));
                RuleWriter { grammar, source, out, names }.write(rule);
            }
        }
        out.trailing_comment(source, span.end);
    }
    close(waiting, out);
    out.comments(source, 0..source.text.len());
}

/// Unless the token has a pattern, or a placeholder already.
fn write_placeholder(grammar: &Grammar, name: &str, source: &Source, at: &Range, out: &mut Output) {
    let own = grammar.names.of(name);
    if !grammar.rules.contains_key(name) && !grammar.retyped.contains_key(name) && !out.origins.contains_key(&own) {
        out.warn(source, at, &format!("`{name}` has no pattern; this is a placeholder"));
        out.line(&format!("%token {own} = \"<{name}>\";"));
        out.origins.insert(own, source.span(at));
    }
}
