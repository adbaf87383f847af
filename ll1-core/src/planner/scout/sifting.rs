//! Splits the states of an automaton that was built without its sieves by their verdicts.
//!
//! A state keeps only the items whose sieves have held. Each verdict puts a state on the stack, as an empty phrase
//! would, and the reductions that pass over it are that much longer.

use super::items::{ItemId, Items};
use super::row::Action;
use super::rows::{Lalr, Rows};
use super::solve::MAX_MOVES;
use crate::grammar::{GuardId, TokenSet};
use crate::index::{Id, IndexVec};
use crate::lists::CollectVec;
use crate::order;
use crate::plan::{Ending, Move, Note, Reduction, ReductionId, Row, RowId, Scout};
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct State {
    /// The state of the automaton without sieves.
    row: RowId,
    /// What is left of its kernel.
    kernel: Vec<ItemId>,
    /// The verdicts at this place in the input, sorted.
    verdicts: Vec<(GuardId, bool)>,
    /// How many verdicts lie on each of the last symbols, the latest first.
    gaps: Vec<usize>,
}

impl State {
    /// The states on the stack for the first so many `symbols` of an item, which has `dot` symbols there.
    fn length(&self, dot: usize, symbols: usize) -> usize {
        symbols + self.gaps.iter().take(dot).skip(dot - symbols).sum::<usize>()
    }
}

struct Sifter<'a> {
    items: &'a Items<'a>,
    lalr: &'a Lalr<'a>,
    rows: &'a Rows,
    scout: &'a mut Scout,
    states: IndexVec<RowId, State>,
    ids: FxHashMap<State, RowId>,
    reductions: FxHashMap<Reduction, ReductionId>,
}

/// The first `roots` rows keep their numbers. `None` if the automaton grows too large.
pub(super) fn sift(
    scout: &mut Scout,
    (lalr, rows): (&Lalr, &Rows),
    roots: usize,
    endings: &dyn Fn(&[ItemId]) -> Vec<Ending>,
) -> Option<()> {
    let (plain, (states, ids, reductions)) = (std::mem::take(&mut scout.rows), Default::default());
    let mut sifter = Sifter { items: lalr.items, lalr, rows, scout, states, ids, reductions };
    for row in plain.ids().take(roots) {
        sifter.id(State { row, kernel: lalr.cores.all[rows.all[row].core].kernel.clone(), ..State::default() });
    }
    let mut moves = 0;
    while sifter.scout.rows.len() < sifter.states.len() {
        let state = sifter.states[RowId::new(sifter.scout.rows.len())].clone();
        let mut row = sifter.row(&state, &plain[state.row]);
        row.endings = endings(&state.kernel);
        row.endings.iter_mut().for_each(|ending| ending.length = state.length(ending.length, ending.length));
        moves += 1 + row.moves.len() + row.gotos.len();
        (moves <= MAX_MOVES).then(|| sifter.scout.rows.push(row))?;
    }
    Some(())
}

