//! Patterns as a nondeterministic automaton, by Thompson's construction from right to left.

use super::alphabet;
use super::pattern::{Pattern, Ranges};
use super::state::MAX_STATES;
use std::collections::HashMap;

const MAX_NODES: usize = 10 * MAX_STATES;

pub(super) enum Node {
    /// A character of the set with this number leads to that node.
    Read(usize, usize),
    Split(Vec<usize>),
    Accept(usize),
}

#[derive(Default)]
pub(super) struct Nfa {
    pub nodes: Vec<Node>,
    pub sets: Vec<Ranges>,
    set_numbers: HashMap<Ranges, usize>,
}

impl Nfa {
    /// Returns the pattern's first node, or `None` if there are too many.
    pub fn add_pattern(&mut self, pattern: &Pattern, index: usize) -> Option<usize> {
        let accept = self.add(Node::Accept(index))?;
        self.before(pattern, accept)
    }

    fn add(&mut self, node: Node) -> Option<usize> {
        self.nodes.push(node);
        (self.nodes.len() <= MAX_NODES).then(|| self.nodes.len() - 1)
    }

    fn read(&mut self, ranges: &Ranges, next: usize) -> Option<usize> {
        let set = self.set_numbers.get(ranges).copied().unwrap_or_else(|| {
            self.set_numbers.insert(ranges.clone(), self.sets.len());
            self.sets.push(alphabet::union(ranges.clone()));
            self.sets.len() - 1
        });
        self.add(Node::Read(set, next))
    }

    fn before(&mut self, pattern: &Pattern, next: usize) -> Option<usize> {
        match pattern {
            Pattern::Literal(text) => {
                text.chars().try_rfold(next, |next, character| self.read(&vec![(character, character)], next))
            }
            Pattern::AnyCase(text) => {
                text.chars().try_rfold(next, |next, character| self.read(&cases(character), next))
            }
            Pattern::Class(ranges) => self.read(ranges, next),
            Pattern::Sequence(parts) => {
                let end = self.add(Node::Split(vec![next]))?;
                parts.iter().try_rfold(end, |next, part| self.before(part, next))
            }
            Pattern::Choice(parts) => {
                let firsts = parts.iter().map(|part| self.before(part, next)).collect::<Option<_>>()?;
                self.add(Node::Split(firsts))
            }
            Pattern::Repeat(inner, min, max) => {
                let mut first = self.add(Node::Split(vec![next]))?;
                match max {
                    None => self.nodes[first] = Node::Split(vec![self.before(inner, first)?, next]),
                    Some(max) => {
                        for _ in *min..*max {
                            let more = self.before(inner, first)?;
                            first = self.add(Node::Split(vec![more, next]))?;
                        }
                    }
                }
                (0..*min).try_fold(first, |next, _| self.before(inner, next))
            }
        }
    }

    /// The reading and accepting nodes that these nodes are or lead to without reading, sorted.
    /// A node is visited if its entry in `marks` is `mark`.
    pub fn closure(&self, mut to_visit: Vec<usize>, marks: &mut [usize], mark: usize) -> Vec<usize> {
        let mut found = Vec::new();
        while let Some(node) = to_visit.pop() {
            match &self.nodes[node] {
                _ if std::mem::replace(&mut marks[node], mark) == mark => {}
                Node::Split(targets) => to_visit.extend(targets),
                Node::Read(..) | Node::Accept(_) => found.push(node),
            }
        }
        found.sort_unstable();
        found
    }
}

/// The character in each of its cases that is a single character.
fn cases(character: char) -> Ranges {
    let only = |forms: String| forms.parse::<char>().ok();
    let upper = only(character.to_uppercase().collect());
    let lower = only(upper.unwrap_or(character).to_lowercase().collect());
    // At the end of a word, this is the lower case of `Σ`.
    let final_sigma = (upper == Some('Σ')).then_some('ς');
    [Some(character), upper, lower, final_sigma].into_iter().flatten().map(|form| (form, form)).collect()
}
