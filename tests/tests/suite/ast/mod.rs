//! `%ast`.

mod combinations;
mod heights;
mod names;
mod random;
mod trees;

use crate::command::ll1_on;

/// What `ll1 ast` prints.
#[track_caller]
fn printed_types(grammar: &str) -> String {
    let run = ll1_on(grammar, &["ast"], "");
    assert_eq!(run.status, 0, "{}", run.stderr);
    run.stdout
}

/// Each type on one line, without docs, derives, spans and lifetimes. `Text` is the `Spanned` text of a token.
fn outline(types: &str) -> String {
    let code = types.lines().map(str::trim).filter(|line| !line.starts_with("///") && !line.starts_with("#["));
    let mut text = code.collect::<Vec<_>>().join(" ");
    let rewrites = [
        (r"([<(]) |,? ([>)])", "$1$2"),
        (r" +pub struct Spanned<T>.*|<'input>| ?(pub )?span: Range<usize>,", ""),
        (r"Spanned<&'input str>", "Text"),
        (r" +pub (struct|enum) ", "\n$1 "),
        (r"pub | \{ \}|,( \})", "$1"),
    ];
    for (pattern, shorter) in rewrites {
        text = regex::Regex::new(pattern).unwrap().replace_all(&text, shorter).into_owned();
    }
    text
}
