//! Spells a program as phrases. Left recursion comes back as it was written, so that levels mean
//! what they do in yacc.

use super::phrases::{Element, Kind, Phrases, Production};
use super::subjects;
use crate::grammar::{GuardId, LevelId, Place, RuleId, TokenId, TokenSet};
use crate::lists::CollectVec;
use crate::order;
use crate::plan::{PhraseId, Power};
use crate::planner::lower::operators::Operand;
use crate::planner::lower::program::{ChoiceId, Program, Symbol, SymbolId};
use crate::planner::lower::questions::Fork;
use rustc_hash::FxHashMap;

/// What a phrase is made from.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Source {
    Rule(RuleId),
    /// A rule of a left recursion, in which a middle operand takes only operators of at least this power.
    Bounded(RuleId, (RuleId, Power)),
    /// A choice, and the symbols after it.
    Tail(ChoiceId, Vec<SymbolId>, Option<LevelId>),
    /// A whole match of a left-recursive rule, whose end is a reduction of its own.
    Whole(SymbolId),
    Guard(GuardId),
}

/// The tokens that the next one must be among.
type Only = Option<TokenSet>;

struct Speller<'a, 'g> {
    program: &'a Program<'g>,
    phrases: Phrases,
    known: FxHashMap<(Source, Only), PhraseId>,
    to_spell: Vec<(PhraseId, Source, Only)>,
    /// That of the phrase which is being spelled.
    rule: RuleId,
}

pub(super) fn spell(program: &Program) -> Phrases {
    let mut speller = Speller {
        program,
        phrases: Phrases::default(),
        known: FxHashMap::default(),
        to_spell: Vec::new(),
        rule: RuleId::default(),
    };
    for (rule, code) in program.rules.iter() {
        let start = (!code.body.is_empty()).then(|| speller.start(rule));
        speller.phrases.rule_starts.push(start);
    }
    speller.phrases.entries = program.grammar.entries().map(|rule| (rule, speller.start(rule))).collect_vec();
    let mut subjects = Vec::new();
    while let Some((phrase, source, only)) = speller.to_spell.pop() {
        speller.rule = speller.phrases.all[phrase].rule;
        speller.phrases.all[phrase].productions = match source {
            Source::Rule(rule) if !program.rules[rule].is_left_recursive => {
                speller.ways(program.rules[rule].alternatives, &[], None, &only)
            }
            Source::Rule(rule) => speller.left_recursive(phrase, rule, None),
            Source::Bounded(rule, bound) => speller.left_recursive(phrase, rule, Some(bound)),
            Source::Tail(choice, rest, level) => speller.ways(choice, &rest, level, &only),
            Source::Guard(id) => {
                let guard = program.grammar.guards[id];
                subjects.push((guard.subject, speller.phrase(Source::Rule(guard.subject), guard.subject, None)));
                vec![Production { place: guard.place, ..Production::default() }]
            }
            Source::Whole(call) => Vec::from_iter(speller.extend(Production::default(), &[call], None)),
        };
    }
    subjects::add_starts(program.grammar, &mut speller.phrases, &order::distinct(subjects));
    let has_sieves = program.guards.values().any(|guard| guard.is_sieve);
    speller.phrases.failed_sieve = has_sieves.then(|| speller.phrases.add(Kind::Tail, speller.rule, Vec::new()));
    speller.phrases
}

impl Speller<'_, '_> {
    fn phrase(&mut self, source: Source, rule: RuleId, only: Only) -> PhraseId {
        *self.known.entry((source, only)).or_insert_with_key(|(source, only)| {
            let kind = match *source {
                Source::Rule(_) | Source::Bounded(..) => Kind::Rule,
                Source::Tail(..) | Source::Whole(_) => Kind::Tail,
                Source::Guard(guard) => Kind::Guard(guard),
            };
            let phrase = self.phrases.add(kind, rule, Vec::new());
            self.phrases.all[phrase].is_narrowed = only.is_some() || matches!(source, Source::Bounded(..));
            self.to_spell.push((phrase, source.clone(), only.clone()));
            phrase
        })
    }

