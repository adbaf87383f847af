//! A rule's parser as data.

use super::question::{Errand, Question};
use crate::runtime::tokens::generated::{Rule, Token};
use crate::runtime::tokens::guard::Guard;
use crate::runtime::tokens::set::TokenSet;

/// A place for a value in a rule's frame. Slot 0 stands for no value.
pub(crate) type Slot = usize;

/// One step of a rule's parser, as data. A jump names a position in the same rule's steps.
pub(crate) enum Step {
    Take(Token, Slot),
    /// A rule, the least power of the operators that it may take, where its value goes, and whether
    /// it counts as a level of nesting.
    Call(Rule, u8, Slot, bool),
    Forbid(TokenSet),
    Branch(&'static Branch),
    Scout(&'static Errand),
    /// A choice whose answers are where it leads.
    Ask(&'static Question<usize>),
    /// Where it leads if it holds, and if not.
    Guard(Guard, usize, Option<usize>),
    Goto(usize),
    /// To the first slot from the second.
    Move(Slot, Slot),
    Return(Slot),
    /// Runs the piece of generated code with this number.
    Act(usize),
    /// Puts in the slot a node over the runs of nodes in the other slots.
    Join(Slot, Label, &'static [Slot]),
    /// Takes the last entry off the list of deferred work in the slot. The entry's number picks
    /// where to jump, and the slots for its values.
    Resume(Slot, &'static [(usize, &'static [Slot])]),
}

/// A choice by the token `distance` places after the next.
pub(crate) struct Branch {
    pub(crate) distance: usize,
    /// The tokens, the greatest minimum power under which they are taken, and where they lead.
    pub(crate) arms: &'static [(TokenSet, u8, usize)],
    pub(crate) default: Option<usize>,
    /// What could have come if no arm fits, by minimum power.
    pub(crate) expected: &'static [TokenSet],
    /// Where the shortest way to the rule's end goes on, if a repair needs that.
    pub(crate) way_out: usize,
}

impl Branch {
    #[inline]
    pub(crate) fn arm(&self, token: Token, min_power: u8) -> Option<usize> {
        self.arms.iter().find(|arm| arm.0.contains(token) && arm.1 >= min_power).map(|arm| arm.2)
    }

    #[inline]
    pub(crate) fn expected(&self, min_power: u8) -> TokenSet {
        self.expected[usize::from(min_power).min(self.expected.len() - 1)]
    }
}

/// What a node of the repaired input is.
#[derive(Clone, Copy)]
pub(crate) enum Label {
    /// Only its children, side by side.
    Run,
    Rule(Rule),
    /// An item of a list, which may be left out.
    Item,
    /// An item that has a separator, or is of a list that needs one.
    ItemOf(List),
    Optional,
    /// Text that an action reads.
    Read,
    /// Deferred work, by its number.
    Deferred(usize),
}

#[derive(Clone, Copy)]
pub(crate) struct List {
    /// That of its rule, if it is written by recursion.
    pub(crate) number: usize,
    pub(crate) may_be_empty: bool,
}
