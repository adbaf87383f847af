//! Follows the two sides of a clash outwards, until both are one phrase.
//!
//! Each side is an item, and the symbols that it has yet to match. The sides go back together over what
//! was read, rise to the items that can hold them, and go forward over what both can match. If they come
//! to one phrase with nothing left, it has two trees. This follows Isradisaikul and Myers, "Finding
//! counterexamples from parsing conflicts", but looks at no states.

use super::items::{ItemId, Items};
use super::phrases::Sym;
use crate::analysis::bnf::Term;
use crate::grammar::{TokenId, TokenSet};
use crate::lists::{CollectVec, PushAll};
use crate::plan::PhraseId;
use rustc_hash::FxHashSet;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// What a symbol that is still to be matched weighs against a step. The first finds short examples; the second
/// climbs a long ladder of rules without trying its operators on the way.
const WEIGHTS: [usize; 2] = [1, 16];

/// Copying so many symbols takes about as long as a step of the search.
const SYMBOLS_PER_STEP: usize = 32;

/// What the two sides must have in common.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Goal {
    /// The whole input.
    Ambiguity,
    /// The input up to and with the token.
    Prefix,
}

/// A phrase that holds both sides.
pub(crate) struct Meeting {
    pub root: PhraseId,
    /// What it matches before the clash, and on each side after it.
    pub before: Vec<Term>,
    pub after: [Vec<Term>; 2],
    /// The items of each side, innermost first.
    pub chains: [Vec<Link>; 2],
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Link {
    pub item: ItemId,
    /// How many symbols before the clash its production starts.
    pub distance: usize,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Pair {
    items: [ItemId; 2],
    /// The next symbol is the last.
    rests: [Vec<Sym>; 2],
    awaits_token: bool,
}

/// A pair, and how it came from its parent.
struct Node {
    pair: Pair,
    parent: Option<usize>,
    steps: usize,
    risen: [Option<ItemId>; 2],
    backed: Vec<Term>,
    matched: Vec<Term>,
}

struct Search<'a> {
    items: &'a Items<'a>,
    token: TokenId,
    goal: Goal,
    weight: usize,
    nodes: Vec<Node>,
    queue: BinaryHeap<Reverse<(usize, usize)>>,
    seen: FxHashSet<Pair>,
    work: usize,
}

/// Searches from each pair of items that clash on `token`, and takes its work out of `budget`.
pub(crate) fn meet(
    items: &Items,
    pairs: &[[ItemId; 2]],
    token: TokenId,
    goal: Goal,
    budget: &mut usize,
) -> Option<Meeting> {
    meetings(items, pairs, token, goal, 1, budget).pop()
}

/// The same for up to `most` meetings, each in a phrase of its own.
pub(crate) fn meetings(
    items: &Items,
    pairs: &[[ItemId; 2]],
    token: TokenId,
    goal: Goal,
    most: usize,
    budget: &mut usize,
) -> Vec<Meeting> {
    let mut found = Vec::new();
    for (weight, share) in WEIGHTS.into_iter().zip([*budget * 2 / 3, *budget / 3]) {
        if found.is_empty() {
            let (nodes, queue, seen) = Default::default();
            let mut search = Search { items, token, goal, weight, nodes, queue, seen, work: 0 };
            found = search.run(pairs, most, share);
            *budget = budget.saturating_sub(search.work);
            // With nothing left to visit, another order would find no more.
            if search.queue.is_empty() {
                break;
            }
        }
    }
    found
}

impl Search<'_> {
    fn run(&mut self, pairs: &[[ItemId; 2]], most: usize, budget: usize) -> Vec<Meeting> {
        for &pair in pairs {
            let rests = pair.map(|item| self.items.rest(item).iter().rev().map(|element| element.sym).collect_vec());
            self.add(Pair { items: pair, rests, awaits_token: self.token != TokenId::END }, None, pair.map(Some));
        }
        let mut found: Vec<Meeting> = Vec::new();
        while self.work < budget
            && found.len() < most
            && let Some(Reverse((_, node))) = self.queue.pop()
        {
            if self.has_met(&self.nodes[node].pair) {
                let meeting = self.meeting(node);
                found.extend(found.iter().all(|other| other.root != meeting.root).then_some(meeting));
            } else {
                self.go_on(node);
            }
        }
        found
    }

    fn dot(&self, item: ItemId) -> usize {
        self.items.all[item].dot
    }

