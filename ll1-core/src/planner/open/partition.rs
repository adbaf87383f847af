//! Separates threads by the next token.

use super::attempt::Failure;
use super::lookahead::{self, Decision};
use super::open_end::Source;
use super::planner::{Candidate, Planner};
use super::rest::{DONE, RestId};
use super::thread::{Known, State, Thread};
use crate::grammar::TokenSet;
use crate::lists::CollectVec;
use crate::order;
use crate::plan::{Arm, BlockId, Branch, Exit, Power, Rewrite};
use crate::planner::lower::program::{Bound, Symbol};

/// Tokens, and the candidates that can take each of them.
struct Class {
    tokens: TokenSet,
    members: Vec<usize>,
}

impl Planner<'_, '_> {
    /// Branches on the next token, or returns `None` if every token leads to all the candidates.
    pub(super) fn partition(
        &mut self,
        candidates: Vec<Candidate>,
        known: Option<Known>,
    ) -> Result<Option<Exit>, Failure> {
        let mut accepted = self.accepted_tokens(&candidates, known.as_ref());
        self.keep_callers_together(&candidates, &mut accepted);
        let has_power = |index: usize| matches!(candidates[index].operator, Some((_, Bound::Caller)));
        let has_powers = (0..candidates.len()).any(|index| has_power(index) && !accepted[index].is_empty());
        let is_certain = known.as_ref().is_some_and(|known| known.certain);
        let mut ending =
            (0..candidates.len()).filter(|&index| self.context.rests.start(candidates[index].thread.rest).nullable);
        let ends = match (ending.next(), ending.next()) {
            (Some(first), Some(_)) => return Err(self.fail(candidates[first].thread.trail, Failure::Met)),
            (only, _) => only.filter(|_| !is_certain || has_powers),
        };
        let mut classes = classes(&accepted);
        let is_alone = |index: &usize| classes.iter().any(|class| class.members == [*index]);
        let default =
            ends.or_else(|| (0..candidates.len()).rfind(|index| candidates[*index].passes && is_alone(index)));
        let passing = classes.iter().position(|class| class.members.len() == 1 && Some(class.members[0]) == default);
        let passing = passing.map(|position| classes.remove(position).tokens).unwrap_or_default();
        let state = |members: &[usize], tokens: &TokenSet, certain| State {
            threads: members.iter().map(|&member| candidates[member].thread.clone()).collect_vec(),
            known: Some(Known { tokens: tokens.clone(), certain }),
        };
        let default_state = default.map(|default| state(&[default], &passing, is_certain && ends.is_none()));
        match (classes.as_slice(), default_state.clone()) {
            ([], Some(state)) => return Ok(Some(self.goto(state))),
            ([only], None) if !has_powers => {
                let is_whole =
                    only.members.len() == candidates.len() && only.tokens == self.widest(&candidates, known.as_ref());
                return Ok((!is_whole).then(|| self.goto(state(&only.members, &only.tokens, is_certain))));
            }
            _ => {}
        }

        let mut arms = Vec::new();
        for class in &classes {
            let others = class.members.iter().copied().filter(|&member| !has_power(member)).collect_vec();
            for (power, tokens) in self.by_power(&class.tokens, others.len() < class.members.len()) {
                let taking = state(&class.members, &tokens, true);
                let target = match ends.filter(|_| !is_certain) {
                    Some(ends) => {
                        self.take_or_end(taking, state(&[ends], &TokenSet::default(), false), others.is_empty())
                    }
                    None => self.edge(taking),
                };
                arms.push(Arm { tokens: tokens.clone(), power, target });
                if power.is_some() && !others.is_empty() {
                    arms.push(Arm { target: self.edge(state(&others, &tokens, true)), tokens, power: None });
                }
            }
        }
        let expected = self.expected(&candidates, &classes, has_powers);
        let default = default_state.map(|state| self.edge(state));
        Ok(Some(Exit::Branch(Branch { depth: 0, arms, default, expected })))
    }

    /// All that a state without further knowledge would let the candidates take.
    fn widest(&self, candidates: &[Candidate], known: Option<&Known>) -> TokenSet {
        let first = candidates.iter().map(|candidate| &self.context.rests.start(candidate.thread.rest).first).collect();
        let first = self.context.program.widened(&first);
        known.map_or_else(|| first.clone(), |known| known.tokens.intersection(&first))
    }

