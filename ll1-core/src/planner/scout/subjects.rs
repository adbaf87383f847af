//! The phrases by which the scout finds out whether a guard's subject comes next.
//!
//! Any start of the input may match, so each production is cut off where it first could end. There it has the set of
//! all tokens. No other set has the end of input, and a row that can take that has found a match.

use super::phrases::{Element, Kind, Phrases, Production, Sym};
use crate::grammar::{Grammar, RuleId};
use crate::plan::PhraseId;
use rustc_hash::FxHashMap;

struct Trimmer<'a> {
    phrases: &'a mut Phrases,
    known: FxHashMap<PhraseId, PhraseId>,
    to_trim: Vec<(PhraseId, PhraseId)>,
}

pub(super) fn add_starts(grammar: &Grammar, phrases: &mut Phrases, subjects: &[(RuleId, PhraseId)]) {
    if subjects.is_empty() {
        return;
    }
    let (is_optional, anything) = (phrases.bnf().unguarded_nullable(), phrases.set(grammar.tokens_where(|_| true)));
    let mut trimmer = Trimmer { phrases, known: FxHashMap::default(), to_trim: Vec::new() };
    for &(rule, phrase) in subjects {
        let place = grammar.rules[rule].place;
        let body = vec![Element::phrase(trimmer.trimmed(phrase), place)];
        let start = trimmer.phrases.add(Kind::Start, rule, vec![Production { body, place, ..Production::default() }]);
        trimmer.phrases.subjects.push((rule, start));
    }
    while let Some((whole, trimmed)) = trimmer.to_trim.pop() {
        let mut productions = trimmer.phrases.all[whole].productions.clone();
        // What left recursion grows is a match already.
        productions.retain(|own| own.body.first().is_none_or(|first| first.sym != Sym::Phrase(whole)));
        for Production { mut body, place, passes, .. } in productions {
            while body.pop_if(|last| last.sym.phrase().is_some_and(|own| is_optional[own.into()])).is_some() {}
            match body.last_mut() {
                Some(Element { sym: Sym::Phrase(last), .. }) if trimmer.phrases.guard(*last).is_none() => {
                    *last = trimmer.trimmed(*last);
                }
                _ => body.push(Element { sym: anything, place, is_greedy: false }),
            }
            trimmer.phrases.all[trimmed].productions.push(Production { body, place, passes, ..Production::default() });
        }
    }
}

impl Trimmer<'_> {
    fn trimmed(&mut self, whole: PhraseId) -> PhraseId {
        *self.known.entry(whole).or_insert_with(|| {
            let trimmed = self.phrases.add(self.phrases.all[whole].kind, self.phrases.all[whole].rule, Vec::new());
            self.to_trim.push((whole, trimmed));
            trimmed
        })
    }
}
