//! Runs a plan on a list of tokens, with its own stack.

use super::code::{BlockId, Branch, Exit, Function, Op, Power, ResumeId, Step, Test, Value, ValueType, Var};
use super::doubts;
use super::matcher::Matcher;
use super::reading::{Progress, Reading};
use super::scout::{Question, RowId};
use super::scouting::Scouting;
use super::whole::Plan;
use crate::grammar::{Grammar, GuardId, RuleId, TokenId, TokenSet};
use crate::index::{Id, IndexVec};
use crate::lists::{CollectVec, PushAll};
use crate::textbook::{ParseTree, Rejection, TreeNode};
use std::cell::RefCell;

/// What values mean to the caller of [`Plan::run`].
pub trait Semantics {
    /// A value.
    type Value: Clone;
    /// `()`.
    fn unit(&mut self) -> Self::Value;
    /// The point before the token at this index.
    fn position(&mut self, index: usize) -> Self::Value;
    /// The token at this index, or a piece of it.
    fn token(&mut self, index: usize, token: TokenId) -> Self::Value;
    /// The result of an operation; for [`Op::Push`], the longer list. Marking, deferring and
    /// unwinding are not passed on.
    fn apply(&mut self, op: Op, inputs: Vec<Self::Value>) -> Self::Value;
    /// This rule's function is called.
    fn enter(&mut self, _rule: RuleId) {}
    /// The innermost called function returns.
    fn leave(&mut self) {}
}

impl Plan {
    /// Parses `input` as the entry point `rule` of the grammar that this plan was made from.
    ///
    /// # Errors
    /// At the first token that no valid input could have there.
    ///
    /// # Panics
    /// If `rule` has no function.
    #[doc(hidden)]
    pub fn run<S: Semantics>(
        &self,
        grammar: &Grammar,
        rule: RuleId,
        input: &[TokenId],
        semantics: &mut S,
    ) -> Result<S::Value, Rejection> {
        let reading = self.scout.as_ref().map(|scout| Reading { scout, guards: &self.guards, grammar, input });
        let matcher = reading.map(|reading| RefCell::new(Matcher::new(reading)));
        let run = Run { ahead: reading.zip(matcher.as_ref()), ..Run::new(self, grammar, rule, input) };
        let mut furthest = match run.finish(semantics, usize::MAX, &mut Vec::new()) {
            Ok(value) => return Ok(value),
            Err(rejection) => rejection,
        };
        if self.scout.is_some() {
            return Err(self.scout_verdict(grammar, rule, input).unwrap_or(furthest));
        }
        // A choice that looked at the faulty token may have gone a way that fails sooner than another.
        let doubt_from = furthest.position;
        let mut runs = Vec::from_iter(self.looks_ahead().then(|| Run::new(self, grammar, rule, input)));
        while let Some(run) = runs.pop() {
            match run.finish(&mut Recogniser, doubt_from, &mut runs) {
                Err(other) if other.position > furthest.position => furthest = other,
                Err(other) if other.position == furthest.position => furthest.expected.add(&other.expected),
                _ => {}
            }
        }
        Err(furthest)
    }

    /// The error that the scout alone finds in `input`, if there is a scout and an error.
    #[doc(hidden)]
    pub fn scout_verdict(&self, grammar: &Grammar, rule: RuleId, input: &[TokenId]) -> Option<Rejection> {
        let reading = Reading { scout: self.scout.as_ref()?, guards: &self.guards, grammar, input };
        let &(_, start) = reading.scout.entries.iter().find(|(entry, _)| *entry == rule)?;
        if self.guards.is_empty() {
            Scouting::new(reading, start).rejection()
        } else {
            doubts::rejection(reading, start)
        }
    }

    /// Whether `input` is a match of the entry point `rule`. `grammar` is the one that was planned.
    ///
    /// # Errors
    /// At the first token that no valid input could have there.
    ///
    /// # Panics
    /// If `rule` is no entry point.
    pub fn recognise(&self, grammar: &Grammar, rule: RuleId, input: &[TokenId]) -> Result<(), Rejection> {
        self.run(grammar, rule, input, &mut Recogniser)
    }

