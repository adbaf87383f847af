//! The grammar as the scout reads it: plain productions without actions.

use crate::analysis::bnf::{self, Bnf, PartId, PartKind, Term};
use crate::grammar::{GuardId, LevelId, Place, RuleId, TokenId, TokenSet};
use crate::index::{Id, IndexVec, ids};
use crate::lists::CollectVec;
use crate::plan::PhraseId;
use crate::planner::lower::questions::Fork;
use rustc_hash::FxHashMap;

ids! {
    pub(crate) SetId;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Sym {
    /// Any one of these tokens.
    Tokens(SetId),
    Phrase(PhraseId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Element {
    pub sym: Sym,
    pub place: Place,
    pub is_greedy: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Production {
    pub body: Vec<Element>,
    /// The ways that a function takes through it, in order, each with the number of elements before it.
    pub marks: Vec<(usize, Fork)>,
    /// The guards that the body leaves out, each with the number of elements before it.
    pub sieves: Vec<(usize, GuardId)>,
    pub level: Option<LevelId>,
    /// The left-recursive rule that it ends in.
    pub operand: Option<RuleId>,
    /// Whether its first element is left recursion.
    pub grows: bool,
    /// Whether it starts by passing an optional part.
    pub passes: bool,
    pub place: Place,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Rule,
    /// A choice and all that comes after it. Nothing is reduced on the way to one, so options, groups
    /// and lists are as good as written in place.
    Tail,
    /// What the scout is sent to read.
    Start,
    /// Nothing. It can be reduced only where the guard holds.
    Guard(GuardId),
}

#[derive(Clone, Debug)]
pub(crate) struct Phrase {
    pub kind: Kind,
    pub rule: RuleId,
    pub productions: Vec<Production>,
    /// The phrases of its left recursion, if it has any.
    pub cycle: Vec<PhraseId>,
    /// The phrases that were written in place to make it, outermost first.
    pub copy_of: Vec<PhraseId>,
    /// Whether it takes only some of its operators or first tokens.
    pub is_narrowed: bool,
}

#[derive(Clone, Default)]
pub(crate) struct Phrases {
    pub all: IndexVec<PhraseId, Phrase>,
    pub sets: IndexVec<SetId, TokenSet>,
    /// The start for a whole input, for each entry point.
    pub entries: Vec<(RuleId, PhraseId)>,
    /// The start for each rule that a guard looks for.
    pub subjects: Vec<(RuleId, PhraseId)>,
    /// Nothing. It is reduced where a sieve fails.
    pub failed_sieve: Option<PhraseId>,
    /// The start for one match of each reachable rule.
    pub rule_starts: IndexVec<RuleId, Option<PhraseId>>,
    set_ids: FxHashMap<TokenSet, SetId>,
}

impl Element {
    pub fn phrase(phrase: PhraseId, place: Place) -> Self {
        Self { sym: Sym::Phrase(phrase), place, is_greedy: false }
    }
}

impl Sym {
    pub fn phrase(self) -> Option<PhraseId> {
        if let Self::Phrase(phrase) = self { Some(phrase) } else { None }
    }
}

impl From<PhraseId> for PartId {
    fn from(phrase: PhraseId) -> Self {
        Self::new(phrase.index())
    }
}

impl Phrases {
    pub fn add(&mut self, kind: Kind, rule: RuleId, productions: Vec<Production>) -> PhraseId {
        self.all.push(Phrase { kind, rule, productions, cycle: Vec::new(), copy_of: Vec::new(), is_narrowed: false })
    }

    pub fn set(&mut self, tokens: TokenSet) -> Sym {
        Sym::Tokens(*self.set_ids.entry(tokens).or_insert_with_key(|tokens| self.sets.push(tokens.clone())))
    }

    pub fn entry_starts(&self) -> Vec<PhraseId> {
        self.entries.iter().map(|(_, start)| *start).collect_vec()
    }

    /// The starts of the entry points, and then of the subjects.
    pub fn roots(&self) -> Vec<PhraseId> {
        self.entries.iter().chain(&self.subjects).map(|(_, start)| *start).collect_vec()
    }

    /// The tokens after each of those. A subject's start is never reduced.
    pub fn root_follows(&self) -> Vec<TokenSet> {
        let mut follows = vec![TokenSet::single(TokenId::END); self.entries.len()];
        follows.resize(self.entries.len() + self.subjects.len(), TokenSet::default());
        follows
    }

    pub fn guard(&self, phrase: PhraseId) -> Option<GuardId> {
        if let Kind::Guard(guard) = self.all[phrase].kind { Some(guard) } else { None }
    }

    pub fn phrase_of(&self, guard: GuardId) -> Option<PhraseId> {
        self.all.ids().find(|&phrase| self.guard(phrase) == Some(guard))
    }

    pub fn term(&self, sym: Sym) -> Term {
        match sym {
            Sym::Phrase(phrase) => Term::Part(phrase.into()),
            Sym::Tokens(set) => match self.sets[set].first().filter(|_| self.sets[set].len() == 1) {
                Some(token) => Term::Token(token),
                None => Term::Part(PartId::new(self.all.len() + set.index())),
            },
        }
    }

    /// The phrases under their own numbers, and then the sets.
    pub fn bnf(&self) -> Bnf {
        let production = |terms| bnf::Production { terms, places: Vec::new(), place: Place::default() };
        let part = |rule, productions| bnf::Part { kind: PartKind::Group, rule, place: Place::default(), productions };
        let mut parts = IndexVec::default();
        for (id, phrase) in self.all.iter() {
            let terms = |own: &Production| {
                let guard = self.guard(id).map(Term::Guard);
                production(own.body.iter().map(|element| self.term(element.sym)).chain(guard).collect_vec())
            };
            parts.push(part(phrase.rule, phrase.productions.iter().map(terms).collect_vec()));
        }
        for set in self.sets.values() {
            parts.push(part(
                RuleId::default(),
                set.iter().map(|token| production(vec![Term::Token(token)])).collect_vec(),
            ));
        }
        Bnf { parts }
    }
}
