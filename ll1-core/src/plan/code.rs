//! The code of one function: blocks, steps and the values that they pass.

use super::scout::{Errand, QuestionId};
use crate::grammar::{Action, GuardId, Place, RuleId, TokenId, TokenSet};
use crate::index::{Id, IndexVec, ids};
use crate::lists::CollectVec;

ids! {
    /// A block of a [`Function`].
    pub BlockId;
    /// A variable of a [`Function`]. It is defined in one place.
    pub Var;
    /// An entry of [`Plan::types`](super::Plan::types).
    pub TypeId;
    /// An entry of [`Function::resumes`].
    pub ResumeId;
}

/// How tightly an operator binds: its level's position plus one. 0 admits every operator.
pub type Power = u16;

/// The parser of one rule. It takes every token that it can; its callers are checked to need none
/// of those.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Function {
    /// The code. It starts at the first block. Each loop has a single way in, unless there are pieces.
    pub blocks: IndexVec<BlockId, Block>,
    /// The type of each variable.
    pub vars: IndexVec<Var, TypeId>,
    /// The work that [`Op::Defer`] puts off.
    pub resumes: IndexVec<ResumeId, Resume>,
    /// Whether the caller says how tightly an operator must bind to be taken.
    pub takes_min_power: bool,
    /// Whether its value [may be lost](super::Plan::unless_lost).
    pub may_lose: bool,
    /// What made the rule deterministic, sorted.
    pub rewrites: Vec<Rewrite>,
    /// If it is too long or tangled for nested loops: the same code as functions without loops. Each takes
    /// the parameters of its first block, and ends in [`Op::Node`].
    pub pieces: Vec<Function>,
    /// Set if it starts by sending the scout through its rule.
    pub errand: Option<Errand>,
}

/// A way in which a [`Function`] departs from its rule as written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Rewrite {
    /// Left recursion became a loop.
    LeftRecursion,
    /// Right recursion became a loop.
    RightRecursion,
    /// Precedence levels decide between operators.
    Precedence,
    /// A prefix that several ways share is parsed once.
    Factored,
    /// This rule is parsed in place.
    Inlined(RuleId),
    /// A choice looks at this many tokens.
    Lookahead(usize),
    /// This token is taken where a construct could also end.
    Greedy(TokenId),
    /// The scout answers this question.
    Scouted(QuestionId),
    /// This guard decides between ways.
    Guard(GuardId),
}

/// Steps that run one after the other.
#[derive(Clone, Debug, Default)]
pub struct Block {
    /// The variables that a jump here sets.
    pub params: Vec<Var>,
    /// The steps.
    pub steps: Vec<Step>,
    /// What happens next.
    pub exit: Exit,
}

/// One step of a [`Block`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Step {
    /// Takes the token, or a soft keyword for it, or the first piece of a token that splits; or fails.
    Take {
        /// The token.
        token: TokenId,
        /// Receives its text.
        out: Option<Var>,
        /// Whether a branch has already seen exactly this token.
        certain: bool,
    },
    /// Runs another function.
    Call {
        /// Whose.
        rule: RuleId,
        /// How tightly an operator must bind for the callee to take it.
        min_power: Power,
        /// Receives its value.
        out: Option<Var>,
        /// Whether this call counts as a level of nesting. Every cycle of calls has one that does.
        nested: bool,
    },
    /// At this position none of these tokens may be taken or is expected. If one is next, the parse
    /// goes on as for a token that fits nowhere, and so fails with all that could have come.
    Forbid(TokenSet),
    /// Computes a value.
    Apply {
        /// How.
        op: Op,
        /// From what.
        inputs: Vec<Value>,
        /// Receives the result, unless that is `()`, unused, or left in the first input.
        out: Option<Var>,
    },
}

/// An input of a [`Step`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Value {
    /// `()`.
    Unit,
    /// A variable.
    Var(Var),
    /// Where the next token starts.
    Start,
    /// Where the last token ended.
    End,
}