    /// The concrete tree of `input`, by a plan made for [`Product::Tree`](super::Product).
    ///
    /// # Errors
    /// As [`recognise`](Self::recognise).
    pub fn tree(&self, grammar: &Grammar, rule: RuleId, input: &[TokenId]) -> Result<ParseTree, Rejection> {
        let mut forest = Forest(Vec::new());
        let mut to_visit = vec![(0, self.run(grammar, rule, input, &mut forest)?)];
        let mut nodes = Vec::new();
        while let Some((depth, index)) = to_visit.pop() {
            let (node, children) = &forest.0[index];
            nodes.extend(node.map(|node| (depth, node)));
            to_visit.push_all(children.iter().rev().map(|&child| (depth + usize::from(node.is_some()), child)));
        }
        Ok(ParseTree(nodes))
    }
}

struct Recogniser;

impl Semantics for Recogniser {
    type Value = ();
    fn unit(&mut self) {}
    fn position(&mut self, _: usize) {}
    fn token(&mut self, _: usize, _: TokenId) {}
    fn apply(&mut self, _: Op, _: Vec<()>) {}
}

/// Nodes with their children. One without a kind only holds its children together.
struct Forest(Vec<(Option<TreeNode>, Vec<usize>)>);

impl Forest {
    fn add(&mut self, node: Option<TreeNode>, children: Vec<usize>) -> usize {
        self.0.push((node, children));
        self.0.len() - 1
    }
}

impl Semantics for Forest {
    type Value = usize;
    fn unit(&mut self) -> usize {
        self.add(None, Vec::new())
    }
    fn position(&mut self, _: usize) -> usize {
        self.unit()
    }
    fn token(&mut self, _: usize, token: TokenId) -> usize {
        self.add(Some(TreeNode::Token(token)), Vec::new())
    }
    fn apply(&mut self, op: Op, inputs: Vec<usize>) -> usize {
        self.add(
            if let Op::Node(rule, alternative) = op { Some(TreeNode::Rule(rule, alternative)) } else { None },
            inputs,
        )
    }
}

#[derive(Clone)]
enum Cell<V> {
    Value(V),
    /// The last entry of a list in `Run::deferred`, or nothing.
    Deferred(Option<usize>),
}

#[derive(Clone)]
struct Frame<'a, V> {
    function: &'a Function,
    block: BlockId,
    step: usize,
    min_power: Power,
    vars: IndexVec<Var, Cell<V>>,
    /// The caller's variable for the result.
    out: Option<Var>,
}

#[derive(Clone)]
struct Deferred<V> {
    earlier: Option<usize>,
    resume: ResumeId,
    saved: Vec<Cell<V>>,
}

#[derive(Clone)]
struct Run<'a, 'm, V> {
    plan: &'a Plan,
    grammar: &'a Grammar,
    input: &'a [TokenId],
    /// Set if the plan has a scout.
    ahead: Option<(Reading<'a>, &'m RefCell<Matcher<'a>>)>,
    position: usize,
    /// What is left of the token at `position`, if it was split.
    pieces: &'a [TokenId],
    frame: Frame<'a, V>,
    callers: Vec<Frame<'a, V>>,
    deferred: Vec<Deferred<V>>,
    /// What [`Value::End`] stands for while deferred work runs.
    unwinding_end: Option<Var>,
    expected: TokenSet,
    forbidden: TokenSet,
    /// How far the scout has read, and its answers that are still to be asked for, the next last.
    scouted: Progress,
    answers: Vec<usize>,
}

impl<'a, V: Clone> Frame<'a, V> {
    fn new(plan: &'a Plan, rule: RuleId, min_power: Power, out: Option<Var>) -> Self {
        let function = plan.functions[rule].as_ref().expect("the rule is an entry point");
        Self {
            function,
            block: BlockId::new(0),
            step: 0,
            min_power,
            vars: function.vars.map(|_| Cell::Deferred(None)),
            out,
        }
    }

    fn set(&mut self, var: Option<Var>, cell: Cell<V>) {
        if let Some(var) = var {
            self.vars[var] = cell;
        }
    }

    fn jump(&mut self, block: BlockId) {
        (self.block, self.step) = (block, 0);
    }
}

impl<'a, V: Clone> Run<'a, '_, V> {
    fn new(plan: &'a Plan, grammar: &'a Grammar, rule: RuleId, input: &'a [TokenId]) -> Self {
        let (expected, forbidden) = Default::default();
        Self {
            plan,
            grammar,
            input,
            ahead: None,
            position: 0,
            pieces: &[],
            frame: Frame::new(plan, rule, 0, None),
            callers: Vec::new(),
            deferred: Vec::new(),
            unwinding_end: None,
            expected,
            forbidden,
            scouted: (0, 0),
            answers: Vec::new(),
        }
    }

