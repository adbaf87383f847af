//! A concrete tree as an indented dump, or as a derivation.

use super::arguments::Derivation;
use super::input::Input;
use super::sets::or_empty;
use crate::check::model::Model;
use crate::write::shared::names::Names;
use ll1_core::{ParseTree, RuleId, TokenId, TreeNode};
use std::io::{self, Write};
use std::ops::Range;

/// Deeper nodes say their depth in figures, as a long chain of operators is as deep as it is long.
const MAX_INDENT: usize = 100;

/// A rule or a token of a tree, with its part of the text.
pub(super) struct Node {
    pub depth: usize,
    pub symbol: Symbol,
    pub span: Range<usize>,
}

#[derive(Clone, Copy)]
pub(super) enum Symbol {
    Rule(RuleId),
    Token(TokenId),
}

/// For each node, the position after its last descendant.
fn subtree_ends(tree: &ParseTree) -> Vec<usize> {
    let mut ends = vec![tree.0.len(); tree.0.len()];
    let mut open: Vec<usize> = Vec::new();
    for (index, (depth, _)) in tree.0.iter().enumerate() {
        open.drain(*depth..).for_each(|closed| ends[closed] = index);
        open.push(index);
    }
    ends
}

impl Input<'_> {
    /// In the order of the text, each before its children.
    pub fn nodes(&self, tree: &ParseTree) -> Vec<Node> {
        let (ends, leaves, mut written) = (subtree_ends(tree), self.leaves(tree), 0);
        let node = |(index, &(depth, node)): (usize, &(usize, TreeNode))| {
            let inside = &leaves
                [leaves.partition_point(|leaf| leaf.0 < index)..leaves.partition_point(|leaf| leaf.0 < ends[index])];
            let own =
                inside.first().zip(inside.last()).map_or(written..written, |(first, last)| first.2.start..last.2.end);
            let span = if index == 0 { 0..self.text.len() } else { own };
            let symbol =
                if let TreeNode::Rule(rule, _) = node { Symbol::Rule(rule) } else { Symbol::Token(inside[0].1) };
            written = if let Symbol::Token(_) = symbol { span.end } else { written.max(span.start) };
            Node { depth, symbol, span }
        };
        tree.0.iter().enumerate().map(node).collect()
    }

    /// Prints what a generated parser's `Tree::dump` does.
    pub fn dump(&self, tree: &ParseTree, out: &mut impl Write) -> io::Result<()> {
        let names = Names::new(self.model);
        let mut line = |depth: usize, text: std::fmt::Arguments| match depth {
            0..=MAX_INDENT => writeln!(out, "{:1$}{text}", "", 2 * depth),
            _ => writeln!(out, "{:1$}[{depth}] {text}", "", 2 * MAX_INDENT),
        };
        let mut written = 0;
        for Node { depth, symbol, span } in self.nodes(tree) {
            for (name, gap) in self.skipped(written..span.start, &names) {
                line(depth, format_args!("{name} {:?} {}", self.place(&gap), self.literal(&gap)))?;
            }
            written = written.max(span.start);
            let place = self.place(&span);
            match symbol {
                Symbol::Rule(rule) => line(depth, format_args!("{} {place:?}", self.model.grammar.rules[rule].name))?,
                Symbol::Token(token) => {
                    line(depth, format_args!("{} {place:?} {}", names.tokens[token], self.literal(&span)))?;
                    written = span.end;
                }
            }
        }
        for (name, gap) in self.skipped(written..self.text.len(), &names) {
            line(1, format_args!("{name} {:?} {}", self.place(&gap), self.literal(&gap)))?;
        }
        Ok(())
    }

    /// The leaves of the text between two tokens, with their kinds.
    fn skipped(&self, mut gap: Range<usize>, names: &Names) -> Vec<(String, Range<usize>)> {
        let (skips, mut leaves) = (&self.lexed.skips, Vec::new());
        let later = &skips[skips.partition_point(|(_, span)| span.start < gap.start)..];
        for (token, span) in later.iter().take_while(|(_, span)| span.end <= gap.end) {
            leaves
                .extend([("Skipped".into(), gap.start..span.start), (names.tokens[*token].to_string(), span.clone())]);
            gap.start = span.end;
        }
        leaves.push(("Skipped".into(), gap));
        leaves.retain(|(_, span)| !span.is_empty());
        leaves
    }

    /// The position in the tree, the token and the span of each leaf.
    fn leaves(&self, tree: &ParseTree) -> Vec<(usize, TokenId, Range<usize>)> {
        let (mut leaves, mut next, mut offset) = (Vec::new(), 0, 0);
        for (index, (_, node)) in tree.0.iter().enumerate() {
            let TreeNode::Token(token) = *node else { continue };
            let (lexed, span, tokens) = (self.lexed.tokens[next], &self.lexed.spans[next], &self.model.grammar.tokens);
            let is_piece = tokens[lexed].pieces.contains(&token);
            let (start, length) = (span.start + offset, if is_piece { tokens[token].name.len() } else { span.len() });
            leaves.push((index, if is_piece { token } else { lexed }, start..start + length));
            (next, offset) = if start + length < span.end { (next, offset + length) } else { (next + 1, 0) };
        }
        leaves
    }
}

/// One sentential form to a line.
pub(super) fn derivation(model: &Model, tree: &ParseTree, order: Derivation, out: &mut impl Write) -> io::Result<()> {
    let ends = subtree_ends(tree);
    let name = |&index: &usize| match tree.0[index].1 {
        TreeNode::Rule(rule, _) => model.grammar.rules[rule].name.clone(),
        TreeNode::Token(token) => model.written_token(token),
        _ => String::new(),
    };
    let is_rule = |&index: &usize| matches!(tree.0[index].1, TreeNode::Rule(..));
    let mut form = vec![0];
    writeln!(out, "   {}", name(&0))?;
    while let Some(position) =
        if order == Derivation::Leftmost { form.iter().position(is_rule) } else { form.iter().rposition(is_rule) }
    {
        let parent = form[position];
        let children = std::iter::successors(Some(parent + 1), |&child| ends.get(child).copied())
            .take_while(|&child| child < ends[parent]);
        form.splice(position..=position, children);
        writeln!(out, "=> {}", or_empty(form.iter().map(name).collect::<Vec<_>>().join(" ")))?;
    }
    Ok(())
}