    /// Whether what is left of the sides no longer matters.
    fn has_parted(&self, pair: &Pair) -> bool {
        self.goal == Goal::Prefix && !pair.awaits_token && self.token != TokenId::END
    }

    fn has_met(&self, pair: &Pair) -> bool {
        let [one, other] = pair.items.map(|item| &self.items.all[item]);
        let is_done = self.has_parted(pair)
            || (pair.rests.iter().all(Vec::is_empty) && (self.goal == Goal::Ambiguity || !pair.awaits_token));
        is_done && one.head == other.head && one.dot + other.dot == 0
    }

    /// What both symbols match as they are.
    fn common(&self, one: Sym, other: Sym) -> Option<Term> {
        match (one, other) {
            _ if one == other => Some(self.items.phrases.term(one)),
            (Sym::Tokens(left), Sym::Tokens(right)) => {
                let (sets, preferred) = (&self.items.phrases.sets, &self.items.program.preferred_keywords);
                let by_soft =
                    || self.items.openers(one).intersection(self.items.openers(other)).without(preferred).first();
                self.items.openers(one).overlaps(self.items.openers(other)).then_some(())?;
                sets[left].intersection(&sets[right]).first().or_else(by_soft).map(Term::Token)
            }
            _ => None,
        }
    }

    /// Whether the rest can be empty, or start with tokens that pass the test.
    fn can_start(&self, rest: &[Sym], test: &dyn Fn(&TokenSet) -> bool) -> bool {
        let decides = |&sym: &Sym| {
            if test(self.items.openers(sym)) { Some(true) } else { (!self.items.is_nullable(sym)).then_some(false) }
        };
        rest.iter().rev().find_map(decides).unwrap_or(true)
    }

    fn can_agree(&self, pair: &Pair) -> bool {
        let [one, other] = &pair.rests;
        if pair.awaits_token || self.token == TokenId::END && self.goal == Goal::Prefix {
            return pair.rests.iter().all(|rest| self.can_start(rest, &|first| first.contains(self.token)));
        }
        self.has_parted(pair) || self.can_start(one, &|first| self.can_start(other, &|second| first.overlaps(second)))
    }

    /// Queues a pair, once it has gone as far back and forward as it can without a choice.
    fn add(&mut self, mut pair: Pair, parent: Option<usize>, risen: [Option<ItemId>; 2]) -> Option<()> {
        self.work += 1 + (pair.rests[0].len() + pair.rests[1].len()) / SYMBOLS_PER_STEP;
        let (mut backed, mut matched) = (Vec::new(), Vec::new());
        while pair.items.iter().all(|&item| self.dot(item) > 0) {
            pair.items = pair.items.map(ItemId::backed);
            backed.push(self.common(self.items.all[pair.items[0]].next?, self.items.all[pair.items[1]].next?)?);
        }
        while let (Some(&one), Some(&other), false) =
            (pair.rests[0].last(), pair.rests[1].last(), self.has_parted(&pair))
        {
            let term = match (one, other) {
                _ if !pair.awaits_token => self.common(one, other),
                _ if [one, other].iter().any(|&sym| !self.items.openers(sym).contains(self.token)) => None,
                (Sym::Tokens(_), Sym::Tokens(_)) => Some(Term::Token(self.token)),
                _ => self.common(one, other).filter(|_| self.goal == Goal::Ambiguity && !self.items.is_nullable(one)),
            };
            let Some(term) = term else { break };
            matched.push(term);
            pair.awaits_token = false;
            pair.rests.iter_mut().for_each(|rest| _ = rest.pop());
        }
        self.can_agree(&pair).then_some(())?;
        let rests = if self.has_parted(&pair) { Default::default() } else { pair.rests.clone() };
        self.seen.insert(Pair { rests, ..pair }).then_some(())?;
        let steps = parent.map_or(0, |parent| self.nodes[parent].steps + 1);
        let left = if self.has_parted(&pair) { 0 } else { pair.rests[0].len() + pair.rests[1].len() };
        let cost = steps + self.weight * (2 * left + self.dot(pair.items[0]) + self.dot(pair.items[1]));
        self.queue.push(Reverse((cost, self.nodes.len())));
        self.nodes.push(Node { pair, parent, steps, risen, backed, matched });
        Some(())
    }

