//! What each word of a grammar is there for, even if the grammar is half typed.

use super::pieces::{self, Piece, PieceKind};
use super::reader::Rule;
use super::{errors, file};
use crate::source::Span;
use pest::iterators::Pair;
use std::ops::Range;

/// A word, a sign, a comment or a whole piece of Rust. The marks of a text cover all but its white space.
#[derive(Clone, Debug)]
pub(crate) struct Mark {
    pub range: Range<usize>,
    pub role: Role,
    /// Also set for the items in a mode, and for the brace that closes one.
    pub starts_item: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Comment,
    Directive,
    Keyword,
    Punctuation,
    Number,
    /// A quoted token.
    Literal,
    Regex,
    /// The quoted path of an `%import`.
    Import,
    /// Any other string.
    Text,
    /// A block of Rust.
    Action,
    /// Any other Rust.
    Rust,
    /// Also the name of a `%param`.
    Label,
    /// `@Name`.
    NodeName,
    /// A name that `%box` lists.
    NodeReference,
    Definition(NameKind),
    /// To a rule, token, fragment, level or parameter.
    Reference,
    ModeReference,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NameKind {
    Rule,
    Token,
    Fragment,
    /// Any name in a line of precedence, although it may be a token's.
    Level,
    Mode,
    Parameter,
}

pub(crate) fn marks(text: &str) -> Vec<Mark> {
    let mut marker = Marker { text, marks: Vec::new(), done: 0 };
    if !marker.read(0..text.len()) {
        // A string or bracket that is still open spoils only the lines up to the next that starts at the margin.
        let starts_item = |at: &usize| text[*at..].starts_with(|it: char| it.is_alphabetic() || it == '%' || it == '_');
        let ends = text.match_indices('\n').map(|(at, _)| at + 1).filter(starts_item).chain([text.len()]);
        for end in ends {
            if !marker.read(marker.done..end) {
                marker.guess(end);
            }
        }
    }
    marker.marks
}

struct Marker<'a> {
    text: &'a str,
    marks: Vec<Mark>,
    /// All before this has its marks.
    done: usize,
}

impl Marker<'_> {
    /// Returns `false`, and marks nothing, if the brackets do not match.
    fn read(&mut self, range: Range<usize>) -> bool {
        let text = &self.text[range.clone()];
        let (mut solid, whole) = (pieces::split(text), Span { file: 0, start: 0, end: text.len() });
        if errors::check_brackets(&solid, whole).is_some() {
            return false;
        }
        solid.retain(|piece| !piece.is_comment());
        let mut items = file::read_items(&solid, text, whole).peekable();
        while let Some((start, read)) = items.next() {
            self.fill(range.start + start);
            match read {
                Ok(pair) => self.pair(pair, Rule::item, range.start + start),
                Err(_) => self.guess(items.peek().map_or(range.end, |(next, _)| range.start + next)),
            }
        }
        self.fill(range.end);
        true
    }

    fn add(&mut self, range: Range<usize>, role: Role) {
        self.done = range.end;
        self.marks.push(Mark { range, role, starts_item: false });
    }

    /// Marks what no pair stands for.
    fn fill(&mut self, end: usize) {
        let start = self.done;
        let gap = &self.text[start..end.max(start)];
        if !gap.trim_ascii().is_empty() {
            for piece in pieces::split(gap) {
                self.add(start + piece.start..start + piece.end(), plain_role(&piece));
            }
        }
        self.done = end.max(start);
    }

    fn pair(&mut self, pair: Pair<Rule>, parent: Rule, base: usize) {
        let (rule, start, mut end) = (pair.as_rule(), base + pair.as_span().start(), base + pair.as_span().end());
        self.fill(start);
        let first = self.marks.len();
        match role_of(rule, parent) {
            Some(role) => {
                if role == Role::Rust {
                    let last = pieces::split(pair.as_str()).into_iter().rfind(|piece| !piece.is_comment());
                    end = start + last.map_or(0, |piece| piece.end());
                }
                self.add(start..end, role);
            }
            None => {
                pair.into_inner().for_each(|inner| self.pair(inner, rule, base));
                self.fill(end);
            }
        }
        if parent == Rule::item || matches!(rule, Rule::token | Rule::skip | Rule::close_brace) {
            self.marks.iter_mut().skip(first).take(1).for_each(|mark| mark.starts_item = true);
        }
    }

    /// Marks an item that could not be read, by the neighbours of each word.
    fn guess(&mut self, end: usize) {
        let (mut start, mut all) = (self.done, Vec::new());
        while start < end {
            let mut found = pieces::split(&self.text[start..end]);
            found.iter_mut().for_each(|piece| piece.start += start);
            start = end;
            if let Some(unclosed) = found.last_mut().filter(|piece| piece.kind == PieceKind::Unclosed) {
                unclosed.text = unclosed.text.split('\n').next().unwrap_or_default();
                start = unclosed.end();
            }
            all.extend(found);
        }
        let (first, mut index, mut previous) = (self.marks.len(), 0, None);
        while let Some(piece) = all.get(index) {
            let (role, length) = guessed_role(&all[index..], previous, self.marks[first..].last().map(|it| it.role));
            self.add(piece.start..all[index + length - 1].end(), role);
            index += length;
            previous = if role == Role::Comment { previous } else { Some(piece.text) };
        }
        self.marks.iter_mut().skip(first).take(1).for_each(|mark| mark.starts_item = true);
        self.done = end;
    }
}

