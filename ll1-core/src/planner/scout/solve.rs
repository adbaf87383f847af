//! Builds the automaton again and again, until no clash is left or one is beyond help.
//!
//! Its guards aside, a clash goes to the first of these that removes it: the declared lookahead, writing rules in place,
//! a few tokens more, and the declarations. An ambiguity goes to the declarations at once. If that
//! leaves a clash, the declarations decide all that they can, as in yacc, which may make it unreachable.

use super::cores::Cores;
use super::deciders::{self, Roles};
use super::inlining::{Chains, Copies};
use super::items::Items;
pub(crate) use super::judge::Clash;
use super::judge::{Judge, Precedents, Ruling, STEP, Searches};
use super::phrases::Phrases;
use super::readings::{Preference, preferences};
use super::rows::{Lalr, OpenClash, Rows};
use super::spelling;
use super::trying::Trial;
use crate::grammar::{GuardId, Place, TokenSet};
use crate::index::IndexVec;
use crate::lists::CollectVec;
use crate::planner::lower::program::{FALLBACK_LOOKAHEAD, GuardCode, Program, TokenUse};
use rustc_hash::FxHashSet;

/// The work of all automata together, in items of their states, and the most moves of one.
pub(super) const MAX_WORK: usize = 20_000_000;
pub(super) const MAX_MOVES: usize = 3_000_000;

/// Writing rules in place may multiply them. It gets the work of so many automata like the first, and this much.
const INLINING: (usize, usize) = (100, 1_000_000);

/// Writing a recursive rule in place may never end. It gets the work of so many more automata, and this much.
const SPECULATION: (usize, usize) = (2, 400_000);

/// About what one more production adds to the work of an automaton.
const PRODUCTION: usize = 100;

/// A grammar whose every clash is decided.
pub(crate) struct Solution {
    pub(super) written: Phrases,
    /// With rules written in place.
    pub(super) phrases: Phrases,
    pub(super) precedents: Precedents,
    /// Each ruling with each use of the token that it was weighed against.
    pub(super) weighed: FxHashSet<(Ruling, Place)>,
    pub(super) preferences: FxHashSet<Preference>,
    pub guards: IndexVec<GuardId, GuardCode>,
}

/// The clashes that nothing decides. There is none if the automaton was too large.
pub(crate) struct Refusal {
    /// The items of the clashes are numbered from these, with their own roots.
    pub phrases: Phrases,
    pub undecided: Vec<Undecided>,
    /// What it took to find that out.
    pub work: usize,
    /// Whether rules that are not recursive were still to be written in place when the limit on that was reached.
    pub is_past_limit: bool,
    /// Whether a clash that a declaration could decide was left to other means.
    has_spared: bool,
}

pub(crate) struct Undecided {
    pub clash: Clash,
    /// All the tokens on which its row has these moves.
    pub tokens: TokenSet,
    is_ambiguous: bool,
    /// Whether there was nothing left to try.
    is_hopeless: bool,
}

enum Round {
    Done,
    /// More is left to the declarations.
    Again,
    Inline(Chains),
    Refused,
}

struct Solver<'a> {
    program: &'a Program<'a>,
    precedents: Precedents,
    guards: IndexVec<GuardId, GuardCode>,
    /// The rulings that writing in place is trying to do without, and all that were made before that.
    avoided: Vec<Ruling>,
    made: FxHashSet<Ruling>,
    weighed: FxHashSet<(Ruling, Place)>,
    preferences: FxHashSet<Preference>,
    has_spared: bool,
    /// Whether that has failed once, so that it is not tried again.
    has_given_up: bool,
    /// The tokens that are tried before writing in place, and whether more would have been worth a trial.
    lookahead: usize,
    has_put_off_trials: bool,
    /// The clashes of the last round.
    refusal: Option<Refusal>,
    work: usize,
    limit: usize,
}

impl Solution {
    pub fn is_without_greed(&self) -> bool {
        self.precedents.greedy.is_empty()
    }

    /// Whether opening rules might give greed another meaning. It takes a token only from what could end the taker.
    pub fn has_remote_greed(&self) -> bool {
        self.precedents.has_remote_greed
    }

