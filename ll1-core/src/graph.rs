//! Algorithms on directed graphs. None recurses, so the size of a grammar never costs stack.

use crate::index::{Id, IndexVec};
use crate::lists::CollectVec;
use crate::order;
use std::collections::VecDeque;

/// The successors of each node.
pub type Graph<I> = IndexVec<I, Vec<I>>;

/// The nodes that `roots` reach, each after the nodes that were first reached through it.
pub fn postorder<I: Id>(graph: &Graph<I>, roots: impl IntoIterator<Item = I>) -> Vec<I> {
    let mut seen = graph.map(|_| false);
    let mut order = Vec::new();
    for root in roots {
        visit(graph, root, &mut seen, &mut order);
    }
    order
}

fn visit<I: Id>(graph: &Graph<I>, root: I, seen: &mut IndexVec<I, bool>, order: &mut Vec<I>) {
    if std::mem::replace(&mut seen[root], true) {
        return;
    }
    let mut path = vec![(root, 0)];
    while let Some((node, edge)) = path.last_mut() {
        if let Some(&next) = graph[*node].get(*edge) {
            *edge += 1;
            if !std::mem::replace(&mut seen[next], true) {
                path.push((next, 0));
            }
        } else {
            order.push(*node);
            path.pop();
        }
    }
}

/// Whether `roots` reach each node.
pub fn reachable<I: Id>(graph: &Graph<I>, roots: impl IntoIterator<Item = I>) -> IndexVec<I, bool> {
    let mut reached = graph.map(|_| false);
    for node in postorder(graph, roots) {
        reached[node] = true;
    }
    reached
}

/// The graph with every edge turned round.
pub fn reversed<I: Id>(graph: &Graph<I>) -> Graph<I> {
    let mut reversed = graph.map(|_| Vec::new());
    for (node, successors) in graph.iter() {
        for &successor in successors {
            reversed[successor].push(node);
        }
    }
    reversed
}

/// The strongly connected components of a graph.
pub struct Components<I> {
    /// The members of each component, sorted. A component comes after all that it reaches.
    pub members: Vec<Vec<I>>,
    /// Each node's position in `members`.
    pub of: IndexVec<I, usize>,
    /// Whether each node lies on a cycle.
    pub cyclic: IndexVec<I, bool>,
}

impl<I: Id + Ord> Components<I> {
    /// Finds the components.
    pub fn new(graph: &Graph<I>) -> Self {
        let mut seen = graph.map(|_| false);
        let mut components = Self { members: Vec::new(), of: graph.map(|_| 0), cyclic: graph.map(|_| false) };
        for root in postorder(&reversed(graph), graph.ids()).into_iter().rev() {
            let mut members = Vec::new();
            visit(graph, root, &mut seen, &mut members);
            order::sort(&mut members);
            for &member in &members {
                components.of[member] = components.members.len();
                components.cyclic[member] = members.len() > 1 || graph[member].contains(&member);
            }
            if !members.is_empty() {
                components.members.push(members);
            }
        }
        components
    }
}

/// A shortest path from `from` to a node that passes `is_goal`, both ends included.
pub fn shortest_path<I: Id>(graph: &Graph<I>, from: I, is_goal: impl Fn(I) -> bool) -> Option<Vec<I>> {
    let mut parents = graph.map(|_| None);
    let mut queue = VecDeque::from([from]);
    while let Some(node) = queue.pop_front() {
        if is_goal(node) {
            let mut path: Vec<I> = std::iter::successors(Some(node), |&node| parents[node]).collect_vec();
            path.reverse();
            return Some(path);
        }
        for &next in &graph[node] {
            if next.index() != from.index() && parents[next].is_none() {
                parents[next] = Some(node);
                queue.push_back(next);
            }
        }
    }
    None
}
