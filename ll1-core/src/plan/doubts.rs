//! Exact errors where there are guards. One that has seen the faulty token might have gone the other way.

use super::matcher::{Matcher, Verdict};
use super::reading::{Progress, Reading};
use super::scout::{Move, PhraseId, RowId};
use super::scouting::{ACCEPTED, Point, Scouting, expected};
use crate::grammar::TokenId;
use crate::lists::{CollectVec, PushAll};
use crate::textbook::Rejection;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;

/// The first token that no valid input could have, and all that could have come there.
pub(super) fn rejection(reading: Reading, start: RowId) -> Option<Rejection> {
    let (mut scouting, mut matcher, mut looks) = (Scouting::new(reading, start), Matcher::new(reading), Vec::new());
    let first = Point { top: 0, progress: (0, 0) };
    let mut holds = |guard, progress: Progress| {
        let verdict = matcher.verdict(guard, progress);
        looks.push((progress.0, verdict.reach));
        verdict.holds
    };
    let (Point { progress: (mut fault, _), .. }, false) = scouting.run(first, ACCEPTED, &mut holds) else {
        return None;
    };
    let doubted = looks.iter().find(|(_, reach)| *reach >= fault).map_or(fault, |(at, _)| *at);
    let from = doubted.min(fault.saturating_sub(reading.scout.lookahead));
    let (point, _) = scouting.run(first, (from, 0), &mut |guard, progress| matcher.verdict(guard, progress).holds);
    let below = |&frame: &usize| (frame > 0).then(|| scouting.frames[frame].below);
    let mut base = std::iter::successors(Some(point.top), below).map(|frame| scouting.frames[frame].row).collect_vec();
    base.reverse();
    let (rest, mut stride) = (&reading.input[from..], 1);
    let follow = |input: &[TokenId]| Ways::follow(Reading { input, ..reading }, &base);
    while stride > 0 {
        let is_sound = rest.get(..fault + stride - from).is_some_and(|known| follow(known).reached == (known.len(), 0));
        (fault, stride) = if is_sound { (fault + stride, 2 * stride) } else { (fault, stride / 2) };
    }
    let mut known = rest[..fault - from].to_vec();
    if let Some(&whole) = reading.input.get(fault) {
        known.extend(&reading.grammar.tokens[whole].pieces[..follow(&rest[..=fault - from]).reached.1]);
    }
    let rows = follow(&known).last_rows;
    let landings = &mut |token| {
        let has_move = rows.iter().any(|&row| reading.scout.rows[row].move_on(token).is_some());
        if has_move { follow(&[&known[..], &[token]].concat()).landings } else { Vec::new() }
    };
    Some(Rejection { position: fault, expected: expected(reading.grammar, landings) })
}

/// All the stacks that an input may have, as a graph: those with one row on top at one place share a node.
#[derive(Default)]
struct Ways {
    /// Each row, with the nodes below it. The first only stands below the others.
    nodes: Vec<(RowId, Vec<usize>)>,
    /// The rows that are yet to be put on nodes, by where the input then is.
    shifts: BTreeMap<Progress, Vec<(RowId, usize)>>,
    reached: Progress,
    /// The rows on top there.
    last_rows: Vec<RowId>,
    /// Where taking the whole of the last token leads. `None` is the end.
    landings: Vec<Option<RowId>>,
}

impl Ways {
    /// Goes on from a stack through tokens after which anything may come.
    fn follow(reading: Reading, base: &[RowId]) -> Self {
        let (mut ways, mut matcher) = (Self::default(), Matcher::new(reading));
        ways.nodes.push((RowId::default(), Vec::new()));
        ways.nodes.push_all(base.iter().enumerate().map(|(below, &row)| (row, vec![below])));
        ways.shifts.insert((0, 0), vec![(base[base.len() - 1], base.len() - 1)]);
        while let Some((progress, links)) = ways.shifts.pop_first() {
            (ways.reached, ways.last_rows) = (progress, links.iter().map(|(row, _)| *row).collect_vec());
            if progress.0 < reading.input.len() {
                ways.make_moves(reading, &mut matcher, links);
            }
        }
        ways
    }

    /// Makes all the moves before the next token or piece.
    fn make_moves(&mut self, reading: Reading, matcher: &mut Matcher, mut links: Vec<(RowId, usize)>) {
        let (progress, mut here, mut tops) = (self.reached, FxHashMap::default(), Vec::new());
        // Each is a node, how many rows are yet to be popped from there, and for which phrase.
        let mut pops: Vec<(usize, usize, Option<PhraseId>)> = Vec::new();
        let mut popped: FxHashMap<usize, FxHashSet<(usize, _)>> = FxHashMap::default();
        loop {
            if let Some((row, below)) = links.pop() {
                let node = *here.entry(row).or_insert_with(|| {
                    tops.push(self.nodes.len());
                    self.nodes.push((row, Vec::new()));
                    self.nodes.len() - 1
                });
                self.nodes[node].1.push(below);
                let waiting = popped.get(&node).into_iter().flatten().filter(|(count, _)| *count > 0);
                pops.push_all(waiting.map(|&(count, phrase)| (below, count - 1, phrase)));
            } else if let Some((node, count, phrase)) = pops.pop() {
                match (count.checked_sub(1), reading.row_after(self.nodes[node].0, phrase)) {
                    _ if !popped.entry(node).or_default().insert((count, phrase)) => {}
                    (Some(left), _) => pops.push_all(self.nodes[node].1.iter().map(|&below| (below, left, phrase))),
                    (None, Some(row)) => links.push((row, node)),
                    (None, None) => self.landings.push(None),
                }
            } else if let Some(node) = tops.pop() {
                let (steps, splits) = reading.moves(self.nodes[node].0, progress);
                for step in open_moves(reading, matcher, steps, progress) {
                    if let Move::Reduce(reduction) = *step {
                        let reduction = &reading.scout.reductions[reduction];
                        pops.push((node, reduction.length, reduction.phrase));
                    } else if let Move::Shift(row) = *step {
                        self.shifts.entry(reading.after_shift(progress, splits)).or_default().push((row, node));
                        self.landings
                            .extend((progress == (reading.input.len() - 1, 0) && !splits).then_some(Some(row)));
                    }
                }
            } else {
                return;
            }
        }
    }
}

/// The moves that some further input allows.
fn open_moves<'m>(reading: Reading, matcher: &mut Matcher, steps: &'m [Move], progress: Progress) -> Vec<&'m Move> {
    let mut open = Vec::new();
    for step in steps {
        let verdict = reading.guard_of(step).map(|guard| matcher.verdict(guard, progress));
        match verdict.filter(|verdict| verdict.reach < reading.input.len()) {
            Some(Verdict { holds: false, .. }) => {}
            Some(_) if reading.decides(step) => return [open, vec![step]].concat(),
            _ => open.push(step),
        }
    }
    open
}
