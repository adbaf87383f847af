//! Function bodies and items from the crates that Cargo has unpacked, as actions and `%code`.

use ll1_tests::program::stdout_of;
use ll1_tests::random::{Rng, cases};
use proc_macro2::{TokenStream, TokenTree};
use std::path::{Path, PathBuf};
use std::process::Command;
use syn::spanned::Spanned;

/// The source files of this workspace's dependencies.
fn files() -> Vec<PathBuf> {
    let metadata = stdout_of(Command::new(env!("CARGO")).args(["metadata", "--format-version=1", "--locked"]));
    let metadata: serde_json::Value = serde_json::from_str(&metadata).unwrap();
    let foreign = metadata["packages"].as_array().unwrap().iter().filter(|package| !package["source"].is_null());
    let mut to_visit: Vec<_> =
        foreign.map(|it| Path::new(it["manifest_path"].as_str().unwrap()).with_file_name("src")).collect();
    let mut files = Vec::new();
    while let Some(path) = to_visit.pop() {
        to_visit.extend(path.read_dir().into_iter().flatten().map(|entry| entry.unwrap().path()));
        files.extend(path.extension().is_some_and(|it| it == "rs").then_some(path));
    }
    files.sort();
    files
}

/// The tokens, each on a line. A doc comment comes out as its attribute.
fn spelled(tokens: TokenStream) -> String {
    let spell = |token| match token {
        TokenTree::Group(group) => format!("{0:?}\n{1}/{0:?}\n", group.delimiter(), spelled(group.stream())),
        other => format!("{other}\n"),
    };
    tokens.into_iter().map(spell).collect()
}

/// Each item, and the body of each function that has no `self`, with whether it is a body.
fn pieces(text: &str) -> Vec<(&str, bool)> {
    let mut pieces = Vec::new();
    for item in syn::parse_file(text).map(|file| file.items).unwrap_or_default() {
        pieces.push((&text[item.span().byte_range()], false));
        let bodies = match &item {
            syn::Item::Fn(function) => vec![(&function.sig, &*function.block)],
            syn::Item::Impl(block) => Vec::from_iter(block.items.iter().filter_map(|member| match member {
                syn::ImplItem::Fn(function) => Some((&function.sig, &function.block)),
                _ => None,
            })),
            _ => Vec::new(),
        };
        let free = bodies.into_iter().filter(|(signature, _)| signature.receiver().is_none());
        pieces.extend(free.map(|(_, body)| (&text[body.brace_token.span.join().byte_range()], true)));
    }
    pieces
}

#[test]
#[ignore = "needs the sources of all dependencies, which Cargo may have to download"]
fn real_rust_is_accepted_and_comes_out_token_for_token() {
    let (files, mut rng, mut counts) = (files(), Rng(13), [0, 0]);
    while counts.iter().any(|&count| count < cases(500)) {
        let path = &files[rng.below(files.len())];
        // As in rustc, a grammar's CRLF is read as LF.
        let text = std::fs::read_to_string(path).unwrap().replace("\r\n", "\n").replace('\u{FEFF}', "");
        let all = if text.len() < 300_000 { pieces(&text) } else { Vec::new() };
        for is_body in [false, true] {
            let of_kind: Vec<_> = all.iter().filter(|piece| piece.1 == is_body).collect();
            let Some(&&(code, _)) = of_kind.get(rng.below(of_kind.len().max(1))) else { continue };
            let grammar = match (is_body, rng.below(3)) {
                (false, _) => format!("%code {{\n{code}\n}}\npub s = \"a\";"),
                (true, 0) => format!("pub s -> Value = \"a\" {code};"),
                (true, 1) => format!("pub s = first:\"a\" {code} \"b\";"),
                (true, _) => format!("%token A -> Value = \"a\" {code}; %backend table; pub s = A;"),
            };
            let parser =
                ll1_build::generate("g.ll1", &grammar).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
            let inside = if is_body { &code[1..code.len() - 1] } else { code };
            let written = spelled(inside.parse().unwrap());
            assert!(
                spelled(parser.parse().unwrap()).contains(&written) && syn::parse_file(&parser).is_ok(),
                "{}:\n{code}",
                path.display()
            );
            counts[usize::from(is_body)] += 1;
        }
    }
    println!("{} items and {} bodies", counts[0], counts[1]);
}
