//! Follows all the ways that guards leave open when the rest of the input is not known.

use super::cells::NONE;
use super::generated::REDUCTIONS;
use super::matcher::Matcher;
use super::moves::{Move, Symbol, row_after};
use crate::runtime::tokens::generated::{Cell, Token};
use crate::runtime::tokens::guard::Spot;
use crate::runtime::tokens::pieces::Pieces;
use alloc::collections::BTreeSet;

/// The stacks as a graph: those with one row on top at one place share a node.
pub(crate) struct Stacks<'a> {
    known: &'a [Token],
    matcher: Matcher,
    /// Each row, with the nodes below it. The first only stands below the others.
    nodes: Vec<(Cell, Vec<usize>)>,
    /// The rows that are yet to be put on nodes, each with where the input then is.
    shifts: Vec<(Spot, Cell, usize)>,
    /// How far the best way gets, and the rows on top there.
    pub(crate) reached: Spot,
    pub(crate) last_rows: Vec<Cell>,
    /// Where taking the whole of the last token leads. `NONE` is the end.
    pub(crate) landings: Vec<Cell>,
}

impl<'a> Stacks<'a> {
    /// Goes on from a stack through tokens after which anything may come.
    pub(crate) fn through(base: &[Symbol], known: &'a [Token]) -> Self {
        let nodes = base.iter().enumerate().map(|(below, symbol)| (symbol.row, Vec::from([below])));
        let (nodes, reached) =
            ([(NONE, Vec::new())].into_iter().chain(nodes).collect(), Spot { at: 0, pieces: Pieces::NONE });
        let shifts = Vec::from([(reached, base[base.len() - 1].row, base.len() - 1)]);
        let (matcher, last_rows, landings) = Default::default();
        let mut stacks = Self { known, matcher, nodes, shifts, reached, last_rows, landings };
        let progress = |spot: Spot| spot.pieces.progress(spot.at);
        while let Some(spot) = stacks.shifts.iter().map(|shift| shift.0).min_by_key(|&spot| progress(spot)) {
            let due = stacks.shifts.iter().filter(|shift| progress(shift.0) == progress(spot));
            let links: Vec<_> = due.map(|&(_, row, below)| (row, below)).collect();
            stacks.shifts.retain(|shift| progress(shift.0) != progress(spot));
            (stacks.reached, stacks.last_rows) = (spot, links.iter().map(|link| link.0).collect());
            if spot.at < known.len() {
                stacks.make_moves(links);
            }
        }
        stacks
    }

    /// Makes all the moves before the next token or piece.
    fn make_moves(&mut self, mut links: Vec<(Cell, usize)>) {
        let (first, mut visited) = (self.nodes.len(), self.nodes.len());
        // Each is a node, how many rows are yet to be popped from there, and for which phrase.
        let (mut pops, mut popped) = (Vec::new(), BTreeSet::new());
        loop {
            if let Some((row, below)) = links.pop() {
                let node =
                    (first..self.nodes.len()).find(|&node| self.nodes[node].0 == row).unwrap_or(self.nodes.len());
                self.nodes.resize(self.nodes.len().max(node + 1), (row, Vec::new()));
                if !self.nodes[node].1.contains(&below) {
                    self.nodes[node].1.push(below);
                    pops.extend(
                        popped
                            .range((node, 0, 0)..(node + 1, 0, 0))
                            .map(|&(_, count, phrase)| (below, count - 1, phrase)),
                    );
                }
            } else if let Some((node, count, phrase)) = pops.pop() {
                if count == 0 {
                    match row_after(self.nodes[node].0, phrase) {
                        Some(row) => links.push((row, node)),
                        None => self.landings.push(NONE),
                    }
                } else if popped.insert((node, count, phrase)) {
                    pops.extend(self.nodes[node].1.iter().map(|&below| (below, count - 1, phrase)));
                }
            } else if visited < self.nodes.len() {
                self.visit_node(visited, &mut pops);
                visited += 1;
            } else {
                return;
            }
        }
    }

    /// Starts each move that some further input allows.
    fn visit_node(&mut self, node: usize, pops: &mut Vec<(usize, Cell, Cell)>) {
        let (known, spot) = (self.known, self.reached);
        let token = spot.pieces.first().unwrap_or(known[spot.at]);
        let (step, split) = Move::or_split(self.nodes[node].0, token);
        for step in step.into_iter().flat_map(Move::ways) {
            let sure = step.needed_guard().and_then(|guard| {
                guard.by_token(token).or_else(|| {
                    let verdict =
                        self.matcher.judge(guard, spot, &mut |at| known.get(at).copied().unwrap_or(Token::EndOfInput));
                    (verdict.reach < known.len()).then_some(verdict.holds)
                })
            });
            match step {
                Move::Reduce(number) if sure != Some(false) => {
                    pops.push((node, REDUCTIONS[number][0], REDUCTIONS[number][1]))
                }
                Move::Shift(row) => {
                    self.shifts.push((spot.after_shift(split), row, node));
                    let is_whole = spot.pieces.left().is_empty() && split.left().is_empty();
                    self.landings.extend((is_whole && spot.at + 1 == known.len()).then_some(row));
                }
                _ => {}
            }
            if sure == Some(true) && step.is_decisive() {
                return;
            }
        }
    }
}
