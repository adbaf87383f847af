//! Answers about a whole file: its outline, its colours and its format.

use super::document::{Document, Scope};
use super::workspace::Workspace;
use crate::cli::format;
use crate::source::{Sources, limits};
use crate::syntax::marks::{NameKind, Role};
use gen_lsp_types::{DocumentSymbol, Position, SemanticToken, SemanticTokens, SymbolKind, TextEdit};
use similar::{DiffTag, TextDiff};
use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;
use std::time::Duration;

pub(super) fn outline(file: &Document) -> Vec<DocumentSymbol> {
    let (mut symbols, mut mode_end) = (Vec::<DocumentSymbol>::new(), 0);
    for it in file.occurrences() {
        let marks = &file.marks()[it.item.clone()];
        let is_named = || marks.iter().any(|mark| matches!(mark.role, Role::Definition(_)));
        let kind = match it.defines {
            Some(NameKind::Token) if it.scope == Scope::Literals && is_named() => continue,
            Some(NameKind::Rule) => SymbolKind::Function,
            Some(NameKind::Token) => SymbolKind::Constant,
            Some(NameKind::Fragment) => SymbolKind::String,
            Some(NameKind::Mode) => SymbolKind::Namespace,
            _ => continue,
        };
        let (mut extent, is_in_mode) = (file.extent(&it.item), it.range.start < mode_end);
        if it.scope == Scope::Modes {
            let closer = file.marks()[it.item.end..].iter().find(|mark| file.word(&mark.range) == "}");
            extent.end = closer.map_or(extent.end, |mark| mark.range.end);
            mode_end = extent.end;
        }
        let value_type = marks.windows(2).find(|pair| file.word(&pair[0].range) == "->");
        #[allow(deprecated)]
        let symbol = DocumentSymbol {
            name: file.word(&it.range).to_owned(),
            detail: value_type.map(|pair| file.word(&pair[1].range).to_owned()),
            kind,
            tags: None,
            deprecated: None,
            range: file.lines.range(&extent),
            selection_range: file.lines.range(&it.range),
            children: None,
        };
        match symbols.last_mut().filter(|mode| is_in_mode && symbol.range.end <= mode.range.end) {
            Some(mode) => mode.children.get_or_insert_default().push(symbol),
            None => symbols.push(symbol),
        }
    }
    symbols
}

/// The protocol's names for each [`Colour`].
pub(super) const COLOURS: [&str; 12] = [
    "comment",
    "keyword",
    "number",
    "string",
    "regexp",
    "variable",
    "type",
    "function",
    "enumMember",
    "macro",
    "namespace",
    "typeParameter",
];

#[derive(Clone, Copy)]
enum Colour {
    Comment,
    Keyword,
    Number,
    String,
    Regex,
    Label,
    Type,
    Rule,
    Token,
    Fragment,
    Mode,
    Parameter,
}

fn colour_of(kind: NameKind) -> Colour {
    match kind {
        NameKind::Rule => Colour::Rule,
        NameKind::Token | NameKind::Level => Colour::Token,
        NameKind::Fragment => Colour::Fragment,
        NameKind::Mode => Colour::Mode,
        NameKind::Parameter => Colour::Parameter,
    }
}

/// Rust gets none, and so keeps the editor's own colours.
pub(super) fn semantic_tokens(workspace: &Workspace, file: &Rc<Document>) -> SemanticTokens {
    let relatives = workspace.relatives(file);
    let all = relatives.iter().flat_map(|other| other.occurrences().iter().map(move |it| (other.word(&it.range), it)));
    let kinds: HashMap<_, _> =
        all.filter(|(_, it)| it.scope == Scope::Grammar).filter_map(|(name, it)| Some((name, it.defines?))).collect();
    let (mut data, mut previous) = (Vec::new(), Position::default());
    for mark in file.marks() {
        let occurrence = file.occurrences().binary_search_by_key(&mark.range.start, |it| it.range.start);
        let is_parameter = occurrence.is_ok_and(|index| matches!(file.occurrences()[index].scope, Scope::Rule(_)));
        let colour = match mark.role {
            Role::Comment => Colour::Comment,
            Role::Directive | Role::Keyword => Colour::Keyword,
            Role::Number => Colour::Number,
            Role::Literal | Role::Import | Role::Text => Colour::String,
            Role::Regex => Colour::Regex,
            Role::Label => Colour::Label,
            Role::NodeName | Role::NodeReference => Colour::Type,
            Role::Definition(kind) => colour_of(kind),
            Role::ModeReference => Colour::Mode,
            Role::Reference if is_parameter => Colour::Parameter,
            Role::Reference => kinds.get(file.word(&mark.range)).map_or(Colour::Rule, |&kind| colour_of(kind)),
            Role::Punctuation | Role::Action | Role::Rust => continue,
        };
        // Not every client takes a token of several lines.
        let mut offset = mark.range.start;
        for line in file.word(&mark.range).split(['\n', '\r']) {
            let start = file.lines.position(offset);
            offset += line.len() + 1;
            if !line.is_empty() {
                data.push(SemanticToken {
                    delta_line: start.line - previous.line,
                    delta_start: start.character - if start.line == previous.line { previous.character } else { 0 },
                    length: line.encode_utf16().count() as u32,
                    token_type: colour as u32,
                    token_modifiers_bitset: u32::from(matches!(mark.role, Role::Definition(_))),
                });
                previous = start;
            }
        }
    }
    SemanticTokens { result_id: None, data }
}

/// Only the lines that change are edited, so that the cursor stays. `None` if there is a syntax error.
pub(super) fn formatting(file: &Document) -> Option<Vec<TextEdit>> {
    let old = Some(&file.text).filter(|text| text.len() <= limits::FILE_SIZE)?;
    let new = format::as_saved("", old, &mut Sources::default(), &mut Vec::new())?;
    let diff = TextDiff::configure().timeout(Duration::from_secs(1)).diff_lines(old, &new);
    let start_of = |line: usize| file.offset(Position { line: line as u32, character: 0 });
    let edit = |(_, lines, replacement): (_, Range<usize>, Range<usize>)| {
        let text: &[&str] = diff.new_slices().get(replacement).unwrap_or_default();
        file.edit(file.lines.range(&(start_of(lines.start)..start_of(lines.end))), &text.concat())
    };
    Some(diff.ops().iter().map(|op| op.as_tag_tuple()).filter(|op| op.0 != DiffTag::Equal).map(edit).collect())
}