    /// The tokens on which each candidate goes on.
    fn accepted_tokens(&mut self, candidates: &[Candidate], known: Option<&Known>) -> Vec<TokenSet> {
        let (program, rests) = (&self.context.program, &self.context.rests);
        let firsts = candidates.iter().map(|candidate| &rests.start(candidate.thread.rest).first).collect_vec();
        let taken_whole: TokenSet = firsts.iter().copied().collect();
        let preferred = program.preferred_keywords.intersection(&taken_whole);
        let accept = |(candidate, first): (&Candidate, &&TokenSet)| {
            let mut tokens = program.with_soft(first).without(&preferred.without(first));
            tokens.add(&program.splitting_into(first).without(&taken_whole));
            if let Some((rule, Bound::Fixed(min))) = candidate.operator {
                tokens = tokens.without(&program.rules[rule].operators.below(min));
            }
            known.map_or_else(|| tokens.clone(), |known| tokens.intersection(&known.tokens))
        };
        let mut accepted = candidates.iter().zip(&firsts).map(accept).collect_vec();
        let greedy =
            (0..candidates.len()).filter(|&index| accepted[index].overlaps(&program.greedy_tokens)).collect_vec();
        for &loser in &greedy {
            // The winner is still inside a construct that the loser has ended.
            let outside = rests.next_to_parse(program, candidates[loser].thread.rest);
            for &winner in greedy.iter().filter(|&&winner| winner != loser) {
                let Some(inside) = rests.before(candidates[winner].thread.rest, outside) else { continue };
                let taken = program.widened(&program.start_of(&inside).greedy);
                let lost = taken.intersection(&accepted[winner]).intersection(&accepted[loser]);
                self.rewrites.extend(lost.iter().map(Rewrite::Greedy));
                accepted[loser] = accepted[loser].without(&lost);
                self.planned.greedy_takers.extend((!lost.is_empty()).then_some((inside, lost)));
            }
        }
        accepted
    }

    /// Threads that start with one rule that may be empty need not part before it, even on a token that
    /// only one of them can have after it.
    fn keep_callers_together(&self, candidates: &[Candidate], accepted: &mut [TokenSet]) {
        let (program, rests) = (&self.context.program, &self.context.rests);
        let mut callers = Vec::new();
        for (index, candidate) in candidates.iter().enumerate().filter(|(_, candidate)| candidate.operator.is_none()) {
            if let Some((symbol, _)) = rests.split(rests.next_to_parse(program, candidate.thread.rest))
                && let Symbol::Call(rule, _) = *program.symbol(symbol)
                && program.rule_starts[rule].nullable
                && program.rule_starts[rule].first.overlaps(&accepted[index])
                && !rests.start(candidate.thread.rest).nullable
            {
                callers.push((rule, index));
            }
        }
        for (_, group) in order::groups(callers) {
            let all: TokenSet = group.iter().map(|&index| &accepted[index]).collect();
            group.iter().for_each(|&index| accepted[index].clone_from(&all));
        }
    }

    /// Splits operator tokens by the test that they need against the caller's minimum power.
    fn by_power(&mut self, tokens: &TokenSet, are_operators: bool) -> Vec<(Option<Power>, TokenSet)> {
        let operators = &self.context.program.rules[self.rule].operators;
        let tested = operators.by_power.range(..if are_operators { operators.highest_bound } else { 0 });
        let mut parts = tested.map(|(power, level)| (Some(*power), level.intersection(tokens))).collect_vec();
        parts.push((None, parts.iter().fold(tokens.clone(), |rest, (_, tested)| rest.without(tested))));
        parts.retain(|(_, tokens)| !tokens.is_empty());
        self.planned.function.takes_min_power |= parts.iter().any(|(power, _)| power.is_some());
        parts
    }

    /// Takes tokens at a point where the rule could also end. Those that may follow the rule are
    /// settled by lookahead if they can be; the callers must make sure that they need no other.
    fn take_or_end(&mut self, taking: State, ending: State, are_operators: bool) -> BlockId {
        let tokens = taking.known.as_ref().map(|known| known.tokens.clone()).unwrap_or_default();
        if let Some(block) = self.take_if_guarded(&taking, &ending, &tokens) {
            return block;
        }
        let greedy = self.greedy_at_end(&tokens, &taking.threads);
        let mut ways = taking.threads.iter().map(|thread| (thread.rest, 0)).collect_vec();
        ways.push((DONE, 1));
        let mut settled = Vec::new();
        let declared = self.context.program.grammar.lookahead;
        if declared > 1 {
            let contested = lookahead::following(self.context, self.rule).intersection(&tokens);
            for token in contested.without(&greedy).iter() {
                let decision = lookahead::decide(self.context, self.rule, &ways, &TokenSet::single(token), declared);
                settled.extend(decision.map(|decision| (token, decision)));
            }
        }
        let unsettled = tokens.without(&settled.iter().map(|(token, _)| *token).collect());
        let open = unsettled.without(&greedy);
        // Where their guards fail, an operand ends before its operators.
        let by_level = if taking.threads.iter().all(|thread| !self.context.rests.start(thread.rest).guards.is_empty()) {
            TokenSet::default()
        } else if are_operators {
            open.clone()
        } else {
            open.intersection(&self.taken_by_operand(ending.threads[0].rest))
        };
        if let Some(source) = taking.threads[0].trail.fork.map(Source::Own) {
            for end in [&mut self.context.open_ends[self.rule], &mut self.planned.own_end] {
                end.add_greedy(&greedy, source);
                end.add(&by_level, true, source);
                end.add(&open.without(&by_level), false, source);
            }
        }
        let mut arms = settled.into_iter().map(|(token, decision)| (TokenSet::single(token), decision)).collect_vec();
        arms.extend((!unsettled.is_empty()).then_some((unsettled, Decision::Way(0))));
        self.write_decision(&Decision::peek(0, arms), &[taking, ending])
    }

