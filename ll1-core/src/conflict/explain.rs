//! Traces the planner's failure back to its cause in the grammar.

use super::{Conflict, ConflictKind, Side, confirm_ambiguity};
use crate::bnf::Term;
use crate::rewrite::calls::Source;
use crate::rewrite::functions::Context;
use crate::rewrite::history::{Contest, Event, Failure, parsed};
use crate::rewrite::program::{ChoiceId, Program, Symbol, SymbolId};
use crate::rewrite::rest::RestId;
use crate::sentences::Sentences;
use crate::{Place, RuleId, TokenId, TokenSet, order};

/// The choice at which a failure's two threads parted.
#[derive(Clone, Copy)]
struct Fork {
    /// How many events they share.
    shared: usize,
    choice: ChoiceId,
    ways: [usize; 2],
    after: RestId,
}

fn fork(failure: &Failure) -> Option<Fork> {
    let [first, second] = failure
        .histories
        .each_ref()
        .map(|events| events.iter().enumerate().filter(|(_, event)| !matches!(event, Event::Contested(_))));
    first.zip(second).find(|((_, a), (_, b))| a != b).and_then(|((shared, a), (_, b))| match (a, b) {
        (&Event::Chose { choice, way, after }, &Event::Chose { way: other, .. }) => {
            Some(Fork { shared, choice, ways: [way.min(other), way.max(other)], after })
        }
        _ => None,
    })
}

/// Also changes `context` so that planning can get past this conflict and find others.
pub(super) fn explain_and_assume_mended(
    context: &mut Context,
    sentences: &Sentences,
    rule: RuleId,
    failure: &Failure,
) -> Conflict {
    let fork = fork(failure);
    let blamed = blame_contest(context, rule, failure, fork);
    let mut conflict = match (blamed, fork) {
        (Some((prefix, contest)), _) => explain_contest(context, sentences, rule, prefix, &contest, failure.met),
        (None, Some(fork)) => explain_fork(context, sentences, rule, failure, fork),
        (None, None) => {
            return Conflict::new(ConflictKind::TooLarge, rule, [context.program.grammar.rules[rule].place]);
        }
    };
    conflict.prefix.splice(..0, sentences.surroundings(rule).before);
    if failure.met {
        conflict.ambiguity =
            confirm_ambiguity(context.program.grammar, sentences, rule, &whole_match(context, failure));
    }
    conflict
}

/// A match of the rule that both threads of the failure lead to.
fn whole_match(context: &Context, failure: &Failure) -> Vec<Term> {
    [parsed(&failure.histories[0]), shortest_terms(context, &context.rests.symbols(failure.rest))].concat()
}

fn shortest_terms(context: &Context, symbols: &[SymbolId]) -> Vec<Term> {
    let mut terms = Vec::new();
    let mut to_expand: Vec<_> = symbols.iter().rev().copied().collect();
    let shortest = context.program.shortest_ways();
    while let Some(symbol) = to_expand.pop() {
        match *context.program.symbol(symbol) {
            Symbol::Token(token, _) => terms.push(Term::Token(token)),
            Symbol::Call(rule, _) => terms.push(Term::Part(rule.into())),
            Symbol::Choice(choice) => to_expand.extend(
                shortest[choice].iter().flat_map(|&way| context.program.choices[choice].ways[way].symbols.iter().rev()),
            ),
            _ => {}
        }
    }
    terms
}

