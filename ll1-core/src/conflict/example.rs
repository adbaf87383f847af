//! Confirms an example with the general parser.

use super::kinds::Ambiguity;
use crate::grammar::{Grammar, RuleId, TokenId};
use crate::textbook::{GeneralParser, ParseTree};

/// The general parser takes cubic time.
const MAX_TOKENS: usize = 100;

/// At most two trees of the input, and none if it is too long.
pub(super) fn trees(grammar: &Grammar, entry: RuleId, input: &[TokenId]) -> Vec<ParseTree> {
    (input.len() <= MAX_TOKENS)
        .then(|| GeneralParser::new(grammar).parse(entry, input, 2).ok())
        .flatten()
        .unwrap_or_default()
}

pub(super) fn ambiguity(grammar: &Grammar, entry: RuleId, input: Vec<TokenId>) -> Option<Ambiguity> {
    Some(Ambiguity { entry, trees: trees(grammar, entry, &input).try_into().ok()?, input })
}