impl Sifter<'_> {
    fn id(&mut self, mut state: State) -> RowId {
        state.gaps.truncate(state.kernel.iter().map(|&item| self.items.all[item].dot).max().unwrap_or(0));
        while state.gaps.pop_if(|gap| *gap == 0).is_some() {}
        *self.ids.entry(state).or_insert_with_key(|state| self.states.push(state.clone()))
    }

    fn reduce(&mut self, reduction: Reduction) -> Move {
        let all = &mut self.scout.reductions;
        Move::Reduce(*self.reductions.entry(reduction).or_insert_with_key(|reduction| all.push(reduction.clone())))
    }

    /// The items that have passed their sieves, and the first sieve that has no verdict yet.
    fn closure(&self, state: &State) -> (FxHashSet<ItemId>, Option<GuardId>) {
        let (mut passed, mut untested, mut opened) = (FxHashSet::default(), None, FxHashSet::default());
        let mut to_visit = state.kernel.clone();
        while let Some(item) = to_visit.pop() {
            let (at, sieves) = (&self.items.all[item], &self.items.production(item).sieves);
            let here = sieves.iter().filter(|(offset, _)| *offset == at.dot).map(|(_, guard)| *guard);
            match { here }.find(|&guard| !state.verdicts.contains(&(guard, true))) {
                Some(guard) => {
                    untested = untested.or(Some(guard).filter(|_| !state.verdicts.contains(&(guard, false))))
                }
                None => {
                    passed.insert(item);
                    let phrase = at.next.and_then(|next| next.phrase()).filter(|&phrase| opened.insert(phrase));
                    to_visit.extend(phrase.iter().flat_map(|&phrase| &self.items.initial[phrase]));
                }
            }
        }
        (passed, untested)
    }

    fn row(&mut self, state: &State, plain: &Row) -> Row {
        let (passed, untested) = self.closure(state);
        if let Some(guard) = untested {
            return self.test(state, guard, plain);
        }
        let mut row = Row::default();
        for ((tokens, actions), (_, step)) in self.rows.all[state.row].actions.iter().zip(&plain.moves) {
            let steps = if let Move::Try(steps) = step { steps } else { std::slice::from_ref(step) };
            let mut left = actions.iter().zip(steps).filter_map(|own| self.step(state, &passed, own)).collect_vec();
            let step = if left.len() > 1 { Some(Move::Try(left)) } else { left.pop() };
            row.moves.extend(step.map(|step| (tokens.clone(), step)));
        }
        row.gotos =
            plain.gotos.iter().filter_map(|&(own, to)| Some((own, self.next(state, &passed, to)?))).collect_vec();
        row
    }

    /// The move, unless no item is left that makes it.
    fn step(&mut self, state: &State, passed: &FxHashSet<ItemId>, (action, step): (&Action, &Move)) -> Option<Move> {
        match (*action, step) {
            (Action::Shift(target), _) => self.next(state, passed, target).map(Move::Shift),
            (Action::Reduce(item) | Action::Decide(item), _) if !passed.contains(&item) => None,
            (Action::Reduce(item), &Move::Reduce(id)) if !state.gaps.is_empty() && self.items.all[item].dot > 0 => {
                let Reduction { length, phrase, notes } = self.scout.reductions[id].clone();
                let moved = |note: Note| Note { offset: state.length(length, note.offset), ..note };
                let notes = notes.into_iter().map(moved).collect_vec();
                Some(self.reduce(Reduction { length: state.length(length, length), phrase, notes }))
            }
            _ => Some(step.clone()),
        }
    }

    fn next(&mut self, state: &State, passed: &FxHashSet<ItemId>, row: RowId) -> Option<RowId> {
        let mut kernel = self.lalr.cores.all[self.rows.all[row].core].kernel.clone();
        kernel.retain(|item| passed.contains(&item.backed()));
        let gaps = [&[0], &state.gaps[..]].concat();
        (!kernel.is_empty()).then(|| self.id(State { row, kernel, verdicts: Vec::new(), gaps }))
    }

    /// The row that does nothing but find a verdict.
    fn test(&mut self, state: &State, guard: GuardId, plain: &Row) -> Row {
        let (phrases, program) = (self.items.phrases, self.items.program);
        let mut gotos = Vec::new();
        for (holds, phrase) in [(true, phrases.phrase_of(guard)), (false, phrases.failed_sieve)] {
            let mut next = state.clone();
            next.verdicts = order::distinct([next.verdicts, vec![(guard, holds)]].concat());
            next.gaps.resize(next.gaps.len().max(1), 0);
            next.gaps[0] += 1;
            gotos.extend(phrase.map(|phrase| (phrase, self.id(next))));
        }
        let tokens = program.widened(&plain.moves.iter().map(|(tokens, _)| tokens).collect::<TokenSet>());
        let failing = self.reduce(Reduction { length: 0, phrase: phrases.failed_sieve, notes: Vec::new() });
        let holding = Move::Reduce(ReductionId::new(2 * guard.index() + 1));
        Row { moves: vec![(tokens, Move::Try(vec![holding, failing]))], gotos, endings: Vec::new() }
    }
}
