//! The JSON races.

#[macro_use]
mod build;
pub mod by_hand;
mod combinators;
#[path = "../../../src/json.rs"]
mod decoded;

use crate::race::{Race, entrant};
use crate::{generated, slips};
use by_hand::{Build, Token};
pub use decoded::{Value, unescape};
use logos::Logos;
use pest::Parser;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all)]
    json_own
);
lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all)]
    json_logos
);

const BY_HAND: &str = "logos, by hand";

/// A tree whose strings and numbers are slices of the input.
#[derive(Debug, PartialEq)]
pub enum Tree<'a> {
    Null,
    Bool(bool),
    Number(&'a str),
    String(&'a str),
    Array(Vec<Tree<'a>>),
    Object(Vec<(&'a str, Tree<'a>)>),
}

build!(Tree, &'a str, std::convert::identity, Some);
build!(Value, std::borrow::Cow<'a, str>, unescape, |text: &str| text.parse().ok());

#[derive(pest_derive::Parser)]
#[grammar = "grammars/json.pest"]
struct Pest;

fn from_pair(pair: pest::iterators::Pair<'_, Rule>) -> Tree<'_> {
    match pair.as_rule() {
        Rule::string => Tree::String(pair.as_str()),
        Rule::number => Tree::Number(pair.as_str()),
        Rule::array => Tree::Array(pair.into_inner().map(from_pair).collect()),
        Rule::object => {
            let mut parts = pair.into_inner();
            Tree::Object(std::iter::from_fn(|| Some((parts.next()?.as_str(), from_pair(parts.next()?)))).collect())
        }
        Rule::null => Tree::Null,
        rule => Tree::Bool(rule == Rule::yes),
    }
}

fn spanned(input: &str) -> impl Iterator<Item = Result<(usize, Token, usize), ()>> {
    Token::lexer(input).spanned().map(|(token, span)| Ok((span.start, token?, span.end)))
}

pub fn races(files: &[(String, String)]) {
    // lalrpop builds its lexer's automaton with the parser, so that is done once, outside the clock.
    let (own_check, own_value) = (json_own::CheckParser::new(), json_own::ValueParser::new());
    Race { title: "JSON: recognise", files }.run(&[
        entrant(BY_HAND, by_hand::recognise),
        entrant("ll1", |input| generated::json_recognise::parse_value(input).ok()),
        #[cfg(target_arch = "x86_64")]
        entrant("ll1, trial of SSE2", |input| generated::json_recognise_sse2::parse_value(input).ok()),
        entrant("serde_json into IgnoredAny", |input| {
            serde_json::from_str::<serde::de::IgnoredAny>(input).ok().map(drop)
        }),
        entrant("winnow", combinators::winnow::<()>),
        entrant("peg", |input| combinators::by_peg::json::<()>(input).ok()),
        entrant("lalrpop, logos", |input| json_logos::CheckParser::new().parse(input, spanned(input)).ok()),
        entrant("lalrpop, own lexer", |input| own_check.parse(input).ok()),
        entrant("pest", |input| Pest::parse(Rule::json, input).ok().map(drop)),
    ]);
    Race { title: "JSON: build a borrowed tree", files }.run(&[
        entrant(BY_HAND, by_hand::parse::<Tree>),
        entrant("ll1", |input| generated::json_tree::parse_value(input).ok()),
        #[cfg(target_arch = "x86_64")]
        entrant("ll1, trial of SSE2", |input| generated::json_tree_sse2::parse_value(input).ok()),
        entrant("ll1, grammar has %recovery", |input| generated::json_tree_recovery::parse_value(input).ok()),
        entrant("ll1, recovering entry point", |input| generated::json_tree_recovery::parse_value_recovering(input).0),
        entrant("ll1, %backend table", |input| generated::json_tree_table::parse_value(input).ok()),
        entrant("winnow", combinators::winnow::<Tree>),
        entrant("peg", |input| combinators::by_peg::json::<Tree>(input).ok()),
        entrant("lalrpop, logos", |input| json_logos::ValueParser::new().parse(input, spanned(input)).ok()),
        entrant("lalrpop, own lexer", |input| own_value.parse(input).ok()),
        entrant("pest", |input| Pest::parse(Rule::json, input).ok()?.next().map(from_pair)),
    ]);
    let tokens = |text: &str| Token::lexer(text).spanned().map(|(_, span)| span).collect();
    slips::race("JSON: recovery, with errors", files, tokens, |input| {
        let (value, errors) = generated::json_tree_recovery::parse_value_recovering(input);
        (Box::new(value.expect("a value is kept")), errors.len())
    });
    slips::race("JSON: tree, with errors", files, tokens, |input| {
        let (tree, errors) = generated::json_tree_recovery::parse_value_tree(input);
        (Box::new(tree), errors.len())
    });
    Race { title: "JSON: build values, with numbers and escapes decoded", files }.run(&[
        entrant(BY_HAND, by_hand::parse::<Value>),
        entrant("ll1", |input| generated::json::parse_value(input).ok()),
    ]);
}
