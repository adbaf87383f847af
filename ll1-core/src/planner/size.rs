//! Keeps the functions in proportion to their rules. Sizes are rough counts of printed lines.

use super::lower::questions::Fork;
use super::open::functions::Draft;
use crate::grammar::{ElementKind, Grammar, Rule};
use crate::lists::{CollectVec, PushAll};
use crate::order;
use crate::plan::{Block, Exit, Function};
use std::cmp::Reverse;

/// The lines that any function may have, and those for each symbol of its rule if that is more.
const FUNCTION: (usize, usize) = (220, 9);

/// The lines that all functions may have, and so many more for each symbol.
const ALL: (usize, usize) = (700, 8);

fn symbols(rule: &Rule) -> usize {
    let mut count = 0;
    rule.walk(&mut |element| {
        count += usize::from(matches!(element.kind, ElementKind::Token(_) | ElementKind::Rule(_)))
    });
    count
}

fn lines(function: &Function) -> usize {
    let of_block = |block: &Block| match &block.exit {
        Exit::Branch(branch) => block.steps.len() + 4 + 2 * branch.arms.len(),
        _ => block.steps.len() + 1,
    };
    function.blocks.values().map(of_block).sum()
}

/// Whether a function is short enough for its rule.
pub(super) fn fits(rule: &Rule, function: &Function) -> bool {
    lines(function) <= FUNCTION.0.max(FUNCTION.1 * symbols(rule))
}

/// The ways that must be asked of the scout, because opening rules for them has made too much code.
pub(super) fn excess(grammar: &Grammar, draft: &Draft) -> Vec<Fork> {
    let (mut forks, mut spare, mut total, mut others) = (Vec::new(), ALL.0, 0, Vec::new());
    for (rule, function) in draft.plan.functions() {
        let (own, size, attempts) = (symbols(&grammar.rules[rule]), lines(function), &draft.attempts[rule]);
        let work: usize = attempts.iter().map(|(work, _)| work).sum();
        // What an attempt adds is taken to be its share of the work.
        let mut shares = attempts.iter().map(|(share, forks)| (size * share / work.max(1), forks)).collect_vec();
        order::sort_by_key(&mut shares, |(share, _)| *share);
        let allowed =
            if draft.oversized.contains(&rule) { size.min(FUNCTION.0.max(FUNCTION.1 * own)) * 3 / 4 } else { size };
        let mut left = size;
        while let Some((share, blamed)) = shares.pop_if(|_| left > allowed) {
            forks.extend(blamed);
            left -= share;
        }
        (spare, total) = (spare + ALL.1 * own, total + left);
        others.push_all(shares.into_iter().filter(|_| size > ALL.1 * own));
    }
    order::sort_by_key(&mut others, |(share, _)| Reverse(*share));
    for (share, blamed) in others {
        if total > spare {
            forks.extend(blamed);
            total -= share;
        }
    }
    forks
}