/// Finds an opened call without which the failure does not happen, and makes its tokens greedy.
fn blame_contest(
    context: &mut Context,
    rule: RuleId,
    failure: &Failure,
    parting: Option<Fork>,
) -> Option<(Vec<Term>, Contest)> {
    let mut suspects: Vec<(Vec<Term>, Contest)> = Vec::new();
    // Only the thread that found a contest has it in its history, but all that opened the call with it suffer.
    let opened = |(prefix, _): &&(Vec<Term>, Contest)| parsed(&failure.histories[0]).starts_with(prefix);
    suspects.extend(failure.first_contests.iter().find(opened).cloned());
    for events in &failure.histories {
        for (index, event) in events.iter().enumerate() {
            let Event::Contested(contest) = event else { continue };
            let is_open = |fork: Fork| index > fork.shared || context.rests.before(fork.after, contest.after).is_some();
            if parting.is_none_or(is_open)
                && !suspects.iter().any(|(_, other): &(_, Contest)| {
                    other.tokens == contest.tokens && other.is_operand == contest.is_operand
                })
            {
                suspects.extend(failure.first_contests.iter().find(|(_, first)| first.is_like(contest)).cloned());
            }
        }
    }
    // Opening one call leads to contests inside it that are no cause of their own. Only a helper rule's
    // is better told as that of the operand inside it.
    order::sort_by_key(&mut suspects, |(_, contest)| {
        failure.first_contests.iter().position(|(_, first)| first.is_like(contest))
    });
    let earliest = suspects.first().map(|(_, contest)| contest.tokens.clone()).unwrap_or_default();
    order::sort_by_key(&mut suspects, |(_, contest)| !(contest.is_operand && contest.tokens.overlaps(&earliest)));
    suspects.into_iter().find(|(_, contest)| {
        let before = context.assumed_greedy.clone();
        context.assumed_greedy.add(&contest.tokens);
        let is_same = |again: Fork| parting.is_some_and(|fork| (fork.choice, fork.ways) == (again.choice, again.ways));
        let persists =
            context.failure_of(rule).is_some_and(|again| again.met == failure.met && fork(&again).is_some_and(is_same));
        if persists && !contest.is_operand {
            context.assumed_greedy = before;
        }
        !persists || contest.is_operand
    })
}

fn explain_contest(
    context: &Context,
    sentences: &Sentences,
    rule: RuleId,
    mut prefix: Vec<Term>,
    contest: &Contest,
    have_met: bool,
) -> Conflict {
    let kind = if contest.is_operand { ConflictKind::Operator } else { ConflictKind::Follow };
    let mut conflict = Conflict::new(kind, if contest.is_operand { contest.callee } else { rule }, []);
    conflict.tokens = contest.tokens.clone();
    let Some(token) = contest.tokens.first() else { return conflict };
    let mut taking = Side { place: contest.place, through: Vec::new(), token_place: None };
    let mut next = Some(contest.callee);
    while let Some(callee) = next.take() {
        taking.through.push(callee);
        let witness = context.open_ends[callee].witnesses.iter().find(|(tokens, _)| tokens.contains(token));
        let Some((_, witness)) = witness else { break };
        prefix.extend(&witness.prefix);
        match witness.source {
            Source::Callee(inner) => next = Some(inner),
            Source::Own(rest) => {
                let own = trace(&context.program, &context.rests.symbols(rest), token, contest.place);
                taking.through.extend(own.through);
                taking.token_place = own.token_place;
            }
        }
    }
    conflict.sides = vec![taking, following(context, contest.after, token, contest.place)];
    // The planner ran out of budget before the two met. If they can, the shortest way on shows it.
    if !have_met && let Some(rest) = starting_with(&context.program, &context.rests.symbols(contest.after), token) {
        let terms = [prefix.clone(), shortest_terms(context, &rest)].concat();
        conflict.ambiguity = confirm_ambiguity(context.program.grammar, sentences, rule, &terms);
    }
    Conflict { prefix: sentences.expand(&prefix), token: Some(token), ..conflict }
}

