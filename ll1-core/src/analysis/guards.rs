//! What the next token says of each guard.

use super::bnf::{PartId, Production, Term};
use super::sets::Analysis;
use crate::grammar::{Grammar, Guard, GuardId, TokenSet};
use crate::lists::CollectVec;
use crate::order;

impl Analysis {
    /// The guards of the rules that are needed.
    pub(crate) fn guards(&self) -> Vec<GuardId> {
        order::distinct(self.needed_productions().flat_map(Production::guards).collect_vec())
    }

    pub(crate) fn needed_productions(&self) -> impl Iterator<Item = &Production> {
        self.bnf.parts.iter().filter(|(id, _)| self.needed[*id]).flat_map(|(_, part)| &part.productions)
    }

    /// The next tokens with which a guard is sure to hold, and those with which it is sure to fail.
    pub(crate) fn sure_verdicts(&self, grammar: &Grammar, guard: GuardId) -> [TokenSet; 2] {
        let Guard { subject, is_negated, .. } = grammar.guards[guard];
        let matching = grammar.with_stand_ins(&grammar.single_tokens(&subject.into()).unwrap_or_default());
        let others =
            grammar.tokens_where(|_| !self.nullable(subject)).without(&grammar.with_stand_ins(self.first(subject)));
        if is_negated { [others, matching] } else { [matching, others] }
    }

    /// The guards that fail on all that can come after them. `grammar` is the one that was analysed.
    pub fn hopeless_guards(&self, grammar: &Grammar) -> Vec<GuardId> {
        self.guards_where(|guard, rest| {
            let (next, [_, fails]) = (self.starts.first_of(rest), self.sure_verdicts(grammar, guard));
            (!self.starts.can_be_empty(rest) && grammar.with_stand_ins(&next).is_subset(&fails))
                || self.fails_on_tokens(grammar, guard, rest)
        })
    }

    /// The guards against something that does not start with any token that can come after them.
    #[doc(hidden)]
    pub fn idle_guards(&self, grammar: &Grammar) -> Vec<GuardId> {
        self.guards_where(|guard, rest| {
            let (next, [holds, _]) = (self.starts.first_of(rest), self.sure_verdicts(grammar, guard));
            grammar.guards[guard].is_negated
                && !self.starts.can_be_empty(rest)
                && grammar.with_stand_ins(&next).is_subset(&holds)
        })
    }

    /// `test` also gets what comes after the guard in its alternative.
    fn guards_where(&self, test: impl Fn(GuardId, &[Term]) -> bool) -> Vec<GuardId> {
        let mut found = Vec::new();
        for terms in self.needed_productions().map(|production| &production.terms) {
            for (index, term) in terms.iter().enumerate() {
                let &Term::Guard(guard) = term else { continue };
                found.extend(test(guard, &terms[index + 1..]).then_some(guard));
            }
        }
        order::distinct(found)
    }

    /// Whether the tokens that `rest` starts with settle it, against a subject that starts with tokens too.
    fn fails_on_tokens(&self, grammar: &Grammar, guard: GuardId, rest: &[Term]) -> bool {
        let Guard { subject, is_negated, .. } = grammar.guards[guard];
        let only =
            |part: PartId| if let [only] = &self.bnf.parts[part].productions[..] { &only.terms[..] } else { &[] };
        let wanted = match only(subject.into()) {
            &[Term::Part(group)] => only(group),
            terms => terms,
        };
        let readings = |term: &Term| match *term {
            Term::Token(token) if grammar.tokens[token].pieces.is_empty() => {
                Some(grammar.with_stand_ins(&TokenSet::single(token)))
            }
            _ => None,
        };
        let pairs = wanted.iter().zip(rest).map_while(|(one, other)| readings(one).zip(readings(other))).collect_vec();
        match is_negated {
            true => {
                !pairs.is_empty()
                    && pairs.len() == wanted.len()
                    && pairs.iter().all(|(wanted, next)| next.is_subset(wanted))
            }
            false => pairs.iter().any(|(wanted, next)| !wanted.overlaps(next)),
        }
    }
}