    pub fn is_greedy(&self, token_use: TokenUse) -> bool {
        self.precedents.greedy.contains(&token_use)
    }
}

impl Refusal {
    fn new(phrases: Phrases, undecided: Vec<Undecided>, work: usize) -> Self {
        Self { phrases, undecided, work, is_past_limit: false, has_spared: false }
    }

    fn is_at_limit(&self) -> bool {
        self.undecided.iter().all(|undecided| !undecided.is_hopeless)
    }

    /// The clashes that ended the search. The others might have been removed by going on.
    pub fn causes(&self) -> impl Iterator<Item = &Undecided> {
        let has_hopeless = self.undecided.iter().any(|undecided| undecided.is_hopeless);
        self.undecided.iter().filter(move |undecided| undecided.is_hopeless == has_hopeless)
    }

    /// Whether there is an ambiguity that no declaration bears on, however it is read.
    pub fn is_final(&self, program: &Program) -> bool {
        let (grammar, items) = (program.grammar, Items::new(program, &self.phrases, &self.phrases.roots()));
        let is_undeclared = |undecided: &Undecided| {
            let mut reduced = undecided.clash.reductions.iter().map(|&item| items.production(item));
            undecided.is_ambiguous
                && !reduced.any(|production| production.level.is_some() && production.operand.is_some())
        };
        grammar.tokens.values().all(|token| !token.greedy && token.pieces.is_empty())
            && self.undecided.iter().any(is_undeclared)
    }
}

pub(crate) fn solve(program: &Program) -> Result<Solution, Box<Refusal>> {
    let written = spelling::spell(program);
    let refusal = match program.has_knots() {
        true => Box::new(Refusal { has_spared: true, ..Refusal::new(written.clone(), Vec::new(), 0) }),
        false => match solve_sparingly(program, written.clone()) {
            Ok(solution) => return Ok(solution),
            Err(refusal) => refusal,
        },
    };
    refusal.has_spared.then(|| solve_as_yacc(program, written)).flatten().ok_or(refusal)
}

fn solve_as_yacc(program: &Program, written: Phrases) -> Option<Solution> {
    let (roots, ends, mut searches) = (written.roots(), written.root_follows(), Searches::default());
    let items = Items::new(program, &written, &roots);
    let absolute = Precedents { are_absolute: true, ..Precedents::default() };
    let mut judge = Judge::new(&items, &absolute, &mut searches);
    let lalr = Lalr::new(&items, Cores::new(&items, &roots, MAX_WORK)?, &ends, &mut judge);
    let mut rows = lalr.split(&Vec::from_iter(ends.into_iter().enumerate()), &mut judge, MAX_MOVES)?;
    let guarded = deciders::set_aside(&lalr, &mut rows);
    let guards = rows.open.is_empty().then(|| Roles::assign(&items, &mut rows, &guarded).summary(&items, &rows))?;
    let (precedents, weighed) = (Precedents { are_absolute: true, ..judge.applied }, judge.weighed);
    let preferences = preferences(&lalr, &rows);
    Some(Solution { phrases: written.clone(), written, precedents, weighed, preferences, guards })
}

