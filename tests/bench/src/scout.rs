//! Grammars in which nearly every choice needs the scout, against lalrpop over logos.

use crate::generated::twins;
use crate::race::{Race, entrant, is_chosen, median, seconds};
use logos::Logos;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all)]
    twins_logos
);

#[derive(Clone, Copy, Debug, Logos)]
#[logos(skip r"[ \n]+")]
#[rustfmt::skip]
pub enum Token {
    #[token("(")] Open, #[token(")")] Close, #[token("<")] Less, #[token(";")] Semicolon, #[token("n")] Name,
    #[token("if")] If, #[token("else")] Else,
}

/// A value that depends on the whole tree.
#[inline]
pub fn mix(left: u64, right: u64) -> u64 {
    (left.rotate_left(5) ^ right) >> 1
}

fn spanned(input: &str) -> impl Iterator<Item = Result<(usize, Token, usize), ()>> {
    Token::lexer(input).spanned().map(|(token, span)| Ok((span.start, token?, span.end)))
}

/// Lines of about `size` bytes in all. `line` gets a depth from 1 to `deepest`, and seeded random bits.
fn input(size: usize, deepest: usize, line: fn(usize, u64) -> String) -> String {
    let (mut text, mut state) = (String::new(), 1_u64);
    while text.len() < size {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        text += &(line(1 + (state >> 40) as usize % deepest, state >> 8) + ";\n");
    }
    text
}

fn brackets(depth: usize, bits: u64) -> String {
    let nested = |depth: usize, inner: &str| format!("{}{inner}{}", "(".repeat(depth), ")".repeat(depth));
    match (bits >> 20) % 3 {
        0 => nested(depth, "n"),
        1 => nested(depth, "n") + " < n",
        _ => nested(depth / 2, &(nested(depth - depth / 2, "n") + " < n")),
    }
}

fn statements(depth: usize, bits: u64) -> String {
    let elses = (0..depth).filter(|level| bits >> (level % 50) & 1 == 1);
    "if ".repeat(depth) + "n" + &elses.map(|_| " else n").collect::<String>()
}

pub fn races() {
    let inputs = |line| [1, 10, 200].map(|deepest| (format!("1 to {deepest} deep"), input(1_000_000, deepest, line)));
    Race { title: "Scout: twin brackets", files: &inputs(brackets) }.run(&[
        entrant("lalrpop, logos", |input| twins_logos::BracketsParser::new().parse(spanned(input)).ok()),
        entrant("ll1", |input| twins::parse_brackets(input).ok()),
    ]);
    Race { title: "Scout: open and closed statements", files: &inputs(statements) }.run(&[
        entrant("lalrpop, logos", |input| twins_logos::StatementsParser::new().parse(spanned(input)).ok()),
        entrant("ll1", |input| twins::parse_statements(input).ok()),
    ]);
    if is_chosen("Scout: growth") {
        println!("\n## Scout: growth\n\n| Time | ten times the size | ten times the depth |\n|---|---|---|");
        growth("brackets", brackets, |input| twins::parse_brackets(input).unwrap());
        growth("statements", statements, |input| twins::parse_statements(input).unwrap());
    }
}

fn growth(name: &str, line: fn(usize, u64) -> String, parse: fn(&str) -> u64) {
    let ratio = |[small, large]: [String; 2]| {
        median((0..11).map(|_| seconds(|| parse(&large)) / seconds(|| parse(&small))).collect())
    };
    let by_size = ratio([1_000_000, 10_000_000].map(|size| input(size, 200, line)));
    let by_depth = ratio([20, 200].map(|deepest| input(1_000_000, deepest, line)));
    println!("| {name} | {by_size:.1} | {by_depth:.1} |");
}
