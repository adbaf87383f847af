//! Keeps the trees of the sound calls in a broken input, so that none is parsed twice.

use super::recorder::Recorder;
use super::records::{Record, Records, narrow};
use crate::runtime::lexer::source::Source;
use crate::runtime::parser::generated::Parser;
use crate::runtime::parser::stop::Parsed;
use crate::runtime::repair::generated::LEXER_HAS_STATE;
use crate::runtime::repair::leaps::{Fenced, Landing, Leap, Leaper};
use crate::runtime::tokens::generated::Rule;
use crate::runtime::tokens::lexeme::Input;

pub(crate) struct Subtrees<F> {
    any_node: F,
    pub(crate) records: Vec<Record>,
}

impl<F> Subtrees<F> {
    pub(crate) fn new(any_node: F, mut records: Vec<Record>) -> Self {
        records.clear();
        Self { any_node, records }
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
    fn leap(&mut self, input: &Input, source: Fenced<'_, S>, leap: &Leap) -> Option<Landing> {
        let (length, all) = (self.records.len(), core::mem::take(&mut self.records));
        let mut parser =
            Parser::new(input, Recorder::new(source, Records { all, written: narrow(leap.first.place.offset) }), ());
        let next = parser.leap(leap, &self.any_node);
        let Recorder { mut source, records, .. } = parser.source;
        self.records = records.all;
        let Some(landing) = next.and_then(|next| source.landing(leap, next)) else {
            self.records.truncate(length);
            return None;
        };
        Some(Landing { subtree: self.records.len() - 1, ..landing })
    }
}
