//! The automaton of a list of patterns, and what it says about them.

use super::pattern::{Pattern, Ranges};
use super::state::{State, StateId};
use super::{alphabet, dfa};
use crate::graph::{self, Components, Graph};
use crate::index::IndexVec;
use crate::lists::{CollectVec, PushAll};
use crate::order;
use std::collections::{HashMap, HashSet, VecDeque};

/// An automaton for a list of patterns, which it knows by their positions. The longest match wins;
/// on a tie a literal beats any other pattern, and then the earlier pattern wins.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Automaton {
    /// The states. Each can lead to a match.
    pub states: IndexVec<StateId, State>,
    /// The words that are left out of the states, and looked up once another pattern has matched.
    pub keywords: Vec<Keyword>,
}

/// A literal whose every spelling another pattern matches.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Keyword {
    /// The literal's position.
    pub pattern: usize,
    /// The position of the pattern that the states accept it as.
    pub host: usize,
    /// Its text.
    pub text: String,
    /// Whether the case of its letters, which are then all ASCII, is free.
    pub any_case: bool,
}

/// The states and offsets from which [`Automaton::next_match`] has found no match in one text.
#[derive(Clone, Debug, Default)]
#[doc(hidden)]
pub struct DeadEnds(HashSet<(StateId, usize)>);

/// Why a pattern is refused.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PatternFault {
    /// No text matches it.
    MatchesNothing,
    /// The empty text matches it.
    MatchesEmpty,
    /// Another pattern wins on all that it matches.
    NeverWins {
        /// A text that it matches.
        example: String,
        /// The pattern that wins on that text.
        winner: usize,
    },
    /// With it, the automaton needs more than [`MAX_STATES`](super::MAX_STATES) states.
    TooLarge,
}

impl Automaton {
    /// Builds the automaton.
    ///
    /// # Errors
    /// The position and the fault of each pattern that is refused.
    pub fn new(patterns: &[Pattern]) -> Result<Self, Vec<(usize, PatternFault)>> {
        let mut faults = Vec::new();
        let mut usable = Vec::new();
        for (index, pattern) in patterns.iter().enumerate() {
            match pattern.shortest_length() {
                None => faults.push((index, PatternFault::MatchesNothing)),
                Some(0) => faults.push((index, PatternFault::MatchesEmpty)),
                Some(_) => usable.push(index),
            }
        }
        let build = |chosen: &[usize]| {
            let states = dfa::build(patterns, chosen).map_err(|index| vec![(index, PatternFault::TooLarge)])?;
            Ok::<_, Vec<_>>(Self { states, keywords: Vec::new() })
        };
        let others = usable.iter().copied().filter(|&index| patterns[index].text().is_none()).collect_vec();
        let keywords = build(&others)?.find_keywords(patterns);
        let looked_up: HashSet<_> = keywords.iter().map(|keyword| keyword.pattern).collect();
        let in_states = usable.iter().copied().filter(|index| !looked_up.contains(index)).collect_vec();
        let automaton = Self { keywords, ..build(&in_states)? };

        let examples = automaton.examples();
        let wins = |index: &usize| {
            examples.get(index).is_some_and(|text| automaton.longest_match(text) == Some((*index, text.len())))
        };
        if !in_states.iter().all(wins) {
            let winners = build(&usable)?.examples();
            for &index in usable.iter().filter(|index| !winners.contains_key(index)) {
                let example = build(&[index])?.examples().remove(&index).unwrap_or_default();
                let winner = automaton.longest_match(&example).map_or(index, |(winner, _)| winner);
                faults.push((index, PatternFault::NeverWins { example, winner }));
            }
        }
        if faults.is_empty() { Ok(automaton) } else { Err(faults) }
    }

    /// The winning pattern at the start of `text`, and the length of its match in bytes.
    pub fn longest_match(&self, text: &str) -> Option<(usize, usize)> {
        self.next_match(text, 0, &mut DeadEnds::default())
    }

    /// The winning pattern at the offset `start`, and where its match ends. Calls that each start
    /// at or after the end of the last match, with one `dead_ends`, take linear time in all.
    #[doc(hidden)]
    pub fn next_match(&self, text: &str, start: usize, dead_ends: &mut DeadEnds) -> Option<(usize, usize)> {
        let (mut state, mut best, mut since_best) = (StateId::default(), None, Vec::new());
        for (offset, character) in text[start..].char_indices() {
            let end = start + offset + character.len_utf8();
            let Some(next) = self.step(state, character).filter(|&next| !dead_ends.0.contains(&(next, end))) else {
                break;
            };
            state = next;
            since_best.push((state, end));
            if let Some(pattern) = self.states[state].accepts {
                best = Some((pattern, end));
                since_best.clear();
            }
        }
        dead_ends.0.extend(since_best);
        let (host, end) = best?;
        let is_spelled = |keyword: &&Keyword| {
            keyword.text == text[start..end]
                || (keyword.any_case && keyword.text.eq_ignore_ascii_case(&text[start..end]))
        };
        Some((self.keywords.iter().find(is_spelled).map_or(host, |keyword| keyword.pattern), end))
    }

    /// Where a character leads from a state.
    pub fn step(&self, state: StateId, character: char) -> Option<StateId> {
        self.states[state].edges.iter().find(|(ranges, _)| contains(ranges, character)).map(|(_, target)| *target)
    }

    /// The states that each state has an edge to.
    #[doc(hidden)]
    pub fn successors(&self) -> Graph<StateId> {
        self.states.map(|state| state.edges.iter().map(|(_, target)| *target).collect_vec())
    }

