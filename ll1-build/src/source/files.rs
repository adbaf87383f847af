//! The text of grammar files, and places in it.

use super::wording::printable;
use ll1_core::lists::CollectVec;

/// A range of bytes in one of the [`Sources`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Span {
    pub file: usize,
    pub start: usize,
    pub end: usize,
}

impl Span {
    /// The part of this span at these offsets from its start.
    pub fn part(self, range: std::ops::Range<usize>) -> Self {
        Self { start: self.start + range.start, end: self.start + range.end, ..self }
    }
}

pub(crate) struct Source {
    /// As the user spelled it, for diagnostics.
    pub name: String,
    pub text: String,
    line_starts: Vec<usize>,
}

#[derive(Default)]
pub(crate) struct Sources {
    pub files: Vec<Source>,
}

impl Sources {
    /// Adds a file. As in rustc, a byte-order mark is dropped and CRLF becomes LF.
    pub fn add(&mut self, name: &str, text: &str) -> usize {
        let mut text = text.strip_prefix('\u{FEFF}').unwrap_or(text).replace("\r\n", "\n");
        if !text.contains('\n') {
            text = text.replace('\r', "\n");
        }
        self.add_exactly(name, text)
    }

    /// Adds a file whose offsets must stay as they are.
    pub fn add_exactly(&mut self, name: &str, text: String) -> usize {
        let line_starts = [0].into_iter().chain(text.match_indices('\n').map(|(offset, _)| offset + 1)).collect_vec();
        self.files.push(Source { name: printable(name), text, line_starts });
        self.files.len() - 1
    }

    pub fn text(&self, span: Span) -> &str {
        &self.files[span.file].text[span.start..span.end]
    }

    /// The line on which the span starts, from 1.
    pub fn line(&self, span: Span) -> usize {
        self.files[span.file].line_starts.partition_point(|&start| start <= span.start)
    }

    /// The file's name without its folders, which may be absolute.
    pub fn short_name(&self, file: usize) -> &str {
        self.files[file].name.rsplit(['/', '\\']).next().unwrap_or_default()
    }
}