    fn start(&mut self, rule: RuleId) -> PhraseId {
        let mut production = Production { place: self.program.grammar.rules[rule].place, ..Production::default() };
        self.push_call(&mut production, rule, Operand::No, None, self.program.grammar.rules[rule].place);
        self.phrases.add(Kind::Start, rule, vec![production])
    }

    /// The productions of a choice. Ways that are one token which no other way starts with are one production.
    fn ways(&mut self, id: ChoiceId, rest: &[SymbolId], level: Option<LevelId>, only: &Only) -> Vec<Production> {
        let (program, choice) = (self.program, &self.program.choices[id]);
        let starts = choice.ways.iter().map(|way| program.start_of(&way.symbols)).collect_vec();
        let (mut seen, mut shared) = (TokenSet::default(), program.greedy_tokens.clone());
        for first in starts.iter().map(|start| program.widened(&start.first)) {
            shared.add(&first.intersection(&seen));
            seen.add(&first);
        }
        let (mut productions, mut single) = (Vec::new(), Vec::new());
        for (index, way) in choice.ways.iter().enumerate() {
            let production = Production {
                marks: vec![(0, Fork { family: choice.family, way: index })],
                level: way.level.or(level),
                passes: starts[index].nullable,
                place: way.place,
                ..Production::default()
            };
            let solid = way.symbols.iter().copied().filter(|&symbol| program.is_solid(symbol)).collect_vec();
            let Some(production) = self.extend(production, &[&way.symbols, rest].concat(), only.clone()) else {
                continue;
            };
            let is_apart =
                !program.choice_starts[id].nullable && !program.widened(&starts[index].first).overlaps(&shared);
            match (solid.len(), solid.first().map(|&symbol| program.symbol(symbol))) {
                (1, Some(&Symbol::Token(token, _))) if is_apart => {
                    let end = production.body[1..].last().and_then(|last| last.sym.phrase());
                    single.push(((production.level, end), (token, production)));
                }
                _ => productions.push(production),
            }
        }
        for (_, mut alike) in order::groups(single) {
            let tokens = alike.iter().map(|(token, _)| *token).collect();
            let mut production = alike.swap_remove(0).1;
            production.body[0].sym = self.phrases.set(tokens);
            production.marks.remove(0);
            productions.push(production);
        }
        productions
    }

    fn left_recursive(&mut self, phrase: PhraseId, rule: RuleId, bound: Option<(RuleId, Power)>) -> Vec<Production> {
        let (program, code) = (self.program, &self.program.rules[rule]);
        let members = order::distinct(code.loops.keys().copied().collect_vec());
        let cycle = members
            .iter()
            .map(|&member| {
                self.phrase(bound.map_or(Source::Rule(member), |bound| Source::Bounded(member, bound)), member, None)
            })
            .collect_vec();
        let loops = members.iter().zip(&cycle).map(|(have, &corner)| (code.loops[have], Some((*have, corner))));
        let mut productions = Vec::new();
        for (choice, corner) in [(code.first_choice, None)].into_iter().chain(loops) {
            for (index, way) in program.choices[choice].ways.iter().enumerate() {
                // A way ends in the loop of the rule that it makes.
                let Some((&last, symbols)) = way.symbols.split_last() else { continue };
                if *program.symbol(last) != Symbol::Choice(code.loops[&rule]) {
                    continue;
                }
                let production = Production {
                    body: corner.iter().map(|&(_, corner)| Element::phrase(corner, way.place)).collect_vec(),
                    marks: vec![(
                        usize::from(corner.is_some()),
                        Fork { family: program.choices[choice].family, way: index },
                    )],
                    level: way.level,
                    grows: corner.is_some(),
                    place: way.place,
                    ..Production::default()
                };
                let only = bound.filter(|(bounded, _)| corner.is_some_and(|(have, _)| have == *bounded)).map(
                    |(bounded, min)| {
                        program.grammar.tokens_where(|_| true).without(&program.rules[bounded].operators.below(min))
                    },
                );
                productions.extend(self.extend(production, symbols, only));
            }
        }
        self.phrases.all[phrase].cycle = cycle;
        productions
    }

