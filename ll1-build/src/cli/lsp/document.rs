//! One file, and the names in it. Nothing here needs the grammar to be whole.

use super::positions::Lines;
use crate::source::limits;
use crate::syntax::marks::{self, Mark, NameKind, Role};
use crate::syntax::pieces;
use gen_lsp_types::{Location, Position, TextEdit, Uri};
use std::cell::OnceCell;
use std::ops::Range;
use std::path::PathBuf;

pub(super) struct Document {
    pub uri: Uri,
    /// As the client or the importer spells it.
    pub path: PathBuf,
    /// With LF for CRLF, which moves no position.
    pub text: String,
    pub has_crlf: bool,
    /// Set if it is open.
    pub version: Option<i32>,
    pub lines: Lines,
    marks: OnceCell<Vec<Mark>>,
    occurrences: OnceCell<Vec<Occurrence>>,
}

/// Where a name counts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Scope {
    /// Rules, tokens, fragments and levels share this.
    Grammar,
    Modes,
    Literals,
    /// The rule that starts at this offset.
    Rule(usize),
}

pub(super) struct Occurrence {
    pub range: Range<usize>,
    pub scope: Scope,
    pub defines: Option<NameKind>,
    /// The marks of its item, by their positions.
    pub item: Range<usize>,
}

impl Document {
    pub fn new(uri: Uri, path: PathBuf, text: &str, version: Option<i32>) -> Self {
        let (has_crlf, text) = (text.contains("\r\n"), text.replace("\r\n", "\n"));
        // In a buffer, a byte-order mark takes a column.
        let text = text.strip_prefix('\u{FEFF}').map(|rest| format!(" {rest}")).unwrap_or(text);
        let text = if text.contains('\n') { text } else { text.replace('\r', "\n") };
        Self {
            uri,
            path,
            lines: Lines::new(&text),
            text,
            has_crlf,
            version,
            marks: OnceCell::new(),
            occurrences: OnceCell::new(),
        }
    }

    /// With `new` in place of a range, or of all.
    pub fn changed(&self, range: Option<gen_lsp_types::Range>, new: &str, version: i32) -> Self {
        let (start, end) = range.map_or((0, self.text.len()), |it| (self.offset(it.start), self.offset(it.end)));
        let text = [&self.text[..start], new, &self.text[end.max(start)..]].concat();
        let changed = Self::new(self.uri.clone(), self.path.clone(), &text, Some(version));
        Self { has_crlf: changed.has_crlf || (self.has_crlf && range.is_some()), ..changed }
    }

    pub fn marks(&self) -> &[Mark] {
        self.marks
            .get_or_init(|| if self.text.len() > limits::FILE_SIZE { Vec::new() } else { marks::marks(&self.text) })
    }

    pub fn word(&self, range: &Range<usize>) -> &str {
        &self.text[range.clone()]
    }

    pub fn offset(&self, position: Position) -> usize {
        self.lines.offset(&self.text, position)
    }

    pub fn location(&self, range: &Range<usize>) -> Location {
        Location { uri: self.uri.clone(), range: self.lines.range(range) }
    }

    /// With this file's line ends.
    pub fn edit(&self, range: gen_lsp_types::Range, text: &str) -> TextEdit {
        TextEdit { range, new_text: if self.has_crlf { text.replace('\n', "\r\n") } else { text.to_owned() } }
    }

    /// Each path, and where it is written.
    pub fn imports(&self) -> Vec<(PathBuf, Range<usize>)> {
        let all = if self.text.contains("%import") { self.marks() } else { &[] };
        let import = |mark: &Mark| {
            let name = syn::parse_str::<syn::LitStr>(self.word(&mark.range)).ok()?.value();
            Some((self.path.parent()?.join(name), mark.range.clone()))
        };
        all.iter().filter(|mark| mark.role == Role::Import).filter_map(import).collect()
    }

    /// The marks of each item, by their positions, without the comments after it.
    pub fn items(&self) -> impl Iterator<Item = Range<usize>> {
        let mut next = 0;
        self.marks().chunk_by(|_, mark| !mark.starts_item).filter_map(move |item| {
            let start = next;
            next += item.len();
            Some(start..start + item.iter().rposition(|mark| mark.role != Role::Comment)? + 1)
        })
    }

    pub fn extent(&self, item: &Range<usize>) -> Range<usize> {
        self.marks()[item.start].range.start..self.marks()[item.end - 1].range.end
    }

    /// The lines of the doc comments before an item.
    pub fn docs(&self, item: &Range<usize>) -> Vec<&str> {
        let before = &self.marks()[..item.start];
        let comments = &before[before.iter().rposition(|mark| mark.role != Role::Comment).map_or(0, |last| last + 1)..];
        let lines = comments.iter().filter_map(|mark| self.word(&mark.range).strip_prefix("///"));
        lines.filter(|line| !line.starts_with('/')).map(|line| line.strip_prefix(' ').unwrap_or(line)).collect()
    }

    /// In the order of the text.
    pub fn occurrences(&self) -> &[Occurrence] {
        self.occurrences.get_or_init(|| self.items().flat_map(|item| self.occurrences_in(item)).collect())
    }

    /// The cursor may also stand just after it.
    pub fn occurrence_at(&self, position: Position) -> Option<&Occurrence> {
        let offset = self.offset(position);
        let touching = self.occurrences().iter().filter(|it| it.range.start <= offset && offset <= it.range.end);
        touching.max_by_key(|it| (offset < it.range.end, it.range.start))
    }

    fn occurrences_in(&self, item: Range<usize>) -> Vec<Occurrence> {
        let (marks, mut found) = (&self.marks()[item.clone()], Vec::new());
        let parameters = marks.iter().filter(|mark| mark.role == Role::Definition(NameKind::Parameter));
        let parameters: Vec<_> = parameters.map(|mark| self.word(&mark.range)).collect();
        let local = Scope::Rule(marks[0].range.start);
        let parts = marks.iter().filter(|mark| matches!(mark.role, Role::Literal | Role::Regex | Role::Reference));
        let declares_literal = self.word(&marks[0].range) == "%token" && parts.count() == 1;
        for mark in marks {
            let mut add = |range, scope, defines| found.push(Occurrence { range, scope, defines, item: item.clone() });
            let (word, range) = (self.word(&mark.range), mark.range.clone());
            match mark.role {
                Role::Definition(kind @ NameKind::Mode) => add(range, Scope::Modes, Some(kind)),
                Role::Definition(kind @ NameKind::Parameter) => add(range, local, Some(kind)),
                Role::Definition(kind) => add(range, Scope::Grammar, Some(kind)),
                Role::Reference => add(range, if parameters.contains(&word) { local } else { Scope::Grammar }, None),
                Role::ModeReference => add(range, Scope::Modes, None),
                Role::Literal => add(range, Scope::Literals, declares_literal.then_some(NameKind::Token)),
                // In the rule's type, a parameter stands for the type of its argument.
                Role::Rust if !parameters.is_empty() => {
                    for piece in pieces::split(word).iter().filter(|piece| parameters.contains(&piece.text)) {
                        add(range.start + piece.start..range.start + piece.end(), local, None);
                    }
                }
                _ => {}
            }
        }
        found
    }
}
