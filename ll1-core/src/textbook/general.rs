//! Earley's parser: any grammar, every tree, cubic time at worst.

use super::tree::{ParseTree, Rejection, TreeNode};
use crate::analysis::bnf::{Bnf, PartId, PartKind, Term};
use crate::grammar::{Grammar, GuardId, RuleId, TokenId};
use crate::lists::CollectVec;
use std::collections::HashMap;

/// Parses with the grammar as written, however ambiguous. Precedence, greedy tokens and splitting
/// play no part, so the trees include those that a declaration would rule out. A guard must hold,
/// but decides nothing.
pub struct GeneralParser<'g> {
    grammar: &'g Grammar,
    bnf: Bnf,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Item {
    part: PartId,
    production: usize,
    dot: usize,
    origin: usize,
}

/// One way to have matched an item's terms up to its dot.
#[derive(Clone, Copy)]
struct Derivation {
    item: Item,
    before: Option<usize>,
    child: Option<usize>,
}

struct Chart {
    derivations: Vec<Derivation>,
    /// How many derivations each item has at the current position.
    counts: HashMap<Item, usize>,
    limit: usize,
    /// How many derivations have been offered since that was last counted.
    work: usize,
}

/// Gives the token at a position, knowing which may come there and whether the input may end.
type Input<'a> = &'a mut dyn FnMut(usize, &mut dyn Iterator<Item = TokenId>, bool) -> Option<TokenId>;

/// The guards' verdicts on one input.
struct Verdicts<'a> {
    parser: &'a GeneralParser<'a>,
    input: &'a [TokenId],
    known: HashMap<(GuardId, usize), bool>,
    steps: usize,
}

impl Verdicts<'_> {
    /// A guard that comes back to itself fails there.
    fn holds(&mut self, id: GuardId, from: usize) -> Option<bool> {
        if let Some(&known) = self.known.get(&(id, from)) {
            return Some(known);
        }
        self.known.insert((id, from), false);
        let (parser, rest, mut steps) = (self.parser, &self.input[from..], self.steps);
        let guard = parser.grammar.guards[id];
        let input: Input = &mut |position, _, may_end| rest.get(position).copied().filter(|_| !may_end);
        let outcome = parser.run(guard.subject, input, &mut |inner, at| self.holds(inner, from + at), 1, &mut steps)?;
        self.steps = self.steps.min(steps);
        self.known.insert((id, from), outcome.is_ok() != guard.is_negated);
        Some(outcome.is_ok() != guard.is_negated)
    }
}

impl Chart {
    fn add(&mut self, derivation: Derivation) {
        self.work += 1;
        let count = self.counts.entry(derivation.item).or_default();
        if *count < self.limit {
            *count += 1;
            self.derivations.push(derivation);
        }
    }

    fn advance(&mut self, before: usize, child: Option<usize>) {
        let item = self.derivations[before].item;
        self.add(Derivation { item: Item { dot: item.dot + 1, ..item }, before: Some(before), child });
    }
}

impl<'g> GeneralParser<'g> {
    /// Prepares to parse with a grammar.
    pub fn new(grammar: &'g Grammar) -> Self {
        Self { grammar, bnf: Bnf::new(grammar) }
    }

    /// At least one and at most `limit` of the trees of `input` as a `rule`.
    ///
    /// # Errors
    /// If it has none. The position and the tokens are exact if every rule is productive.
    pub fn parse(&self, rule: RuleId, input: &[TokenId], limit: usize) -> Result<Vec<ParseTree>, Rejection> {
        self.parse_within(rule, input, limit, usize::MAX).expect("no parse takes that many steps")
    }

    /// Like [`parse`](Self::parse), but gives `None` if that takes more than so many `steps`.
    pub fn parse_within(
        &self,
        rule: RuleId,
        input: &[TokenId],
        limit: usize,
        steps: usize,
    ) -> Option<Result<Vec<ParseTree>, Rejection>> {
        let mut verdicts = Verdicts { parser: self, input, known: HashMap::new(), steps };
        // From the end, so that a guard finds those after it known.
        for position in (0..=input.len()).rev() {
            for guard in self.grammar.guards.ids() {
                verdicts.holds(guard, position)?;
            }
        }
        let mut holds = |guard, position| verdicts.holds(guard, position);
        self.run(rule, &mut |position, _, _| input.get(position).copied(), &mut holds, limit, &mut { steps })
    }

    /// The same with tokens that are asked for one by one, by their position and with those that may come there.
    /// Every guard is taken to hold.
    #[doc(hidden)]
    pub fn parse_pulled(
        &self,
        rule: RuleId,
        input: &mut dyn FnMut(usize, &mut dyn Iterator<Item = TokenId>) -> Option<TokenId>,
        limit: usize,
        steps: usize,
    ) -> Option<Result<Vec<ParseTree>, Rejection>> {
        self.run(rule, &mut |position, expected, _| input(position, expected), &mut |_, _| Some(true), limit, &mut {
            steps
        })
    }

