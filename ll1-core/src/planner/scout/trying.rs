//! Whether a few more tokens decide a clash, whatever lies under it on the stack.

use super::items::Items;
use super::row::Action;
use super::rows::{OpenClash, Rows};
use super::stacks::{EMPTY, Stack, Stacks};
use crate::grammar::{GuardId, TokenId, TokenSet};
use crate::lists::{CollectVec, PushAll};
use crate::order;
use crate::plan::PhraseId;
use rustc_hash::FxHashSet;

/// The stacks that one clash may visit.
const BUDGET: usize = 50_000;

/// Where each token leads.
type Onward = Vec<(TokenSet, Stack)>;

/// Many tokens lead to the same stacks, so trials in one automaton can hand these on.
#[derive(Default)]
pub(super) struct Memory {
    stacks: Stacks,
    /// The stacks of each way after some tokens, with the number of tokens that then failed to tell the ways apart.
    failures: FxHashSet<(Vec<Vec<Stack>>, usize)>,
}

impl Memory {
    /// For the next trial. It starts afresh once it holds more than one trial may visit.
    pub fn handed_on(self) -> Self {
        if self.stacks.len() > BUDGET { Self::default() } else { self }
    }
}

pub(super) struct Trial<'a> {
    items: &'a Items<'a>,
    rows: &'a Rows,
    /// The starts whose end comes before the decision does.
    pub overrun: Vec<PhraseId>,
    /// The guards that a way has come to before the decision, each with the next tokens there.
    pub passed: Vec<(GuardId, TokenSet)>,
    /// The same for the tokens that have yet to be compared.
    passing: Vec<(GuardId, TokenSet)>,
    pub work: usize,
    /// After a failure, next tokens that each fail alone too.
    pub inseparable: TokenSet,
    pub memory: Memory,
}

impl<'a> Trial<'a> {
    pub fn new(items: &'a Items<'a>, rows: &'a Rows) -> Self {
        let (overrun, passed, passing, inseparable, memory) = Default::default();
        Self { items, rows, overrun, passed, passing, work: 0, inseparable, memory }
    }

    /// The tokens that leave at most one of the moves alive, unless that takes more than `most`.
    pub fn tokens_needed(&mut self, clash: &OpenClash, most: usize) -> Option<usize> {
        let (mut ways, start) = (Vec::new(), self.memory.stacks.push(EMPTY, clash.row));
        for &action in &clash.actions {
            ways.push(self.onward(vec![(start, clash.tokens.clone(), action)])?);
        }
        self.separate(&ways, 1, most)
    }

    fn separate(&mut self, ways: &[Onward], depth: usize, most: usize) -> Option<usize> {
        let (mut seen, mut shared) = (TokenSet::default(), TokenSet::default());
        let taken: Vec<TokenSet> = ways.iter().map(|way| way.iter().map(|(tokens, _)| tokens).collect()).collect_vec();
        for (index, tokens) in taken.iter().enumerate() {
            shared.add(&tokens.intersection(&seen));
            seen.add(tokens);
            // One way might take a token whole and another in pieces.
            let splitting = self.items.program.splitting_into(tokens);
            (0..taken.len())
                .all(|other| other == index || !taken[other].without(tokens).overlaps(&splitting))
                .then_some(())?;
        }
        self.passed.push_all(self.passing.drain(..).map(|(guard, tokens)| (guard, tokens.intersection(&shared))));
        let mut needed = depth;
        while let Some(token) = shared.first() {
            (depth < most && token != TokenId::END).then_some(())?;
            let (mut alike, mut after) = (shared.clone(), Vec::<Vec<Stack>>::new());
            for way in ways {
                let mut stacks = Vec::new();
                for (tokens, stack) in way {
                    if tokens.contains(token) {
                        after.iter().all(|others| !others.contains(stack)).then_some(())?;
                        stacks.push(*stack);
                        alike = alike.intersection(tokens);
                    } else {
                        alike = alike.without(tokens);
                    }
                }
                after.push(stacks);
            }
            let case = (after, most - depth);
            let is_new = !self.memory.failures.contains(&case);
            let Some(deeper) = is_new.then(|| self.go_on(&case.0, depth + 1, most)).flatten() else {
                // The budget may have run out for other reasons.
                if self.work < BUDGET {
                    self.memory.failures.extend(is_new.then_some(case));
                    self.inseparable = if depth == 1 { alike } else { TokenSet::default() };
                }
                return None;
            };
            needed = needed.max(deeper);
            shared = shared.without(&alike);
        }
        Some(needed)
    }

