//! The classic top-down parsers, on the grammar as written: by table, by backtracking and breadth first.

use super::tree::{ParseTree, TreeNode};
use crate::analysis::Analysis;
use crate::analysis::bnf::{PartId, PartKind, Term};
use crate::grammar::{Grammar, Place, RuleId, TokenId, TokenSet};
use crate::index::IndexVec;
use crate::lists::{CollectVec, PushAll};
use std::collections::VecDeque;

/// A grammar as numbered productions, with its parse table.
pub struct TopDown<'g> {
    grammar: &'g Grammar,
    analysis: Analysis,
    productions: Vec<Production>,
    /// The number of each part's first production.
    firsts: IndexVec<PartId, usize>,
}

/// A symbol of a [`Production`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symbol {
    /// A token.
    Token(TokenId),
    /// A rule.
    Rule(RuleId),
    /// The group, optional element or list at this place.
    Element(Place),
    /// The further items of the list at this place.
    More(Place),
}

/// An alternative of a rule, or a way to match an element.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Production {
    /// What it replaces.
    pub head: Symbol,
    /// What it puts there.
    pub body: Vec<Symbol>,
    /// The tokens that select it: its cells in the parse table.
    pub predict: TokenSet,
    terms: Vec<Term>,
}

/// A step of the table's driver.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    /// Replaces the top of the stack by the production with this index.
    Apply(usize),
    /// Pops a token and takes it.
    Match,
    /// The stack and the input are both empty.
    Accept,
    /// The table has no move, or more than one.
    Fail,
}

/// The order in which a search tries derivations.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Order {
    /// Follows each as far as it goes, and then backtracks.
    DepthFirst,
    /// Takes one step in each in turn.
    BreadthFirst,
}

/// How a search ended.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Found {
    /// The first tree that it found.
    Tree(ParseTree),
    /// There is no tree.
    Nothing,
    /// The budget ran out while this left-recursive rule kept growing at one position.
    LeftRecursion(RuleId),
    /// The budget ran out among ever more derivations.
    TooMany,
}

/// Lists that share their tails.
struct Lists<T>(Vec<(T, Option<usize>)>);

impl<T: Copy> Lists<T> {
    fn push(&mut self, item: T, tail: Option<usize>) -> Option<usize> {
        self.0.push((item, tail));
        Some(self.0.len() - 1)
    }

    fn items(&self, list: Option<usize>) -> impl Iterator<Item = T> {
        std::iter::successors(list, |&cell| self.0[cell].1).map(|cell| self.0[cell].0)
    }
}

impl<'g> TopDown<'g> {
    /// Numbers the productions: first the rules' alternatives, in order. Guards are left out.
    pub fn new(grammar: &'g Grammar) -> Self {
        let mut top_down =
            Self { grammar, analysis: Analysis::new(grammar), productions: Vec::new(), firsts: IndexVec::default() };
        for (id, part) in top_down.analysis.bnf.parts.iter() {
            top_down.firsts.push(top_down.productions.len());
            for (production, predict) in part.productions.iter().zip(top_down.analysis.predict_part(id)) {
                let terms = production
                    .terms
                    .iter()
                    .copied()
                    .filter(|term| !matches!(term, Term::Action(_) | Term::Guard(_)))
                    .collect_vec();
                let body = terms.iter().map(|&term| top_down.symbol(term)).collect_vec();
                top_down.productions.push(Production { head: top_down.symbol(Term::Part(id)), body, predict, terms });
            }
        }
        top_down
    }

    /// The productions. Those with one head stand together.
    pub fn productions(&self) -> &[Production] {
        &self.productions
    }

    fn symbol(&self, term: Term) -> Symbol {
        match term {
            Term::Token(token) => Symbol::Token(token),
            Term::Action(_) | Term::Guard(_) => Symbol::Token(TokenId::END),
            Term::Part(part) => match &self.analysis.bnf.parts[part] {
                part if part.kind == PartKind::Rule => Symbol::Rule(part.rule),
                part if part.kind == PartKind::Loop => Symbol::More(part.place),
                part => Symbol::Element(part.place),
            },
        }
    }

    fn numbers(&self, part: PartId) -> std::ops::Range<usize> {
        self.firsts[part]..self.firsts[part] + self.analysis.bnf.parts[part].productions.len()
    }

    fn fits(&self, wanted: TokenId, found: Option<&TokenId>) -> bool {
        found.is_some_and(|&found| found == wanted || self.grammar.tokens[found].soft_for == Some(wanted))
    }

