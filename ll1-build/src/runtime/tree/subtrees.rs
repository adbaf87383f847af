//! Keeps the trees of the sound calls in a broken input, so that none is parsed twice.

use super::recorder::Recorder;
use super::records::{Record, Records, narrow};
use crate::runtime::lexer::source::Source;
use crate::runtime::parser::generated::Parser;
use crate::runtime::parser::stop::Parsed;
use crate::runtime::repair::generated::LEXER_HAS_STATE;
use crate::runtime::repair::leaps::{Fenced, Landing, Leap, Leaper};
use crate::runtime::repair::stream::Place;
use crate::runtime::tokens::generated::Rule;

/// A call that has been made.
#[derive(Clone, Copy)]
struct Known {
    rule: Rule,
    min_power: u8,
    depth: u32,
    start: u32,
    end: u32,
    /// The furthest offset that it read a token from.
    reach: u32,
    /// The position of its node among the records.
    root: u32,
}

pub(crate) struct Subtrees<F> {
    any_node: F,
    pub(crate) records: Vec<Record>,
    /// In the order of their starts. Only a lexer without state can pass over one.
    known: Vec<Known>,
    /// Where the next one is likely to be.
    next: usize,
}

impl<F> Subtrees<F> {
    pub(crate) fn new(any_node: F, mut records: Vec<Record>) -> Self {
        records.clear();
        Self { any_node, records, known: Vec::new(), next: 0 }
    }

    /// Frees the records that will not be asked for again.
    pub(crate) fn rewind(&mut self) {
        self.records.truncate(if LEXER_HAS_STATE { 0 } else { usize::MAX });
    }
}

impl<S: Source, F> Leaper<S> for Subtrees<F>
where
    F: Fn(&mut Parser<'_, (), Recorder<Fenced<'_, S>>>, Rule, u8) -> Parsed<usize>,
{
    fn leap(&mut self, input: &str, source: Fenced<'_, S>, leap: &Leap) -> Option<Landing> {
        let (Leap { rule, min_power, depth, first }, start) = (*leap, narrow(leap.first.lexeme.start));
        let is_next = |at: usize| {
            self.known.get(at).is_none_or(|it| it.start >= start) && (at == 0 || self.known[at - 1].start < start)
        };
        let at = if is_next(self.next) { self.next } else { self.known.partition_point(|known| known.start < start) };
        let mut same = self.known[at..].iter().take_while(|known| known.start == start);
        let fits = |it: &&Known| {
            (it.rule, it.min_power) == (rule, min_power)
                && it.depth as usize >= depth
                && (it.reach as usize) < source.fence
        };
        if let Some(known) = same.find(fits) {
            self.next = at + 1;
            return Some(Landing {
                place: Place { offset: known.end as usize, empties: 0 },
                next: None,
                answers: 0,
                subtree: known.root as usize,
            });
        }
        let (length, all) = (self.records.len(), core::mem::take(&mut self.records));
        let mut parser =
            Parser::new(input, Recorder::new(source, Records { all, written: narrow(first.place.offset) }), ());
        let next = parser.leap(leap, &self.any_node);
        let Recorder { mut source, records, .. } = parser.source;
        self.records = records.all;
        let Some(landing) = next.and_then(|next| source.landing(leap, next)) else {
            self.records.truncate(length);
            return None;
        };
        let (end, subtree) = (narrow(landing.place.offset), self.records.len() - 1);
        if !LEXER_HAS_STATE {
            let (depth, reach, root) = (narrow(depth), narrow(source.reach).max(end), narrow(subtree));
            self.known.insert(at, Known { rule, min_power, depth, start, end, reach, root });
            self.next = at + 1;
        }
        Some(Landing { subtree, ..landing })
    }
}
