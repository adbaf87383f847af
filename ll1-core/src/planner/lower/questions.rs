//! Hands choices over to the scout.
//!
//! A question holds the ways of one choice that are linked by tokens that they share. The choice's
//! other ways are still taken by the next token.

use super::operators::Operators;
use super::program::{ChoiceId, Program, Symbol, SymbolId};
use crate::grammar::TokenSet;
use crate::index::IndexVec;
use crate::lists::CollectVec;
use crate::plan::{Answer, Opener, Question, QuestionId};

/// Enough symbols to tell most answers apart by name.
const OPENING: usize = 6;

/// A way, by the family of its choice and its position there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Fork {
    pub family: ChoiceId,
    pub way: usize,
}

/// The ways that make up a question.
#[derive(Clone)]
pub(crate) struct Asked {
    pub family: ChoiceId,
    pub ways: Vec<usize>,
    /// The tokens that more than one of them can have next.
    tokens: TokenSet,
}

/// What new questions have done to a program.
#[derive(Default)]
pub(crate) struct Changes {
    pub families: Vec<ChoiceId>,
    /// Whether a rule's levels have gone to the scout.
    pub has_moved_levels: bool,
}

pub(crate) struct Questions {
    pub asked: IndexVec<QuestionId, Asked>,
    /// For each way of each family, the tokens that it can have next.
    predicts: IndexVec<ChoiceId, Vec<TokenSet>>,
}

impl Questions {
    /// None is asked yet.
    pub fn new(program: &Program) -> Self {
        let follows = program.choice_follows();
        let mut predicts = program.choices.map(|_| Vec::new());
        for (id, choice) in program.choices.iter() {
            let sets: &mut Vec<TokenSet> = &mut predicts[choice.family];
            sets.resize(sets.len().max(choice.ways.len()), TokenSet::default());
            for (way, set) in choice.ways.iter().zip(sets) {
                let mut start = program.start_of(&way.symbols);
                if start.nullable {
                    start.first.add(&follows[id]);
                }
                set.add(&program.widened(&start.first));
            }
        }
        Self { asked: IndexVec::default(), predicts }
    }

    /// The question that has this way, and its position among the answers.
    pub fn find(&self, fork: Fork) -> Option<(QuestionId, usize)> {
        let mut own = self.asked.iter().filter(|(_, asked)| asked.family == fork.family);
        own.find_map(|(id, asked)| Some((id, asked.ways.binary_search(&fork.way).ok()?)))
    }

    /// Asks about this way. Returns `false` if that is done already, or the next token always tells.
    pub fn add(&mut self, fork: Fork) -> bool {
        let predicts = &self.predicts[fork.family];
        let (mut ways, mut all, mut shared) = (vec![fork.way], predicts[fork.way].clone(), TokenSet::default());
        while let Some(next) = (0..predicts.len()).find(|way| predicts[*way].overlaps(&all) && !ways.contains(way)) {
            shared.add(&predicts[next].intersection(&all));
            all.add(&predicts[next]);
            ways.insert(ways.partition_point(|&way| way < next), next);
        }
        let is_new = !shared.is_empty() && self.find(fork).is_none();
        is_new.then(|| self.asked.push(Asked { family: fork.family, ways, tokens: shared })).is_some()
    }

    /// Asks about every choice that the next token does not make. Returns `false` if that is done already.
    pub fn add_all(&mut self) -> bool {
        let forks =
            self.predicts.iter().flat_map(|(family, ways)| (0..ways.len()).map(move |way| Fork { family, way }));
        forks.collect_vec().into_iter().filter(|&fork| self.add(fork)).count() > 0
    }

    /// Gives each question that is new to the program a choice of its own.
    pub fn apply(&self, program: &mut Program) -> Changes {
        let known = program.choices.values().filter_map(|choice| choice.question).max();
        let mut changes = Changes::default();
        for (question, asked) in self.asked.iter().filter(|(question, _)| Some(*question) > known) {
            changes.families.push(asked.family);
            for id in program.choices.ids() {
                let choice = &program.choices[id];
                if choice.family != asked.family {
                    continue;
                }
                let (rule, growth) = (choice.rule, choice.growth);
                let asks_last = asked.ways.last() == Some(&(choice.ways.len() - 1));
                let ways = asked.ways.iter().filter_map(|&way| choice.ways.get(way).cloned()).collect_vec();
                let (mut start, place) = (program.start_of(&ways[0].symbols), ways[0].place);
                for other in ways.iter().map(|way| program.start_of(&way.symbols)) {
                    start.first.add(&other.first);
                    start.greedy.add(&other.greedy);
                    start.guards.extend(other.guards);
                    start.nullable |= other.nullable;
                }
                let own = program.add_choice(ways, rule);
                program.choices[own].question = Some(question);
                program.choice_starts.push(start);
                let symbol = program.symbols.push((Symbol::Choice(own), place));
                program.choices[id].asked.push((asked.ways.clone(), symbol));
                // Where the scout says when a loop stops, it applies the levels too.
                if let Some(growth) = growth.filter(|growth| asks_last && growth.goal == growth.have) {
                    let operators = std::mem::take(&mut program.rules[growth.goal].operators);
                    changes.has_moved_levels |= operators != Operators::default();
                }
            }
        }
        changes
    }

    /// The question as a plan has it, but for its start.
    pub fn describe(&self, id: QuestionId, program: &Program) -> Question {
        let Asked { family, ways, tokens } = &self.asked[id];
        let of_family = program.choices.values().filter(|choice| choice.family == *family);
        let fullest = of_family.max_by_key(|choice| choice.ways.len()).unwrap_or(&program.choices[*family]);
        let otherwise = ways.iter().rposition(|&way| program.start_of(&fullest.ways[way].symbols).nullable);
        // In a knot, that way might come back here for ever.
        let otherwise = otherwise.filter(|_| !program.rules[fullest.rule].is_knotted);
        let answer = |(index, &way): (usize, &usize)| Answer {
            tokens: if Some(index) == otherwise {
                TokenSet::default()
            } else {
                self.predicts[*family][way].without(tokens)
            },
            opening: opening(program, &fullest.ways[way].symbols),
            place: fullest.ways[way].place,
        };
        let answers = ways.iter().enumerate().map(answer).collect_vec();
        Question { rule: fullest.rule, tokens: tokens.clone(), answers, otherwise, start: None }
    }
}

/// The first tokens and rules, along the first way of each inner choice. Where several rules are
/// left-recursive through each other, the one that the way makes comes first.
fn opening(program: &Program, symbols: &[SymbolId]) -> Vec<Opener> {
    let growth = symbols.last().and_then(|&last| {
        if let Symbol::Choice(last) = *program.symbol(last) { program.choices[last].growth } else { None }
    });
    let made = growth.map(|growth| growth.have).filter(|&made| program.rules[made].loops.len() > 1);
    let (mut opening, mut seen) = (Vec::from_iter(made.map(Opener::Rule)), Vec::new());
    let mut to_visit = symbols.iter().rev().copied().collect_vec();
    while let Some(symbol) = to_visit.pop().filter(|_| opening.len() < OPENING) {
        match *program.symbol(symbol) {
            _ if seen.contains(&symbol) => {}
            Symbol::Token(token, _) => opening.push(Opener::Token(token)),
            Symbol::Call(rule, _) => opening.push(Opener::Rule(rule)),
            Symbol::Choice(choice) if program.choices[choice].growth.is_none() => {
                to_visit.extend(program.choices[choice].ways.iter().take(1).flat_map(|way| way.symbols.iter().rev()));
            }
            _ => {}
        }
        seen.push(symbol);
    }
    opening
}