    /// Appends the symbols, unless they cannot start as `only` asks.
    fn extend(&mut self, mut production: Production, symbols: &[SymbolId], mut only: Only) -> Option<Production> {
        let program = self.program;
        for (index, &id) in symbols.iter().enumerate() {
            let (symbol, place, rest) = (program.symbol(id), program.symbols[id].1, &symbols[index + 1..]);
            if let Symbol::Only(tokens) = symbol {
                only = Some(only.map_or_else(|| tokens.clone(), |only| only.intersection(tokens)));
            }
            if let Symbol::Guard(guard) = *symbol {
                let phrase = self.phrase(Source::Guard(guard), self.rule, None);
                if program.guards[guard].is_sieve {
                    production.sieves.push((production.body.len(), guard));
                } else {
                    production.body.push(Element::phrase(phrase, place));
                }
                production.operand = None;
                continue;
            }
            if !program.is_solid(id) {
                continue;
            }
            let start = program.start_of(&[id]);
            let only = only.take().filter(|only| !start.first.is_subset(only));
            if only.as_ref().is_some_and(|only| !start.nullable && !start.first.overlaps(only)) {
                return None;
            }
            // Greed decides between a token and a reduction, so what a greedy token may follow must end in one.
            let mut greedy_next = program.greedy_tokens.clone();
            if !greedy_next.is_empty() {
                greedy_next = greedy_next.intersection(&program.widened(&program.start_of(rest).first));
            }
            let must_end = !greedy_next.is_empty();
            let grows_greedily = |rule: RuleId| {
                let mut loops = program.rules[rule].loops.values();
                loops.any(|&growth| program.widened(&program.choice_starts[growth].first).overlaps(&greedy_next))
            };
            production.level = program.levels.get(&id).copied().or(production.level);
            production.operand = None;
            match *symbol {
                Symbol::Token(token, _) => production.body.push(self.token(token, id)),
                Symbol::Call(rule, _) if must_end && grows_greedily(rule) => {
                    production.body.push(Element::phrase(self.phrase(Source::Whole(id), rule, None), place));
                }
                Symbol::Call(rule, operand) => self.push_call(&mut production, rule, operand, only, place),
                Symbol::Choice(choice) => {
                    let is_left = |&symbol: &SymbolId| !matches!(program.symbol(symbol), Symbol::Stack(_));
                    let source = match must_end {
                        true => Source::Tail(choice, Vec::new(), None),
                        false => Source::Tail(
                            choice,
                            rest.iter().copied().filter(is_left).collect_vec(),
                            production.level.take(),
                        ),
                    };
                    production
                        .body
                        .push(Element::phrase(self.phrase(source, program.choices[choice].rule, only), place));
                    if !must_end {
                        break;
                    }
                }
                _ => {}
            }
        }
        Some(production)
    }

    fn token(&mut self, token: TokenId, symbol: SymbolId) -> Element {
        let (place, is_greedy) = (self.program.symbols[symbol].1, self.program.is_greedy(symbol));
        Element { sym: self.phrases.set(TokenSet::single(token)), place, is_greedy }
    }

    fn push_call(&mut self, production: &mut Production, rule: RuleId, operand: Operand, only: Only, place: Place) {
        let (program, code) = (self.program, &self.program.rules[rule]);
        let bound = code.operators.bound(program.grammar, operand).filter(|_| matches!(operand, Operand::Before(_)));
        let source = bound.map_or(Source::Rule(rule), |(min, _)| Source::Bounded(rule, (rule, min)));
        production
            .body
            .push(Element::phrase(self.phrase(source, rule, only.filter(|_| !code.is_left_recursive)), place));
        if let Some(own_loop) = code.loops.get(&rule).map(|&own| &program.choices[own]) {
            production
                .marks
                .push((production.body.len(), Fork { family: own_loop.family, way: own_loop.ways.len() - 1 }));
            production.operand = Some(rule);
        }
    }
}
