//! Tries declarations on a copy of the grammar, and suggests those that work.

use super::example;
use super::explain::{Explained, Explainer};
use super::kinds::{ConflictKind, Fix};
use crate::analysis::Analysis;
use crate::grammar::{Alternative, Associativity, ElementKind, Grammar, Place, TokenId, TokenSet};
use crate::lists::{CollectVec, PushAll};
use crate::order;
use crate::plan::Product;
use crate::planner::lower::program::FALLBACK_LOOKAHEAD;
use crate::planner::lower::{Findings, lower};
use crate::planner::scout::items::Items;
use crate::planner::scout::solve::solve;

/// The most lookahead that a grammar may ask for.
const MAX_LOOKAHEAD: usize = 8;

/// The work of all trials together. However large the grammar, there is one.
const TRIALS: usize = 1_500_000;

/// The productions that still end at a clash, each with its tokens. `None` if the trial told nothing.
type Left = Option<Vec<(Place, TokenSet)>>;

/// `work` is what refusing the grammar took, and so about what each trial takes.
pub(super) fn suggest(explainer: &mut Explainer, work: usize, causes: &mut [Explained]) {
    let grammar = explainer.items.program.grammar;
    let mut tried: Vec<(Fix, Left)> = Vec::new();
    for cause in causes {
        let mut works = |fix: &Fix| {
            if !tried.iter().any(|(other, _)| other == fix) && tried.len() * work < TRIALS {
                tried.push((fix.clone(), left_after(&apply(grammar, fix))));
            }
            let is_own = |(place, tokens): &(Place, TokenSet)| {
                cause.endings.iter().any(|(own, own_tokens)| own == place && own_tokens.overlaps(tokens))
            };
            tried.iter().any(|(other, left)| other == fix && left.as_ref().is_some_and(|left| !left.iter().any(is_own)))
        };
        // If the most lookahead does not help, no less will.
        let mut candidates = candidates(explainer.items, cause);
        if matches!(candidates.last(), Some(most @ Fix::Lookahead(_)) if !works(most)) {
            candidates.clear();
        }
        cause.conflict.fix = candidates.into_iter().find(works);
        if matches!(cause.conflict.fix, Some(Fix::Greedy(_))) && !cause.clash.shifts.is_empty() {
            // An input whose only tree ends before the token has none once that is taken.
            let input = explainer.input_that_ends(&cause.clash);
            let lost = input.filter(|(entry, input)| example::trees(grammar, *entry, input).len() == 1);
            cause.conflict.lost = lost.map(|(_, input)| input);
        }
    }
}

fn left_after(grammar: &Grammar) -> Left {
    let program = lower(grammar, &Analysis::new(grammar), Product::Tree, Findings::default()).ok()?;
    let Err(refusal) = solve(&program) else { return Some(Vec::new()) };
    let items = Items::new(&program, &refusal.phrases, &refusal.phrases.roots());
    let mut left = Vec::new();
    for undecided in &refusal.undecided {
        left.push_all(
            undecided.clash.reductions.iter().map(|&item| (items.production(item).place, undecided.tokens.clone())),
        );
    }
    Some(left).filter(|left| !left.is_empty())
}

fn candidates(items: &Items, cause: &Explained) -> Vec<Fix> {
    let (grammar, conflict) = (items.program.grammar, &cause.conflict);
    let has_levels = conflict.tokens.iter().any(|token| grammar.tokens[token].level.is_some());
    // Greed for a token that has a level could go against it.
    let greedy = (!has_levels).then(|| Fix::Greedy(conflict.tokens.clone()));
    let keywords = conflict.tokens.intersection(&grammar.tokens_where(|token| token.soft_for.is_some()));
    match (conflict.kind, &conflict.ambiguity) {
        (ConflictKind::Operator, _) => level_fixes(grammar, cause).into_iter().chain(greedy).collect_vec(),
        (ConflictKind::Follow, Some(_)) => greedy.into_iter().chain(level_fixes(grammar, cause)).collect_vec(),
        (ConflictKind::Alternatives, Some(_)) if !keywords.is_empty() => vec![Fix::Greedy(keywords)],
        (_, None) => (grammar.lookahead.max(FALLBACK_LOOKAHEAD) + 1..=MAX_LOOKAHEAD).map(Fix::Lookahead).collect_vec(),
        _ => Vec::new(),
    }
}

/// The rule's alternative that holds a place.
fn alternative_at(grammar: &Grammar, place: Place) -> Option<&Alternative> {
    let holds = |alternative: &&Alternative| {
        let mut found = alternative.place == place;
        alternative.elements.iter().for_each(|element| element.walk(&mut |inner| found |= inner.place == place));
        found
    };
    grammar.rules.values().flat_map(|rule| &rule.alternatives).find(holds)
}

/// A level for each operator that has none, and for each alternative that would still have none.
fn level_fixes(grammar: &Grammar, cause: &Explained) -> Vec<Fix> {
    let unlevelled = |tokens: &TokenSet| -> Vec<TokenId> {
        tokens.iter().filter(|&token| grammar.tokens[token].level.is_none()).collect_vec()
    };
    let (mut tokens, operators) = (cause.conflict.tokens.clone(), unlevelled(&cause.conflict.tokens));
    let places = order::distinct(cause.endings.iter().map(|(place, _)| *place).collect_vec());
    let alternatives = places.into_iter().filter_map(|place| alternative_at(grammar, place)).collect_vec();
    for alternative in alternatives.iter().filter(|alternative| alternative.level.is_none()) {
        let elements = alternative.elements.iter();
        let written = elements
            .filter_map(|element| if let ElementKind::Token(token) = element.kind { Some(token) } else { None })
            .collect_vec();
        if !written.iter().any(|&token| grammar.tokens[token].level.is_some() || tokens.contains(token)) {
            written.last().into_iter().for_each(|&last| tokens.insert(last));
        }
    }
    let by_tokens = Some(unlevelled(&tokens)).filter(|tokens| !tokens.is_empty()).map(Fix::Levels);
    let bare = alternatives.iter().find(|alternative| grammar.level_of(alternative).is_none());
    by_tokens
        .into_iter()
        .chain(bare.map(|alternative| Fix::AlternativeLevel(alternative.place, operators)))
        .collect_vec()
}

fn apply(grammar: &Grammar, fix: &Fix) -> Grammar {
    let mut grammar = grammar.clone();
    let mut add_levels = |tokens: &[_], alternative: Option<Place>| {
        tokens.iter().for_each(|&token| _ = grammar.add_level(Associativity::Left, [token]));
        let level = grammar.add_level(Associativity::Left, []);
        let all = grammar.rules.values_mut().flat_map(|rule| &mut rule.alternatives);
        all.filter(|other| Some(other.place) == alternative).for_each(|alternative| alternative.level = Some(level));
    };
    match fix {
        Fix::Levels(tokens) => add_levels(tokens, None),
        Fix::AlternativeLevel(place, tokens) => add_levels(tokens, Some(*place)),
        Fix::Greedy(tokens) => tokens.iter().for_each(|token| grammar.tokens[token].greedy = true),
        Fix::Lookahead(tokens) => grammar.lookahead = *tokens,
        Fix::OwnRule(_) => {}
    }
    grammar
}
