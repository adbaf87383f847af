//! Rules that a message may name.

use super::text::names;
use crate::runtime::tokens::set::TokenSet;

/// A rule that a message may name in place of the tokens that start it.
pub(crate) struct Phrase {
    pub(crate) start: TokenSet,
    pub(crate) name: &'static str,
    pub(crate) always: bool,
    /// If nothing else is expected.
    pub(crate) alone: bool,
    pub(crate) in_long_lists: bool,
}

/// The names of the tokens, with the first of the `phrases` that fit in place of theirs.
pub(crate) fn names_or_phrases(mut tokens: TokenSet, phrases: &[Phrase]) -> Vec<&'static str> {
    let (mut parts, all) = (Vec::new(), tokens);
    for &Phrase { start, name, always, alone, in_long_lists } in phrases {
        let is_due = always || (alone && start == all) || (in_long_lists && names(tokens).len() > 6);
        if is_due && start.without(tokens) == TokenSet::EMPTY {
            tokens = tokens.without(start);
            parts.push(name);
        }
    }
    parts.extend(names(tokens));
    parts
}
