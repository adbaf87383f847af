//! Follows all the ways that guards leave open when the rest of the input is not known.

use super::cells::NONE;
use super::generated::{GUARDS, REDUCTIONS};
use super::moves::{Move, row_after};
use crate::runtime::tokens::generated::{Cell, Token};
use crate::runtime::tokens::guard::{Guard, Spot};
use crate::runtime::tokens::pieces::Pieces;

const NO_LINK: usize = usize::MAX;

#[derive(Clone, Copy)]
struct StackNode {
    row: Cell,
    /// Its last edge and its last pop.
    edges: usize,
    pops: usize,
}

/// A row, and the node that it is yet to be put on.
type StackTop = (Cell, usize);

/// The stacks as a graph: those with one row on top at one place share a node.
#[derive(Clone, Default)]
pub(crate) struct Stacks {
    nodes: Vec<StackNode>,
    /// Each is a node below, and a link to the edge before it.
    edges: Vec<(usize, usize)>,
    /// Each is a node that a reduction for the next token has come to, the rows that it had yet to pop, its phrase, and a link.
    pops: Vec<(usize, Cell, Cell, usize)>,
    pub(crate) tops: Vec<StackTop>,
    /// Where taking the last token whole has led. `NONE` is the end.
    pub(crate) landings: Vec<Cell>,
}

impl Stacks {
    pub(crate) fn of_rows(rows: impl Iterator<Item = Cell>) -> Self {
        let mut stacks = Self::default();
        let mut top = (NONE, NO_LINK);
        for row in rows {
            let node = stacks.add_node(top.0);
            stacks.add_edge(node, top.1);
            top = (row, node);
        }
        stacks.tops.push(top);
        stacks
    }

    fn add_node(&mut self, row: Cell) -> usize {
        self.nodes.push(StackNode { row, edges: NO_LINK, pops: NO_LINK });
        self.nodes.len() - 1
    }

    fn add_edge(&mut self, node: usize, below: usize) {
        if below != NO_LINK {
            self.edges.push((below, core::mem::replace(&mut self.nodes[node].edges, self.edges.len())));
        }
    }

    fn nodes_below(&self, node: usize) -> impl Iterator<Item = usize> + '_ {
        core::iter::successors(self.edges.get(self.nodes[node].edges), |edge| self.edges.get(edge.1)).map(|edge| edge.0)
    }

    fn pops_at(&self, node: usize) -> impl Iterator<Item = (Cell, Cell)> + '_ {
        core::iter::successors(self.pops.get(self.nodes[node].pops), |pop| self.pops.get(pop.3))
            .map(|pop| (pop.1, pop.2))
    }

    pub(crate) fn node_count(&self) -> usize {
        self.nodes.len()
    }

    /// Moves past a token, and returns what is left of it where the last way has ended. `verdict` is asked about the
    /// guards that it does not settle, and may leave them open.
    pub(crate) fn take_token(
        &mut self,
        whole: Token,
        mut verdict: impl FnMut(Guard, Pieces) -> Option<bool>,
    ) -> Pieces {
        let (mut pieces, mut due) = (Pieces::NONE, core::mem::take(&mut self.tops));
        self.landings.clear();
        loop {
            let (token, mut inside, mut left) = (pieces.first().unwrap_or(whole), Vec::new(), pieces);
            for (row, node, split) in
                self.shifts(due, token, |guard| guard.by_token(token).or_else(|| verdict(guard, pieces)))
            {
                let after = Spot { at: 0, pieces }.after_shift(split);
                if after.at == 0 {
                    left = after.pieces;
                    inside.push((row, node));
                } else {
                    self.tops.push((row, node));
                    self.landings.extend((token == whole).then_some(row));
                }
            }
            if inside.is_empty() {
                return pieces;
            }
            (pieces, due) = (left, inside);
        }
    }

    /// Whether some way can take the token, or a piece of it. A guard against the token must get to see it.
    pub(crate) fn can_take(&mut self, token: Token) -> bool {
        let (nodes, edges) = (self.nodes.len(), self.edges.len());
        let is_taken = !self
            .shifts(self.tops.clone(), token, |guard| {
                guard.by_token(token).filter(|&holds| holds || !GUARDS[guard.0].is_negated)
            })
            .is_empty();
        self.nodes.truncate(nodes);
        self.edges.truncate(edges);
        is_taken
    }

    /// Makes all reductions before a token or piece. Returns each row that it leads to, on which node, and the pieces if it is cut.
    fn shifts(
        &mut self,
        mut due: Vec<StackTop>,
        token: Token,
        mut verdict: impl FnMut(Guard) -> Option<bool>,
    ) -> Vec<(Cell, usize, Pieces)> {
        let (first, mut shifts, mut pops) = (self.nodes.len(), Vec::new(), Vec::new());
        while let Some((row, below)) = due.pop() {
            let known = (first..self.nodes.len()).find(|&node| self.nodes[node].row == row);
            let node = known.unwrap_or_else(|| self.add_node(row));
            self.add_edge(node, below);
            pops.extend(self.pops_at(node).filter(|pop| pop.0 > 0).map(|(count, phrase)| (below, count - 1, phrase)));
            let (step, split) = Move::or_split(row, token);
            for step in step.filter(|_| known.is_none()).into_iter().flat_map(Move::ways) {
                let holds = step.needed_guard().and_then(&mut verdict);
                match step {
                    _ if holds == Some(false) => {}
                    Move::Reduce(number) => pops.push((node, REDUCTIONS[number][0], REDUCTIONS[number][1])),
                    Move::Shift(next) => shifts.push((next, node, split)),
                    Move::Try(_) => {}
                }
                if holds == Some(true) && step.is_decisive() {
                    break;
                }
            }
            self.pop_all(&mut pops, &mut due);
        }
        for (node, ..) in self.pops.drain(..) {
            self.nodes[node].pops = NO_LINK;
        }
        shifts
    }

    /// Each of `pops` is a node, how many rows are yet to be popped from there, and for which phrase.
    fn pop_all(&mut self, pops: &mut Vec<(usize, Cell, Cell)>, due: &mut Vec<StackTop>) {
        while let Some((node, count, phrase)) = pops.pop() {
            if self.pops_at(node).any(|pop| pop == (count, phrase)) {
                continue;
            }
            self.pops.push((node, count, phrase, core::mem::replace(&mut self.nodes[node].pops, self.pops.len())));
            if count > 0 {
                pops.extend(self.nodes_below(node).map(|below| (below, count - 1, phrase)));
            } else if let Some(row) = row_after(self.nodes[node].row, phrase) {
                due.push((row, node));
            } else {
                self.landings.push(NONE);
            }
        }
    }

    /// Frees the nodes that no stack has any more.
    pub(crate) fn compact(&mut self) {
        let old = core::mem::take(self);
        let (mut numbers, mut to_link) = (alloc::vec![NO_LINK; old.nodes.len()], Vec::new());
        let mut keep = |stacks: &mut Self, node: usize, to_link: &mut Vec<_>| {
            if numbers[node] == NO_LINK {
                numbers[node] = stacks.add_node(old.nodes[node].row);
                to_link.push((node, numbers[node]));
            }
            numbers[node]
        };
        self.tops = old.tops.iter().map(|&(row, below)| (row, keep(self, below, &mut to_link))).collect();
        while let Some((node, number)) = to_link.pop() {
            for below in old.nodes_below(node) {
                let below = keep(self, below, &mut to_link);
                self.add_edge(number, below);
            }
        }
    }
}