    /// Takes its work out of `steps`.
    fn run(
        &self,
        rule: RuleId,
        input: Input,
        holds: &mut dyn FnMut(GuardId, usize) -> Option<bool>,
        limit: usize,
        steps: &mut usize,
    ) -> Option<Result<Vec<ParseTree>, Rejection>> {
        let mut chart = Chart { derivations: Vec::new(), counts: HashMap::new(), limit: limit.max(1), work: 0 };
        let mut waiting = HashMap::from([((0, rule.into()), Vec::new())]);
        self.predict(&mut chart, rule.into(), 0);
        let (mut next, mut position) = (0, 0);
        loop {
            let mut scanning = Vec::new();
            let mut accepted = Vec::new();
            let mut empty = HashMap::<PartId, Vec<usize>>::new();
            while let Some(&Derivation { item, .. }) = chart.derivations.get(next) {
                match self.terms(item).get(item.dot) {
                    Some(Term::Token(token)) => scanning.push((next, *token)),
                    Some(Term::Action(_)) => chart.advance(next, None),
                    Some(&Term::Guard(guard)) if holds(guard, position)? => chart.advance(next, None),
                    Some(Term::Guard(_)) => {}
                    Some(&Term::Part(part)) => {
                        let predicted = waiting.entry((position, part)).or_insert_with(|| {
                            self.predict(&mut chart, part, position);
                            Vec::new()
                        });
                        predicted.push(next);
                        empty.get(&part).into_iter().flatten().for_each(|&child| chart.advance(next, Some(child)));
                    }
                    None => {
                        waiting[&(item.origin, item.part)].iter().for_each(|&parent| chart.advance(parent, Some(next)));
                        if item.origin == position {
                            empty.entry(item.part).or_default().push(next);
                        }
                        if item.origin == 0 && item.part == rule.into() {
                            accepted.push(next);
                        }
                    }
                }
                next += 1;
                *steps = steps.checked_sub(std::mem::take(&mut chart.work))?;
            }
            chart.counts.clear();
            if let Some(found) = input(position, &mut scanning.iter().map(|(_, token)| *token), !accepted.is_empty()) {
                let fits = |token| token == found || self.grammar.tokens[found].soft_for == Some(token);
                scanning.iter().filter(|(_, token)| fits(*token)).for_each(|&(before, _)| chart.advance(before, None));
            } else if !accepted.is_empty() {
                return Some(Ok(accepted.iter().take(chart.limit).map(|&root| self.tree(&chart, root)).collect_vec()));
            }
            if next == chart.derivations.len() {
                let end = accepted.first().map(|_| TokenId::END);
                let expected = scanning.iter().map(|(_, token)| *token).chain(end).collect();
                return Some(Err(Rejection { position, expected }));
            }
            position += 1;
        }
    }

    fn terms(&self, item: Item) -> &[Term] {
        &self.bnf.parts[item.part].productions[item.production].terms
    }

    fn predict(&self, chart: &mut Chart, part: PartId, origin: usize) {
        for production in 0..self.bnf.parts[part].productions.len() {
            chart.add(Derivation { item: Item { part, production, dot: 0, origin }, before: None, child: None });
        }
    }

    fn tree(&self, chart: &Chart, root: usize) -> ParseTree {
        let mut nodes = Vec::new();
        let mut to_visit: Vec<(usize, Result<usize, TreeNode>)> = vec![(0, Ok(root))];
        while let Some((depth, next)) = to_visit.pop() {
            let mut derivation = match next {
                Ok(complete) => chart.derivations[complete],
                Err(leaf) => {
                    nodes.push((depth, leaf));
                    continue;
                }
            };
            let part = &self.bnf.parts[derivation.item.part];
            let node = match part.kind {
                PartKind::Rule => Some(TreeNode::Rule(part.rule, derivation.item.production)),
                PartKind::Loop => None,
                _ => Some(TreeNode::Element(part.place, derivation.item.production)),
            };
            nodes.extend(node.map(|node| (depth, node)));
            let depth = depth + usize::from(node.is_some());
            while let Some(before) = derivation.before {
                let child = match self.terms(derivation.item)[derivation.item.dot - 1] {
                    Term::Token(token) => Some(Err(TreeNode::Token(token))),
                    Term::Action(action) => Some(Err(TreeNode::Action(action))),
                    Term::Guard(_) => None,
                    Term::Part(_) => derivation.child.map(Ok),
                };
                to_visit.extend(child.map(|child| (depth, child)));
                derivation = chart.derivations[before];
            }
        }
        ParseTree(nodes)
    }
}