    fn progress(&self) -> Progress {
        let whole = self.input.get(self.position).filter(|_| !self.pieces.is_empty());
        (self.position, whole.map_or(0, |&whole| self.grammar.tokens[whole].pieces.len() - self.pieces.len()))
    }

    /// If the scout fails, so will the parse, at the first question that has no answer.
    fn send_scout(&mut self, start: RowId) {
        if let Some((reading, _)) = self.ahead.filter(|_| self.progress() >= self.scouted) {
            let found = Scouting::new(reading, start).answers(self.progress(), &mut |guard, at| self.holds(guard, at));
            (self.scouted, self.answers) = found.unwrap_or(((usize::MAX, 0), Vec::new()));
        }
    }

    fn holds(&self, guard: GuardId, progress: Progress) -> bool {
        self.ahead.is_some_and(|(_, matcher)| matcher.borrow_mut().verdict(guard, progress).holds)
    }

    /// Where a branch leads that goes by no token.
    fn consult(&mut self, branch: &Branch<BlockId>) -> Option<BlockId> {
        let arm = match branch.test() {
            Test::Guard(guard) | Test::Demand(guard) => self.holds(guard, self.progress()).then_some(0),
            Test::Question(question) => self.ask(&self.plan.scout.as_ref()?.questions[question]),
            Test::Token(_) => None,
        };
        arm.and_then(|arm| branch.arms.get(arm)).map(|arm| arm.target).or(branch.default)
    }

    fn ask(&mut self, question: &Question) -> Option<usize> {
        let token = self.peek(0);
        if !token.is_some_and(|token| question.tokens.contains(token)) {
            return token.map_or(question.otherwise, |token| question.answer_by(token));
        }
        if let Some(start) = question.start.filter(|_| self.answers.is_empty()) {
            self.send_scout(start);
        }
        self.answers.pop()
    }

    /// `None` for a forbidden token.
    fn peek(&self, depth: usize) -> Option<TokenId> {
        let whole = &self.input[self.position + usize::from(!self.pieces.is_empty())..];
        let token = self.pieces.iter().chain(whole).nth(depth).copied().unwrap_or(TokenId::END);
        (depth > 0 || !self.forbidden.contains(token)).then_some(token)
    }

    fn note(&mut self, tokens: &TokenSet) {
        self.expected.add(&tokens.without(&self.forbidden));
    }

    fn reject(mut self, tokens: &TokenSet) -> Rejection {
        self.note(tokens);
        Rejection { position: self.position, expected: self.expected }
    }

    /// Runs to the end. A choice that looks at `doubt_from` or beyond leaves its other ways in `forks`.
    fn finish(
        mut self,
        semantics: &mut impl Semantics<Value = V>,
        doubt_from: usize,
        forks: &mut Vec<Self>,
    ) -> Result<V, Rejection> {
        loop {
            let (function, is_at_start) =
                (self.frame.function, (self.frame.block, self.frame.step) == Default::default());
            if let Some(errand) = function.errand.as_ref().filter(|_| is_at_start)
                && (!errand.is_whole || self.progress() == (0, 0))
                && self.peek(0).is_some_and(|token| errand.tokens.contains(token))
            {
                self.send_scout(errand.start);
            }
            let block = &function.blocks[self.frame.block];
            self.frame.step += 1;
            match (block.steps.get(self.frame.step - 1), &block.exit) {
                (Some(&Step::Take { token, out, .. }), _) => {
                    let position = self.position;
                    let Some(taken) = self.take(token) else { return Err(self.reject(&TokenSet::single(token))) };
                    self.frame.set(out, Cell::Value(semantics.token(position, taken)));
                }
                (Some(&Step::Call { rule, min_power, out, .. }), _) => {
                    semantics.enter(rule);
                    self.callers.push(std::mem::replace(&mut self.frame, Frame::new(self.plan, rule, min_power, out)));
                }
                (Some(Step::Forbid(tokens)), _) => self.forbidden.add(tokens),
                (Some(step), _) => self.compute(step, semantics),
                (None, Exit::Goto(target, args)) => {
                    let values = args.iter().map(|&arg| self.frame.vars[arg].clone()).collect_vec();
                    self.frame.function.blocks[*target]
                        .params
                        .iter()
                        .zip(values)
                        .for_each(|(&param, value)| self.frame.vars[param] = value);
                    self.frame.jump(*target);
                }
                (None, Exit::Branch(branch)) if !matches!(branch.test(), Test::Token(_)) => {
                    let Some(target) = self.consult(branch) else { return Err(self.reject(&TokenSet::default())) };
                    self.frame.jump(target);
                }
                (None, Exit::Branch(branch)) => {
                    let target = self
                        .peek(branch.depth)
                        .map_or(branch.default.as_ref(), |token| branch.select(token, self.frame.min_power));
                    let expected = &branch.expected[usize::from(self.frame.min_power).min(branch.expected.len() - 1)];
                    let Some(&target) = target else { return Err(self.reject(expected)) };
                    self.note(expected);
                    if branch.depth > 0 && self.position + branch.depth >= doubt_from {
                        for &other in branch.targets().filter(|&&other| other != target) {
                            self.frame.jump(other);
                            forks.push(self.clone());
                        }
                    }
                    self.frame.jump(target);
                }
                (None, &Exit::Return(value)) => {
                    let value = self.value(value, semantics);
                    match self.callers.pop() {
                        Some(caller) => {
                            semantics.leave();
                            let out = std::mem::replace(&mut self.frame, caller).out;
                            self.frame.set(out, Cell::Value(value));
                        }
                        None if self.position == self.input.len() => return Ok(value),
                        None => return Err(self.reject(&TokenSet::single(TokenId::END))),
                    }
                }
            }
        }
    }

