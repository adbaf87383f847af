//! Takes the guards out of the clashes. One that is no sieve decides where a few tokens do not tell its way from a later one.

use super::cores::Core;
use super::items::{ItemId, Items};
use super::phrases::Sym;
use super::row::Action;
use super::rows::{Lalr, OpenClash, Rows};
use super::trying::{Memory, Trial};
use crate::grammar::{GuardId, TokenSet};
use crate::graph::{self, Components, Graph};
use crate::index::IndexVec;
use crate::lists::CollectVec;
use crate::order;
use crate::plan::{PhraseId, RowId};
use crate::planner::lower::program::{FALLBACK_LOOKAHEAD, GuardCode};

/// A clash without its guards, and those in the order in which their ways are written.
pub(super) struct GuardedClash {
    rest: OpenClash,
    guards: Vec<(GuardId, ItemId)>,
}

/// What the guards do in all rows together.
pub(super) struct Roles {
    guards: IndexVec<GuardId, GuardCode>,
    /// For each, those that some row tries before it.
    earlier: Graph<GuardId>,
    /// The most tokens that tell a guard's way from another, and the starts whose end comes before that.
    pub lookahead: usize,
    pub overrun: Vec<PhraseId>,
    /// The rows in which a guard decides, although from the entry points it never does.
    pub in_doubt: Vec<RowId>,
    memory: Memory,
}

/// Leaves only the clashes that there are without guards.
pub(super) fn set_aside(lalr: &Lalr, rows: &mut Rows) -> Vec<GuardedClash> {
    let (items, mut guarded, mut leading) = (lalr.items, Vec::new(), lalr.cores.all.map(|_| None));
    let is_guard = |action: &Action| matches!(*action, Action::Reduce(item) if items.guard(item).is_some());
    for open in rows.open.iter_mut().filter(|open| open.actions.iter().any(is_guard)) {
        let core = rows.all[open.row].core;
        let mut guards = leading[core].get_or_insert_with(|| leading_guards(items, &lalr.cores.all[core])).clone();
        guards.retain(|(_, item)| open.actions.contains(&Action::Reduce(*item)));
        open.actions.retain(|action| !is_guard(action));
        open.clashes.iter_mut().for_each(|clash| clash.reductions.retain(|&item| items.guard(item).is_none()));
        let rest = OpenClash {
            row: open.row,
            tokens: open.tokens.clone(),
            actions: open.actions.clone(),
            clashes: Vec::new(),
        };
        guarded.push(GuardedClash { rest, guards });
    }
    rows.open.retain(|open| open.actions.len() > 1);
    guarded
}

/// The rows with a guard that decides in some contexts only, so that its role rests on what lies around them.
pub(super) fn resting_on_context(items: &Items, guarded: &[GuardedClash]) -> Vec<RowId> {
    let varying = items.program.guards.map(|known| known.decides.intersection(&known.yields).without(&known.fails));
    let rests = |clash: &&GuardedClash| clash.guards.iter().any(|(id, _)| varying[*id].overlaps(&clash.rest.tokens));
    guarded.iter().filter(rests).map(|clash| clash.rest.row).collect_vec()
}

impl Roles {
    /// Puts the guards in front of the other moves. One that the program knows to decide everywhere does so here too.
    pub fn assign(items: &Items, rows: &mut Rows, guarded: &[GuardedClash]) -> Self {
        let (guards, (overrun, in_doubt, memory)) = (&items.program.guards, Default::default());
        let mut roles = Self {
            guards: guards.clone(),
            earlier: guards.map(|_| Vec::new()),
            lookahead: 1,
            overrun,
            in_doubt,
            memory,
        };
        for GuardedClash { rest, guards } in guarded {
            let moves = roles.moves(items, rows, rest, guards);
            rows.all[rest.row].actions.retain(|(tokens, _)| *tokens != rest.tokens);
            rows.all[rest.row].actions.extend(moves);
        }
        roles
    }

