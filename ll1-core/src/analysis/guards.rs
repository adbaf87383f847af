//! What the next token says of each guard.

use super::bnf::{Production, Term};
use super::sets::Analysis;
use crate::grammar::{Grammar, Guard, GuardId, TokenSet};
use crate::order;

impl Analysis {
    /// The guards of the rules that are needed.
    pub(crate) fn guards(&self) -> Vec<GuardId> {
        order::distinct(self.needed_productions().flat_map(Production::guards).collect())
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

    /// The guards that fail on every token that can come after them. `grammar` is the one that was analysed.
    pub fn hopeless_guards(&self, grammar: &Grammar) -> Vec<GuardId> {
        let mut hopeless = Vec::new();
        for terms in self.needed_productions().map(|production| &production.terms) {
            for (index, term) in terms.iter().enumerate() {
                let (&Term::Guard(guard), rest) = (term, &terms[index + 1..]) else { continue };
                let (next, [_, fails]) = (self.starts.first_of(rest), self.sure_verdicts(grammar, guard));
                if !self.starts.can_be_empty(rest) && grammar.with_stand_ins(&next).is_subset(&fails) {
                    hopeless.push(guard);
                }
            }
        }
        order::distinct(hopeless)
    }
}