    /// The states in which a scan can run far past a match, give up, and later come to the same
    /// text again. A lexer stays linear only if it remembers where they have failed.
    #[doc(hidden)]
    pub fn far_rewinding_states(&self) -> Vec<StateId> {
        self.far_rewinding_beside(&[])
    }

    /// The characters that a match may start with.
    #[doc(hidden)]
    pub fn first_characters(&self) -> Ranges {
        alphabet::union(self.states[StateId::default()].edges.iter().flat_map(|edge| edge.0.clone()).collect_vec())
    }

    /// Such states, where the matches of these other automata count too.
    #[doc(hidden)]
    pub fn far_rewinding_beside(&self, rivals: &[&Self]) -> Vec<StateId> {
        let firsts: Ranges = rivals.iter().flat_map(|rival| rival.first_characters()).collect_vec();
        let contested = self.states[StateId::default()].edges.iter().filter(|edge| overlap(&edge.0, &firsts));
        let is_open = |state: StateId| self.states[state].accepts.is_none();
        let successors = self.successors();
        let after_match = graph::reachable(
            &successors,
            self.states.ids().filter(|&state| !is_open(state)).chain(contested.map(|edge| edge.1)),
        );
        let open = successors
            .iter()
            .map(|(state, next)| next.iter().copied().filter(|&next| is_open(state) && is_open(next)).collect_vec());
        let components = Components::new(&open.collect());
        let is_reentered = |members: &&Vec<StateId>| {
            let inner = members
                .iter()
                .flat_map(|&state| &self.states[state].edges)
                .filter(|(_, target)| members.binary_search(target).is_ok());
            let skipped = alphabet::union(inner.flat_map(|(ranges, _)| ranges.iter().copied()).collect_vec());
            let within = |(ranges, _): &&(Ranges, StateId)| overlap(ranges, &skipped);
            let paths =
                self.states.map(|state| state.edges.iter().filter(within).map(|(_, target)| *target).collect_vec());
            graph::reachable(&paths, [StateId::default()])[members[0]]
        };
        let cycles =
            components.members.iter().filter(|members| components.cyclic[members[0]] && after_match[members[0]]);
        cycles.filter(is_reentered).flatten().copied().collect_vec()
    }

    /// Whether some text is a whole match of both automata.
    #[doc(hidden)]
    pub fn shares_text_with(&self, other: &Self) -> bool {
        let (mut seen, mut to_visit) = (HashSet::new(), vec![(StateId::default(), StateId::default())]);
        while let Some((own, its)) = to_visit.pop() {
            let (own, its) = (&self.states[own], &other.states[its]);
            if own.accepts.is_some() && its.accepts.is_some() {
                return true;
            }
            for (ranges, next) in &own.edges {
                let onward = its.edges.iter().filter(|edge| overlap(ranges, &edge.0)).map(|edge| (*next, edge.1));
                to_visit.push_all(onward.filter(|&pair| seen.insert(pair)));
            }
        }
        false
    }

    /// A shortest text for each pattern that some state accepts, in letters and digits if possible.
    pub fn examples(&self) -> HashMap<usize, String> {
        let mut examples = HashMap::new();
        let mut seen = self.states.map(|_| false);
        let mut queue = VecDeque::from([(StateId::default(), String::new())]);
        while let Some((state, text)) = queue.pop_front() {
            for (ranges, target) in
                self.states[state].edges.iter().filter(|(_, target)| !std::mem::replace(&mut seen[*target], true))
            {
                let plain =
                    ('a'..='z').chain('1'..='9').chain(' '..='~').find(|&character| contains(ranges, character));
                queue.push_back((*target, format!("{text}{}", plain.unwrap_or(ranges[0].0))));
            }
            if let Some(pattern) = self.states[state].accepts {
                examples.entry(pattern).or_insert(text);
            }
        }
        examples
    }

    /// The words among the literals that this automaton, which has no literal, accepts.
    fn find_keywords(&self, patterns: &[Pattern]) -> Vec<Keyword> {
        let mut spellings = HashMap::<_, usize>::new();
        patterns
            .iter()
            .filter_map(Pattern::text)
            .for_each(|text| *spellings.entry(text.to_lowercase()).or_default() += 1);
        let keyword = |(index, pattern): (usize, &Pattern)| {
            let any_case = matches!(pattern, Pattern::AnyCase(_));
            let is_word = |text: &&str| text.chars().any(char::is_alphanumeric) && (text.is_ascii() || !any_case);
            let text = pattern.text().filter(is_word).filter(|text| spellings[&text.to_lowercase()] == 1)?;
            let mut states = vec![StateId::default()];
            for character in text.chars() {
                let forms = if any_case {
                    [character.to_ascii_lowercase(), character.to_ascii_uppercase()]
                } else {
                    [character; 2]
                };
                let next = states.iter().flat_map(|&state| forms.map(|form| self.step(state, form)));
                states = order::distinct(next.collect::<Option<_>>()?);
            }
            let host = self.states[*states.first()?].accepts?;
            states.iter().all(|&state| self.states[state].accepts == Some(host)).then(|| Keyword {
                pattern: index,
                host,
                text: text.into(),
                any_case,
            })
        };
        patterns.iter().enumerate().filter_map(keyword).collect_vec()
    }
}

fn contains(ranges: &[(char, char)], character: char) -> bool {
    ranges.get(ranges.partition_point(|&(_, high)| high < character)).is_some_and(|&(low, _)| low <= character)
}

fn overlap(one: &[(char, char)], other: &[(char, char)]) -> bool {
    one.iter().any(|&(low, high)| other.iter().any(|&(from, to)| low <= to && from <= high))
}