/// A computation. Where an action needs its span, the first input is the start and the last the
/// end; the others are its labelled elements.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Op {
    /// The final action of an alternative of this rule.
    Action(Action, RuleId),
    /// An action inside an alternative. It only borrows its inputs.
    Statement(Action),
    /// This token's action, on its text.
    TokenValue(TokenId),
    /// Keeps a position for later.
    Mark,
    /// A present optional value.
    Some,
    /// An absent optional value.
    None,
    /// A tuple; for a tree, its inputs side by side.
    Tuple,
    /// An empty list.
    NewList,
    /// Appends the second input to the first, in place.
    Push,
    /// Appends to the first input the work to resume, with the other inputs saved for it. In place,
    /// except for a tree.
    Defer(ResumeId),
    /// Resumes the work in the first input, last first, starting from the second as this rule's value.
    /// If that work reads [`Value::End`], the third input stands for it, as the parser may have moved on.
    Unwind(RuleId),
    /// A node for this alternative of this rule, over its inputs. In one of [`Function::pieces`], it names
    /// the piece that goes on with them; as none leads back to the first, 0 says that they are the rule's value.
    Node(RuleId, usize),
    /// Marks its input as an item of the list at this place, which recovery may drop.
    Item(Place),
    /// Marks its input as a quoted literal whose text is a value, which recovery must not make up.
    Read,
}

/// What is left of a right-recursive alternative once its last rule has been parsed.
#[derive(Clone, Debug)]
pub struct Resume {
    /// The rule whose recursion became a loop.
    pub rule: RuleId,
    /// Receive the values that [`Op::Defer`] saved.
    pub saved: Vec<Var>,
    /// Receives the value of the recursive use.
    pub inner: Option<Var>,
    /// The work: [`Step::Apply`] only.
    pub steps: Vec<Step>,
    /// The value of the alternative.
    pub value: Value,
}

/// How a [`Block`] ends.
#[derive(Clone, Debug)]
pub enum Exit {
    /// Goes on at a block, with values for its parameters.
    Goto(BlockId, Vec<Var>),
    /// Goes on at one of several blocks, which nothing else leads to.
    Branch(Branch<BlockId>),
    /// Ends the function.
    Return(Value),
}

/// The depths that stand for the first of each other kind of [`Test`]. A field for it would break code that builds a [`Branch`].
const FIRST_GUARD: usize = usize::MAX / 8;
const FIRST_DEMAND: usize = usize::MAX / 4;
const FIRST_QUESTION: usize = usize::MAX / 2;

/// What a [`Branch`] goes by.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Test {
    /// The token at this depth.
    Token(usize),
    /// The only arm is taken if the guard holds, and otherwise the default.
    Guard(GuardId),
    /// The same, where it is an error if the guard fails.
    Demand(GuardId),
    /// The arms are its answers.
    Question(QuestionId),
}

/// A choice by one token.
#[derive(Clone, Debug)]
pub struct Branch<Target> {
    /// Which token: 0 for the next. Depths beyond any lookahead stand for another [`test`](Self::test).
    pub depth: usize,
    /// The first that fits is taken.
    pub arms: Vec<Arm<Target>>,
    /// Taken if no arm fits. Without it that is an error.
    pub default: Option<Target>,
    /// What was acceptable if no arm fits, by the function's minimum power; the last entry serves
    /// for all greater ones. Together, all such sets at one position are exactly the tokens that
    /// could have come, unless the plan [looks ahead](super::Plan::looks_ahead).
    pub expected: Vec<TokenSet>,
}

/// One way out of a [`Branch`].
#[derive(Clone, Debug)]
pub struct Arm<Target> {
    /// The tokens that select it.
    pub tokens: TokenSet,
    /// If set, it is passed over when the function's minimum power is greater.
    pub power: Option<Power>,
    /// Where it leads.
    pub target: Target,
}

