//! The grammar that is being written, with the comments of its source and what does not carry over.

use super::scanning::Range;
use crate::source::{Diagnostic, Span, printable};
use crate::syntax::pieces::{self, PieceKind};
use std::collections::{BTreeMap, HashMap, HashSet};

/// What each comment about a loss starts with.
pub(super) const MARK: &str = "// TODO(import):";

#[derive(Default)]
pub(super) struct Output {
    pub text: String,
    pub warnings: Vec<Diagnostic>,
    /// Where each rule and token of the output is defined in the source.
    pub origins: HashMap<String, Span>,
    /// Where in the text a directive may be added.
    pub preamble_end: usize,
}

/// A file that is being imported.
pub(super) struct Source<'a> {
    pub text: &'a str,
    pub file: usize,
    /// The ends of those that have yet to be written, by their starts.
    comments: BTreeMap<usize, usize>,
}

impl<'a> Source<'a> {
    pub fn new(text: &'a str, file: usize, comments: Vec<Range>) -> Self {
        Self { text, file, comments: comments.into_iter().map(|it| (it.start, it.end)).collect() }
    }

    pub fn span(&self, range: &Range) -> Span {
        Span { file: self.file, start: range.start, end: range.end }
    }

    /// The line ends in the white space before an offset.
    pub fn breaks_before(&self, at: usize) -> usize {
        self.text[self.text[..at].trim_end().len()..at].matches('\n').count()
    }

    fn take_comments(&mut self, range: Range) -> Vec<Range> {
        let found: Vec<_> =
            self.comments.range(range.start..range.end.max(range.start)).map(|(&start, &end)| start..end).collect();
        found.iter().for_each(|comment| _ = self.comments.remove(&comment.start));
        found
    }
}

impl Output {
    pub fn end_line(&mut self) {
        if !self.text.is_empty() && !self.text.ends_with('\n') {
            self.text.push('\n');
        }
    }

    pub fn line(&mut self, text: &str) {
        self.end_line();
        self.text += text;
    }

    /// Writes the comments that start in a range, each on lines of its own.
    pub fn comments(&mut self, source: &mut Source, range: Range) {
        for comment in source.take_comments(range) {
            self.keep_gap(source, comment.start);
            self.line(&as_comment(&source.text[comment]));
            self.end_line();
        }
    }

    /// Writes what comes before an item of the source: its comments, and a blank line if it has one.
    pub fn start_item(&mut self, source: &mut Source, at: usize) {
        self.comments(source, 0..at);
        self.keep_gap(source, at);
    }

    fn keep_gap(&mut self, source: &Source, at: usize) {
        self.end_line();
        self.text.extend((source.breaks_before(at) > 1).then_some('\n'));
    }

    /// Writes the comment that follows an offset on its line.
    pub fn trailing_comment(&mut self, source: &mut Source, at: usize) {
        let next = source.text.len() - source.text[at..].trim_start_matches([' ', '\t', ',', ';']).len();
        for comment in source.take_comments(next..next + 1) {
            self.text += &format!(" {}\n", as_comment(&source.text[comment]));
        }
    }

    /// Starts an alternative, on a new line if it has one in the source. `after` is where the one before ends there.
    pub fn start_alternative(&mut self, source: &mut Source, is_first: bool, after: usize, own: &Range) {
        self.comments(source, after..own.end);
        if source.text.get(after..own.start).is_none_or(|gap| gap.contains('\n')) {
            self.end_line();
        }
        self.text += if is_first { " = " } else { " | " };
    }

    /// Warns of something that carries over only in part.
    pub fn warn(&mut self, source: &Source, range: &Range, title: &str) {
        let first_line = source.text[range.clone()].split('\n').next().unwrap_or_default();
        let place = source.span(&(range.start..range.start + first_line.len()));
        self.warnings.push(Diagnostic::warning(title).at(place, "").always_shown());
        self.line(&format!("{MARK} {}\n", printable(title)));
    }

    /// Warns of something that is left out, and keeps its text as a comment.
    pub fn lose(&mut self, source: &mut Source, range: &Range, title: &str) {
        self.warn(source, range, title);
        source.take_comments(range.clone());
        self.text += &line_comments(&source.text[range.clone()]);
    }
}

/// Without the indentation that all lines after the first share.
pub(super) fn line_comments(text: &str) -> String {
    let indent = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let shared = text.lines().skip(1).filter(|line| !line.trim().is_empty()).map(indent).min().unwrap_or(0);
    let line = |line: &str| {
        let parts: Vec<_> = line[shared.min(indent(line))..].trim_end().split('\t').map(printable).collect();
        format!("// {}", parts.join("\t")).trim_end().to_owned() + "\n"
    };
    text.lines().map(line).collect()
}

/// Comments nest in a `.ll1` file, and not in C.
fn as_comment(text: &str) -> String {
    let is_whole = matches!(pieces::split(text)[..], [only] if only.kind == PieceKind::Opaque);
    let is_plain = text.split(['\n', '\t']).all(|part| printable(part) == part);
    if is_whole && is_plain { text.trim_end().to_owned() } else { line_comments(text).trim_end().to_owned() }
}

/// Foreign code as a comment inside a line.
pub(super) fn inline_comment(code: &str) -> String {
    let words: Vec<_> = code.split_whitespace().map(printable).collect();
    format!("/* {} */", words.join(" ").replace("*/", "* /").replace("/*", "/ *"))
}

/// A regex as a raw string.
pub(super) fn raw(regex: &str) -> String {
    let longest = regex.split('"').skip(1).map(|after| 1 + after.len() - after.trim_start_matches('#').len()).max();
    format!("r{0}\"{regex}\"{0}", "#".repeat(longest.unwrap_or(0)))
}

/// Gives out names that a `.ll1` file can have, each once.
#[derive(Default)]
pub(super) struct Names {
    taken: HashSet<String>,
    own: HashMap<String, String>,
}

impl Names {
    /// The source's names that can stay as they are come first.
    pub fn new<'n>(names: impl IntoIterator<Item = &'n str>) -> Self {
        let (mut all, mut names) = (Self::default(), Vec::from_iter(names));
        names.sort_by_key(|name| valid(name) != *name);
        for name in names {
            if !all.own.contains_key(name) {
                let own = all.fresh(name);
                all.own.insert(name.to_owned(), own);
            }
        }
        all
    }

    pub fn of(&self, name: &str) -> String {
        self.own.get(name).cloned().unwrap_or_else(|| valid(name))
    }

    pub fn fresh(&mut self, wanted: &str) -> String {
        let stem = valid(wanted);
        let mut numbered = (1..).map(|number| if number == 1 { stem.clone() } else { format!("{stem}_{number}") });
        numbered.find(|name| self.taken.insert(name.clone())).unwrap_or_default()
    }
}

fn valid(name: &str) -> String {
    let name = name.trim_start_matches("r#").trim_matches('`');
    let is_kept = |it: char| {
        it.is_ascii_alphanumeric() || (it.is_alphabetic() && syn::parse_str::<syn::Ident>(&it.to_string()).is_ok())
    };
    let name: String = name.chars().map(|it| if is_kept(it) { it } else { '_' }).collect();
    match name.as_str() {
        "" | "pub" | "use" | "mut" => name + "_",
        _ if name.starts_with(|it: char| it.is_ascii_digit()) => format!("_{name}"),
        _ => name,
    }
}
