//! The entry points of `%tree`.

use super::edits::{Edit, Entry, Repair};
use super::generated::UNCLOSED;
use super::tree::{NodeData, NodeKind, Tree};
use crate::runtime::error::parse_error::ParseError;
use crate::runtime::lexer::source::Source;
use crate::runtime::table::steps::Label;
use crate::runtime::tokens::generated::{Rule, Token};
use crate::runtime::tokens::lexeme::Lexeme;

/// Writes nodes in preorder, with all the text between them.
struct TreeWriter<'a> {
    tree: Tree,
    open: usize,
    /// How much of the input has been written.
    written: usize,
    /// The tokens that the repair removed and that are not yet written.
    removed: &'a [Lexeme],
}

impl TreeWriter<'_> {
    pub(crate) fn open(&mut self, kind: NodeKind) {
        let parent = (!self.tree.nodes.is_empty()).then_some(self.open);
        self.open = self.tree.nodes.len();
        self.tree.nodes.push(NodeData { kind, span: self.written..self.written, parent, after: 0 });
    }

    fn close(&mut self) {
        let after = self.tree.nodes.len();
        let node = &mut self.tree.nodes[self.open];
        (node.span.end, node.after, self.open) = (self.written, after, node.parent.unwrap_or(0));
    }

    fn leaf(&mut self, kind: NodeKind, end: usize) {
        if end > self.written || kind != NodeKind::Skipped {
            self.open(kind);
            self.written = end.max(self.written);
            self.close();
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
                    self.leaf(NodeKind::Token(Token::Invalid), self.tree.text.len());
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
            .map_or(end, |piece| self.written + piece.1);
        if !entry.is_invented {
            self.leaf(NodeKind::Token(token), end);
        } else if entry.lexeme.start == entry.lexeme.end {
            self.leaf(NodeKind::Error, entry.lexeme.end);
        }
    }
}

/// Repairs the input, and returns its tree.
pub fn tree(input: &str, mut source: impl Source, entry: Rule) -> (Tree, Vec<ParseError>) {
    let mut repair = Repair::new(input, &mut source, entry);
    let nodes = repair.is_valid.then(|| repair.outline(input)).flatten().unwrap_or_default();
    if nodes.is_empty() {
        repair.apply(Edit { at: 0, removed: repair.entries.len() - 1, inserted: &[] });
    }
    repair.removed.sort_by_key(|lexeme| lexeme.start);
    let tree = Tree { text: String::from(input), nodes: Vec::new() };
    let mut writer = TreeWriter { tree, open: 0, written: 0, removed: &repair.removed };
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
    while writer.open != 0 {
        writer.close();
    }
    writer.catch_up(input.len());
    writer.close();
    (writer.tree, repair.errors)
}
