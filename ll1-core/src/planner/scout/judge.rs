//! What the declarations say of a clash, and whether anything else could decide it.

use super::items::{ItemId, Items};
use super::meeting::{self, Goal};
use crate::analysis::bnf::PartId;
use crate::grammar::{Associativity, Place, RuleId, TokenId, TokenSet};
use crate::graph::Components;
use crate::index::IndexVec;
use crate::lists::{CollectVec, PushAll};
use crate::plan::PhraseId;
use crate::planner::lower::operators::power;
use crate::planner::lower::program::TokenUse;
use rustc_hash::{FxHashMap, FxHashSet};
use std::cmp::Ordering;

/// The work of one step of a search or a trial.
pub(super) const STEP: usize = 3;

/// The work of one search for an ambiguity. One that is missed here shows once its rules are written in place.
const SEARCH: usize = 7_500;

/// After searches that found nothing have taken this much, the others get a tenth of that.
const PATIENCE: usize = 20_000;

/// The moves that one state allows on one token.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Clash {
    pub token: TokenId,
    /// The items that take the token.
    pub shifts: Vec<ItemId>,
    /// The items that end before it.
    pub reductions: Vec<ItemId>,
}

/// An alternative that may end before a token. That is the same however rules are written in place.
pub(super) type Ruling = (Place, TokenId);

/// The clashes that are left to the declarations, although they may not be ambiguities.
#[derive(Clone, Default)]
pub(super) struct Precedents {
    pub rulings: FxHashSet<Ruling>,
    /// A use that is greedy anywhere is so everywhere, as it is in a function.
    pub greedy: FxHashSet<TokenUse>,
    /// Whether greed has taken a token from a phrase that could not have ended the taker's own.
    pub has_remote_greed: bool,
    /// Whether the declarations decide every clash that they can, as in yacc.
    pub are_absolute: bool,
    /// Whether there are to be no others, so that searching for ambiguities is no use.
    pub are_closed: bool,
}

/// What the searches for ambiguities have cost, over all the automata of one grammar.
#[derive(Default)]
pub(super) struct Searches {
    pub work: usize,
    wasted: usize,
    /// The clashes for which none was found, by the places of their productions.
    in_vain: FxHashSet<Vec<Place>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Winner {
    Shift,
    Greed,
    Reduction,
    Neither,
}

pub(super) struct Judge<'a> {
    items: &'a Items<'a>,
    precedents: &'a Precedents,
    /// What the declarations have been applied to.
    pub applied: Precedents,
    /// Each ruling that was applied, with each use of the token that it was weighed against.
    pub weighed: FxHashSet<(Ruling, Place)>,
    /// Equal for phrases that can end in each other.
    right_recursion: IndexVec<PartId, usize>,
    /// The tokens that grow each phrase into itself.
    operators: IndexVec<PhraseId, TokenSet>,
    searches: &'a mut Searches,
    ambiguous: FxHashMap<Clash, bool>,
}

impl Clash {
    pub fn moves(&self) -> usize {
        usize::from(!self.shifts.is_empty()) + self.reductions.len()
    }

    /// Each reduction beside each other move.
    pub fn pairs(&self) -> Vec<[ItemId; 2]> {
        let mut pairs = Vec::new();
        for (index, &reduction) in self.reductions.iter().enumerate() {
            pairs.push_all(self.shifts.iter().chain(&self.reductions[index + 1..]).map(|&other| [reduction, other]));
        }
        pairs
    }
}

impl<'a> Judge<'a> {
    pub fn new(items: &'a Items<'a>, precedents: &'a Precedents, searches: &'a mut Searches) -> Self {
        let operators = items.phrases.all.ids().map(|phrase| items.operators(phrase)).collect();
        let right_recursion = Components::new(&items.starts.ends(&items.bnf)).of;
        Self {
            items,
            precedents,
            applied: Precedents::default(),
            weighed: FxHashSet::default(),
            right_recursion,
            operators,
            searches,
            ambiguous: FxHashMap::default(),
        }
    }

    /// What the searches have cost, in the units of the automaton.
    pub fn work(&self) -> usize {
        STEP * self.searches.work
    }

    /// Whether an input with two trees is found.
    pub fn is_ambiguous(&mut self, clash: &Clash) -> bool {
        if clash.reductions.iter().any(|&item| self.is_operator(item, clash)) && self.can_be_taken(clash) {
            return true;
        }
        *self.ambiguous.entry(clash.clone()).or_insert_with(|| {
            let places = clash
                .reductions
                .iter()
                .chain(&clash.shifts)
                .map(|&item| self.items.production(item).place)
                .collect_vec();
            let is_unlikely = self.searches.wasted > PATIENCE || self.searches.in_vain.contains(&places);
            let budget = if is_unlikely { SEARCH / 10 } else { SEARCH };
            let mut left = budget;
            let is_found = meeting::meet(self.items, &clash.pairs(), clash.token, Goal::Ambiguity, &mut left).is_some();
            self.searches.work += budget - left;
            if !is_found {
                self.searches.wasted += budget - left;
                self.searches.in_vain.insert(places);
            }
            is_found
        })
    }

