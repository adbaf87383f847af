//! The entry points of `%tree`.

use super::generated::name_skips;
use super::recorder::Recorder;
use super::records::{MAX_TREE_INPUT, NodeKind, Records, Tree};
use super::subtrees::Subtrees;
use crate::runtime::error::parse_error::{ParseError, ParseErrorKind};
use crate::runtime::lexer::resumable::Resumable;
use crate::runtime::parser::generated::Parser;
use crate::runtime::parser::stop::Parsed;
use crate::runtime::repair::leaps::{Fenced, NoLeaps};
use crate::runtime::repair::mending::mend;
use crate::runtime::tokens::generated::Rule;
use crate::runtime::tokens::lexeme::Input;

/// The tree of any input. Only one that `rule` does not take goes through the repair.
pub fn tree<'input, S: Resumable>(
    (input, source): (&'input Input, S),
    entry: Rule,
    rule: impl FnOnce(&mut Parser<'input, (), Recorder<S>>) -> Parsed<usize>,
    any_node: impl Fn(&mut Parser<'_, (), Recorder<Fenced<'_, S>>>, Rule, u8) -> Parsed<usize>,
) -> (Tree, Vec<ParseError>) {
    if input.len() > MAX_TREE_INPUT {
        return too_long(input, entry);
    }
    let mut parser = Parser::new(input, Recorder::new(source, Records::for_length(input.len())), ());
    if parser.accepts(rule) {
        let Recorder { mut source, records, .. } = parser.source;
        return (name_skips(records, &mut source).into_tree(input), Vec::new());
    }
    let Recorder { source, records, .. } = parser.source;
    let mut mended = mend(input, source, Subtrees::new(any_node, records.all), entry, parser.start);
    mended.feed.leaper.rewind();
    mended.into_tree(entry, |subtrees| subtrees.records)
}

/// For a parser without `_node` functions.
pub fn repaired_tree((input, source): (&Input, impl Resumable), entry: Rule) -> (Tree, Vec<ParseError>) {
    if input.len() > MAX_TREE_INPUT {
        return too_long(input, entry);
    }
    mend(input, source, NoLeaps, entry, 0).into_tree(entry, |_| Vec::new())
}

fn too_long(input: &Input, entry: Rule) -> (Tree, Vec<ParseError>) {
    let (mut records, message) =
        (Records::default(), String::from("the input is too long for a tree: the limit is 4 GiB"));
    records.node(NodeKind::Rule(entry), 0, 0);
    (records.into_tree(input), Vec::from([ParseError::new(input, ParseErrorKind::TooDeep, 0..0, message)]))
}