    fn go_on(&mut self, node: usize) {
        let pair = self.nodes[node].pair.clone();
        let tops = if self.has_parted(&pair) {
            [None; 2]
        } else {
            [pair.rests[0].last().copied(), pair.rests[1].last().copied()]
        };
        let height = |top: Option<Sym>| top.and_then(Sym::phrase).map(|phrase| self.items.heights[phrase.into()]);
        let heights = tops.map(height);
        for side in 0..2 {
            let other = 1 - side;
            // A guard on one side only would decide, once rules are written in place.
            let is_barred =
                self.goal == Goal::Ambiguity && tops[side].is_some_and(|top| self.items.needs_guard_to_pass(top));
            if !is_barred && tops[side].is_some_and(|top| self.items.is_nullable(top)) {
                let mut shorter = pair.clone();
                shorter.rests[side].pop();
                self.add(shorter, Some(node), [None; 2]);
            }
            // Only the higher of two phrases can start with the other.
            if let (Some(Sym::Phrase(phrase)), Some(_)) = (tops[side], tops[other])
                && heights[side] >= heights[other]
                && self.items.phrases.guard(phrase).is_none()
            {
                self.expand(node, &pair, side, phrase);
            }
            // A side that needs more rises, or else the other must, so that both can go back.
            if self.dot(pair.items[side]) == 0
                && (tops[side].is_none() || (tops[other].is_none() && self.dot(pair.items[other]) > 0))
            {
                self.rise(node, &pair, side);
            }
        }
    }

    /// Whether a side whose next symbols are those after `item` could agree with the other side.
    fn can_go_on(&self, item: ItemId, pair: &Pair, side: usize) -> bool {
        let (item, program) = (&self.items.all[item], self.items.program);
        let has_token = || item.first.contains(self.token) || program.grammar.tokens[self.token].soft_for.is_some();
        let meets_other =
            || !program.soft.is_empty() || self.can_start(&pair.rests[1 - side], &|first| first.overlaps(&item.first));
        item.nullable || if pair.awaits_token { has_token() } else { self.has_parted(pair) || meets_other() }
    }

    fn expand(&mut self, node: usize, pair: &Pair, side: usize, phrase: PhraseId) {
        for &item in &self.items.initial[phrase] {
            if self.can_go_on(item, pair, side) {
                let mut expanded = pair.clone();
                expanded.rests[side].pop();
                expanded.rests[side].push_all(self.items.rest(item).iter().rev().map(|element| element.sym));
                self.add(expanded, Some(node), [None; 2]);
            }
        }
    }

    fn rise(&mut self, node: usize, pair: &Pair, side: usize) {
        let items = self.items;
        let before = |item: ItemId| (items.all[item].dot > 0).then(|| items.all[item.backed()].next).flatten();
        for &outer in &items.uses[items.all[pair.items[side]].head] {
            if before(outer)
                .zip(before(pair.items[1 - side]))
                .is_some_and(|(one, other)| self.common(one, other).is_none())
            {
                continue;
            }
            if pair.rests[side].is_empty() && !self.can_go_on(outer.advanced(), pair, side) {
                continue;
            }
            let (mut higher, mut risen) = (pair.clone(), [None; 2]);
            higher.rests[side].splice(..0, items.rest(outer.advanced()).iter().rev().map(|element| element.sym));
            (higher.items[side], risen[side]) = (outer, Some(outer));
            self.add(higher, Some(node), risen);
        }
    }

    fn meeting(&self, last: usize) -> Meeting {
        let path = std::iter::successors(Some(&self.nodes[last]), |node| Some(&self.nodes[node.parent?])).collect_vec();
        let (mut before, mut matched, mut chains) = (Vec::new(), Vec::new(), [Vec::new(), Vec::new()]);
        for node in path.into_iter().rev() {
            for (chain, risen) in chains.iter_mut().zip(node.risen) {
                chain.extend(risen.map(|item| Link { item, distance: before.len() + self.dot(item) }));
            }
            before.extend(&node.backed);
            matched.extend(&node.matched);
        }
        before.reverse();
        let pair = &self.nodes[last].pair;
        let after = pair.rests.each_ref().map(|rest| {
            matched.iter().copied().chain(rest.iter().rev().map(|&sym| self.items.phrases.term(sym))).collect_vec()
        });
        Meeting { root: self.items.all[pair.items[0]].head, before, after, chains }
    }
}
