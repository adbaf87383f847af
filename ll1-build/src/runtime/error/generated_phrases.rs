//! Stands in for what the writer generates: what a message lists as expected.

use super::generated::NEST_START;
use super::phrase::{Phrase, names_or_phrases};
use crate::runtime::tokens::set::TokenSet;

pub(crate) fn summary(tokens: TokenSet) -> Vec<&'static str> {
    names_or_phrases(
        tokens,
        &[Phrase { start: NEST_START, name: "nest", always: false, alone: true, in_long_lists: true }],
    )
}