    /// Parses by the table. Before each move, `watch` sees it, the stack with its top last, and the
    /// position in the input.
    pub fn drive(&self, rule: RuleId, input: &[TokenId], mut watch: impl FnMut(Move, &[Symbol], usize)) {
        let (mut terms, mut symbols, mut position) = (vec![Term::Part(rule.into())], vec![Symbol::Rule(rule)], 0);
        loop {
            let next = input.get(position).copied().unwrap_or(TokenId::END);
            let step = match terms.pop() {
                None if position == input.len() => Move::Accept,
                Some(Term::Token(token)) if token == next => Move::Match,
                Some(Term::Part(part)) if !self.analysis.left_recursive[part] => {
                    let mut cell = self.numbers(part).filter(|&number| self.productions[number].predict.contains(next));
                    cell.next().filter(|_| cell.next().is_none()).map_or(Move::Fail, Move::Apply)
                }
                _ => Move::Fail,
            };
            watch(step, &symbols, position);
            symbols.pop();
            match step {
                Move::Apply(number) => {
                    terms.extend(self.productions[number].terms.iter().rev());
                    symbols.extend(self.productions[number].body.iter().rev());
                }
                Move::Match => position += 1,
                Move::Accept | Move::Fail => return,
            }
        }
    }

    /// Searches the leftmost derivations, and returns what it found and in how many steps. A step
    /// applies a production or tries a token.
    pub fn search(&self, rule: RuleId, input: &[TokenId], order: Order, budget: usize) -> (Found, usize) {
        let (mut stacks, mut applied) = (Lists(Vec::new()), Lists(Vec::new()));
        // The stack, the productions so far with their positions, and the position.
        let mut open = VecDeque::from([(stacks.push(Term::Part(rule.into()), None), None, 0)]);
        let mut steps = 0;
        while let Some((stack, history, position)) = open.pop_front() {
            if steps == budget {
                let here: Vec<usize> = applied
                    .items(history)
                    .take_while(|&(_, at)| at == position)
                    .map(|(number, _)| number)
                    .take(1_000)
                    .collect_vec();
                let recurs = |rule: &RuleId| {
                    self.analysis.is_left_recursive(*rule)
                        && here.iter().filter(|&&number| self.productions[number].head == Symbol::Rule(*rule)).count()
                            > 2
                };
                return (self.grammar.rules.ids().find(recurs).map_or(Found::TooMany, Found::LeftRecursion), steps);
            }
            steps += 1;
            let mut next = Vec::new();
            match stack.map(|top| stacks.0[top]) {
                None if position == input.len() => {
                    return (
                        Found::Tree(self.tree(rule, applied.items(history).map(|(number, _)| number).collect_vec())),
                        steps,
                    );
                }
                Some((Term::Token(token), below)) if self.fits(token, input.get(position)) => {
                    next.push((below, history, position + 1))
                }
                Some((Term::Part(part), below)) => next.push_all(self.numbers(part).map(|number| {
                    let stack = self.productions[number]
                        .terms
                        .iter()
                        .rev()
                        .fold(below, |below, &term| stacks.push(term, below));
                    (stack, applied.push((number, position), history), position)
                })),
                _ => {}
            }
            match order {
                Order::DepthFirst => next.into_iter().rev().for_each(|way| open.push_front(way)),
                Order::BreadthFirst => open.extend(next),
            }
            // What cannot be reached within the budget need not be kept.
            open.truncate(budget - steps + 1);
        }
        (Found::Nothing, steps)
    }

    /// The concrete tree of a leftmost derivation, whose productions are given last first.
    fn tree(&self, rule: RuleId, mut applied: Vec<usize>) -> ParseTree {
        let (mut nodes, mut stack) = (Vec::new(), vec![(0, Term::Part(rule.into()))]);
        while let Some((mut depth, term)) = stack.pop() {
            match (term, self.symbol(term)) {
                (Term::Part(part), symbol) => {
                    let number = applied.pop().unwrap_or(self.firsts[part]);
                    if let Symbol::Rule(rule) = symbol {
                        nodes.push((depth, TreeNode::Rule(rule, number - self.firsts[part])));
                        depth += 1;
                    }
                    stack.push_all(self.productions[number].terms.iter().rev().map(|&term| (depth, term)));
                }
                (Term::Token(token), _) => nodes.push((depth, TreeNode::Token(token))),
                (Term::Action(_) | Term::Guard(_), _) => {}
            }
        }
        ParseTree(nodes)
    }
}
