//! The table back end.

use super::generated::Parser;
use super::stop::{Parsed, Stop};
use crate::runtime::lexer::source::Source;
use crate::runtime::table::steps::{Slot, Step};
use crate::runtime::tokens::generated::{MAX_DEPTH, Rule};

/// A value on the parser's stack. Its default is no value.
pub trait StackValue: Default {
    /// Moves the value out, or copies it if it is text or a position.
    fn fetch(&mut self) -> Self;
}

/// A rule in the middle of being parsed.
#[derive(Clone, Copy)]
struct Frame {
    steps: &'static [Step],
    next: usize,
    min_power: u8,
    /// Where its slots start on the stack of values.
    base: usize,
    depth: usize,
    /// The slot for the value of the rule that it has called.
    out: Slot,
}

impl<P, S: Source> Parser<'_, P, S> {
    /// Parses `rule` by the table, with stacks of its own.
    pub fn drive<V: StackValue>(
        &mut self,
        rule: Rule,
        act: impl Fn(&mut Self, usize, &mut [V]) -> Parsed<()>,
    ) -> Parsed<V> {
        let mut values = Vec::new();
        let open = |rule: Rule, min_power, depth, values: &mut Vec<V>| {
            let ((steps, slots), base) = (rule.value_code(), values.len());
            values.resize_with(base + slots, V::default);
            Frame { steps, next: 0, min_power, base, depth, out: 0 }
        };
        let mut frame = open(rule, 0, 0, &mut values);
        let mut callers = Vec::new();
        loop {
            frame.next += 1;
            match frame.steps[frame.next - 1] {
                Step::Take(token, _) => self.expect(token)?,
                Step::Call(callee, min_power, out, is_nested) => {
                    if is_nested && frame.depth >= MAX_DEPTH {
                        return Err(self.too_deep());
                    }
                    callers.push(Frame { out, ..frame });
                    frame = open(callee, min_power, frame.depth + usize::from(is_nested), &mut values);
                }
                Step::Branch(branch) => {
                    let token = if branch.distance > 0 { self.peek(branch.distance) } else { self.next() };
                    let arm = branch.arm(token, frame.min_power);
                    if arm.is_none() {
                        self.missed(branch.expected(frame.min_power));
                    }
                    frame.next = arm.or(branch.default).ok_or(Stop)?;
                }
                Step::Goto(target) => frame.next = target,
                Step::Move(to, from) => values[frame.base + to] = values[frame.base + from].fetch(),
                Step::Act(number) => act(self, number, &mut values[frame.base..])?,
                Step::Return(slot) => {
                    let value = values[frame.base + slot].fetch();
                    values.truncate(frame.base);
                    let Some(caller) = callers.pop() else { return Ok(value) };
                    frame = caller;
                    if frame.out != 0 {
                        values[frame.base + frame.out] = value;
                    }
                }
                ref step => frame.next = self.run_step(step, frame.next)?,
            }
        }
    }
}

#[inline]
pub fn fetch<V: StackValue>(slots: &mut [V], slot: Slot) -> V {
    slots[slot].fetch()
}
