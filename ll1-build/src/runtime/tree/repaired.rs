//! Writes the tree of a repaired input.

use super::generated::name_skips;
use super::records::{NodeKind, Record, Records, Tree, narrow};
use crate::runtime::error::parse_error::ParseError;
use crate::runtime::lexer::generated::KEEPS_SKIPS;
use crate::runtime::lexer::resumable::Resumable;
use crate::runtime::repair::building::Builder;
use crate::runtime::repair::leaps::{Landing, Leaper};
use crate::runtime::repair::mending::Mended;
use crate::runtime::repair::stream::{Entry, Origin, Removal};
use crate::runtime::table::steps::Label;
use crate::runtime::tokens::generated::{Rule, Token};
use crate::runtime::tokens::lexeme::Lexeme;

/// A part of the tree that is not in a sound call. The first of them is nothing.
#[derive(Clone, Copy)]
enum Twig {
    Pair(u32, u32),
    /// With the offset at which it starts, unless it is empty.
    Node(Rule, u32, Option<u32>),
    /// A token or a piece of one, and the bytes of the whole.
    Leaf(Token, Token, u32, u32),
    /// An invented token, and the bytes that it stands for.
    Missing(u32, u32),
    /// The position of its root among the kept records, and the offset at which it starts.
    Subtree(u32, u32),
}

struct Twigs(Vec<Twig>);

impl Twigs {
    fn add(&mut self, twig: Twig, start: Option<u32>) -> (u32, Option<u32>) {
        self.0.push(twig);
        (narrow(self.0.len() - 1), start)
    }
}

impl Builder for Twigs {
    /// A twig, and the offset at which it starts.
    type Run = (u32, Option<u32>);

    fn of_token(&mut self, token: Token, Entry { lexeme, origin, .. }: &Entry) -> Self::Run {
        let (start, end) = (narrow(lexeme.start), narrow(lexeme.end));
        self.add(
            if *origin == Origin::Invented {
                Twig::Missing(start, end)
            } else {
                Twig::Leaf(token, lexeme.token, start, end)
            },
            Some(start),
        )
    }

    fn of_call(&mut self, first: &Entry, landing: &Landing) -> Self::Run {
        let start = narrow(first.lexeme.start);
        self.add(Twig::Subtree(narrow(landing.subtree), start), Some(start))
    }

    fn joined(&mut self, left: Self::Run, right: Self::Run) -> Self::Run {
        if left.0 == 0 || right.0 == 0 {
            left.max(right)
        } else {
            self.add(Twig::Pair(left.0, right.0), left.1.or(right.1))
        }
    }

    fn labelled(&mut self, label: Label, (twig, start): Self::Run) -> Self::Run {
        if let Label::Rule(rule) = label { self.add(Twig::Node(rule, twig, start), start) } else { (twig, start) }
    }
}

/// Writes nodes with all the text between them.
struct TreeWriter<'a> {
    records: Records,
    /// The tokens that the repair removed and that are not yet written.
    removed: &'a [Lexeme],
}

impl TreeWriter<'_> {
    /// Adds a node over the records from `first` on.
    fn close(&mut self, kind: NodeKind, first: usize) {
        self.records.node(kind, self.records.all.len() - first, 0);
    }

    fn skip_until(&mut self, end: usize) {
        if end > self.records.written as usize {
            self.records.leaf(NodeKind::Skipped, 0, end);
        }
    }

    /// Writes the skipped text and the removed tokens that start before `offset`.
    fn catch_up(&mut self, offset: u32) {
        let count = self.removed.iter().take_while(|lexeme| lexeme.start < offset as usize).count();
        let (due, later) = self.removed.split_at(count);
        if let Some(first) = due.first() {
            self.skip_until(first.start);
            let first = self.records.all.len();
            for lexeme in due {
                self.records.leaf(NodeKind::Token(lexeme.token), lexeme.start, lexeme.end);
            }
            self.close(NodeKind::Error, first);
        }
        self.removed = later;
        self.skip_until(offset as usize);
    }

    /// Writes the children of the root.
    fn write(&mut self, twigs: &[Twig], children: u32, subtrees: &[Record]) {
        // A twig to write; or to close, with the first record of its node.
        let mut to_do = Vec::from([(children, None)]);
        while let Some((twig, first)) = to_do.pop() {
            match (twigs[twig as usize], first) {
                _ if twig == 0 => {}
                (Twig::Pair(left, right), _) => to_do.extend([(right, None), (left, None)]),
                (Twig::Node(rule, ..), Some(first)) => self.close(NodeKind::Rule(rule), first),
                (Twig::Node(_, children, start), None) => {
                    self.catch_up(start.unwrap_or(0));
                    to_do.extend([(twig, Some(self.records.all.len())), (children, None)]);
                }
                (Twig::Leaf(token, whole, start, end), _) => {
                    self.catch_up(start);
                    let piece = whole.pieces().iter().find(|piece| piece.0 == token);
                    let end = piece.map_or(end as usize, |piece| self.records.written as usize + piece.1);
                    self.records.leaf(NodeKind::Token(token), 0, end);
                }
                (Twig::Missing(start, end), _) => {
                    self.catch_up(end);
                    (start == end).then(|| self.records.node(NodeKind::Error, 0, 0));
                }
                (Twig::Subtree(root, start), _) => {
                    self.catch_up(start);
                    self.records.graft(subtrees, root as usize);
                }
            }
        }
    }
}

impl<S: Resumable, L: Leaper<S>> Mended<'_, S, L> {
    /// `subtrees` gives the records that the leaper has kept.
    pub(crate) fn into_tree(mut self, entry: Rule, subtrees: impl FnOnce(L) -> Vec<Record>) -> (Tree, Vec<ParseError>) {
        let (mut twigs, input) = (Twigs(Vec::from([Twig::Pair(0, 0)])), self.feed.stream.input);
        let root = self.is_valid.then(|| self.build(entry, &mut twigs, true)).flatten();
        let stream = &mut self.feed.stream;
        let children = if let Some(Twig::Node(_, children, _)) = root.map(|root| twigs.0[root.0 as usize]) {
            children
        } else {
            stream.removed = Some(Vec::new());
            stream.remove(Removal::Rest);
            0
        };
        let (removed, subtrees) = (stream.removed.take().unwrap_or_default(), subtrees(self.feed.leaper));
        let all = Vec::with_capacity(subtrees.len() + 2 * twigs.0.len() + removed.len());
        let mut writer = TreeWriter { records: Records { all, written: 0 }, removed: &removed };
        writer.write(&twigs.0, children, &subtrees);
        drop((twigs, subtrees));
        writer.catch_up(narrow(input.len()));
        writer.close(NodeKind::Rule(entry), 0);
        // The lexer notes the skipped texts as it passes them.
        while KEEPS_SKIPS && self.feed.stream.read().lexeme.token != Token::EndOfInput {}
        (name_skips(writer.records, &mut self.feed.stream.source).into_tree(input), self.errors)
    }
}
