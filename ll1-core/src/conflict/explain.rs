//! Tells a clash of the automaton as the choice that a reader of the grammar would see.

use super::kinds::{Conflict, ConflictKind, Side};
use crate::analysis::bnf::Term;
use crate::analysis::sentences::Sentences;
use crate::grammar::{Place, RuleId, TokenId, TokenSet};
use crate::lists::{CollectVec, PushAll};
use crate::planner::scout::items::{ItemId, Items};
use crate::planner::scout::meeting::{self, Goal, Link, Meeting};
use crate::planner::scout::phrases::{Element, Kind, Sym};
use crate::planner::scout::solve::{Clash, Undecided};

/// The work of one search for an example.
const SEARCH: usize = 30_000;

/// The most places in which one clash is shown.
const PLACES: usize = 6;

pub(super) struct Explained {
    pub conflict: Conflict,
    /// The entry point of its examples.
    pub entry: RuleId,
    pub clash: Clash,
    /// Each production that would end, with the tokens before which it would.
    pub endings: Vec<(Place, TokenSet)>,
}

pub(super) struct Explainer<'a> {
    pub items: &'a Items<'a>,
    pub sentences: &'a Sentences<'a>,
    /// What is left for searches.
    pub budget: usize,
}

impl Explained {
    /// Takes in another report of the same cause, and keeps the shorter ambiguity.
    pub fn add(&mut self, mut other: Self) {
        let length = |own: &Self| Some(own.conflict.completions.as_ref().filter(|[one, other]| one == other)?[0].len());
        if length(&other).is_some_and(|short| length(self).is_none_or(|long| short < long)) {
            std::mem::swap(self, &mut other);
        }
        self.conflict.tokens.add(&other.conflict.tokens);
        self.endings.extend(other.endings);
    }
}

