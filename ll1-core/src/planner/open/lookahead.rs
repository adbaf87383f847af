//! Decides among ways by the next few tokens, running each way ahead without its actions.

use super::context::{Context, Point};
use super::rest::{DONE, RestId};
use crate::grammar::{RuleId, TokenId, TokenSet};
use crate::index::IndexVec;
use crate::lists::{CollectVec, PushAll};
use crate::order;
use crate::planner::lower::operators::Operand;
use crate::planner::lower::program::Symbol;
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Decision {
    Way(usize),
    /// Goes on by the token at this depth.
    Peek(usize, Vec<(TokenSet, Decision)>),
}

impl Decision {
    /// A test at `depth`, unless all its arms come to the same.
    pub fn peek(depth: usize, arms: Vec<(TokenSet, Self)>) -> Self {
        let mut merged: Vec<(TokenSet, Self)> = Vec::new();
        for (tokens, decision) in arms {
            match merged.iter_mut().find(|(_, other)| *other == decision) {
                Some((same, _)) => same.add(&tokens),
                None => merged.push((tokens, decision)),
            }
        }
        if merged.len() > 1 { Self::Peek(depth, merged) } else { merged.pop().map_or(Self::Way(0), |(_, only)| only) }
    }
}

const OVER: Point = Point { rest: DONE, function: None };

/// For each token, the points that taking it leads to, each with the way that it belongs to.
type Moves = FxHashMap<TokenId, Vec<(Point, usize)>>;

/// Decides among `ways` in the function of `rule`, given that the next token is one of `first`.
/// Each way has the number to answer with. Only an empty way may start beyond the rule's end.
pub(super) fn decide(
    context: &mut Context,
    rule: RuleId,
    ways: &[(RestId, usize)],
    first: &TokenSet,
    lookahead: usize,
) -> Option<Decision> {
    let budget = (context.work_left / 2).min(context.budget.attempt);
    let mut search = Search::new(context, budget);
    let decision = search.first_moves(rule, ways, first).and_then(|moves| search.decide(moves, 0, lookahead));
    context.work_left -= (budget - search.budget) / 2;
    decision
}

/// The tokens that may follow a rule and are not left to precedence.
pub(super) fn following(context: &mut Context, rule: RuleId) -> TokenSet {
    if let Some(known) = &context.following[rule] {
        return known.clone();
    }
    let mut moves = Moves::default();
    let _ =
        Search::new(context, usize::MAX).add_moves([(Point { rest: DONE, function: Some(rule) }, 0)], true, &mut moves);
    let tokens = context.program.widened(&moves.into_keys().collect());
    context.following[rule].insert(tokens).clone()
}

/// Where the parser may be after each rule's function returns.
fn return_points(context: &mut Context) -> IndexVec<RuleId, Vec<Point>> {
    let Context { program, rests, .. } = context;
    let mut points = program.grammar.rules.map(|rule| if rule.is_entry { vec![OVER] } else { Vec::new() });
    let mut seen = FxHashSet::default();
    let mut to_visit = program
        .grammar
        .entries()
        .map(|rule| (rests.prepend(program, &program.rules[rule].body, DONE), rule))
        .collect_vec();
    while let Some((rest, function)) = to_visit.pop() {
        let Some((symbol, after)) = rests.split(rest).filter(|_| seen.insert((rest, function))) else { continue };
        to_visit.push((after, function));
        match *program.symbol(symbol) {
            Symbol::Choice(choice) => to_visit.push_all(
                program.choices[choice].ways.iter().map(|way| (rests.prepend(program, &way.symbols, after), function)),
            ),
            Symbol::Call(callee, operand) => {
                to_visit.push((rests.prepend(program, &program.rules[callee].body, DONE), callee));
                // What an operand leaves to the loop of its own rule is a matter of precedence.
                let next = rests.split(rests.next_to_parse(program, after)).map(|(symbol, _)| program.symbol(symbol));
                let loops = matches!(next, Some(&Symbol::Choice(choice)) if program.choices[choice].growth.is_some());
                let is_operand = loops && matches!(operand, Operand::Last(Some(_)));
                if !(is_operand && callee == function) {
                    points[callee].push(Point { rest: after, function: Some(function) });
                }
            }
            _ => {}
        }
    }
    points
}

struct Search<'a, 'g> {
    context: &'a mut Context<'g>,
    /// How many more points it may visit.
    budget: usize,
    /// The next tokens on which a way has come to a guard that decides. Later tokens must not overrule that.
    barred: TokenSet,
}

