//! Short inputs that show something about a grammar.

use super::bnf::{Bnf, PartId, Starts, Term};
use crate::grammar::{Grammar, RuleId, TokenId, TokenSet};
use crate::graph;
use crate::index::IndexVec;
use crate::lists::CollectVec;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// A grammar's shortest sentence can be exponentially long. An example is cut off here.
const MAX_TOKENS: usize = 2_000;

pub(crate) struct Sentences<'a> {
    bnf: &'a Bnf,
    starts: &'a Starts,
    entries: Vec<PartId>,
    shortest: IndexVec<PartId, Option<(usize, usize)>>,
}

/// The shortest way for a part to stand in an input.
pub(crate) struct Surroundings {
    pub entry: RuleId,
    pub before: Vec<TokenId>,
    pub after: Vec<TokenId>,
}

impl<'a> Sentences<'a> {
    pub fn of(grammar: &Grammar, bnf: &'a Bnf, starts: &'a Starts, entries: Vec<PartId>) -> Self {
        Self { bnf, starts, entries, shortest: bnf.shortest(|token| grammar.tokens[token].example_cost()) }
    }

    pub fn length(&self, terms: &[Term]) -> usize {
        let length = |term: &Term| match *term {
            Term::Token(_) => 1,
            Term::Part(part) => self.shortest[part].map_or(usize::MAX, |(length, _)| length),
            Term::Action(_) | Term::Guard(_) => 0,
        };
        terms.iter().map(length).fold(0, usize::saturating_add)
    }

    /// The shortest input that the terms match.
    pub fn expand(&self, terms: &[Term]) -> Vec<TokenId> {
        let mut tokens = Vec::new();
        let mut to_expand = terms.iter().rev().copied().collect_vec();
        while let Some(term) = to_expand.pop().filter(|_| tokens.len() < MAX_TOKENS) {
            match term {
                Term::Token(token) => tokens.push(token),
                Term::Part(part) => {
                    if let Some((1.., production)) = self.shortest[part] {
                        to_expand.extend(self.bnf.parts[part].productions[production].terms.iter().rev());
                    }
                }
                Term::Action(_) | Term::Guard(_) => {}
            }
        }
        tokens
    }

    pub fn surroundings(&self, inner: PartId) -> Surroundings {
        let mut parents = self.bnf.parts.map(|_| None);
        let mut queue: BinaryHeap<_> = self.entries.iter().map(|&entry| Reverse((0, entry, None))).collect();
        while let Some(Reverse((distance, part, parent))) = queue.pop() {
            if parents[part].is_some() {
                continue;
            }
            parents[part] = Some(parent);
            for (number, production) in self.bnf.parts[part].productions.iter().enumerate() {
                let total = self.length(&production.terms);
                for (index, term) in production.terms.iter().enumerate() {
                    if let Term::Part(child) = *term {
                        let around = total - self.length(&[*term]);
                        queue.push(Reverse((around.saturating_add(distance), child, Some((part, number, index)))));
                    }
                }
            }
        }
        let (mut part, mut before, mut after) = (inner, Vec::new(), Vec::new());
        while let Some(Some((parent, number, index))) = parents[part] {
            let terms = &self.bnf.parts[parent].productions[number].terms;
            before.splice(..0, terms[..index].iter().copied());
            after.extend(&terms[index + 1..]);
            part = parent;
        }
        Surroundings { entry: self.bnf.parts[part].rule, before: self.expand(&before), after: self.expand(&after) }
    }

    /// What comes after `corner` in a short derivation of `from` that starts with it.
    pub fn after_corner(&self, from: PartId, corner: Term) -> Option<Vec<Term>> {
        let rest = |part: PartId, corner: Term| {
            let productions = self.bnf.parts[part].productions.iter();
            let rests = productions.filter_map(|production| {
                let index = self.starts.leading(&production.terms).iter().position(|term| *term == corner)?;
                Some(&production.terms[index + 1..])
            });
            rests.min_by_key(|rest| self.length(rest))
        };
        let path = graph::shortest_path(&self.starts.corners, from, |part| rest(part, corner).is_some())?;
        let mut after = Vec::new();
        let mut inner = corner;
        for part in path.into_iter().rev() {
            after.extend(rest(part, inner)?);
            inner = Term::Part(part);
        }
        Some(after)
    }
}

/// Makes random sentences of a grammar as written. Precedence, greedy tokens and guards play no part.
pub struct Sampler {
    bnf: Bnf,
    shortest: IndexVec<PartId, Option<(usize, usize)>>,
    unusable: TokenSet,
}

impl Sampler {
    /// Prepares to make sentences that hold no placeholder and none of the tokens in `avoided`.
    pub fn new(grammar: &Grammar, avoided: &TokenSet) -> Self {
        let mut unusable = grammar.tokens_where(|token| token.placeholder);
        unusable.add(avoided);
        let bnf = Bnf::new(grammar);
        let shortest = bnf.shortest(|token| if unusable.contains(token) { usize::MAX / 1024 } else { 1 });
        Self { bnf, shortest, unusable }
    }

    fn length(&self, terms: &[Term]) -> Option<usize> {
        let length = |term: &Term| match *term {
            Term::Token(token) => (!self.unusable.contains(token)).then_some(1),
            Term::Part(part) => self.shortest[part].map(|(length, _)| length).filter(|&length| length <= MAX_TOKENS),
            Term::Action(_) | Term::Guard(_) => Some(0),
        };
        terms.iter().map(length).sum()
    }

    /// A sentence that has at most `size` tokens more than the shortest, or `None` if that has more
    /// than 2,000. `below(n)` must give a number less than `n`.
    pub fn sentence(&self, rule: RuleId, size: usize, below: &mut impl FnMut(usize) -> usize) -> Option<Vec<TokenId>> {
        let mut to_expand = vec![Term::Part(rule.into())];
        self.length(&to_expand)?;
        // Free choices are counted too, as a cycle could go round without adding a token.
        let (mut tokens, mut spare, mut choices) = (Vec::new(), size, size.saturating_mul(50).saturating_add(50));
        while let Some(term) = to_expand.pop() {
            match term {
                Term::Token(token) => tokens.push(token),
                Term::Part(part) => {
                    let (productions, (least, shortest)) = (&self.bnf.parts[part].productions, self.shortest[part]?);
                    let extras = productions
                        .iter()
                        .enumerate()
                        .filter_map(|(index, production)| Some((index, self.length(&production.terms)? - least)));
                    let fitting = extras
                        .filter(|&(index, extra)| index == shortest || (extra <= spare && choices > 0))
                        .collect_vec();
                    let (index, extra) = fitting[below(fitting.len())];
                    (spare, choices) = (spare - extra, choices.saturating_sub(1));
                    to_expand.extend(
                        productions[index]
                            .terms
                            .iter()
                            .rev()
                            .filter(|term| choices > 0 || self.length(&[**term]) != Some(0)),
                    );
                }
                Term::Action(_) | Term::Guard(_) => {}
            }
        }
        Some(tokens)
    }
}