    /// Separates the ways that have these stacks.
    fn go_on(&mut self, ways: &[Vec<Stack>], depth: usize, most: usize) -> Option<usize> {
        let mut next = Vec::new();
        for stacks in ways {
            let among = (next.len() + 1 == ways.len()).then(|| self.contestable(&next));
            let mut moves = Vec::new();
            stacks.iter().for_each(|&stack| self.add_moves(stack, among.as_ref(), &mut moves));
            next.push(self.onward(moves)?);
        }
        self.separate(&next, depth, most)
    }

    /// The tokens on which one more way could meet these.
    fn contestable(&self, ways: &[Onward]) -> TokenSet {
        let mut tokens: TokenSet = ways.iter().flatten().map(|(tokens, _)| tokens).collect();
        for &(whole, piece) in &self.items.program.split {
            if tokens.contains(whole) || tokens.contains(piece) {
                tokens.add(&TokenSet::from_iter([whole, piece]));
            }
        }
        tokens
    }

    fn add_moves(&self, stack: Stack, among: Option<&TokenSet>, moves: &mut Vec<(Stack, TokenSet, Action)>) {
        let Some((_, top)) = self.memory.stacks.split(stack) else { return };
        for (tokens, actions) in &self.rows.all[top].actions {
            let tokens = match among {
                Some(among) if !among.overlaps(tokens) => continue,
                Some(among) => among.intersection(tokens),
                None => tokens.clone(),
            };
            for &action in actions {
                moves.push((stack, tokens.clone(), action));
            }
        }
    }

    /// Makes the moves, and all the reductions after them.
    fn onward(&mut self, mut moves: Vec<(Stack, TokenSet, Action)>) -> Option<Onward> {
        let mut onward = Vec::new();
        self.memory.stacks.forget_visits();
        while let Some((stack, mut tokens, action)) = moves.pop() {
            self.work += 1;
            (self.work < BUDGET).then_some(())?;
            let item = match action {
                Action::Reduce(item) | Action::Decide(item) => {
                    if let Some(guard) = self.items.guard(item) {
                        tokens = tokens.without(&self.items.program.guards[guard].fails);
                        self.passing.push((guard, tokens.clone()));
                    }
                    &self.items.all[item]
                }
                Action::Shift(row) => {
                    // After a guard's subject, anything goes.
                    let is_match = self.rows.all[self.memory.stacks.split(stack)?.1].is_match();
                    onward.push((tokens, if is_match { stack } else { self.memory.stacks.push(stack, row) }));
                    continue;
                }
            };
            for left in self.popped(stack, item.dot) {
                self.work += 1;
                let Some(row) = self.rows.all[self.memory.stacks.split(left)?.1].goto(item.head) else {
                    self.overrun.push(item.head);
                    onward.push((tokens.clone(), EMPTY));
                    continue;
                };
                let reduced = self.memory.stacks.push(left, row);
                let new = self.memory.stacks.visit(reduced, &tokens);
                if !new.is_empty() {
                    self.add_moves(reduced, Some(&new), &mut moves);
                }
            }
        }
        Some(onward)
    }

    /// What can be left of the stack without its top `count` rows.
    fn popped(&mut self, mut stack: Stack, mut count: usize) -> Vec<Stack> {
        let stacks = &mut self.memory.stacks;
        while count > 0
            && let Some((below, top)) = stacks.split(stack)
        {
            if below == EMPTY {
                let mut bottoms = vec![top];
                for _ in 0..count {
                    bottoms = order::distinct(
                        bottoms.iter().flat_map(|&row| &self.rows.all[row].predecessors).copied().collect_vec(),
                    );
                }
                return bottoms.into_iter().map(|row| stacks.push(EMPTY, row)).collect_vec();
            }
            (stack, count) = (below, count - 1);
        }
        vec![stack]
    }
}
