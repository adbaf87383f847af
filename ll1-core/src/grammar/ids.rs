//! The numbers by which the pieces of a grammar are known.

use crate::index::ids;

ids! {
    /// A token of a [`Grammar`](crate::Grammar).
    pub TokenId;
    /// A rule of a [`Grammar`](crate::Grammar).
    pub RuleId;
    /// A precedence level of a [`Grammar`](crate::Grammar). A greater level binds tighter.
    pub LevelId;
    /// A guard of a [`Grammar`](crate::Grammar).
    pub GuardId;
    /// An action. What it does is the caller's business.
    pub ActionId;
    /// Where a piece of the grammar was written. The caller picks the number and gets it back in reports.
    /// Pieces that share a place can be taken for one: in reports, in [`top_down`](crate::top_down), and as uses of a
    /// greedy token.
    pub Place;
}

impl TokenId {
    /// The end of input: the first token of every grammar.
    pub const END: Self = Self(0);
}
