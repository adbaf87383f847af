//! The textbook LL(1) analysis of a grammar as written.

use super::bnf::{Bnf, PartId, PartKind, Production, Starts, Term};
use crate::grammar::{Grammar, Place, RuleId, TokenId, TokenSet};
use crate::index::IndexVec;
use crate::lists::{CollectVec, PushAll};
use crate::{graph, order};
use std::collections::BTreeMap;

/// Nullable, FIRST, FOLLOW and PREDICT, and what follows from them. Nothing is rewritten, and
/// precedence, greedy tokens, guards and lookahead play no part.
#[derive(Clone, Debug)]
pub struct Analysis {
    pub(crate) bnf: Bnf,
    pub(crate) starts: Starts,
    follow: IndexVec<PartId, TokenSet>,
    reachable: IndexVec<PartId, bool>,
    /// Also by way of guards.
    pub(crate) needed: IndexVec<PartId, bool>,
    productive: IndexVec<PartId, bool>,
    pub(crate) left_recursive: IndexVec<PartId, bool>,
    rules: Vec<RuleId>,
}

/// Two ways to go on that one token cannot tell apart.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Ll1Conflict {
    /// The rule that holds the choice.
    pub rule: RuleId,
    /// Which choice it is.
    pub choice: Ll1Choice,
    /// The two alternatives, or twice the optional or repeated element.
    pub places: [Place; 2],
    /// The tokens that predict both.
    pub tokens: TokenSet,
}

/// The choice in an [`Ll1Conflict`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ll1Choice {
    /// Between two alternatives of the rule, counted from 0.
    Alternatives(usize, usize),
    /// Between two alternatives of a group, counted from 0.
    Group(usize, usize),
    /// Between entering an optional or repeated element and passing it.
    EnterOrPass,
}

impl Analysis {
    /// Analyses a grammar.
    pub fn new(grammar: &Grammar) -> Self {
        let bnf = Bnf::new(grammar);
        let starts = Starts::new(&bnf);
        let mut uses = bnf.uses();
        let reachable = graph::reachable(&uses, grammar.entries().map(PartId::from));
        for (id, part) in bnf.parts.iter() {
            let guards = part.productions.iter().flat_map(Production::guards);
            uses[id].push_all(guards.map(|guard| PartId::from(grammar.guards[guard].subject)));
        }
        let needed = graph::reachable(&uses, grammar.entries().map(PartId::from));
        let follow = starts.follow(&bnf, &reachable, grammar.entries().map(PartId::from).collect_vec());
        let mut real = bnf.clone();
        let is_placeholder = |term: &Term| matches!(term, Term::Token(token) if grammar.tokens[*token].placeholder);
        for part in real.parts.values_mut() {
            part.productions.retain(|production| !production.terms.iter().any(is_placeholder));
        }
        let productive = real.shortest(|_| 1).map(Option::is_some);
        let left_recursive = graph::Components::new(&starts.corners).cyclic;
        Self {
            bnf,
            starts,
            follow,
            reachable,
            needed,
            productive,
            left_recursive,
            rules: grammar.rules.ids().collect_vec(),
        }
    }

    /// Whether the rule can match nothing.
    pub fn nullable(&self, rule: RuleId) -> bool {
        self.starts.nullable[rule.into()]
    }

    /// The tokens that the rule can start with.
    pub fn first(&self, rule: RuleId) -> &TokenSet {
        &self.starts.first[rule.into()]
    }

    /// The tokens that can come after the rule, [`TokenId::END`] included.
    pub fn follow(&self, rule: RuleId) -> &TokenSet {
        &self.follow[rule.into()]
    }

    /// For each alternative of the rule, the tokens that select it.
    pub fn predict(&self, rule: RuleId) -> Vec<TokenSet> {
        self.predict_part(rule.into())
    }

    /// The rule's row of the parse table: the alternatives, counted from 0, that each token
    /// selects. A cell with more than one is a conflict.
    pub fn table_row(&self, rule: RuleId) -> BTreeMap<TokenId, Vec<usize>> {
        let mut row = BTreeMap::<_, Vec<_>>::new();
        for (alternative, tokens) in self.predict(rule).iter().enumerate() {
            tokens.iter().for_each(|token| row.entry(token).or_default().push(alternative));
        }
        row
    }

    /// Whether one token makes every choice.
    pub fn is_ll1(&self) -> bool {
        self.bnf.parts.ids().all(|part| {
            let predict = self.predict_part(part);
            predict.iter().map(TokenSet::len).sum::<usize>() == predict.iter().collect::<TokenSet>().len()
        })
    }

    /// Every pair of ways that one token cannot tell apart, rule by rule.
    pub fn conflicts(&self) -> Vec<Ll1Conflict> {
        let mut conflicts = Vec::new();
        for (id, part) in self.bnf.parts.iter() {
            let predict = self.predict_part(id);
            for (second, later) in predict.iter().enumerate() {
                for (first, earlier) in predict[..second].iter().enumerate().filter(|(_, set)| set.overlaps(later)) {
                    let choice = match part.kind {
                        PartKind::Rule => Ll1Choice::Alternatives(first, second),
                        PartKind::Group => Ll1Choice::Group(first, second),
                        PartKind::Optional | PartKind::Loop | PartKind::List => Ll1Choice::EnterOrPass,
                    };
                    let places = [first, second].map(|index| part.productions[index].place);
                    conflicts.push(Ll1Conflict {
                        rule: part.rule,
                        choice,
                        places,
                        tokens: earlier.intersection(later),
                    });
                }
            }
        }
        order::sort_by_key(&mut conflicts, |conflict| conflict.rule);
        conflicts
    }

    /// The rules that no entry point leads to, and no guard looks for.
    pub fn unreachable(&self) -> Vec<RuleId> {
        self.rules.iter().copied().filter(|&rule| !self.is_needed(rule)).collect_vec()
    }

    /// Whether an entry point leads to the rule.
    pub fn is_reachable(&self, rule: RuleId) -> bool {
        self.reachable[rule.into()]
    }

    /// The same, or to a guard that looks for it.
    pub fn is_needed(&self, rule: RuleId) -> bool {
        self.needed[rule.into()]
    }

    /// Whether the rule can start with itself.
    pub fn is_left_recursive(&self, rule: RuleId) -> bool {
        self.left_recursive[rule.into()]
    }

    /// The rules that match no input, because every way through them goes on for ever.
    pub fn unproductive(&self) -> Vec<RuleId> {
        self.rules.iter().copied().filter(|&rule| !self.productive[rule.into()]).collect_vec()
    }

    pub(crate) fn predict_part(&self, part: PartId) -> Vec<TokenSet> {
        let predict = |terms: &[Term]| {
            let mut tokens = self.starts.first_of(terms);
            if self.starts.can_be_empty(terms) {
                tokens.add(&self.follow[part]);
            }
            tokens
        };
        self.bnf.parts[part].productions.iter().map(|production| predict(&production.terms)).collect_vec()
    }
}