fn solve_sparingly(program: &Program, written: Phrases) -> Result<Solution, Box<Refusal>> {
    let (precedents, guards, avoided, made, weighed, preferences) = Default::default();
    let mut solver = Solver {
        program,
        precedents,
        guards,
        avoided,
        made,
        weighed,
        preferences,
        has_spared: false,
        has_given_up: false,
        lookahead: program.grammar.lookahead,
        has_put_off_trials: false,
        refusal: None,
        work: 0,
        limit: MAX_WORK,
    };
    let (mut phrases, mut copies, mut searches) = (written.clone(), Copies::default(), Searches::default());
    loop {
        let mut round = solver.round(&phrases, &mut searches);
        solver.work += STEP * std::mem::take(&mut searches.work);
        let room = solver.limit.saturating_sub(solver.work) / PRODUCTION;
        if matches!(&round, Round::Inline(chains) if !copies.inline(&mut phrases, chains, !program.greedy_tokens.is_empty(), room))
        {
            round = Round::Refused;
        }
        match round {
            Round::Done => {
                let Solver { precedents, weighed, preferences, guards, .. } = solver;
                return Ok(Solution { written, phrases, precedents, weighed, preferences, guards });
            }
            Round::Again => solver.refusal = None,
            Round::Inline(_) => {}
            Round::Refused if !solver.avoided.is_empty() => {
                solver.precedents.rulings.extend(solver.avoided.drain(..));
                (phrases, copies) = (written.clone(), Copies::default());
                (solver.refusal, solver.work, solver.limit, solver.has_given_up) = (None, 0, MAX_WORK, true);
            }
            // What was written in place has grown too large, and a few more tokens may do instead.
            Round::Refused
                if solver.has_put_off_trials && solver.refusal.as_ref().is_some_and(Refusal::is_at_limit) =>
            {
                (phrases, copies) = (written.clone(), Copies::default());
                (solver.refusal, solver.work, solver.limit) = (None, 0, MAX_WORK);
                (solver.lookahead, solver.has_put_off_trials) = (FALLBACK_LOOKAHEAD, false);
            }
            Round::Refused => {
                let refusal = solver.refusal.unwrap_or(Refusal::new(phrases, Vec::new(), 0));
                return Err(Box::new(Refusal { work: solver.work, has_spared: solver.has_spared, ..refusal }));
            }
        }
    }
}

