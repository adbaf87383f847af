//! Removes a clash by writing rules in place, so that their reductions wait until the token is read.
//!
//! A copy of a phrase ends in what came after it. Left recursion in a copy becomes a loop.

use super::items::ItemId;
use super::phrases::{Element, Kind, Phrases, Production};
use super::row::Action;
use super::rows::{Lalr, OpenClash, Rows};
use crate::grammar::{RuleId, TokenSet};
use crate::lists::{CollectVec, PushAll};
use crate::order;
use crate::plan::{PhraseId, RowId};
use rustc_hash::{FxHashMap, FxHashSet};

/// How often a phrase may be written in place inside itself.
const MAX_UNROLLING: usize = 2;

/// How deep copies may lie inside each other. Making them recurses.
const MAX_DEPTH: usize = 500;

/// An element, by its phrase, its production and its position.
type Site = (PhraseId, usize, usize);

/// The phrases that end between a reduction and the token that follows it.
#[derive(Default)]
pub(super) struct Chains {
    /// The sites that the token follows. Each is written in place.
    tops: Vec<Site>,
    /// The sites on the way down from those, which are written in place in the copies.
    links: FxHashSet<Site>,
    ended: FxHashSet<(PhraseId, usize)>,
    /// Whether one of them calls itself.
    pub is_recursive: bool,
}

impl Chains {
    /// `None` if a reduction cannot wait.
    pub fn of(clash: &OpenClash, lalr: &Lalr, rows: &Rows) -> Option<Self> {
        let (items, mut chains) = (lalr.items, Self::default());
        let mut tokens = clash.tokens.clone();
        clash
            .tokens
            .iter()
            .filter_map(|token| items.program.grammar.tokens[token].soft_for)
            .for_each(|name| tokens.insert(name));
        let reduced = clash
            .actions
            .iter()
            .filter_map(|action| if let Action::Reduce(item) = action { Some(*item) } else { None });
        let mut to_visit: Vec<(RowId, ItemId, TokenSet)> =
            reduced.map(|item| (clash.row, item, tokens.clone())).collect_vec();
        let mut seen = FxHashMap::<_, TokenSet>::default();
        while let Some((id, inner, tokens)) = to_visit.pop() {
            let (item, row) = (&items.all[inner], &rows.all[id]);
            let key = (id, if item.dot == 0 { items.initial[item.head][0] } else { inner });
            chains.ended.insert((item.head, item.production));
            if seen.get(&key).is_some_and(|known| tokens.is_subset(known)) {
                continue;
            }
            seen.entry(key).or_default().add(&tokens);
            let phrase = &items.phrases.all[item.head];
            if item.dot > 0 {
                to_visit.push_all(row.predecessors.iter().map(|&earlier| (earlier, inner.backed(), tokens.clone())));
                continue;
            }
            (phrase.kind != Kind::Start).then_some(())?;
            let core = &lalr.cores.all[row.core];
            let is_here = |&outer: &ItemId| match items.all[outer].dot {
                0 if row.goto(items.all[outer].head).is_some() => true,
                _ => core.kernel.binary_search(&outer).is_ok(),
            };
            let mut outers =
                items.uses[item.head].iter().copied().filter(is_here).map(|outer| (outer, false)).collect_vec();
            while let Some((outer, holds_token)) = outers.pop() {
                let (at, after) = (&items.all[outer], &items.all[outer.advanced()]);
                let (site, is_corner) =
                    ((at.head, at.production, at.dot), at.dot == 0 && items.production(outer).grows);
                let is_top = holds_token || after.first.overlaps(&tokens);
                let passed =
                    if after.nullable { lalr.following(row, outer).intersection(&tokens) } else { TokenSet::default() };
                if is_corner && is_top && !holds_token {
                    // The token grows a left recursion, which is written in place wherever it is called.
                    let calls = phrase.cycle.iter().flat_map(|&member| &items.uses[member]).copied().filter(is_here);
                    outers.push_all(calls.map(|call| (call, true)));
                } else if !is_corner && is_top {
                    let copies = items.phrases.all[at.head]
                        .copy_of
                        .iter()
                        .filter(|&&copied| Some(copied) == at.next.and_then(|next| next.phrase()));
                    (copies.count() < MAX_UNROLLING).then_some(())?;
                    chains.tops.push(site);
                }
                if is_top || !passed.is_empty() {
                    chains.links.insert(site);
                    chains.is_recursive |= is_corner || (phrase.kind == Kind::Rule && at.head == item.head);
                }
                to_visit.extend((!passed.is_empty()).then_some((id, outer, passed)));
            }
        }
        (!chains.tops.is_empty()).then_some(chains)
    }

