//! The Lua races.

#[path = "../../src/lua.rs"]
#[allow(dead_code)]
mod ast;

use crate::lua_tokens::Token;
use crate::memory::peak_bytes;
use crate::race::{Opaque, Race, entrant, is_chosen};
use crate::{generated, lelwel, slips};
pub use ast::*;
use logos::Logos;
use std::any::Any;

/// Trees of different types, which count as equal if they have as many top-level statements.
#[derive(Debug)]
struct Parsed<'a>(usize, #[allow(dead_code)] Result<Block<'a>, Box<dyn Any>>);

impl PartialEq for Parsed<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

/// Races on the valid files that the list names, each as one `do ... end` of a single input.
pub fn races(list: &str) {
    let texts = list.lines().filter_map(|path| std::fs::read_to_string(path).ok());
    let valid = texts.filter(|text| generated::lua::parse_chunk(text).is_ok() && full_moon::parse(text).is_ok());
    let files = &[("corpus".to_owned(), valid.map(|text| format!("do\n{text}\nend\n")).collect::<Vec<_>>().concat())];
    Race { title: "Lua: recognise", files }.run(&[
        entrant("logos, lexing only", |input| {
            Token::lexer(input).try_for_each(|token| token.map(|token| _ = std::hint::black_box(token))).ok()
        }),
        entrant("ll1", |input| generated::lua_recognise::parse_chunk(input).ok()),
        #[cfg(target_arch = "x86_64")]
        entrant("ll1, trial of SSE2", |input| generated::lua_recognise_sse2::parse_chunk(input).ok()),
    ]);
    Race { title: "Lua: recovery, on sound input", files }.run(&[
        entrant("ll1, plain entry point", |input| {
            generated::lua_tolerant::parse_chunk(input).ok().map(|block| Parsed(0, Ok(block)))
        }),
        entrant("ll1, recovering entry point", |input| {
            generated::lua_tolerant::parse_chunk_recovering(input).0.map(|block| Parsed(0, Ok(block)))
        }),
    ]);
    let ours = |input| Some(generated::lua_tolerant::parse_chunk_tree(input)).filter(|(_, errors)| errors.is_empty());
    Race { title: "Lua: concrete tree", files }.run(&[
        entrant("lelwel, logos", |input| lelwel::tree(input).map(Opaque::new)),
        entrant("ll1", |input| ours(input).map(Opaque::new)),
    ]);
    if is_chosen("Lua: concrete tree") {
        let (input, peak) = (files[0].1.as_str(), |bytes: isize| bytes as f64 / files[0].1.len() as f64);
        let [theirs, ours] = [peak_bytes(|| lelwel::tree(input)), peak_bytes(|| ours(input))].map(peak);
        println!("Peak memory: {:.2} of lelwel's, which is {theirs:.1} bytes for each byte of input.", ours / theirs);
    }
    let tokens = |text: &str| Token::lexer(text).spanned().map(|(_, span)| span).collect();
    slips::race("Lua: recovery, with errors", files, tokens, |input| {
        let (block, errors) = generated::lua_tolerant::parse_chunk_recovering(input);
        (Box::new(block.expect("a value is kept")), errors.len())
    });
    slips::race("Lua: tree, with errors", files, tokens, |input| {
        let (tree, errors) = generated::lua_tolerant::parse_chunk_tree(input);
        (Box::new(tree), errors.len())
    });
    generated_trees(files);
    Race { title: "Lua: build the AST", files }.run(&[
        entrant("full_moon, which also keeps trivia", |input| {
            full_moon::parse(input).ok().map(|ast| Parsed(ast.nodes().stmts().count(), Err(Box::new(ast))))
        }),
        entrant("ll1", |input| {
            generated::lua::parse_chunk(input).ok().map(|block| Parsed(block.stats.len(), Ok(block)))
        }),
        entrant("ll1, %backend table", |input| {
            generated::lua_table::parse_chunk(input).ok().map(|block| Parsed(block.stats.len(), Ok(block)))
        }),
    ]);
}

/// The tests hold these trees to the same statements.
fn generated_trees(files: &[(String, String)]) {
    type Parse = fn(&str) -> Option<Opaque<'_>>;
    let parsers: [(_, Parse); 3] = [
        ("ll1, types and actions by hand", |input| generated::lua::parse_chunk(input).ok().map(Opaque::new)),
        ("ll1, %ast", |input| generated::lua_ast::parse_chunk(input).ok().map(Opaque::new)),
        ("ll1, %ast without %box", |input| generated::lua_unboxed::parse_chunk(input).ok().map(Opaque::new)),
    ];
    Race { title: "Lua: generated tree", files }.run(&parsers.map(|(name, parse)| entrant(name, parse)));
    if is_chosen("Lua: generated tree") {
        let [written, boxed, unboxed] = parsers.map(|(_, parse)| peak_bytes(|| parse(&files[0].1)) as f64);
        println!("Peak memory: {:.2} of that by hand, and {:.2} without %box.", boxed / written, unboxed / written);
    }
}
