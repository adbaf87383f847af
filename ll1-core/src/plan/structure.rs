//! A function's graph as nested statements, for languages without `goto`.
//!
//! The nesting follows the dominator tree: a block that several branches lead to comes after a
//! scope that they leave, and a block that closes a cycle opens a loop.

use super::code::{Arm, BlockId, Branch, Exit, Function, Step, Test, Value, Var};
use crate::grammar::TokenSet;
use crate::graph::{self, Graph};
use crate::index::IndexVec;
use crate::lists::CollectVec;
use std::collections::{BTreeSet, HashSet};

/// A statement. No list of them runs off its end: the last one always jumps or returns.
#[derive(Clone, Debug)]
pub enum Stmt<'plan> {
    /// A step.
    Step(&'plan Step),
    /// A choice. One that looks ahead or has a [`Test::Guard`], has no default and is the whole of an arm is a
    /// match guard: if it does not fit, the outer choice goes on to its later arms.
    Branch(Branch<Vec<Stmt<'plan>>>),
    /// Runs the statements until they `Break` with this label, which defines the variables.
    Scope(BlockId, &'plan [Var], Vec<Stmt<'plan>>),
    /// Leaves the scope with this label, with values for its variables.
    Break(BlockId, &'plan [Var]),
    /// Defines the first variables, which the next loop changes, as the second.
    Bind(&'plan [Var], &'plan [Var]),
    /// Runs the statements again at each `Continue` with this label.
    Loop(BlockId, Vec<Stmt<'plan>>),
    /// Sets the first variables to the second, and repeats the loop with this label.
    Continue(BlockId, &'plan [Var], &'plan [Var]),
    /// Ends the function.
    Return(Value),
}

struct Layout<'plan> {
    function: &'plan Function,
    is_header: IndexVec<BlockId, bool>,
    /// Whether the block is reached by `Break`, and not written where its one jump is.
    is_labelled: IndexVec<BlockId, bool>,
    /// The labelled blocks that come after each block's exit.
    after_exit: Graph<BlockId>,
    /// The labelled blocks that come after each header's loop.
    after_loop: Graph<BlockId>,
}

impl Function {
    /// The code as nested statements.
    pub fn structured(&self) -> Vec<Stmt<'_>> {
        let mut statements = Vec::new();
        Layout::new(self).write(BlockId::default(), &mut statements);
        merge_arms(&mut statements);
        statements
    }
}

impl<'plan> Layout<'plan> {
    fn new(function: &'plan Function) -> Self {
        let predecessors = graph::reversed(&function.flow());
        let mut dominator = function.blocks.map(|_| BlockId::default());
        let mut dominated: Graph<BlockId> = function.blocks.map(|_| Vec::new());
        let mut layout = Self {
            function,
            is_header: predecessors.iter().map(|(block, from)| from.iter().any(|&from| from >= block)).collect(),
            is_labelled: function.blocks.map(|_| false),
            after_exit: dominated.clone(),
            after_loop: dominated.clone(),
        };
        for (block, from) in predecessors.iter().skip(1) {
            let forward = from.iter().copied().filter(|&from| from < block).collect_vec();
            let common = forward.iter().copied().reduce(|mut a, mut b| {
                while a != b {
                    (a, b) = (a.min(b), dominator[a.max(b)]);
                }
                a
            });
            dominator[block] = common.unwrap_or_default();
            dominated[dominator[block]].push(block);
            layout.is_labelled[block] = forward.len() > 1;
        }
        let mut is_hoisted = function.blocks.map(|_| false);
        for header in function.blocks.ids() {
            if layout.is_header[header] {
                layout.hoist_exits(header, &predecessors, &dominated, &mut is_hoisted);
            }
        }
        for block in function.blocks.ids().filter(|&block| layout.is_labelled[block] && !is_hoisted[block]) {
            layout.after_exit[dominator[block]].push(block);
        }
        layout
    }

    /// Moves the code that follows a loop out of its body, where that code can do without the
    /// body's variables and labels.
    fn hoist_exits(
        &mut self,
        header: BlockId,
        predecessors: &Graph<BlockId>,
        dominated: &Graph<BlockId>,
        is_hoisted: &mut IndexVec<BlockId, bool>,
    ) {
        let blocks = &self.function.blocks;
        let mut body = BTreeSet::from([header]);
        let mut to_visit = predecessors[header].iter().copied().filter(|&from| from >= header).collect_vec();
        while let Some(block) = to_visit.pop() {
            if body.insert(block) {
                to_visit.extend(&predecessors[block]);
            }
        }
        let params = body.iter().skip(1).flat_map(|&block| blocks[block].params.iter().copied());
        let local: HashSet<_> =
            params.chain(body.iter().flat_map(|&block| &blocks[block].steps).filter_map(Step::out)).collect();
        let children = body.iter().flat_map(|&block| &dominated[block]).copied();
        let mut exits = BTreeSet::new();
        exits.extend(children.filter(|block| !body.contains(block) && !is_hoisted[*block]));
        let is_only_exit = exits.len() == 1;
        for exit in exits.clone().into_iter().rev() {
            let is_default = matches!(&blocks[header].exit, Exit::Branch(branch) if branch.default == Some(exit));
            let stands_alone = |block: BlockId| {
                let block = &blocks[block];
                let mut reads = block.steps.iter().flat_map(Step::reads).chain(block.exit.reads());
                let is_inside = |target: &BlockId| *target != exit && exits.contains(target);
                !reads.any(|var| local.contains(&var)) && !block.exit.targets().iter().any(is_inside)
            };
            if (self.is_labelled[exit] || is_only_exit || is_default)
                && graph::postorder(dominated, [exit]).into_iter().all(stands_alone)
            {
                exits.remove(&exit);
                is_hoisted[exit] = true;
                self.is_labelled[exit] = true;
                self.after_loop[header].insert(0, exit);
            }
        }
    }

    fn write(&self, first: BlockId, out: &mut Vec<Stmt<'plan>>) {
        let mut next = Some(first);
        while let Some(block) = next {
            next = if self.is_header[block] {
                let mut body = Vec::new();
                if let Some(rest) = self.write_block(block, &mut body) {
                    self.write(rest, &mut body);
                }
                self.write_scopes(vec![Stmt::Loop(block, body)], &self.after_loop[block], out)
            } else {
                self.write_block(block, out)
            };
        }
    }

    /// Returns the block that must be written next in the same list.
    fn write_block(&self, id: BlockId, out: &mut Vec<Stmt<'plan>>) -> Option<BlockId> {
        let block = &self.function.blocks[id];
        out.extend(block.steps.iter().map(Stmt::Step));
        let exit = match &block.exit {
            Exit::Return(value) => Stmt::Return(*value),
            Exit::Goto(target, args) => {
                let params = &self.function.blocks[*target].params;
                if *target <= id {
                    Stmt::Continue(*target, params, args)
                } else if self.is_labelled[*target] {
                    Stmt::Break(*target, args)
                } else {
                    out.extend((!params.is_empty()).then_some(Stmt::Bind(params, args)));
                    return Some(*target);
                }
            }
            Exit::Branch(branch) => Stmt::Branch(branch.map(|&target| {
                let mut arm = Vec::new();
                if self.is_labelled[target] {
                    arm.push(Stmt::Break(target, &[]));
                } else {
                    self.write(target, &mut arm);
                }
                arm
            })),
        };
        self.write_scopes(vec![exit], &self.after_exit[id], out)
    }

    /// Writes `inner` and all but the last of the blocks that it may break to, which is returned.
    fn write_scopes(
        &self,
        mut inner: Vec<Stmt<'plan>>,
        following: &[BlockId],
        out: &mut Vec<Stmt<'plan>>,
    ) -> Option<BlockId> {
        for (index, &block) in following.iter().enumerate() {
            inner = vec![Stmt::Scope(block, &self.function.blocks[block].params, inner)];
            if index + 1 < following.len() {
                self.write(block, &mut inner);
            }
        }
        out.extend(inner);
        following.last().copied()
    }
}

impl Stmt<'_> {
    /// Whether it, or a statement inside it, leaves the scope `label`.
    pub fn breaks_to(&self, label: BlockId) -> bool {
        match self {
            Self::Break(target, _) => *target == label,
            Self::Branch(branch) => branch.targets().flatten().any(|inner| inner.breaks_to(label)),
            Self::Scope(_, _, body) | Self::Loop(_, body) => body.iter().any(|inner| inner.breaks_to(label)),
            _ => false,
        }
    }
}