/// The type of a value.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum ValueType {
    /// `()`.
    Unit,
    /// A slice of the input.
    Text,
    /// This token before its action has run.
    Lexeme(TokenId),
    /// What this token's action yields.
    Token(TokenId),
    /// What this rule yields.
    Rule(RuleId),
    /// An offset in the input.
    Position,
    /// An optional value.
    Option(TypeId),
    /// A list.
    List(TypeId),
    /// Several values.
    Tuple(Vec<TypeId>),
    /// The work put off by this rule's right recursion.
    Deferred(RuleId),
    /// A run of tree nodes, or what one of [`Function::pieces`] returns: the values that [`Op::Node`] makes.
    Tree,
}

impl Function {
    /// Every step, those of the resumes too.
    pub fn steps(&self) -> impl Iterator<Item = &Step> {
        // Collected, so that the many callers share one plain iterator type, which compiles faster.
        let in_blocks = self.blocks.values().flat_map(|block| &block.steps);
        in_blocks.chain(self.resumes.values().flat_map(|resume| &resume.steps)).collect_vec().into_iter()
    }

    pub(crate) fn flow(&self) -> crate::graph::Graph<BlockId> {
        self.blocks.map(|block| block.exit.targets())
    }
}

impl Step {
    /// The variable that it defines.
    pub fn out(&self) -> Option<Var> {
        match self {
            Self::Take { out, .. } | Self::Call { out, .. } | Self::Apply { out, .. } => *out,
            Self::Forbid(_) => None,
        }
    }

    /// The variables that it reads.
    pub fn reads(&self) -> impl Iterator<Item = Var> {
        let inputs = if let Self::Apply { inputs, .. } = self { inputs.as_slice() } else { &[] };
        inputs.iter().filter_map(|input| input.var())
    }

    pub(crate) fn rename(&mut self, mut new: impl FnMut(Var) -> Var) {
        if let Self::Apply { inputs, .. } = self {
            inputs.iter_mut().for_each(|input| input.rename(&mut new));
        }
        if let Self::Take { out, .. } | Self::Call { out, .. } | Self::Apply { out, .. } = self {
            *out = out.map(new);
        }
    }
}

impl Op {
    /// Marks an item that recovery may drop with no regard to the rest of its list.
    #[doc(hidden)]
    pub fn loose_item() -> Self {
        Self::Item(Place::new(u32::MAX as usize))
    }

    /// Marks an optional part, which recovery may drop.
    #[doc(hidden)]
    pub fn optional_part() -> Self {
        Self::Item(Place::new(u32::MAX as usize - 1))
    }

    /// Among values: passes on a list, which is lost if it has fewer items. With 0 it passes on any value as
    /// one that may be lost.
    #[doc(hidden)]
    pub fn at_least(items: usize) -> Self {
        Self::Item(Place::new(items))
    }

    /// The action of an alternative that it runs, if any.
    pub fn action(self) -> Option<Action> {
        if let Self::Action(action, _) | Self::Statement(action) = self { Some(action) } else { None }
    }
}

impl Value {
    /// The variable, if it is one.
    pub fn var(self) -> Option<Var> {
        if let Self::Var(var) = self { Some(var) } else { None }
    }

    pub(crate) fn rename(&mut self, new: impl FnOnce(Var) -> Var) {
        *self = self.var().map_or(*self, |var| Self::Var(new(var)));
    }
}

impl Default for Exit {
    fn default() -> Self {
        Self::Return(Value::Unit)
    }
}

impl Exit {
    /// The blocks that it may lead to.
    pub fn targets(&self) -> Vec<BlockId> {
        match self {
            Self::Goto(target, _) => vec![*target],
            Self::Branch(branch) => branch.targets().copied().collect_vec(),
            Self::Return(_) => Vec::new(),
        }
    }

    /// Whether it depends on the function's minimum power.
    pub fn asks_min_power(&self) -> bool {
        matches!(self, Self::Branch(branch) if branch.asks_min_power())
    }

