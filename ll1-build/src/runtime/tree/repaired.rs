//! Writes the tree of a repaired input.

use super::records::{MAX_TREE_INPUT, NodeKind, Records, Tree};
use crate::runtime::error::parse_error::{ParseError, ParseErrorKind};
use crate::runtime::lexer::source::Source;
use crate::runtime::repair::edits::{Edit, Entry, Repair};
use crate::runtime::repair::generated::UNCLOSED;
use crate::runtime::table::steps::Label;
use crate::runtime::tokens::generated::{Rule, Token};
use crate::runtime::tokens::lexeme::Lexeme;

/// Writes nodes with all the text between them.
struct TreeWriter<'a> {
    records: Records,
    /// The nodes that have begun, each with its first record.
    open: Vec<(NodeKind, usize)>,
    input_length: usize,
    /// The tokens that the repair removed and that are not yet written.
    removed: &'a [Lexeme],
}

impl TreeWriter<'_> {
    fn open(&mut self, kind: NodeKind) {
        self.open.push((kind, self.records.all.len()));
    }

    fn close(&mut self) {
        let Some((kind, first)) = self.open.pop() else { return };
        self.records.node(kind, self.records.all.len() - first, 0);
    }

    fn leaf(&mut self, kind: NodeKind, end: usize) {
        if end > self.records.written as usize || kind != NodeKind::Skipped {
            self.records.leaf(kind, 0, end);
        }
    }

    /// Writes the skipped text and the removed tokens that start before `offset`.
    fn catch_up(&mut self, offset: usize) {
        let (due, later) = self.removed.split_at(self.removed.partition_point(|lexeme| lexeme.start < offset));
        if let Some(first) = due.first() {
            self.leaf(NodeKind::Skipped, first.start);
            self.open(NodeKind::Error);
            for lexeme in due {
                self.leaf(NodeKind::Skipped, lexeme.start);
                if Some(lexeme.token) == UNCLOSED {
                    self.leaf(NodeKind::Token(Token::Invalid), self.input_length);
                    continue;
                }
                self.leaf(NodeKind::Token(lexeme.token), lexeme.end);
            }
            self.close();
        }
        self.removed = later;
        self.leaf(NodeKind::Skipped, offset);
    }

    pub(crate) fn token(&mut self, token: Token, entry: &Entry) {
        let Lexeme { start, end, .. } = entry.lexeme;
        self.catch_up(if entry.is_invented { end } else { start });
        let end = entry
            .lexeme
            .token
            .pieces()
            .iter()
            .find(|piece| piece.0 == token)
            .map_or(end, |piece| self.records.written as usize + piece.1);
        if !entry.is_invented {
            self.leaf(NodeKind::Token(token), end);
        } else if entry.lexeme.start == entry.lexeme.end {
            self.records.node(NodeKind::Error, 0, 0);
        }
    }
}

/// Repairs the input, and returns its tree.
pub fn repaired_tree(input: &str, mut source: impl Source, entry: Rule) -> (Tree, Vec<ParseError>) {
    if input.len() > MAX_TREE_INPUT {
        let (mut records, message) =
            (Records::default(), String::from("the input is too long for a tree: the limit is 4 GiB"));
        records.node(NodeKind::Rule(entry), 0, 0);
        return (records.into_tree(input), Vec::from([ParseError::new(input, ParseErrorKind::TooDeep, 0..0, message)]));
    }
    let mut repair = Repair::new(input, &mut source, entry);
    let nodes = repair.is_valid.then(|| repair.outline(input)).flatten().unwrap_or_default();
    if nodes.is_empty() {
        repair.apply(Edit { at: 0, removed: repair.entries.len() - 1, inserted: &[] });
    }
    repair.removed.sort_by_key(|lexeme| lexeme.start);
    let mut writer = TreeWriter {
        records: Records::default(),
        open: Vec::new(),
        input_length: input.len(),
        removed: &repair.removed,
    };
    writer.open(NodeKind::Rule(entry));
    let mut open = Vec::from([0]);
    for (index, node) in nodes.iter().enumerate().skip(1) {
        while open.last() != node.parent.as_ref() {
            if open.pop().is_some_and(|done| matches!(nodes[done].label, Label::Rule(_))) {
                writer.close();
            }
        }
        let first = &repair.entries[node.tokens.start];
        match node.label {
            Label::Leaf(token, _) => writer.token(token, first),
            Label::Rule(rule) => {
                writer.catch_up(if node.tokens.is_empty() { 0 } else { first.lexeme.start });
                writer.open(NodeKind::Rule(rule));
                open.push(index);
            }
            _ => open.push(index),
        }
    }
    while writer.open.len() > 1 {
        writer.close();
    }
    writer.catch_up(input.len());
    writer.close();
    (writer.records.into_tree(input), repair.errors)
}