/// Where arms of one branch only break to the same code, makes them one arm that holds that code.
fn merge_arms(statements: &mut Vec<Stmt>) {
    for index in (0..statements.len()).rev() {
        match &mut statements[index] {
            Stmt::Branch(branch) => {
                branch.arms.iter_mut().map(|arm| &mut arm.target).chain(&mut branch.default).for_each(merge_arms)
            }
            Stmt::Scope(_, _, body) | Stmt::Loop(_, body) => merge_arms(body),
            _ => {}
        }
        if let Stmt::Branch(branch) = &statements[index]
            && let Some(default) = &branch.default
            && branch.expected.iter().all(TokenSet::is_empty)
            && branch.arms.iter().all(|arm| are_same_tests(&arm.target, default))
        {
            statements.splice(index..=index, default.clone());
        }
        if let Stmt::Scope(label, [], body) = &statements[index]
            && let [Stmt::Branch(branch)] = body.as_slice()
            && matches!(branch.test(), Test::Token(_))
            && let Some((mut branch, tokens)) = without_breaks(branch, *label)
        {
            let target = statements.split_off(index + 1);
            match tokens {
                Some(tokens) => branch.arms.push(Arm { tokens, power: None, target }),
                None => branch.default = Some(target),
            }
            statements[index] = Stmt::Branch(branch);
        }
    }
}

