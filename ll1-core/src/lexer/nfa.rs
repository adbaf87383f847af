//! Patterns as a nondeterministic automaton, by Thompson's construction from right to left.

use super::alphabet;
use super::pattern::{Pattern, Ranges};
use super::state::MAX_STATES;
use crate::lists::CollectVec;
use std::collections::HashMap;
use std::sync::LazyLock;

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
    /// The forms that are neither the usual upper nor lower case of their letter, such as `ẞ` and the final `ς`.
    static RARE: LazyLock<Vec<char>> = LazyLock::new(|| {
        ('\u{80}'..'\u{2200}').filter(|form| !usual_cases(usual_cases(*form)[1]).contains(form)).collect_vec()
    });
    let usual = usual_cases(character);
    // An ASCII letter stays ASCII: the Kelvin sign is no `k` of a keyword.
    let rare = if character.is_ascii() { &[][..] } else { &RARE };
    let rare = rare.iter().copied().filter(|&form| usual_cases(form)[1] == usual[1]);
    [character].into_iter().chain(usual).chain(rare).map(|form| (form, form)).collect_vec()
}

/// The upper case, and the lower case of that, where they are one character.
fn usual_cases(character: char) -> [char; 2] {
    let only = |forms: String| forms.parse::<char>().ok();
    let upper = only(character.to_uppercase().collect()).unwrap_or(character);
    [upper, only(upper.to_lowercase().collect()).unwrap_or(character)]
}