impl Explainer<'_> {
    fn meet(&mut self, clash: &Clash, goal: Goal) -> Option<Meeting> {
        let mut left = SEARCH;
        let meeting = meeting::meet(self.items, &clash.pairs(), clash.token, goal, &mut left);
        self.budget = self.budget.saturating_sub(SEARCH - left);
        meeting
    }

    /// An entry point, and an input for each side.
    fn inputs(&self, meeting: &Meeting) -> (RuleId, Vec<TokenId>, [Vec<TokenId>; 2]) {
        let around = self.sentences.surroundings(meeting.root.into());
        let input = |after: &Vec<Term>| {
            let (before, after) = (self.sentences.expand(&meeting.before), self.sentences.expand(after));
            let whole = [&around.before[..], &before, &after, &around.after].concat();
            // That is what a guard's subject ends in.
            whole.into_iter().take_while(|&token| token != TokenId::END).collect_vec()
        };
        (around.entry, around.before.clone(), meeting.after.each_ref().map(input))
    }

    /// A short input in which the clash's first reduction must be made.
    pub fn input_that_ends(&mut self, clash: &Clash) -> Option<(RuleId, Vec<TokenId>)> {
        let meeting = self.meet(clash, Goal::Prefix)?;
        let (entry, _, [input, _]) = self.inputs(&meeting);
        Some((entry, input))
    }

    pub fn explain(&mut self, undecided: &Undecided) -> Explained {
        let (items, clash) = (self.items, &undecided.clash);
        if let Some(meeting) = self.meet(clash, Goal::Ambiguity) {
            return self.tell(undecided, clash, &meeting, true);
        }
        if let Some(meeting) = self.meet(clash, Goal::Prefix) {
            return self.tell(undecided, clash, &meeting, false);
        }
        let pair = clash.pairs()[0];
        let places = pair.map(|item| items.production(item).place);
        let conflict = Conflict::new(ConflictKind::Ending, self.rule(pair[0]), places);
        self.explained(undecided, clash, Conflict { tokens: undecided.tokens.clone(), ..conflict }, RuleId::default())
    }

    /// Two rules that end alike may be confused in several places, each of which needs its own mending.
    pub fn further_ambiguities(&self, undecided: &Undecided, budget: &mut usize) -> Vec<Explained> {
        let mut found = Vec::new();
        for token in undecided.tokens.iter().filter(|_| undecided.clash.shifts.is_empty()) {
            let (clash, share) = (Clash { token, ..undecided.clash.clone() }, (*budget).min(SEARCH / 3));
            let mut left = share;
            let meetings = meeting::meetings(self.items, &clash.pairs(), token, Goal::Ambiguity, PLACES, &mut left);
            *budget -= share - left;
            found.push_all(meetings.iter().map(|meeting| self.tell(undecided, &clash, meeting, true)));
        }
        found
    }

    fn explained(&self, undecided: &Undecided, clash: &Clash, conflict: Conflict, entry: RuleId) -> Explained {
        let ending = |&item: &ItemId| (self.items.production(item).place, undecided.tokens.clone());
        Explained { conflict, entry, clash: clash.clone(), endings: clash.reductions.iter().map(ending).collect_vec() }
    }

    fn tell(&self, undecided: &Undecided, clash: &Clash, meeting: &Meeting, is_ambiguous: bool) -> Explained {
        let items = self.items;
        let (entry, outside, inputs) = self.inputs(meeting);
        let whole = meeting.chains.each_ref().map(Vec::as_slice);
        let mut chains = whole;
        while let [[one @ .., outer], [other @ .., same]] = chains
            && outer == same
            && !one.is_empty()
            && !other.is_empty()
        {
            chains = [one, other];
        }
        let position = |distance: usize| {
            outside.len()
                + self.sentences.expand(&meeting.before[..meeting.before.len().saturating_sub(distance)]).len()
        };
        let as_follow = [chains, whole].into_iter().find_map(|chains| self.taking_or_ending(chains, clash.token));
        let (mut conflict, mark) = match as_follow {
            Some(conflict) => (Conflict { tokens: undecided.tokens.clone(), ..conflict }, position(0)),
            None => {
                let forks = chains.map(|chain| chain[chain.len() - 1]);
                let [one, other] = forks.map(|link| items.production(link.item));
                let shared = usize::from(one.grows && other.grows && one.body[0].sym == other.body[0].sym);
                let mark = position(forks[0].distance.saturating_sub(shared));
                (self.two_ways(forks.map(|link| link.item), shared, inputs[0].get(mark).copied()), mark)
            }
        };
        let mark = mark.min(inputs[0].len());
        conflict.prefix = inputs[0][..mark].to_vec();
        conflict.token = conflict.token.and(inputs[0].get(mark).copied());
        if !is_ambiguous {
            conflict.alike = inputs[0].iter().take(position(0) + 1).skip(mark).copied().collect_vec();
        }
        conflict.completions = Some(inputs);
        self.explained(undecided, clash, conflict, entry)
    }

    fn rule(&self, item: ItemId) -> RuleId {
        self.items.phrases.all[self.items.all[item].head].rule
    }

    /// The conflict, if one side takes the token into a phrase that the other has ended.
    fn taking_or_ending(&self, [ending, taking]: [&[Link]; 2], token: TokenId) -> Option<Conflict> {
        let items = self.items;
        let taken_at = items.rest(taking[0].item).first()?.place;
        let takes_next = |link: &Link| items.program.with_soft(&items.all[link.item.advanced()].first).contains(token);
        let outer = 1 + ending[1..].iter().position(takes_next)?;
        let (reduced, follower) = (items.production(ending[0].item), ending[outer].item);
        let last = reduced.body.last();
        let is_ended = |link: &Link| {
            let own = (items.all[link.item].head, link.distance);
            ending[..outer].iter().any(|link| (items.all[link.item].head, link.distance) == own)
                || last.and_then(|last| last.sym.phrase()).is_some_and(|last| (last, 1) == own)
        };
        let inner = taking.iter().position(is_ended)?;
        let grows = |item: ItemId| items.production(item).grows;
        let operand = reduced
            .operand
            .zip(last)
            .filter(|_| grows(taking[inner].item) && taking[inner].distance == 1 && grows(follower));
        let mut next = self.trace(items.rest(follower.advanced()), token, None);
        if next.through.is_empty() {
            next.place = next.token_place.unwrap_or(next.place);
        }
        let through = ending[..outer].iter().rev().map(|link| &items.phrases.all[items.all[link.item].head]);
        let through = through.filter(|phrase| phrase.kind == Kind::Rule).map(|phrase| phrase.rule).collect_vec();
        let (kind, rule, place, through) = match operand {
            Some((rule, last)) => (ConflictKind::Operator, rule, last.place, Vec::new()),
            None => (ConflictKind::Follow, self.rule(follower), items.rest(follower)[0].place, through),
        };
        let sides = vec![Side { place, through, token_place: Some(taken_at) }, next];
        Some(Conflict { sides, token: Some(token), ..Conflict::new(kind, rule, []) })
    }

    /// The conflict between two productions of one phrase, which part after `shared` elements.
    fn two_ways(&self, mut forks: [ItemId; 2], shared: usize, token: Option<TokenId>) -> Conflict {
        let items = self.items;
        if forks[1] < forks[0] {
            forks.reverse();
        }
        let ways = forks.map(|item| items.production(item));
        let mut conflict = Conflict::new(ConflictKind::Alternatives, self.rule(forks[0]), ways.map(|way| way.place));
        let Some(token) = token.filter(|_| ways.iter().any(|way| !way.passes)) else { return conflict };
        let first = |item: ItemId| {
            let terms = &items.bnf.parts[items.all[item].head.into()].productions[items.all[item].production].terms;
            items.program.widened(&items.starts.first_of(&terms[shared..]))
        };
        conflict.tokens = first(forks[0]).intersection(&first(forks[1]));
        conflict.tokens.insert(token);
        conflict.token = Some(token);
        conflict.sides = ways.map(|way| self.trace(&way.body[shared..], token, Some(way.place))).into();
        if let Some(passing) = ways.iter().position(|way| way.passes) {
            conflict.kind = ConflictKind::Follow;
            conflict.sides.rotate_left(1 - passing);
            let next = &mut conflict.sides[1];
            next.place = next.token_place.unwrap_or(next.place);
        }
        conflict
    }

    /// Follows the start of the elements down to the token.
    fn trace(&self, elements: &[Element], token: TokenId, place: Option<Place>) -> Side {
        let items = self.items;
        let taker = |elements: &[Element]| {
            let leading = elements
                .iter()
                .position(|element| !items.is_nullable(element.sym))
                .map_or(elements.len(), |solid| solid + 1);
            elements[..leading].iter().copied().find(|element| items.openers(element.sym).contains(token))
        };
        let mut next = taker(elements);
        let place = place.or(next.or(elements.first().copied()).map(|first| first.place)).unwrap_or_default();
        let (mut side, mut seen) = (Side { place, through: Vec::new(), token_place: None }, Vec::new());
        while let Some(element) = next.take() {
            let Sym::Phrase(id) = element.sym else {
                side.token_place = Some(element.place);
                break;
            };
            let phrase = &items.phrases.all[id];
            side.through.extend((phrase.kind == Kind::Rule).then_some(phrase.rule));
            seen.push(element.sym);
            next =
                phrase.productions.iter().filter_map(|way| taker(&way.body)).find(|inner| !seen.contains(&inner.sym));
        }
        side
    }
}
