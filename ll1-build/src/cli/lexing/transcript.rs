//! An input of bytes as text that can be shown.

use super::{Lexed, bytes, lex};
use crate::check::model::Model;
use ll1_core::{RuleId, order};
use std::ops::Range;

/// The way back from the text to the bytes.
pub(crate) struct Transcript {
    bytes: Vec<u8>,
    /// The start of each token and of each gap, in the text and in the bytes.
    starts: Vec<(usize, usize)>,
}

impl Transcript {
    /// Lexes the bytes. Returns them as text with escapes, and their tokens with spans in that.
    pub fn lex(model: &Model, rule: RuleId, bytes: Vec<u8>) -> (Self, String, Lexed) {
        let read: String = bytes.iter().copied().map(char::from).collect();
        let mut lexed = lex(model, rule, &read);
        let Lexed { spans, last, skips, assumed, .. } = &mut lexed;
        let all =
            spans.iter_mut().chain(skips.iter_mut().map(|it| &mut it.1)).chain(assumed.iter_mut().map(|it| &mut it.1));
        let mut offsets: Vec<_> = all.flat_map(|span| [&mut span.start, &mut span.end]).collect();
        let mut end = read.len();
        offsets.extend([&mut last.start, &mut last.end, &mut end]);
        order::sort_by_key(&mut offsets, |offset| **offset);
        let (mut text, mut starts, mut done) = (String::new(), vec![(0, 0)], (0, 0));
        for offset in offsets {
            if *offset > done.0 {
                let next = done.1 + read[done.0..*offset].chars().count();
                text += &bytes::displayed(&bytes[done.1..next], str::to_owned);
                starts.push((text.len(), next));
                done = (*offset, next);
            }
            *offset = text.len();
        }
        (Self { bytes, starts }, text, lexed)
    }

    /// The span in the bytes of one in the text.
    pub fn span(&self, span: &Range<usize>) -> Range<usize> {
        let offset = |at: usize| {
            let (in_text, in_bytes) = self.starts[self.starts.partition_point(|start| start.0 <= at) - 1];
            in_bytes + at - in_text
        };
        offset(span.start)..offset(span.end)
    }

    /// That part of the bytes, as a string in Rust.
    pub fn literal(&self, span: &Range<usize>) -> String {
        bytes::literal(&self.bytes[self.span(span)])
    }
}