impl Solver<'_> {
    fn round(&mut self, phrases: &Phrases, searches: &mut Searches) -> Round {
        let (roots, ends) = (phrases.roots(), phrases.root_follows());
        let items = Items::new(self.program, phrases, &roots);
        let Some(cores) = Cores::new(&items, &roots, self.limit.saturating_sub(self.work)) else {
            return Round::Refused;
        };
        let (work, mut precedents) = (cores.work + items.all.len(), self.precedents.clone());
        if !self.avoided.is_empty() {
            precedents.rulings.extend(self.made.iter().filter(|ruling| !self.avoided.contains(ruling)));
            precedents.are_closed = true;
        }
        self.work += work;
        let mut judge = Judge::new(&items, &precedents, searches);
        let mut lalr = Lalr::new(&items, cores, &ends, &mut judge);
        let ends = ends.into_iter().enumerate().collect_vec();
        let exact = lalr.split(&ends, &mut judge, MAX_MOVES.min(self.limit.saturating_sub(self.work)));
        let is_exact = exact.is_some();
        // Without context there are more clashes, but an ambiguity among them is still one.
        let Some(mut rows) = exact.or_else(|| {
            self.refusal.is_none().then_some(())?;
            lalr.forget_contexts();
            lalr.split(&ends, &mut judge, MAX_MOVES)
        }) else {
            return Round::Refused;
        };
        self.work += rows.work;
        let guarded = deciders::set_aside(&lalr, &mut rows);
        if self.avoided.is_empty() {
            self.made.clone_from(&judge.applied.rulings);
            self.weighed.clone_from(&judge.weighed);
        } else {
            // A ruling that was not called for before means that an ambiguity has only moved.
            let is_new = |ruling: &Ruling| !self.made.contains(ruling) && !self.avoided.contains(ruling);
            let mut open = rows.open.iter().flat_map(|open| &open.clashes).flat_map(|clash| judge.open_rulings(clash));
            let is_as_before = judge.applied.rulings.is_subset(&self.made) && judge.weighed.is_subset(&self.weighed);
            if !is_as_before || open.any(|ruling| is_new(&ruling)) {
                return Round::Refused;
            }
        }
        self.precedents.greedy.extend(&judge.applied.greedy);
        if self.precedents.greedy.len() > precedents.greedy.len() && !rows.open.is_empty() {
            return Round::Again;
        }
        match self.treat(&lalr, &rows, &mut judge, work + rows.work) {
            Round::Done if is_exact => {
                self.precedents.rulings.extend(&judge.applied.rulings);
                self.precedents.has_remote_greed = judge.applied.has_remote_greed;
                self.guards = Roles::assign(&items, &mut rows, &guarded).summary(&items, &rows);
                self.preferences = preferences(&lalr, &rows);
                Round::Done
            }
            Round::Done => Round::Refused,
            round => round,
        }
    }

    fn treat(&mut self, lalr: &Lalr, rows: &Rows, judge: &mut Judge, work: usize) -> Round {
        let (mut left, mut chains, mut rulings) = (Vec::new(), Chains::default(), Vec::new());
        let mut speculates = false;
        // Once the grammar is refused, only its ambiguities are of interest.
        let is_doomed = rows.open.iter().any(|open| {
            (self.refusal.is_none() || self.work + judge.work() <= self.limit)
                && open.clashes.iter().all(|clash| judge.open_rulings(clash).is_empty())
                && judge.is_ambiguous(&open.clashes[0])
        });
        for open in &rows.open {
            if !is_doomed && self.refusal.is_some() && self.work + judge.work() > self.limit {
                return Round::Refused;
            }
            let own_rulings = open.clashes.iter().flat_map(|clash| judge.open_rulings(clash)).collect_vec();
            self.has_spared |= !own_rulings.is_empty();
            let is_ruled = own_rulings.iter().any(|ruling| self.precedents.rulings.contains(ruling));
            let is_sought = !is_doomed || own_rulings.is_empty();
            let is_ambiguous = !is_ruled && is_sought && judge.is_ambiguous(&open.clashes[0]);
            let is_moot = is_doomed && !is_ambiguous;
            let remedy = (!is_ambiguous && !is_ruled && !is_moot)
                .then(|| self.remedy(open, lalr, rows, !own_rulings.is_empty()))
                .flatten();
            let is_hopeless = remedy.is_none() && own_rulings.is_empty() && !is_moot;
            match remedy {
                Some(Remedy::Try) => continue,
                Some(Remedy::Inline(own)) => {
                    speculates |= own.is_recursive || !own_rulings.is_empty();
                    chains.add(own);
                }
                None => self.precedents.rulings.extend(&own_rulings),
            }
            rulings.extend(own_rulings);
            left.push(Undecided {
                clash: open.clashes[0].clone(),
                tokens: open.tokens.clone(),
                is_ambiguous,
                is_hopeless,
            });
        }
        if left.is_empty() {
            return Round::Done;
        }
        let has_ruled = rulings.iter().any(|ruling| self.precedents.rulings.contains(ruling));
        let is_hopeless = left.iter().any(|undecided| undecided.is_hopeless);
        let is_past_limit = !is_hopeless && !speculates && rulings.is_empty();
        self.refusal = Some(Refusal { is_past_limit, ..Refusal::new(lalr.items.phrases.clone(), left, work) });
        if has_ruled && self.avoided.is_empty() {
            return Round::Again;
        }
        let (automata, more) = if speculates { SPECULATION } else { INLINING };
        self.limit = self.limit.min(self.work + automata * work + more);
        self.avoided.extend(rulings);
        if is_hopeless || has_ruled { Round::Refused } else { Round::Inline(chains) }
    }

    fn remedy(&mut self, open: &OpenClash, lalr: &Lalr, rows: &Rows, is_declared: bool) -> Option<Remedy> {
        let declared = self.lookahead;
        let mut decides = |most| {
            if self.work > self.limit {
                return false;
            }
            let mut trial = Trial::new(lalr.items, rows);
            let needed = trial.tokens_needed(open, most);
            self.work += STEP * trial.work;
            needed.is_some()
        };
        if declared > 1 && decides(declared) {
            return Some(Remedy::Try);
        }
        let chains = (!is_declared || !self.has_given_up).then(|| Chains::of(open, lalr, rows)).flatten();
        let is_plain = !is_declared && chains.as_ref().is_some_and(|chains| !chains.is_recursive);
        if !is_plain && declared < FALLBACK_LOOKAHEAD && decides(FALLBACK_LOOKAHEAD) {
            return Some(Remedy::Try);
        }
        self.has_put_off_trials |= is_plain && declared < FALLBACK_LOOKAHEAD;
        chains.map(Remedy::Inline)
    }
}

enum Remedy {
    Try,
    Inline(Chains),
}
