//! Reads the text of one grammar file.

use super::pieces::{self, Piece};
use super::reader::{Reader, Rule};
use super::tree::Item;
use super::{errors, items};
use crate::source::{Diagnostic, Sources, Span};
use pest::Parser;

/// After this many faults in one file, the rest would be noise.
const MAX_FAULTS: usize = 20;

/// Returns the items that could be read, and reports each that could not.
pub(super) fn parse(sources: &Sources, file: usize, diagnostics: &mut Vec<Diagnostic>) -> Vec<Item> {
    let text = sources.files[file].text.as_str();
    let whole = Span { file, start: 0, end: text.len() };
    let all = pieces::split(text);
    if let Some(fault) = errors::check_brackets(&all, whole) {
        diagnostics.push(fault);
        return Vec::new();
    }
    let solid: Vec<_> = all.iter().copied().filter(|piece| !piece.is_comment()).collect();
    let mut items = Vec::new();
    let (mut next, mut previous_end, mut faults) = (0, 0, 0);
    while let Some(first) = solid.get(next).filter(|_| faults < MAX_FAULTS) {
        match Reader::parse(Rule::item, &text[first.start..]) {
            Ok(pairs) => {
                let comments = &all[all.partition_point(|piece| piece.start < previous_end)
                    ..all.partition_point(|piece| piece.start < first.start)];
                let mut builder =
                    items::Builder { base: whole.part(first.start..text.len()), pieces: &solid, diagnostics };
                items.extend(pairs.map(|pair| builder.item(pair, comments)));
                previous_end = items.last().map_or(text.len(), |item| item.span.end);
                next = solid.partition_point(|piece| piece.start < previous_end);
            }
            Err(error) => {
                let (diagnostic, at) = errors::explain(&error, &solid[next..], text, whole);
                diagnostics.push(diagnostic);
                next += length_of_broken_item(&solid[next..], at, text);
                faults += 1;
            }
        }
    }
    items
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
