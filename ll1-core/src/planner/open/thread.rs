//! The ways through a rule that are still possible, and the values that each has so far.
//!
//! A thread does not compute a value when it passes an operation: it notes the operation as
//! pending. The operation is written into the plan once that cannot harm any other thread.

use super::attempt::Trail;
use super::rest::RestId;
use crate::grammar::TokenSet;
use crate::index::IndexVec;
use crate::lists::CollectVec;
use crate::plan::{Op, Product, Step, TypeId, Value, ValueType, Var};
use crate::planner::lower::program::{Program, StackOp, UNIT};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Slot {
    Ready(Value),
    /// The result of the thread's pending operation at this index.
    Pending(usize),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Pending {
    pub op: Op,
    pub inputs: Vec<Slot>,
    pub result: TypeId,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Thread {
    pub rest: RestId,
    pub stack: Vec<Slot>,
    pub pending: Vec<Pending>,
    /// A left corner that is set aside, and where it starts.
    held: Vec<Slot>,
    pub trail: Trail,
}

/// What branches have shown about the next token.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Known {
    /// The threads can take no token but these.
    pub tokens: TokenSet,
    /// Whether it is certainly one of them, so that the rule does not end here.
    pub certain: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct State {
    pub threads: Vec<Thread>,
    pub known: Option<Known>,
}

impl Pending {
    /// Whether it runs an action, and so must keep its turn.
    fn has_effects(&self, program: &Program) -> bool {
        has_effects(self.op, program)
    }
}

pub(super) fn has_effects(op: Op, program: &Program) -> bool {
    match op {
        Op::Action(..) | Op::Statement(_) | Op::TokenValue(_) => true,
        Op::Unwind(rule) | Op::Node(rule, _) => program.rules[rule].has_effects,
        _ => false,
    }
}

impl Thread {
    pub fn with_stack(stack: Vec<Slot>) -> Self {
        Self { stack, ..Self::default() }
    }

    pub fn pass(&mut self, op: StackOp) {
        let top = self.stack.len().saturating_sub(1);
        match op {
            StackOp::Apply(op, inputs, result) => {
                let mut inputs = self.stack.split_off(self.stack.len() - inputs);
                inputs.extend(matches!(op, Op::Unwind(_)).then_some(Slot::Ready(Value::End)));
                self.apply(op, inputs, result);
            }
            StackOp::Statement { action, labels, start_depth } => {
                let mut inputs = self.stack[self.stack.len() - labels..].to_vec();
                if action.needs_span {
                    inputs.insert(0, self.stack[top - start_depth]);
                    inputs.push(Slot::Ready(Value::End));
                }
                self.pending.push(Pending { op: Op::Statement(action), inputs, result: UNIT });
            }
            StackOp::Unit => self.stack.push(Slot::Ready(Value::Unit)),
            StackOp::Start => self.stack.push(Slot::Ready(Value::Start)),
            StackOp::End => self.stack.push(Slot::Ready(Value::End)),
            StackOp::Drop => self.stack.truncate(top),
            StackOp::DropUnder => _ = self.stack.remove(top - 1),
            StackOp::Hold => {
                self.held = self.stack[top.saturating_sub(1)..].to_vec();
                self.stack.truncate(top);
            }
            StackOp::HeldStart => self.stack.push(self.held[0]),
            StackOp::Release => self.stack.extend(std::mem::take(&mut self.held).pop()),
        }
    }

    pub fn apply(&mut self, op: Op, inputs: Vec<Slot>, result: TypeId) {
        self.stack.push(if result == UNIT { Slot::Ready(Value::Unit) } else { Slot::Pending(self.pending.len()) });
        self.pending.push(Pending { op, inputs, result });
    }

    pub fn has_pending_effects(&self, program: &Program) -> bool {
        self.pending.iter().any(|pending| pending.has_effects(program))
    }

    fn slots(&self) -> impl Iterator<Item = &Slot> {
        self.stack.iter().chain(&self.held).chain(self.pending.iter().flat_map(|pending| &pending.inputs))
    }

    fn slots_mut(&mut self) -> impl Iterator<Item = &mut Slot> {
        self.stack
            .iter_mut()
            .chain(&mut self.held)
            .chain(self.pending.iter_mut().flat_map(|pending| &mut pending.inputs))
    }

    /// Removes a pending operation, whose result is `value`.
    fn resolve(&mut self, index: usize, value: Value) {
        self.pending.remove(index);
        for slot in self.slots_mut() {
            match slot {
                Slot::Pending(other) if *other == index => *slot = Slot::Ready(value),
                Slot::Pending(other) if *other > index => *other -= 1,
                _ => {}
            }
        }
    }

    fn forget_unused(&mut self, program: &Program) {
        for index in (0..self.pending.len()).rev() {
            if !self.pending[index].has_effects(program) && !self.slots().any(|slot| *slot == Slot::Pending(index)) {
                self.resolve(index, Value::Unit);
            }
        }
    }

    /// The position of `wanted` among the pending operations, if nothing before it must run first.
    fn ready_position(&self, wanted: &Pending, program: &Program) -> Option<usize> {
        let index = self.pending.iter().position(|pending| pending == wanted)?;
        let ordered = wanted.has_effects(program);
        let is_shared = |input: &Slot| matches!(input, Slot::Ready(Value::Var(_))) && wanted.inputs.contains(input);
        let blocks =
            |earlier: &Pending| (ordered && earlier.has_effects(program)) || earlier.inputs.iter().any(is_shared);
        (!self.pending[..index].iter().any(blocks)).then_some(index)
    }
}

/// Writes steps for the threads of one state.
pub(super) struct Emitter<'a, 'g> {
    pub program: &'a Program<'g>,
    pub vars: &'a mut IndexVec<Var, TypeId>,
    pub steps: &'a mut Vec<Step>,
}

impl Emitter<'_, '_> {
    /// Runs the operations that all threads agree on. With `also_harmless`, runs those of some
    /// threads too, if they are no actions and take nothing that another thread needs.
    pub fn run_pending(&mut self, threads: &mut [Thread], also_harmless: bool) {
        threads.iter_mut().for_each(|thread| thread.forget_unused(self.program));
        let mut progress = true;
        while std::mem::take(&mut progress) {
            for owner in 0..if also_harmless { threads.len() } else { 1 } {
                let mut index = 0;
                while index < threads[owner].pending.len() {
                    // An empty list that nothing waits for can be made when its thread is alone.
                    let pending = &threads[owner].pending;
                    let is_awaited = || pending.iter().any(|later| later.inputs.contains(&Slot::Pending(index)));
                    let is_due = !also_harmless || !pending[index].inputs.is_empty() || is_awaited();
                    let ran = is_due && self.try_to_run(threads, threads[owner].pending[index].clone(), also_harmless);
                    progress |= ran && threads.len() > 1;
                    index += usize::from(!ran);
                }
            }
        }
    }

    fn try_to_run(&mut self, threads: &mut [Thread], pending: Pending, also_harmless: bool) -> bool {
        let ready = |slot: &Slot| if let Slot::Ready(value) = slot { Some(*value) } else { None };
        let Some(inputs) = pending.inputs.iter().map(ready).collect::<Option<Vec<_>>>() else { return false };
        let positions = threads.iter().map(|thread| thread.ready_position(&pending, self.program)).collect_vec();
        let is_moved = |slot: &Slot| {
            let is_copy = |var: Var| {
                matches!(self.program.types[self.vars[var]], ValueType::Text | ValueType::Position | ValueType::Tree)
            };
            matches!(*slot, Slot::Ready(Value::Var(var)) if !is_copy(var)) && pending.inputs.contains(slot)
        };
        let mut others =
            threads.iter().zip(&positions).filter(|(_, position)| position.is_none()).map(|(thread, _)| thread);
        let can_run = if also_harmless && !pending.has_effects(self.program) {
            positions.iter().any(Option::is_some) && !others.any(|thread| thread.slots().any(is_moved))
        } else {
            others.next().is_none()
        };
        if !can_run {
            return false;
        }
        let in_place = matches!(pending.op, Op::Push | Op::Defer(_)) && self.program.product == Product::Values;
        let out = (!in_place && pending.result != UNIT).then(|| self.vars.push(pending.result));
        let value = if in_place { inputs[0] } else { out.map_or(Value::Unit, Value::Var) };
        self.steps.push(Step::Apply { op: pending.op, inputs, out });
        for (thread, position) in threads.iter_mut().zip(positions) {
            position.into_iter().for_each(|position| thread.resolve(position, value));
        }
        true
    }

    /// Saves the current position for the threads that will need it after the parser has moved on.
    pub fn save_position(&mut self, threads: &mut [Thread], here: Value, position_type: TypeId) {
        let mut saved = None;
        for slot in threads.iter_mut().flat_map(Thread::slots_mut).filter(|slot| **slot == Slot::Ready(here)) {
            let var = *saved.get_or_insert_with(|| self.vars.push(position_type));
            *slot = Slot::Ready(Value::Var(var));
        }
        self.steps.extend(saved.map(|var| Step::Apply { op: Op::Mark, inputs: vec![here], out: Some(var) }));
    }
}

impl State {
    /// Renames the variables, and returns the old names in the order of their first use.
    pub fn rename(&mut self, mut new: impl FnMut(usize, Var) -> Var) -> Vec<Var> {
        let mut old = Vec::new();
        let mut names = FxHashMap::default();
        for slot in self.threads.iter_mut().flat_map(Thread::slots_mut) {
            if let Slot::Ready(Value::Var(var)) = slot {
                *var = *names.entry(*var).or_insert_with(|| {
                    old.push(*var);
                    new(old.len() - 1, *var)
                });
            }
        }
        old
    }
}
