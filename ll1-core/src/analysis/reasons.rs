//! Why a token is in a FIRST or FOLLOW set.

use super::bnf::{PartId, Term, rule_of};
use super::sets::Analysis;
use crate::grammar::{Grammar, Place, RuleId, TokenId};
use crate::graph::{self, Graph};
use crate::lists::CollectVec;

/// One link in the chain by which a token gets into a set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reason {
    /// The rule can start with the element at this place.
    StartsWith(RuleId, Place),
    /// The element at this place can end the rule.
    Ends(Place, RuleId),
    /// In the rule, the first element can be followed by the second.
    Precedes(RuleId, Place, Place),
    /// The rule is an entry point, so the input can end after it.
    Entry(RuleId),
}

impl Analysis {
    /// A shortest chain from the rule to the token, if that is in its FIRST set.
    pub fn why_first(&self, rule: RuleId, token: TokenId) -> Option<Vec<Reason>> {
        self.start_chain(rule.into(), token)
    }

    fn start_chain(&self, from: PartId, token: TokenId) -> Option<Vec<Reason>> {
        let place = |part: PartId, corner: Term| {
            self.bnf.parts[part].productions.iter().find_map(|production| {
                Some(
                    production.places
                        [self.starts.leading(&production.terms).iter().position(|term| *term == corner)?],
                )
            })
        };
        let path = graph::shortest_path(&self.starts.corners, from, |part| place(part, Term::Token(token)).is_some())?;
        let corners = path[1..]
            .iter()
            .map(|&part| (Term::Part(part), rule_of(&self.bnf, part).is_some()))
            .chain([(Term::Token(token), true)]);
        let named = path.iter().zip(corners).filter(|(_, (_, is_named))| *is_named);
        named
            .map(|(&part, (corner, _))| Some(Reason::StartsWith(self.bnf.parts[part].rule, place(part, corner)?)))
            .collect()
    }

    /// A shortest chain from the rule to the token, if that is in its FOLLOW set. `grammar` is the one analysed.
    pub fn why_follow(&self, grammar: &Grammar, rule: RuleId, token: TokenId) -> Option<Vec<Reason>> {
        let mut ends: Graph<PartId> = self.bnf.parts.map(|_| Vec::new());
        let mut end_places = self.bnf.parts.map(|_| Vec::new());
        let mut sources = self.bnf.parts.map(|_| None);
        grammar
            .entries()
            .filter(|_| token == TokenId::END)
            .for_each(|entry| sources[entry.into()] = Some((Reason::Entry(entry), None)));
        for (id, part) in self.bnf.parts.iter().filter(|(_, part)| self.is_reachable(part.rule)) {
            for production in &part.productions {
                for (index, term) in production.terms.iter().enumerate() {
                    let (Term::Part(used), rest) = (*term, &production.terms[index + 1..]) else { continue };
                    if let Some(next) =
                        self.starts.leading(rest).iter().position(|term| self.starts.first_of(&[*term]).contains(token))
                    {
                        sources[used].get_or_insert((
                            Reason::Precedes(part.rule, production.places[index], production.places[index + 1 + next]),
                            Some(rest[next]),
                        ));
                    }
                    if self.starts.can_be_empty(rest) {
                        ends[used].push(id);
                        end_places[used].push(production.places[index]);
                    }
                }
            }
        }
        let path = graph::shortest_path(&ends, rule.into(), |part| sources[part].is_some())?;
        let link = |pair: &[PartId]| {
            Some(Reason::Ends(
                end_places[pair[0]][ends[pair[0]].iter().position(|&outer| outer == pair[1])?],
                rule_of(&self.bnf, pair[1])?,
            ))
        };
        let (source, next) = sources[*path.last()?]?;
        let onward = if let Some(Term::Part(part)) = next { self.start_chain(part, token)? } else { Vec::new() };
        // A group's own start is no start of the rule around it.
        let skipped = usize::from(matches!(next, Some(Term::Part(part)) if rule_of(&self.bnf, part).is_none()));
        Some(path.windows(2).filter_map(link).chain([source]).chain(onward.into_iter().skip(skipped)).collect_vec())
    }
}
