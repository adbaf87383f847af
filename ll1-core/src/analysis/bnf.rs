//! A grammar flattened to plain productions, and the facts that follow from them alone.

use crate::grammar::{
    ActionId, Alternative, Element, ElementKind, Grammar, GuardId, Place, RuleId, TokenId, TokenSet, close_sets,
};
use crate::graph::{self, Graph};
use crate::index::{Id, IndexVec, ids};
use crate::lists::{CollectVec, PushAll};
use crate::order;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

ids! {
    /// A nonterminal. The rules come first, under their own numbers.
    pub(crate) PartId;
}

impl From<RuleId> for PartId {
    fn from(rule: RuleId) -> Self {
        Self(rule.0)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Term {
    Token(TokenId),
    Part(PartId),
    Action(ActionId),
    Guard(GuardId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PartKind {
    Rule,
    Group,
    /// The element, then the empty production.
    Optional,
    /// One more item and the loop again, then the empty production.
    Loop,
    /// The whole of a list: its first item, its loop, or both.
    List,
}

#[derive(Clone, Debug)]
pub(crate) struct Production {
    pub terms: Vec<Term>,
    /// The place of each term.
    pub places: Vec<Place>,
    pub place: Place,
}

#[derive(Clone, Debug)]
pub(crate) struct Part {
    pub kind: PartKind,
    pub rule: RuleId,
    pub place: Place,
    pub productions: Vec<Production>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Bnf {
    pub parts: IndexVec<PartId, Part>,
}

type Placed = Vec<(Term, Place)>;

impl Production {
    fn new(terms: Placed, place: Place) -> Self {
        let (terms, places) = terms.into_iter().unzip();
        Self { terms, places, place }
    }

    pub fn guards(&self) -> impl Iterator<Item = GuardId> {
        self.terms.iter().filter_map(|term| if let Term::Guard(guard) = term { Some(*guard) } else { None })
    }

    pub fn parts(&self) -> impl Iterator<Item = PartId> {
        self.terms.iter().filter_map(|term| if let Term::Part(part) = term { Some(*part) } else { None })
    }
}

impl Bnf {
    pub fn new(grammar: &Grammar) -> Self {
        let mut bnf = Self::default();
        for (id, rule) in grammar.rules.iter() {
            bnf.add(PartKind::Rule, id, rule.place, Vec::new());
        }
        for (id, rule) in grammar.rules.iter() {
            bnf.parts[id.into()].productions = bnf.productions(grammar, id, &rule.alternatives);
        }
        bnf
    }

    fn add(&mut self, kind: PartKind, rule: RuleId, place: Place, productions: Vec<Production>) -> PartId {
        self.parts.push(Part { kind, rule, place, productions })
    }

    fn productions(&mut self, grammar: &Grammar, rule: RuleId, alternatives: &[Alternative]) -> Vec<Production> {
        let production = |alternative: &Alternative| {
            let mut terms: Placed =
                alternative.elements.iter().flat_map(|element| self.terms(grammar, rule, element)).collect_vec();
            terms.extend(alternative.action.map(|action| (Term::Action(action.id), alternative.place)));
            Production::new(terms, alternative.place)
        };
        alternatives.iter().map(production).collect_vec()
    }

    fn terms(&mut self, grammar: &Grammar, rule: RuleId, element: &Element) -> Placed {
        let place = element.place;
        let empty = Production::new(Vec::new(), place);
        let part = match &element.kind {
            ElementKind::Token(token) => {
                let action = grammar.tokens[*token].action.map(Term::Action);
                return [Term::Token(*token)].into_iter().chain(action).map(|term| (term, place)).collect_vec();
            }
            ElementKind::Action(action) => return vec![(Term::Action(action.id), place)],
            ElementKind::Guard(guard) => return vec![(Term::Guard(*guard), place)],
            ElementKind::Rule(rule) => (*rule).into(),
            ElementKind::Group(alternatives) => {
                let productions = self.productions(grammar, rule, alternatives);
                self.add(PartKind::Group, rule, place, productions)
            }
            ElementKind::Optional(inner) => {
                let present = Production::new(self.terms(grammar, rule, inner), place);
                self.add(PartKind::Optional, rule, place, vec![present, empty])
            }
            ElementKind::Repeat { item, separator, at_least_one } => {
                let more = self.add(PartKind::Loop, rule, place, Vec::new());
                let mut items = self.terms(grammar, rule, item);
                items.push((Term::Part(more), place));
                let mut again =
                    separator.as_ref().map_or_else(Vec::new, |separator| self.terms(grammar, rule, separator));
                again.extend(&items);
                self.parts[more].productions = vec![Production::new(again, place), empty.clone()];
                let productions = match (at_least_one, separator) {
                    (true, _) => vec![Production::new(items, place)],
                    (false, Some(_)) => vec![Production::new(items, place), empty],
                    (false, None) => vec![Production::new(vec![(Term::Part(more), place)], place)],
                };
                self.add(PartKind::List, rule, place, productions)
            }
        };
        vec![(Term::Part(part), place)]
    }

    /// The parts that each part names.
    pub fn uses(&self) -> Graph<PartId> {
        self.parts.map(|part| part.productions.iter().flat_map(Production::parts).collect_vec())
    }

    /// Whether parsing each part can run an action.
    pub fn effects(&self) -> IndexVec<PartId, bool> {
        let acts = |part: &Part| {
            part.productions.iter().flat_map(|production| &production.terms).any(|term| matches!(term, Term::Action(_)))
        };
        let acting = self.parts.iter().filter(|(_, part)| acts(part)).map(|(id, _)| id);
        graph::reachable(&graph::reversed(&self.uses()), acting)
    }

    /// Whether each part can match nothing, whatever comes next.
    pub fn unguarded_nullable(&self) -> IndexVec<PartId, bool> {
        let mut plain = self.clone();
        plain.parts.values_mut().for_each(|part| part.productions.retain(|own| own.guards().next().is_none()));
        plain.shortest(|_| 1).map(|shortest| matches!(shortest, Some((0, _))))
    }

    /// The length of each part's shortest sentence and the production that gives it, or `None` if
    /// it has no sentence.
    pub fn shortest(&self, cost: impl Fn(TokenId) -> usize) -> IndexVec<PartId, Option<(usize, usize)>> {
        let mut shortest: IndexVec<PartId, Option<(usize, usize)>> = self.parts.map(|_| None);
        let mut users = self.parts.map(|_| Vec::new());
        let mut waiting = Vec::new();
        let mut ready = BinaryHeap::new();
        for (id, part) in self.parts.iter() {
            for (index, production) in part.productions.iter().enumerate() {
                let length = production
                    .terms
                    .iter()
                    .map(|term| if let Term::Token(token) = term { cost(*token) } else { 0 })
                    .sum::<usize>();
                let unknown = production.parts().inspect(|&used| users[used].push(waiting.len())).count();
                waiting.push((id, index, unknown, length));
                if unknown == 0 {
                    ready.push(Reverse((length, id, index)));
                }
            }
        }
        while let Some(Reverse((length, part, index))) = ready.pop() {
            if shortest[part].is_some() {
                continue;
            }
            shortest[part] = Some((length, index));
            for &user in &users[part] {
                let (id, index, unknown, total) = &mut waiting[user];
                *unknown -= 1;
                *total = total.saturating_add(length);
                if *unknown == 0 {
                    ready.push(Reverse((*total, *id, *index)));
                }
            }
        }
        shortest
    }
}

/// Which parts can match nothing, and what each can start with.
#[derive(Clone, Debug)]
pub(crate) struct Starts {
    pub nullable: IndexVec<PartId, bool>,
    pub first: IndexVec<PartId, TokenSet>,
    /// The parts that each part can start with.
    pub corners: Graph<PartId>,
}

impl Starts {
    pub fn new(bnf: &Bnf) -> Self {
        let mut starts = Self {
            nullable: bnf.shortest(|_| 1).map(|shortest| matches!(shortest, Some((0, _)))),
            first: bnf.parts.map(|_| TokenSet::default()),
            corners: bnf.parts.map(|_| Vec::new()),
        };
        for (id, part) in bnf.parts.iter() {
            for production in &part.productions {
                for term in starts.leading(&production.terms) {
                    match *term {
                        Term::Token(token) => starts.first[id].insert(token),
                        Term::Part(corner) => starts.corners[id].push(corner),
                        Term::Action(_) | Term::Guard(_) => {}
                    }
                }
            }
        }
        close_sets(&starts.corners, &mut starts.first);
        starts
    }

    /// The tokens that can come after each part, going by the `reachable` ones.
    pub fn follow(
        &self,
        bnf: &Bnf,
        reachable: &IndexVec<PartId, bool>,
        entries: Vec<PartId>,
    ) -> IndexVec<PartId, TokenSet> {
        let mut follow = bnf.parts.map(|_| TokenSet::default());
        let mut ends = bnf.parts.map(|_| Vec::new());
        entries.into_iter().for_each(|entry| follow[entry].insert(TokenId::END));
        for (id, part) in bnf.parts.iter().filter(|(id, _)| reachable[*id]) {
            for production in &part.productions {
                for (index, term) in production.terms.iter().enumerate() {
                    let Term::Part(used) = *term else { continue };
                    let rest = &production.terms[index + 1..];
                    follow[used].add(&self.first_of(rest));
                    if self.can_be_empty(rest) {
                        ends[used].push(id);
                    }
                }
            }
        }
        close_sets(&ends, &mut follow);
        follow
    }

    /// The parts that each part can end in.
    pub fn ends(&self, bnf: &Bnf) -> Graph<PartId> {
        bnf.parts.map(|part| {
            let mut ends = Vec::new();
            for terms in part.productions.iter().map(|production| &production.terms) {
                let last_solid = terms.iter().rposition(|term| !self.can_be_empty(&[*term])).unwrap_or(0);
                ends.push_all(
                    terms[last_solid..]
                        .iter()
                        .filter_map(|term| if let Term::Part(last) = term { Some(*last) } else { None }),
                );
            }
            ends
        })
    }

    /// The guards that each part can come to before it takes a token.
    pub fn guards(&self, bnf: &Bnf) -> IndexVec<PartId, Vec<GuardId>> {
        let mut holders = Vec::new();
        for (id, part) in bnf.parts.iter() {
            for term in part.productions.iter().flat_map(|production| self.leading(&production.terms)) {
                holders.extend(if let Term::Guard(guard) = *term { Some((guard, id)) } else { None });
            }
        }
        let (mut guards, outwards) = (bnf.parts.map(|_| Vec::new()), graph::reversed(&self.corners));
        for (guard, parts) in order::groups(holders) {
            graph::postorder(&outwards, parts).into_iter().for_each(|part| guards[part].push(guard));
        }
        guards
    }

    pub fn can_be_empty(&self, terms: &[Term]) -> bool {
        terms.iter().all(|term| match *term {
            Term::Token(_) => false,
            Term::Part(part) => self.nullable[part],
            Term::Action(_) | Term::Guard(_) => true,
        })
    }

    /// The terms up to the first that cannot be empty.
    pub fn leading<'a>(&self, terms: &'a [Term]) -> &'a [Term] {
        terms.iter().position(|term| !self.can_be_empty(&[*term])).map_or(terms, |solid| &terms[..=solid])
    }

    pub fn first_of(&self, terms: &[Term]) -> TokenSet {
        let mut first = TokenSet::default();
        for term in self.leading(terms) {
            match *term {
                Term::Token(token) => first.insert(token),
                Term::Part(part) => first.add(&self.first[part]),
                Term::Action(_) | Term::Guard(_) => {}
            }
        }
        first
    }
}

/// The rule that a part is, if it is one.
pub(crate) fn rule_of(bnf: &Bnf, part: PartId) -> Option<RuleId> {
    (bnf.parts[part].kind == PartKind::Rule).then(|| RuleId::new(part.index()))
}
