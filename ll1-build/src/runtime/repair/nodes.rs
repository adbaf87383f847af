//! The nodes of a repaired input.

use super::edits::{Repair, token_at};
use crate::runtime::error::generated_chain::syntax_error;
use crate::runtime::error::parse_error::ParseError;
use crate::runtime::parser::generated::Checker;
use crate::runtime::table::machine::{Halt, Machine, State, Watcher};
use crate::runtime::table::steps::{Label, Slot, Step};
use crate::runtime::tokens::generated::{Rule, Token};
use core::ops::Range;

/// A node in preorder.
#[derive(Clone)]
pub(crate) struct Outline {
    pub(crate) label: Label,
    pub(crate) parent: Option<usize>,
    /// The positions of its tokens in the repaired input.
    pub(crate) tokens: Range<usize>,
}

/// Runs the steps that build nodes. A cell is never changed, so the ways of a choice can share one.
struct NodeBuilder {
    /// A label and two children. Cell 0 is nothing.
    cells: Vec<(Label, usize, usize)>,
    slots: Vec<usize>,
    /// Where each open rule's slots start, and its caller's slot for its value.
    frames: Vec<(usize, usize)>,
}

impl NodeBuilder {
    fn slot(&mut self, slot: Slot) -> &mut usize {
        &mut self.slots[self.frames.last().map_or(0, |frame| frame.0) + slot]
    }

    fn set(&mut self, slot: Slot, cell: usize) {
        *self.slot(slot) = if slot == 0 { 0 } else { cell };
    }

    fn cell(&mut self, label: Label, left: usize, right: usize) -> usize {
        self.cells.push((label, left, right));
        self.cells.len() - 1
    }

    pub(crate) fn open(&mut self, rule: Rule, out: usize) {
        self.frames.push((self.slots.len(), out));
        self.slots.resize(self.slots.len() + rule.code().1, 0);
    }
}

impl Watcher for NodeBuilder {
    fn before(&mut self, step: &Step, _state: &State, _at: usize) -> Option<usize> {
        match *step {
            Step::Call(rule, _, out, _) => self.open(rule, out),
            Step::Return(slot) => {
                let value = *self.slot(slot);
                let (base, out) = self.frames.pop()?;
                self.slots.truncate(base);
                self.set(out, value);
            }
            Step::Move(to, from) => *self.slot(to) = *self.slot(from),
            Step::Join(out, label, parts) => {
                let mut run = 0;
                for &part in parts {
                    let part = *self.slot(part);
                    run = self.cell(Label::Run, run, part);
                }
                let node = self.cell(label, run, 0);
                self.set(out, node);
            }
            Step::Resume(list, resumes) => {
                let entry = *self.slot(list);
                let (Label::Deferred(number), mut run, _) = self.cells[entry] else { return None };
                for &slot in resumes[number].1.iter().rev().chain([&list]) {
                    let (_, earlier, part) = self.cells[run];
                    self.set(slot, part);
                    run = earlier;
                }
                return Some(resumes[number].0);
            }
            _ => {}
        }
        None
    }

    fn took(&mut self, slot: Slot, token: Token, at: usize) {
        let leaf = self.cell(Label::Leaf(token, at), 0, 0);
        self.set(slot, leaf);
    }
}

impl Repair {
    /// The nodes of the repaired input, which must be valid. A scout does not count nesting, so it may yet be too deep.
    pub(crate) fn outline(&mut self, input: &str) -> Option<Vec<Outline>> {
        let mut builder =
            NodeBuilder { cells: Vec::from([(Label::Run, 0, 0)]), slots: Vec::from([0, 0]), frames: Vec::new() };
        builder.open(self.rule, 1);
        let (mut machine, tokens) = (Machine::default(), |at| token_at(&self.entries, at));
        machine.answers = Checker::all_answers(self.rule, &tokens);
        let (at, halt) = machine.run(&mut State::start(self.rule), 0, &tokens, &mut builder);
        let found = self.entries[at].lexeme;
        let fault = match halt {
            Halt::Accepted => None,
            Halt::Rejected(expected) => Some(syntax_error(input, found, expected, None)),
            Halt::TooDeep => Some(ParseError::too_deep(input, found)),
        };
        if let Some(fault) = fault {
            self.errors.retain(|error| error.span().start < found.start);
            self.errors.push(fault);
            return None;
        }
        let mut nodes: Vec<Outline> = Vec::new();
        // A cell to visit, or `None` to close the open node.
        let mut to_visit = Vec::from([Some(builder.slots[1])]);
        let (mut parent, mut position) = (None::<usize>, 0);
        while let Some(next) = to_visit.pop() {
            match (next.map(|cell| builder.cells[cell]), parent) {
                (Some((Label::Run, left, right)), _) => {
                    to_visit.extend([right, left].into_iter().filter(|&cell| cell != 0).map(Some));
                }
                (Some((label @ Label::Leaf(_, at), ..)), _) => {
                    // The later pieces of a split token start nodes before `position`.
                    let mut open = parent;
                    while let Some(node) = open.map(|node| &mut nodes[node]).filter(|node| node.tokens.start > at) {
                        (node.tokens.start, open) = (at, node.parent);
                    }
                    position = at + 1;
                    nodes.push(Outline { label, parent, tokens: at..position });
                }
                (Some((label, children, _)), _) => {
                    nodes.push(Outline { label, parent, tokens: position..position });
                    parent = Some(nodes.len() - 1);
                    to_visit.extend([None, Some(children)]);
                }
                (None, Some(open)) => (nodes[open].tokens.end, parent) = (position, nodes[open].parent),
                (None, None) => {}
            }
        }
        Some(nodes)
    }
}