    pub fn add(&mut self, other: Self) {
        self.tops.extend(other.tops);
        self.links.extend(other.links);
        self.ended.extend(other.ended);
    }
}

/// The phrases that have been made, so that equal ones are one, and right recursion closes a loop.
#[derive(Default)]
pub(super) struct Copies {
    /// Each phrase with what comes after it.
    copies: FxHashMap<(PhraseId, PhraseId), PhraseId>,
    /// The phrases of one production.
    singles: FxHashMap<(Production, bool), PhraseId>,
}

struct Inliner<'a> {
    phrases: &'a mut Phrases,
    known: &'a mut Copies,
    chains: &'a Chains,
    has_greed: bool,
    /// The phrases whose copies the present one lies in.
    path: Vec<PhraseId>,
    /// How many more productions it may write. At none, what it has written is of no use.
    room: usize,
}

impl Copies {
    /// Returns `false`, and leaves the phrases spoilt, if there is no `room` for so many productions.
    pub fn inline(&mut self, phrases: &mut Phrases, chains: &Chains, has_greed: bool, room: usize) -> bool {
        let mut inliner = Inliner { phrases, known: self, chains, has_greed, path: Vec::new(), room };
        let mut tops = order::distinct(chains.tops.clone());
        tops.dedup_by_key(|(phrase, production, _)| (*phrase, *production));
        let mut inlined = Vec::new();
        for (phrase, index, at) in tops {
            let own = &inliner.phrases.all[phrase];
            let (production, rule) = (own.productions[index].clone(), own.rule);
            inliner.path = own.copy_of.clone();
            inlined.push((phrase, index, inliner.inline_at(production, at, rule)));
        }
        for (phrase, index, production) in inlined {
            inliner.phrases.all[phrase].productions[index] = production;
        }
        inliner.room > 0
    }
}

