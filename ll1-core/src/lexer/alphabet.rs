//! Groups the characters that no pattern tells apart, so that the automaton is built over a few
//! dozen letters and not a million.

use super::pattern::Ranges;
use crate::lists::CollectVec;
use crate::order;
use std::collections::HashMap;

pub(super) struct Alphabet {
    /// The characters of each letter.
    pub letters: Vec<Ranges>,
    /// The letters of each set that the alphabet was made for.
    pub sets: Vec<Vec<usize>>,
}

fn successor(character: char) -> Option<char> {
    (character..=char::MAX).nth(1)
}

/// Sorts ranges, and joins those that touch.
pub(super) fn union(mut ranges: Ranges) -> Ranges {
    order::sort(&mut ranges);
    ranges.dedup_by(|next, last| {
        let touches = successor(last.1).is_none_or(|after| next.0 <= after);
        if touches {
            last.1 = last.1.max(next.1);
        }
        touches
    });
    ranges
}

impl Alphabet {
    pub fn new(sets: &[Ranges]) -> Self {
        let mut starts: Vec<char> =
            sets.iter().flatten().flat_map(|&(low, high)| [Some(low), successor(high)]).flatten().collect_vec();
        order::sort(&mut starts);
        starts.dedup();
        let intervals = |set: &Ranges| -> Vec<usize> {
            set.iter()
                .flat_map(|&(low, high)| {
                    starts.partition_point(|&start| start < low)..starts.partition_point(|&start| start <= high)
                })
                .collect_vec()
        };
        let members = sets.iter().map(intervals).collect_vec();
        let mut signatures = vec![Vec::new(); starts.len()];
        for (set, intervals) in members.iter().enumerate() {
            intervals.iter().for_each(|&interval| signatures[interval].push(set));
        }
        let mut alphabet = Self { letters: Vec::new(), sets: vec![Vec::new(); sets.len()] };
        let mut letters = HashMap::new();
        for (interval, signature) in signatures.iter().enumerate() {
            let letter = *letters.entry(signature).or_insert_with(|| {
                signature.iter().for_each(|&set| alphabet.sets[set].push(alphabet.letters.len()));
                alphabet.letters.push(Vec::new());
                alphabet.letters.len() - 1
            });
            let last = starts.get(interval + 1).and_then(|&next| (starts[interval]..next).next_back());
            alphabet.letters[letter].push((starts[interval], last.unwrap_or(char::MAX)));
        }
        alphabet
    }
}