impl<'a, 'g> Search<'a, 'g> {
    fn new(context: &'a mut Context<'g>, budget: usize) -> Self {
        if context.return_points.is_empty() {
            context.return_points = return_points(context);
        }
        Self { context, budget, barred: TokenSet::default() }
    }

    fn first_moves(&mut self, rule: RuleId, ways: &[(RestId, usize)], first: &TokenSet) -> Option<Moves> {
        let mut moves = Moves::default();
        for &(rest, way) in ways {
            self.add_moves([(Point { rest, function: Some(rule) }, way)], rest == DONE, &mut moves)?;
        }
        self.add_stand_ins(&mut moves)?;
        moves.retain(|token, _| first.contains(*token));
        Some(moves)
    }

    fn decide(&mut self, moves: Moves, depth: usize, lookahead: usize) -> Option<Decision> {
        let by_outcome =
            order::groups(moves.into_iter().map(|(token, points)| (order::distinct(points), token)).collect_vec());
        let (mut arms, barred) = (Vec::new(), std::mem::take(&mut self.barred));
        for (points, tokens) in by_outcome {
            let tokens = TokenSet::from_iter(tokens);
            let (_, way) = *points.first()?;
            if points.iter().all(|(_, other)| *other == way) {
                arms.push((tokens, Decision::Way(way)));
                continue;
            }
            let have_met = points.iter().zip(points.iter().skip(1)).any(|(a, b)| a.0 == b.0);
            if have_met || depth + 1 == lookahead || tokens.overlaps(&barred) {
                return None;
            }
            let mut next = Moves::default();
            self.add_moves(points, true, &mut next)?;
            self.add_stand_ins(&mut next)?;
            arms.push((tokens, self.decide(next, depth + 1, lookahead)?));
        }
        order::sort_by_key(&mut arms, |(tokens, _)| tokens.first());
        Some(Decision::peek(depth, arms))
    }

    fn add_moves(
        &mut self,
        from: impl IntoIterator<Item = (Point, usize)>,
        may_return: bool,
        moves: &mut Moves,
    ) -> Option<()> {
        let Context { program, rests, return_points, .. } = &mut *self.context;
        let mut to_visit = from.into_iter().collect_vec();
        let mut seen = FxHashSet::default();
        while let Some((point, way)) = to_visit.pop() {
            self.budget = self.budget.checked_sub(1)?;
            let rest = rests.next_to_parse(program, point.rest);
            if !seen.insert((Point { rest, ..point }, way)) {
                continue;
            }
            let at = |rest| (Point { rest, ..point }, way);
            match (rests.split(rest).map(|(symbol, after)| (program.symbol(symbol), after)), point.function) {
                (Some((&Symbol::Token(token, _), after)), _) => {
                    moves.entry(token).or_default().push(at(rests.next_to_parse(program, after)))
                }
                (Some((&Symbol::Call(rule, _), after)), _) => {
                    to_visit.push(at(rests.prepend(program, &program.rules[rule].body, after)))
                }
                (Some((&Symbol::Choice(choice), after)), _) => {
                    (to_visit.len() + program.choices[choice].ways.len() <= self.budget).then_some(())?;
                    to_visit.push_all(
                        program.choices[choice]
                            .ways
                            .iter()
                            .map(|inner| at(rests.prepend(program, &inner.symbols, after))),
                    );
                }
                (Some((&Symbol::Guard(guard), after)), _) => {
                    self.barred.add(&program.guards[guard].decides);
                    to_visit.push(at(after));
                }
                (_, Some(function)) if may_return => {
                    to_visit.push_all(return_points[function].iter().map(|&point| (point, way)))
                }
                (_, Some(_)) => {}
                (_, None) => moves.entry(TokenId::END).or_default().push((OVER, way)),
            }
        }
        Some(())
    }

    fn add_stand_ins(&mut self, moves: &mut Moves) -> Option<()> {
        for &(keyword, base) in &self.context.program.soft {
            if let Some(points) = moves.get(&base).cloned() {
                moves.entry(keyword).or_default().extend(points);
            }
        }
        let grammar = self.context.program.grammar;
        for (whole, first) in self.context.program.split.clone() {
            let Some(mut points) = moves.get(&first).cloned() else { continue };
            for piece in &grammar.tokens[whole].pieces[1..] {
                let mut next = Moves::default();
                self.add_moves(points, true, &mut next)?;
                points = next.remove(piece).unwrap_or_default();
            }
            if !points.is_empty() {
                moves.entry(whole).or_default().extend(points);
            }
        }
        Some(())
    }
}