    /// Those of the tokens that `threads` take by a greedy use, where the function could also end.
    fn greedy_at_end(&mut self, tokens: &TokenSet, threads: &[Thread]) -> TokenSet {
        let (program, rests) = (&self.context.program, &self.context.rests);
        let mut greedy = TokenSet::default();
        for thread in threads {
            let taken = program.widened(&rests.start(thread.rest).greedy).intersection(tokens);
            if !taken.is_empty() {
                greedy.add(&taken);
                self.planned.greedy_ends.push((rests.symbols(thread.rest), taken));
            }
        }
        greedy
    }

    /// The operators that belong to an operand of this rule which is being parsed in place.
    fn taken_by_operand(&self, rest: RestId) -> TokenSet {
        let program = &self.context.program;
        let bounds = self.context.rests.links(rest).filter_map(|(symbol, _)| match *program.symbol(symbol) {
            Symbol::Bound(rule, Bound::Fixed(min)) if rule == self.rule => Some(min),
            _ => None,
        });
        bounds.min().map(|min| program.rules[self.rule].operators.at_least(min)).unwrap_or_default()
    }

    /// Writes the branches of a decision among `states`.
    pub(super) fn write_decision(&mut self, decision: &Decision, states: &[State]) -> BlockId {
        let (depth, arms) = match decision {
            Decision::Way(way) => return self.edge(states[*way].clone()),
            Decision::Peek(depth, arms) => (*depth, arms),
        };
        self.rewrites.extend((depth > 0).then_some(Rewrite::Lookahead(depth + 1)));
        let mut arms = arms
            .iter()
            .map(|(tokens, next)| Arm {
                tokens: tokens.clone(),
                power: None,
                target: self.write_decision(next, states),
            })
            .collect_vec();
        let widest = (0..arms.len()).max_by_key(|&index| arms[index].tokens.len());
        let default = widest.map(|index| arms.remove(index).target);
        self.add_block(Exit::Branch(Branch { depth, arms, default, expected: vec![TokenSet::default()] }))
    }

    fn expected(&self, candidates: &[Candidate], classes: &[Class], has_powers: bool) -> Vec<TokenSet> {
        let operators = &self.context.program.rules[self.rule].operators;
        let at_power = |min: Power| {
            let mut expected = TokenSet::default();
            for class in classes {
                for candidate in class.members.iter().map(|&member| &candidates[member]) {
                    let written = self.context.rests.start(candidate.thread.rest).first.intersection(&class.tokens);
                    let has_power = matches!(candidate.operator, Some((_, Bound::Caller)));
                    expected.add(&written.without(&operators.below(if has_power { min } else { 0 })));
                }
            }
            expected
        };
        let highest = if has_powers && operators.can_be_refused { operators.highest_bound } else { 0 };
        (0..=highest).map(at_power).collect_vec()
    }
}

/// The coarsest classes of tokens such that each set holds all of a class or none of it.
fn classes(sets: &[TokenSet]) -> Vec<Class> {
    let mut classes: Vec<Class> = Vec::new();
    let mut seen = TokenSet::default();
    for (index, set) in sets.iter().enumerate() {
        for position in 0..if set.overlaps(&seen) { classes.len() } else { 0 } {
            let class = &mut classes[position];
            if class.tokens.is_subset(set) {
                class.members.push(index);
            } else if class.tokens.overlaps(set) {
                let shared = Class {
                    tokens: class.tokens.intersection(set),
                    members: [class.members.as_slice(), &[index]].concat(),
                };
                class.tokens = class.tokens.without(set);
                classes.push(shared);
            }
        }
        if !set.is_subset(&seen) {
            classes.push(Class { tokens: set.without(&seen), members: vec![index] });
            seen.add(set);
        }
    }
    order::sort_by_key(&mut classes, |class| class.members.clone());
    classes
}