    /// The moves of a clash, with its `guards` in front.
    fn moves(
        &mut self,
        items: &Items,
        rows: &Rows,
        open: &OpenClash,
        guards: &[(GuardId, ItemId)],
    ) -> Vec<(TokenSet, Vec<Action>)> {
        let mut deciding = Vec::new();
        for (index, &(guard, item)) in guards.iter().enumerate() {
            let (known, later) = (&items.program.guards[guard], &guards[index + 1..]);
            let tokens = open.tokens.without(&known.fails);
            let mut decides = tokens.intersection(&known.decides).without(&known.yields);
            let rivals =
                open.actions.iter().copied().chain(later.iter().map(|(_, item)| Action::Reduce(*item))).collect_vec();
            let pair =
                |tokens| OpenClash { row: open.row, tokens, actions: vec![Action::Reduce(item)], clashes: Vec::new() };
            let mut tell_apart = |tokens| self.tell_apart(items, rows, pair(tokens), &rivals);
            if let Err(inseparable) = tell_apart(tokens.without(&decides)) {
                decides.add(&inseparable);
                for token in tokens.without(&decides).iter() {
                    if tell_apart(TokenSet::single(token)).is_err() {
                        decides.insert(token);
                    }
                }
            }
            self.in_doubt.extend((!decides.is_subset(&known.decides)).then_some(open.row));
            later.iter().filter(|_| !decides.is_empty()).for_each(|(other, _)| self.earlier[*other].push(guard));
            self.guards[guard].decides.add(&decides);
            decides.add(&known.fails);
            deciding.push(decides);
        }
        let actions = |token| {
            let own = |(&(_, item), tokens): (_, &TokenSet)| {
                if tokens.contains(token) { Action::Decide(item) } else { Action::Reduce(item) }
            };
            (guards.iter().zip(&deciding).map(own).chain(open.actions.iter().copied()).collect_vec(), token)
        };
        let by_actions = order::groups(open.tokens.iter().map(actions).collect_vec());
        by_actions.into_iter().map(|(actions, tokens)| (tokens.into_iter().collect(), actions)).collect_vec()
    }

    /// Tells each rival by a few tokens from the guard, which is the only move of `pair`. An error has some of the next
    /// tokens for which that fails.
    fn tell_apart(
        &mut self,
        items: &Items,
        rows: &Rows,
        mut pair: OpenClash,
        rivals: &[Action],
    ) -> Result<(), TokenSet> {
        let (mut trials, most) = (Vec::new(), items.program.grammar.lookahead.max(FALLBACK_LOOKAHEAD));
        for &rival in rivals.iter().filter(|_| !pair.tokens.is_empty()) {
            let mut trial = Trial::new(items, rows);
            pair.actions = vec![pair.actions[0], rival];
            trial.memory = std::mem::take(&mut self.memory);
            let needed = trial.tokens_needed(&pair, most);
            self.memory = std::mem::take(&mut trial.memory).handed_on();
            let Some(needed) = needed else { return Err(trial.inseparable) };
            trials.push((needed, trial));
        }
        for (needed, mut trial) in trials {
            self.lookahead = self.lookahead.max(needed);
            self.overrun.append(&mut trial.overrun);
            self.note_passed(&trial);
        }
        Ok(())
    }

    fn note_passed(&mut self, trial: &Trial) {
        trial.passed.iter().for_each(|(guard, tokens)| self.guards[*guard].yields.add(tokens));
    }

    /// What the functions need to know, once a few tokens decide each clash that is left.
    pub fn summary(mut self, items: &Items, rows: &Rows) -> IndexVec<GuardId, GuardCode> {
        for open in rows.open.iter().filter(|_| !items.phrases.subjects.is_empty()) {
            let mut trial = Trial::new(items, rows);
            trial.tokens_needed(open, items.program.grammar.lookahead.max(FALLBACK_LOOKAHEAD));
            self.note_passed(&trial);
        }
        let has_no_one_order = Components::new(&self.earlier).cyclic;
        for (rank, id) in graph::postorder(&self.earlier, self.guards.ids()).into_iter().enumerate() {
            self.earlier[id].iter().for_each(|&earlier| self.guards[earlier].precedes.push(id));
            let guard = &mut self.guards[id];
            guard.rank = rank;
            // A token that has a move of its own keeps that, so what the whole does is not known from its piece.
            let wholes = items.program.splitting_into(&guard.decides).without(&guard.decides).without(&guard.fails);
            guard.decides.add(&wholes);
            guard.yields.add(if has_no_one_order[id] { &guard.decides } else { &wholes });
        }
        self.guards
    }
}

/// The guards that a state can be at, in the order in which their ways are written.
fn leading_guards(items: &Items, core: &Core) -> Vec<(GuardId, ItemId)> {
    let (mut guards, mut seen) = (Vec::new(), vec![false; core.gotos.len()]);
    let mut to_visit = core.kernel.iter().rev().copied().collect_vec();
    while let Some(item) = to_visit.pop() {
        guards.extend(items.guard(item).map(|guard| (guard, item)));
        if let Some(Sym::Phrase(phrase)) = items.all[item].next
            && !std::mem::replace(&mut seen[core.position_of(phrase)], true)
        {
            to_visit.extend(items.initial[phrase].iter().rev());
        }
    }
    guards
}