fn explain_fork(context: &mut Context, sentences: &Sentences, rule: RuleId, failure: &Failure, fork: Fork) -> Conflict {
    let program = &context.program;
    let ways = fork.ways.map(|way| &program.choices[fork.choice].ways[way]);
    let starts = ways.map(|way| program.start_of(&way.symbols));
    let own = starts.each_ref().map(|start| program.widened(&start.first));
    let after = program.widened(&context.rests.start(fork.after).first);
    let mut prefix = sentences.expand(&parsed(&failure.histories[0][..fork.shared]));
    let next = sentences.expand(&whole_match(context, failure)).get(prefix.len()).copied();
    let pick = |tokens: &TokenSet| next.filter(|&next| tokens.contains(next)).or(tokens.first());

    let shared = own[0].intersection(&own[1]);
    let taker = usize::from(starts[0].nullable);
    let followed = own[taker].intersection(&after);
    let is_follow = starts[0].nullable != starts[1].nullable
        && !followed.is_empty()
        && (shared.is_empty() || next.is_some_and(|next| !shared.contains(next)));
    let mut alike = Vec::new();
    if !failure.met && !is_follow {
        // A rule that is opened inside itself comes to the same choice at every depth.
        let is_same = |event: &Event| matches!(event, Event::Chose { choice, .. } if *choice == fork.choice);
        let history = &failure.histories[0];
        let first = history.iter().position(is_same).unwrap_or(fork.shared);
        alike = sentences.expand(&parsed(&history[fork.shared..]));
        prefix = sentences.expand(&parsed(&history[..first]));
    }
    let mut conflict = Conflict::new(ConflictKind::Alternatives, rule, ways.map(|way| way.place));
    if is_follow {
        conflict.kind = ConflictKind::Follow;
        conflict.token = pick(&followed);
        if let Some(token) = conflict.token {
            let place = ways[taker].place;
            conflict.sides =
                vec![trace(program, &ways[taker].symbols, token, place), following(context, fork.after, token, place)];
        }
        conflict.tokens = followed;
    } else if !(starts[0].nullable && starts[1].nullable) {
        conflict.token = pick(&shared);
        if let Some(token) = conflict.token {
            conflict.sides = ways.map(|way| trace(program, &way.symbols, token, way.place)).into();
        }
        conflict.tokens = shared;
    }
    if is_follow && !conflict.tokens.is_subset(&context.assumed_greedy) {
        context.assumed_greedy.add(&conflict.tokens);
    } else {
        context.dropped_ways.insert((fork.choice, fork.ways[1]));
    }
    Conflict { prefix, alike, ..conflict }
}

/// The first thing in `rest` that can take the token.
fn following(context: &Context, rest: RestId, token: TokenId, otherwise: Place) -> Side {
    let program = &context.program;
    let symbols = context.rests.symbols(rest);
    let taker = symbols.iter().find(|&&symbol| program.widened(&program.start_of(&[symbol]).first).contains(token));
    let mut side = trace(program, &symbols, token, taker.map_or(otherwise, |&symbol| program.symbols[symbol].1));
    if let (true, Some(place)) = (side.through.is_empty(), side.token_place) {
        side.place = place;
    }
    side
}

/// The symbols, with their start opened until it is the token.
fn starting_with(program: &Program, symbols: &[SymbolId], token: TokenId) -> Option<Vec<SymbolId>> {
    let can_start = |symbols: &[SymbolId]| program.start_of(symbols).first.contains(token);
    let mut symbols = Some(symbols.to_vec()).filter(|symbols| can_start(symbols))?;
    loop {
        let first = symbols.iter().position(|&symbol| can_start(&[symbol]))?;
        let inside = match *program.symbol(symbols[first]) {
            Symbol::Call(rule, _) => &program.rules[rule].body,
            Symbol::Choice(choice) => &program.choices[choice].ways.iter().find(|way| can_start(&way.symbols))?.symbols,
            _ => return Some(symbols.split_off(first)),
        };
        symbols.splice(..=first, inside.iter().copied());
    }
}

/// Follows the start of `symbols` down to the token.
fn trace<'a>(program: &'a Program, mut symbols: &'a [SymbolId], token: TokenId, place: Place) -> Side {
    let starts_with_token = |symbols: &[SymbolId]| program.widened(&program.start_of(symbols).first).contains(token);
    let mut side = Side { place, through: Vec::new(), token_place: None };
    while let Some(&symbol) = symbols.iter().find(|&&symbol| starts_with_token(&[symbol])) {
        symbols = match *program.symbol(symbol) {
            Symbol::Call(rule, _) => {
                side.through.push(rule);
                &program.rules[rule].body
            }
            Symbol::Choice(choice) => program.choices[choice]
                .ways
                .iter()
                .map(|way| way.symbols.as_slice())
                .find(|way| starts_with_token(way))
                .unwrap_or_default(),
            _ => {
                side.token_place = Some(program.symbols[symbol].1);
                break;
            }
        };
    }
    side
}
