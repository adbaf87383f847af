/// A place for a value in a rule's frame. Slot 0 stands for no value.
type Slot = usize;

/// One step of a rule's parser, as data. A jump names a position in the same rule's steps.
enum Step {
    Take(Token, Slot),
    /// A rule, the least power of the operators that it may take, where its value goes, and whether
    /// it counts as a level of nesting.
    Call(Rule, u8, Slot, bool),
    #[cfg(ll1_forbid)]
    Forbid(TokenSet),
    Branch(&'static Branch),
    #[cfg(ll1_scout)]
    Scout(&'static Errand),
    /// A choice whose answers are where it leads.
    #[cfg(ll1_scout)]
    Ask(&'static Question<usize>),
    Goto(usize),
    /// To the first slot from the second.
    Move(Slot, Slot),
    Return(Slot),
    /// Runs the piece of generated code with this number.
    #[cfg(ll1_table)]
    Act(usize),
    /// Puts in the slot a node over the runs of nodes in the other slots.
    #[cfg(ll1_repair)]
    Join(Slot, Label, &'static [Slot]),
    /// Takes the last entry off the list of deferred work in the slot. The entry's number picks
    /// where to jump, and the slots for its values.
    #[cfg(ll1_repair)]
    Resume(Slot, &'static [(usize, &'static [Slot])]),
}

/// A choice by the token `distance` places after the next.
struct Branch {
    distance: usize,
    /// The tokens, the greatest minimum power under which they are taken, and where they lead.
    arms: &'static [(TokenSet, u8, usize)],
    default: Option<usize>,
    /// What could have come if no arm fits, by minimum power.
    expected: &'static [TokenSet],
    /// Where the shortest way to the rule's end goes on.
    #[cfg(all(ll1_repair, not(ll1_scout)))]
    way_out: usize,
}

impl Branch {
    #[inline]
    fn arm(&self, token: Token, min_power: u8) -> Option<usize> {
        self.arms.iter().find(|arm| arm.0.contains(token) && arm.1 >= min_power).map(|arm| arm.2)
    }

    #[inline]
    fn expected(&self, min_power: u8) -> TokenSet {
        self.expected[usize::from(min_power).min(self.expected.len() - 1)]
    }
}