    /// The variables that it reads.
    pub fn reads(&self) -> Vec<Var> {
        match self {
            Self::Goto(_, args) => args.clone(),
            Self::Branch(_) => Vec::new(),
            Self::Return(value) => value.var().into_iter().collect_vec(),
        }
    }

    pub(crate) fn retarget(&mut self, mut new: impl FnMut(BlockId) -> BlockId) {
        match self {
            Self::Goto(target, _) => *target = new(*target),
            Self::Branch(branch) => *branch = branch.map(|&target| new(target)),
            Self::Return(_) => {}
        }
    }
}

impl<Target> Branch<Target> {
    /// Where the arms and the default lead.
    pub fn targets(&self) -> impl Iterator<Item = &Target> {
        self.arms.iter().map(|arm| &arm.target).chain(&self.default)
    }

    /// Whether it depends on the function's minimum power.
    pub fn asks_min_power(&self) -> bool {
        self.expected.len() > 1 || self.arms.iter().any(|arm| arm.power.is_some())
    }

    /// Where `token` leads in a function called with `min_power`.
    pub fn select(&self, token: TokenId, min_power: Power) -> Option<&Target> {
        let fits = |arm: &&Arm<Target>| arm.tokens.contains(token) && arm.power.is_none_or(|power| power >= min_power);
        self.arms.iter().find(fits).map(|arm| &arm.target).or(self.default.as_ref())
    }

    /// A choice that the scout makes.
    pub(crate) fn asking(question: QuestionId, arms: Vec<Arm<Target>>) -> Self {
        Self { depth: FIRST_QUESTION + question.index(), arms, default: None, expected: vec![TokenSet::default()] }
    }

    pub(crate) fn guarded(guard: GuardId, holding: Target, failing: Target) -> Self {
        Self { depth: FIRST_GUARD + guard.index(), default: Some(failing), ..Self::demanding(guard, holding) }
    }

    pub(crate) fn demanding(guard: GuardId, target: Target) -> Self {
        let arms = vec![Arm { tokens: TokenSet::default(), power: None, target }];
        Self { depth: FIRST_DEMAND + guard.index(), arms, default: None, expected: vec![TokenSet::default()] }
    }

    /// What it goes by.
    pub fn test(&self) -> Test {
        match self.depth {
            FIRST_QUESTION.. => Test::Question(QuestionId::new(self.depth - FIRST_QUESTION)),
            FIRST_DEMAND.. => Test::Demand(GuardId::new(self.depth - FIRST_DEMAND)),
            FIRST_GUARD.. => Test::Guard(GuardId::new(self.depth - FIRST_GUARD)),
            depth => Test::Token(depth),
        }
    }

    /// If there is one, the arms are its answers.
    pub fn question(&self) -> Option<QuestionId> {
        self.depth.checked_sub(FIRST_QUESTION).map(QuestionId::new)
    }

    /// The same choice with other targets.
    pub fn map<New>(&self, mut new: impl FnMut(&Target) -> New) -> Branch<New> {
        let arms = self
            .arms
            .iter()
            .map(|arm| Arm { tokens: arm.tokens.clone(), power: arm.power, target: new(&arm.target) })
            .collect_vec();
        let default = self.default.as_ref().map(new);
        Branch { depth: self.depth, arms, default, expected: self.expected.clone() }
    }
}

impl Block {
    /// Renames every variable that is defined or read.
    pub(crate) fn rename(&mut self, mut new: impl FnMut(Var) -> Var) {
        self.params.iter_mut().for_each(|param| *param = new(*param));
        self.steps.iter_mut().for_each(|step| step.rename(&mut new));
        match &mut self.exit {
            Exit::Goto(_, args) => args.iter_mut().for_each(|arg| *arg = new(*arg)),
            Exit::Return(value) => value.rename(new),
            Exit::Branch(_) => {}
        }
    }
}
