//! Whether a few more tokens decide a clash, whatever lies under it on the stack.

use super::items::Items;
use super::row::Action;
use super::rows::{OpenClash, Rows};
use crate::grammar::{GuardId, TokenId, TokenSet};
use crate::lists::{CollectVec, PushAll};
use crate::order;
use crate::plan::{PhraseId, RowId};
use rustc_hash::{FxHashMap, FxHashSet};

/// The stacks that one clash may visit.
const BUDGET: usize = 50_000;

/// The top of a stack, as far as it is known. It is empty once the input is accepted.
type Stack = Vec<RowId>;

/// Where each token leads.
type Onward = Vec<(TokenSet, Stack)>;

/// The stacks of each way after some tokens, with the number of tokens that then failed to tell the ways apart.
pub(super) type Failures = FxHashSet<(Vec<Vec<Stack>>, usize)>;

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
    /// Many tokens lead to the same stacks, so trials in one automaton can hand these on.
    pub failures: Failures,
}

impl<'a> Trial<'a> {
    pub fn new(items: &'a Items<'a>, rows: &'a Rows) -> Self {
        let (overrun, passed, passing, failures) = Default::default();
        Self { items, rows, overrun, passed, passing, work: 0, failures }
    }

    /// The tokens that leave at most one of the moves alive, unless that takes more than `most`.
    pub fn tokens_needed(&mut self, clash: &OpenClash, most: usize) -> Option<usize> {
        let mut ways = Vec::new();
        for &action in &clash.actions {
            ways.push(self.onward(vec![(vec![clash.row], clash.tokens.clone(), action)])?);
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
                        stacks.push(stack.clone());
                        alike = alike.intersection(tokens);
                    } else {
                        alike = alike.without(tokens);
                    }
                }
                after.push(stacks);
            }
            let case = (after, most - depth);
            (!self.failures.contains(&case)).then_some(())?;
            let Some(deeper) = self.go_on(&case.0, depth + 1, most) else {
                // The budget may have run out for other reasons.
                self.failures.extend((self.work < BUDGET).then_some(case));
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
            stacks.iter().for_each(|stack| self.add_moves(stack, among.as_ref(), &mut moves));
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

    fn add_moves(&self, stack: &[RowId], among: Option<&TokenSet>, moves: &mut Vec<(Stack, TokenSet, Action)>) {
        let Some(&top) = stack.last() else { return };
        for (tokens, actions) in &self.rows.all[top].actions {
            let tokens = match among {
                Some(among) if !among.overlaps(tokens) => continue,
                Some(among) => among.intersection(tokens),
                None => tokens.clone(),
            };
            actions.iter().for_each(|&action| moves.push((stack.to_vec(), tokens.clone(), action)));
        }
    }

    /// Makes the moves, and all the reductions after them.
    fn onward(&mut self, mut moves: Vec<(Stack, TokenSet, Action)>) -> Option<Onward> {
        let (mut onward, mut visited) = (Vec::new(), FxHashMap::<Stack, TokenSet>::default());
        while let Some((mut stack, mut tokens, action)) = moves.pop() {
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
                    stack.extend((!self.rows.all[stack[stack.len() - 1]].is_match()).then_some(row));
                    onward.push((tokens, stack));
                    continue;
                }
            };
            for mut reduced in self.popped(stack, item.dot) {
                self.work += 1;
                let Some(row) = self.rows.all[reduced[reduced.len() - 1]].goto(item.head) else {
                    self.overrun.push(item.head);
                    onward.push((tokens.clone(), Stack::new()));
                    continue;
                };
                reduced.push(row);
                let known = visited.entry(reduced.clone()).or_default();
                if !tokens.is_subset(known) {
                    self.add_moves(&reduced, Some(&tokens.without(known)), &mut moves);
                    known.add(&tokens);
                }
            }
        }
        Some(onward)
    }

    /// What can be left of the stack without its top `count` rows.
    fn popped(&self, mut stack: Stack, count: usize) -> Vec<Stack> {
        if count < stack.len() {
            stack.truncate(stack.len() - count);
            return vec![stack];
        }
        let mut bottoms = vec![stack[0]];
        for _ in stack.len()..=count {
            bottoms = order::distinct(
                bottoms.iter().flat_map(|&row| &self.rows.all[row].predecessors).copied().collect_vec(),
            );
        }
        bottoms.into_iter().map(|row| vec![row]).collect_vec()
    }
}