impl Inliner<'_> {
    fn add(&mut self, kind: Kind, rule: RuleId, productions: Vec<Production>) -> PhraseId {
        let phrase = self.phrases.add(kind, rule, productions);
        self.phrases.all[phrase].copy_of.clone_from(&self.path);
        phrase
    }

    fn single(&mut self, kind: Kind, rule: RuleId, production: Production) -> PhraseId {
        let key = (production, kind == Kind::Tail);
        self.known.singles.get(&key).copied().unwrap_or_else(|| {
            let phrase = self.add(kind, rule, vec![key.0.clone()]);
            self.known.singles.insert(key, phrase);
            phrase
        })
    }

    fn is_tail(&self, element: &Element) -> bool {
        element.sym.phrase().is_some_and(|phrase| self.phrases.all[phrase].kind == Kind::Tail)
    }

    /// Replaces the elements from `at` on by a copy of the first that ends in the others.
    fn inline_at(&mut self, mut production: Production, at: usize, rule: RuleId) -> Production {
        let Element { sym, place, .. } = production.body[at];
        let Some(callee) = sym.phrase() else { return production };
        let after = split_off(&mut production, at + 1);
        let after = match after.body.as_slice() {
            [only] if after.marks.is_empty() && after.sieves.is_empty() && self.is_tail(only) => {
                only.sym.phrase().unwrap_or(callee)
            }
            _ => self.single(Kind::Tail, rule, after),
        };
        production.body[at] = Element::phrase(self.copy(callee, after), place);
        production
    }

    fn copy(&mut self, phrase: PhraseId, after: PhraseId) -> PhraseId {
        if let Some(&copy) = self.known.copies.get(&(phrase, after)) {
            return copy;
        }
        if self.room == 0 || self.path.len() > MAX_DEPTH {
            self.room = 0;
            return after;
        }
        self.path.push(phrase);
        let (rule, cycle) = (self.phrases.all[phrase].rule, self.phrases.all[phrase].cycle.clone());
        let copy = self.add(Kind::Tail, rule, Vec::new());
        self.known.copies.insert((phrase, after), copy);
        // Each rule of a left recursion goes on in the loop of what it can grow into.
        let mut members = cycle.iter().map(|&member| (member, self.add(Kind::Tail, rule, Vec::new()))).collect_vec();
        if let Some(&(_, own_loop)) = members.iter().find(|(member, _)| *member == phrase) {
            let place = self.phrases.all[after].productions.first().map(|first| first.place).unwrap_or_default();
            let stop =
                Production { body: vec![Element::phrase(after, place)], passes: true, place, ..Production::default() };
            self.phrases.all[own_loop].productions.push(stop);
        } else {
            members.push((phrase, after));
        }
        for &(member, next) in &members {
            self.room = self.room.saturating_sub(self.phrases.all[member].productions.len());
            for (index, mut production) in self.phrases.all[member].productions.clone().into_iter().enumerate() {
                let corner = production.body.first().and_then(|first| first.sym.phrase()).filter(|_| production.grows);
                let home =
                    members.iter().find(|(member, _)| Some(*member) == corner).map_or(copy, |(_, own_loop)| *own_loop);
                if production.grows {
                    production = split_off(&mut production, 1);
                }
                let extended = self.extend(production, (member, index, usize::from(corner.is_some())), next);
                self.phrases.all[home].productions.push(extended);
            }
        }
        self.path.pop();
        copy
    }

    /// The production whose first element stood at `site`, followed by `after`.
    fn extend(&mut self, mut production: Production, (phrase, index, first): Site, after: PhraseId) -> Production {
        let (rule, place, length) = (self.phrases.all[phrase].rule, production.place, production.body.len());
        let is_link = |at: &usize| {
            let element = &production.body[*at];
            let is_repeated = |callee| {
                self.path.contains(&callee) && (at + 1 < length || !self.known.copies.contains_key(&(callee, after)))
            };
            (at + 1 == length && self.is_tail(element))
                || (self.chains.links.contains(&(phrase, index, first + at))
                    && !element.sym.phrase().is_some_and(is_repeated))
        };
        let link = (0..length).find(is_link);
        // A declaration needs the reduction, unless that is the very one that must wait.
        if link.is_none()
            && (production.level.is_some() || self.has_greed)
            && !self.chains.ended.contains(&(phrase, index))
        {
            let own = Element::phrase(self.single(Kind::Rule, rule, production), place);
            production = Production { body: vec![own], place, ..Production::default() };
        }
        if let Some(last) =
            production.body.last().filter(|last| self.is_tail(last) && link != Some(length - 1)).copied()
        {
            production.body[length - 1].sym =
                Element::phrase(self.copy(last.sym.phrase().unwrap_or(after), after), place).sym;
        } else {
            production.body.push(Element::phrase(after, place));
        }
        (production.level, production.operand) = (None, None);
        match link {
            Some(at) => self.inline_at(production, at, rule),
            None => production,
        }
    }
}

/// Takes the elements from `at` on out of a production, with their marks and its end.
fn split_off(production: &mut Production, at: usize) -> Production {
    let marks = production.marks.split_off(production.marks.partition_point(|(offset, _)| *offset < at));
    let sieves = production.sieves.split_off(production.sieves.partition_point(|(offset, _)| *offset < at));
    Production {
        sieves: sieves.into_iter().map(|(offset, guard)| (offset - at, guard)).collect_vec(),
        body: production.body.split_off(at),
        marks: marks.into_iter().map(|(offset, fork)| (offset - at, fork)).collect_vec(),
        level: production.level.take(),
        operand: production.operand.take(),
        place: production.place,
        ..Production::default()
    }
}
