//! The subset construction, and the merging of states that behave alike.

use super::alphabet::{self, Alphabet};
use super::nfa::{Nfa, Node};
use super::pattern::Pattern;
use super::state::{MAX_STATES, State, StateId};
use crate::index::{Id, IndexVec};
use crate::lists::CollectVec;
use crate::{graph, order};
use std::collections::{BTreeMap, HashMap};

/// How many nodes the construction may visit in all.
const MAX_WORK: usize = 5_000_000;
/// Merging is quadratic on long chains of states, and is given up after this many rounds.
const MAX_ROUNDS: usize = 64;

/// A state whose edges are letters of the alphabet.
struct Subset {
    accepts: Option<usize>,
    edges: Vec<(usize, StateId)>,
}

/// The automaton of the `chosen` patterns, or the one that is most to blame for its size.
pub(super) fn build(patterns: &[Pattern], chosen: &[usize]) -> Result<IndexVec<StateId, State>, usize> {
    let mut nfa = Nfa::default();
    let mut ends = Vec::new();
    let mut starts = Vec::new();
    for &index in chosen {
        starts.push(nfa.add_pattern(&patterns[index], index).ok_or(index)?);
        ends.push(nfa.nodes.len());
    }
    let alphabet = Alphabet::new(&nfa.sets);
    let mut marks = vec![0; nfa.nodes.len()];
    let mut work = 1;
    let mut members = vec![nfa.closure(starts, &mut marks, work)];
    let mut numbers = HashMap::new();
    let mut subsets: IndexVec<StateId, Subset> = IndexVec::default();
    while let Some(nodes) = members.get(subsets.len()).cloned() {
        if members.len() > MAX_STATES || work > MAX_WORK {
            let middle = nodes.get(nodes.len() / 2).copied().unwrap_or(0);
            return Err(chosen[ends.partition_point(|&end| end <= middle)]);
        }
        let mut moves = BTreeMap::<usize, Vec<usize>>::new();
        let mut accepted = Vec::new();
        for node in nodes {
            match nfa.nodes[node] {
                Node::Read(set, next) => {
                    alphabet.sets[set].iter().for_each(|&letter| moves.entry(letter).or_default().push(next))
                }
                Node::Accept(pattern) => accepted.push(pattern),
                Node::Split(_) => {}
            }
        }
        let mut targets = HashMap::new();
        let edge = |(letter, nodes): (usize, Vec<usize>)| {
            work += nodes.len();
            let target = targets.entry(nodes).or_insert_with_key(|nodes| {
                let closure = nfa.closure(nodes.clone(), &mut marks, work);
                work += closure.len();
                *numbers.entry(closure).or_insert_with_key(|closure| {
                    members.push(closure.clone());
                    StateId::new(members.len() - 1)
                })
            });
            (letter, *target)
        };
        let edges = moves.into_iter().map(edge).collect_vec();
        subsets.push(Subset {
            accepts: accepted.into_iter().min_by_key(|&pattern| (patterns[pattern].text().is_none(), pattern)),
            edges,
        });
    }
    remove_dead_ends(&mut subsets);
    Ok(merge(&subsets, &alphabet))
}

fn remove_dead_ends(subsets: &mut IndexVec<StateId, Subset>) {
    let predecessors =
        graph::reversed(&subsets.map(|subset| subset.edges.iter().map(|(_, target)| *target).collect_vec()));
    let can_match = graph::reachable(&predecessors, subsets.ids().filter(|&state| subsets[state].accepts.is_some()));
    subsets.values_mut().for_each(|subset| subset.edges.retain(|(_, target)| can_match[*target]));
}

/// Moore's algorithm. The start stays apart, so that no edge leads back to it.
fn merge(subsets: &IndexVec<StateId, Subset>, alphabet: &Alphabet) -> IndexVec<StateId, State> {
    let mut class: IndexVec<StateId, StateId> = subsets.ids().map(|state| StateId::new(state.index().min(1))).collect();
    let is_stable = (0..MAX_ROUNDS).any(|_| {
        let mut numbers = HashMap::new();
        let refine = |(state, subset): (StateId, &Subset)| {
            let edges = subset.edges.iter().map(|&(letter, target)| (letter, class[target])).collect_vec();
            let fresh = StateId::new(numbers.len());
            *numbers.entry((class[state], subset.accepts, edges)).or_insert(fresh)
        };
        let refined = subsets.iter().map(refine).collect();
        std::mem::replace(&mut class, refined) == class
    });
    if !is_stable {
        class = subsets.ids().collect();
    }
    let mut states = IndexVec::default();
    for (state, subset) in subsets.iter() {
        if class[state].index() == states.len() {
            let by_target =
                order::groups(subset.edges.iter().map(|&(letter, target)| (class[target], letter)).collect_vec());
            let ranges = |letters: Vec<usize>| {
                letters.into_iter().flat_map(|letter| &alphabet.letters[letter]).copied().collect_vec()
            };
            let mut edges =
                by_target.into_iter().map(|(target, letters)| (alphabet::union(ranges(letters)), target)).collect_vec();
            order::sort(&mut edges);
            states.push(State { accepts: subset.accepts, edges });
        }
    }
    states
}