/// Whether both do nothing but look ahead and jump, and do it alike.
fn are_same_tests(one: &[Stmt], other: &[Stmt]) -> bool {
    match (one, other) {
        ([Stmt::Break(one, [])], [Stmt::Break(other, [])]) => one == other,
        ([Stmt::Branch(one)], [Stmt::Branch(other)]) => {
            let tests =
                |branch: &Branch<_>| branch.arms.iter().map(|arm| (arm.tokens.clone(), arm.power)).collect_vec();
            one.depth > 0
                && (one.depth, one.default.is_some(), other.default.is_some()) == (other.depth, true, true)
                && tests(one) == tests(other)
                && one.targets().zip(other.targets()).all(|(one, other)| are_same_tests(one, other))
        }
        _ => false,
    }
}

/// The branch without its breaks to `label`, and the tokens that led there; `None` for the default.
fn without_breaks<'plan>(
    branch: &Branch<Vec<Stmt<'plan>>>,
    label: BlockId,
) -> Option<(Branch<Vec<Stmt<'plan>>>, Option<TokenSet>)> {
    let is_break = |body: &[Stmt]| matches!(body, [Stmt::Break(target, _)] if *target == label);
    let mut branch = branch.clone();
    let mut tokens = TokenSet::default();
    branch.arms.retain_mut(|arm| {
        let breaks = is_break(&arm.target) && arm.power.is_none();
        let is_guard = |inner: &mut Branch<Vec<Stmt>>| {
            matches!(inner.test(), Test::Token(1..) | Test::Guard(_))
                && inner.arms.len() == 1
                && inner.default.take_if(|body| is_break(body)).is_some()
        };
        if breaks
            || (arm.power.is_none()
                && arm.target.len() == 1
                && if let Stmt::Branch(inner) = &mut arm.target[0] { is_guard(inner) } else { false })
        {
            tokens.add(&arm.tokens);
        }
        !breaks
    });
    let is_default = branch.default.take_if(|body| is_break(body)).is_some();
    let is_whole = !branch.targets().flatten().any(|inner| inner.breaks_to(label));
    is_whole.then(|| (branch, (!is_default).then_some(tokens)))
}