/// `None` if it is made of others.
fn role_of(rule: Rule, parent: Rule) -> Option<Role> {
    Some(match (rule, parent) {
        (Rule::name | Rule::identifier, _) => match parent {
            Rule::definition => Role::Definition(NameKind::Rule),
            Rule::token | Rule::skip | Rule::indent => Role::Definition(NameKind::Token),
            Rule::fragment => Role::Definition(NameKind::Fragment),
            Rule::level => Role::Definition(NameKind::Level),
            Rule::mode => Role::Definition(NameKind::Mode),
            Rule::parameters => Role::Definition(NameKind::Parameter),
            Rule::push => Role::ModeReference,
            Rule::label | Rule::param => Role::Label,
            Rule::boxed => Role::NodeReference,
            Rule::backend | Rule::input => Role::Keyword,
            _ => Role::Reference,
        },
        (Rule::string, Rule::import) => Role::Import,
        (Rule::string, _) => Role::Text,
        (Rule::edge, _) => Role::Keyword,
        (Rule::literal, _) => Role::Literal,
        (Rule::regex, _) => Role::Regex,
        (Rule::number, _) => Role::Number,
        (Rule::block, _) => Role::Action,
        (Rule::node_name, _) => Role::NodeName,
        (Rule::use_tree | Rule::rust_generics | Rule::rust_pattern | Rule::rust_type | Rule::path, _) => Role::Rust,
        _ => return None,
    })
}

fn plain_role(piece: &Piece) -> Role {
    match piece.kind {
        PieceKind::Opaque | PieceKind::Unclosed if piece.text.starts_with('/') => Role::Comment,
        PieceKind::Opaque | PieceKind::Unclosed if piece.text.starts_with('r') => Role::Regex,
        PieceKind::Opaque | PieceKind::Unclosed => Role::Literal,
        PieceKind::Word if piece.text.starts_with('%') => Role::Directive,
        PieceKind::Word => Role::Keyword,
        PieceKind::Other => Role::Punctuation,
    }
}

/// The role of the first of the pieces, and how many of them share it.
fn guessed_role(pieces: &[Piece], previous: Option<&str>, previous_role: Option<Role>) -> (Role, usize) {
    let (piece, next) = (&pieces[0], pieces.get(1).map(|next| next.text));
    let up_to = |ends: &[&str]| pieces.iter().position(|it| ends.contains(&it.text)).unwrap_or(pieces.len()).max(1);
    let role = match (plain_role(piece), previous) {
        (Role::Comment, _) => Role::Comment,
        (_, Some("use" | "%error" | "%extern" | "%generics" | "%location")) => return (Role::Rust, up_to(&[";"])),
        (_, Some("->")) if piece.text != "@" => return (Role::Rust, up_to(&[";", "="])),
        _ if piece.text == "{" && previous_role != Some(Role::Definition(NameKind::Mode)) => {
            let mut depth = 0;
            let closer = pieces.iter().position(|piece| {
                depth += i32::from(piece.text == "{") - i32::from(piece.text == "}");
                depth == 0
            });
            return (Role::Action, closer.map_or_else(|| up_to(&["|"]), |closer| closer + 1));
        }
        (Role::Literal, Some("%import")) => Role::Import,
        (Role::Keyword, _) if matches!(piece.text, "pub" | "use" | "mut") => Role::Keyword,
        (Role::Keyword, _) if piece.text == "as" && next.is_some_and(|next| next.starts_with('"')) => Role::Keyword,
        (Role::Keyword, None | Some("pub")) => Role::Definition(NameKind::Rule),
        (Role::Keyword, Some("%token")) => Role::Definition(NameKind::Token),
        (Role::Keyword, Some("%fragment")) => Role::Definition(NameKind::Fragment),
        (Role::Keyword, Some("%mode")) => Role::Definition(NameKind::Mode),
        (Role::Keyword, Some("%push")) => Role::ModeReference,
        (Role::Keyword, Some("@")) => Role::NodeName,
        (Role::Keyword, _) if next == Some(":") => Role::Label,
        (Role::Keyword, _) => Role::Reference,
        (plain, _) => plain,
    };
    (role, 1)
}
