//! Reads the text of one grammar file.

use super::pieces::{self, Piece};
use super::reader::{Reader, Rule};
use super::tree::Item;
use super::{errors, items};
use crate::source::{Diagnostic, Sources, Span};
use ll1_core::lists::CollectVec;
use pest::Parser;
use pest::iterators::Pair;

/// After this many faults in one file, the rest would be noise.
const MAX_FAULTS: usize = 20;

/// Returns the items that could be read, and reports each that could not.
pub(crate) fn parse(sources: &Sources, file: usize, diagnostics: &mut Vec<Diagnostic>) -> Vec<Item> {
    let text = sources.files[file].text.as_str();
    let whole = Span { file, start: 0, end: text.len() };
    let all = pieces::split(text);
    if let Some(fault) = errors::check_brackets(&all, whole) {
        diagnostics.push(fault);
        return Vec::new();
    }
    let solid = all.iter().copied().filter(|piece| !piece.is_comment()).collect_vec();
    let (mut items, mut previous_end, mut faults) = (Vec::new(), 0, 0);
    for (start, read) in read_items(&solid, text, whole) {
        match read {
            Ok(pair) => {
                let comments = &all[all.partition_point(|piece| piece.start < previous_end)
                    ..all.partition_point(|piece| piece.start < start)];
                let mut builder = items::Builder { base: whole.part(start..text.len()), pieces: &solid, diagnostics };
                items.push(builder.item(pair, comments));
                previous_end = items.last().map_or(previous_end, |item| item.span.end);
            }
            Err(diagnostic) => {
                diagnostics.push(diagnostic);
                faults += 1;
            }
        }
        if faults == MAX_FAULTS {
            break;
        }
    }
    items
}

/// Where each item starts, and its pair, with offsets from there. The brackets must have been checked.
pub(super) fn read_items<'a>(
    solid: &[Piece],
    text: &'a str,
    whole: Span,
) -> impl Iterator<Item = (usize, Result<Pair<'a, Rule>, Diagnostic>)> {
    let mut next = 0;
    std::iter::from_fn(move || {
        let start = solid.get(next)?.start;
        let read = match Reader::parse(Rule::item, &text[start..]) {
            Ok(mut pairs) => {
                let pair = pairs.next()?;
                next = solid.partition_point(|piece| piece.start < start + pair.as_span().end());
                Ok(pair)
            }
            Err(error) => {
                let (diagnostic, at) = errors::explain(&error, &solid[next..], text, whole);
                next += length_of_broken_item(&solid[next..], at, text);
                Err(diagnostic)
            }
        };
        Some((start, read))
    })
}

/// Up to the first `;` outside brackets from the fault on, or to a line that starts a new item.
fn length_of_broken_item(pieces: &[Piece], fault: usize, text: &str) -> usize {
    let mut depth = 0_usize;
    for (index, piece) in pieces.iter().enumerate() {
        let is_outside = depth == 0 && index >= fault;
        if is_outside && index > 0 && errors::starts_item(&pieces[index..], text) {
            return index;
        }
        match piece.text {
            ";" if is_outside => return index + 1,
            "{" => depth += 1,
            "}" => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    pieces.len()
}