    /// Takes the next token as `wanted`, and returns what was taken.
    fn take(&mut self, wanted: TokenId) -> Option<TokenId> {
        let found = self.peek(0)?;
        let pieces = &self.grammar.tokens[found].pieces;
        let splits = found != wanted && pieces.first() == Some(&wanted);
        if !splits && found != wanted && self.grammar.tokens[found].soft_for != Some(wanted) {
            return None;
        }
        self.pieces = if splits { &pieces[1..] } else { self.pieces.get(1..).unwrap_or_default() };
        self.position += usize::from(self.pieces.is_empty());
        (self.expected, self.forbidden) = Default::default();
        Some(if splits { wanted } else { found })
    }

    fn cell(&self, value: Value, semantics: &mut impl Semantics<Value = V>) -> Cell<V> {
        match self.unwinding_end.filter(|_| value == Value::End).map_or(value, Value::Var) {
            Value::Unit => Cell::Value(semantics.unit()),
            Value::Var(var) => self.frame.vars[var].clone(),
            Value::Start | Value::End => Cell::Value(semantics.position(self.position)),
        }
    }

    fn value(&self, value: Value, semantics: &mut impl Semantics<Value = V>) -> V {
        match self.cell(value, semantics) {
            Cell::Value(value) => value,
            Cell::Deferred(_) => semantics.unit(),
        }
    }

    fn compute(&mut self, step: &Step, semantics: &mut impl Semantics<Value = V>) {
        let Step::Apply { op, inputs, out } = step else { return };
        let function = self.frame.function;
        let list = || match inputs[0].var().map(|var| &self.frame.vars[var]) {
            Some(&Cell::Deferred(last)) => last,
            _ => None,
        };
        let result = match *op {
            Op::Mark => self.cell(inputs[0], semantics),
            Op::NewList
                if out.is_some_and(|out| matches!(self.plan.types[function.vars[out]], ValueType::Deferred(_))) =>
            {
                Cell::Deferred(None)
            }
            Op::Defer(resume) => {
                let entry = Deferred {
                    earlier: list(),
                    resume,
                    saved: inputs[1..].iter().map(|&input| self.cell(input, semantics)).collect_vec(),
                };
                self.deferred.push(entry);
                Cell::Deferred(Some(self.deferred.len() - 1))
            }
            Op::Unwind(_) => {
                let mut next = list();
                let mut value = self.cell(inputs[1], semantics);
                self.unwinding_end = inputs.get(2).and_then(|end| end.var());
                while let Some(entry) = next.map(|index| self.deferred[index].clone()) {
                    let resume = &function.resumes[entry.resume];
                    resume.saved.iter().zip(entry.saved).for_each(|(&var, cell)| self.frame.vars[var] = cell);
                    self.frame.set(resume.inner, value);
                    resume.steps.iter().for_each(|step| self.compute(step, semantics));
                    (next, value) = (entry.earlier, self.cell(resume.value, semantics));
                }
                self.unwinding_end = None;
                value
            }
            op => {
                let inputs = inputs.iter().map(|&input| self.value(input, semantics)).collect_vec();
                Cell::Value(semantics.apply(op, inputs))
            }
        };
        let in_place = matches!(op, Op::Push | Op::Defer(_)).then(|| inputs[0].var()).flatten();
        self.frame.set(out.or(in_place), result);
    }
}