    /// The commonest ambiguity needs no search: the production ends in a rule that can end in it, and that the token grows.
    fn is_operator(&self, reduction: ItemId, clash: &Clash) -> bool {
        let items = self.items;
        let Some(operand) = items.production(reduction).body.last().and_then(|last| last.sym.phrase()) else {
            return false;
        };
        // The search stops at a guard, and so would miss an operator that grows the rule by way of another.
        let is_guarded = |rule: RuleId| {
            clash.reductions.iter().any(|&item| items.guard(item).is_some())
                && items.program.rules[rule].operators.power_of(clash.token).is_some()
        };
        self.right_recursion[operand.into()] == self.right_recursion[items.all[reduction].head.into()]
            && (self.operators[operand].contains(clash.token)
                || items.production(reduction).operand.is_some_and(is_guarded))
    }

    /// An operator may start with a rule that is empty here.
    fn can_be_taken(&self, clash: &Clash) -> bool {
        !clash.shifts.is_empty() || clash.reductions.iter().any(|&item| self.items.all[item].dot == 0)
    }

    /// The moves that are left once the declarations have decided what nothing else can.
    pub fn settle(&mut self, clash: &Clash) -> Clash {
        let (mut left, mut is_error) = (Clash { reductions: Vec::new(), ..clash.clone() }, false);
        let mut ends_operand = false;
        for &reduction in &clash.reductions {
            let winner = self.winner(clash, reduction).filter(|_| self.is_due(clash, reduction));
            if winner.is_some() {
                let ruling = self.ruling(clash, reduction);
                self.applied.rulings.insert(ruling);
                self.weighed.extend(clash.shifts.iter().map(|&item| (ruling, self.items.rest(item)[0].place)));
            }
            match winner {
                None => left.reductions.push(reduction),
                // If only guards would take the token, the alternative ends where they fail.
                Some(Winner::Shift) => {
                    let mut takers = clash.reductions.iter().filter(|&&item| self.items.all[item].dot == 0);
                    let may_fail = clash.shifts.is_empty() && takers.all(|&item| self.items.guard(item).is_some());
                    left.reductions.extend(may_fail.then_some(reduction));
                }
                Some(Winner::Greed) => {
                    let head = |item: ItemId| self.items.all[item].head;
                    self.applied.has_remote_greed |= clash.shifts.iter().any(|&item| head(item) != head(reduction));
                    self.applied.greedy.extend(self.greedy_uses(clash));
                }
                Some(Winner::Reduction) => {
                    left.shifts.clear();
                    ends_operand |= self.is_operator(reduction, clash);
                    left.reductions.push(reduction);
                }
                Some(Winner::Neither) => is_error = true,
            }
        }
        left.reductions.retain(|&item| !ends_operand || self.items.all[item].dot > 0);
        if is_error { Clash { token: clash.token, shifts: Vec::new(), reductions: Vec::new() } } else { left }
    }

    /// What the declarations could still decide.
    pub fn open_rulings(&self, clash: &Clash) -> Vec<Ruling> {
        let decided = clash.reductions.iter().filter(|&&reduction| self.winner(clash, reduction).is_some());
        decided.map(|&reduction| self.ruling(clash, reduction)).collect_vec()
    }

    fn ruling(&self, clash: &Clash, reduction: ItemId) -> Ruling {
        (self.items.production(reduction).place, clash.token)
    }

    fn is_due(&mut self, clash: &Clash, reduction: ItemId) -> bool {
        self.precedents.are_absolute
            || self.precedents.rulings.contains(&self.ruling(clash, reduction))
            || self.is_operator(reduction, clash)
            || self.greedy_uses(clash).iter().any(|used| self.precedents.greedy.contains(used))
            || (!self.precedents.are_closed
                && self.is_ambiguous(&Clash { reductions: vec![reduction], ..clash.clone() }))
    }

    fn greedy_uses(&self, clash: &Clash) -> Vec<TokenUse> {
        let greedy = clash.shifts.iter().filter(|&&item| self.items.rest(item)[0].is_greedy);
        greedy
            .filter_map(|&item| Some((self.items.rest(item)[0].place, self.items.all[item].first.first()?)))
            .collect_vec()
    }

    /// As in yacc, the level of the token against that of the alternative that would end. Greed comes
    /// before that, except between the operators of one rule.
    fn winner(&self, clash: &Clash, reduction: ItemId) -> Option<Winner> {
        let (program, production) = (self.items.program, self.items.production(reduction));
        let is_operator = self.is_operator(reduction, clash);
        self.items.guard(reduction).is_none().then_some(())?;
        (if is_operator { self.can_be_taken(clash) } else { !clash.shifts.is_empty() }).then_some(())?;
        let by_level = || {
            let (level, token) = (production.level?, &program.grammar.tokens[clash.token]);
            let as_operator = || program.rules[production.operand?].operators.power_of(clash.token);
            let as_name = || program.grammar.tokens[token.soft_for?].level.map(power);
            let own = token.level.map(power).or_else(as_operator).or_else(as_name)?;
            Some(match (own.cmp(&power(level)), program.grammar.levels[level]) {
                (Ordering::Greater, _) | (Ordering::Equal, Associativity::Right) => Winner::Shift,
                (Ordering::Less, _) | (Ordering::Equal, Associativity::Left) => Winner::Reduction,
                (Ordering::Equal, Associativity::None) => Winner::Neither,
            })
        };
        let by_greed = (!self.greedy_uses(clash).is_empty()).then_some(Winner::Greed);
        if is_operator { by_level().or(by_greed) } else { by_greed.or_else(by_level) }
    }
}
