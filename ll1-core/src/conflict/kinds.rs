//! A conflict, as a caller gets it.

use crate::grammar::{Grammar, Place, RuleId, TokenId, TokenSet};
use crate::lists::CollectVec;
use crate::textbook::ParseTree;

/// One cause for which a grammar is refused.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Conflict {
    /// What is wrong.
    pub kind: ConflictKind,
    /// The rule in which it shows.
    pub rule: RuleId,
    /// The pieces of the grammar that cause it, as [`ConflictKind`] describes.
    pub sides: Vec<Side>,
    /// The tokens on which the parser cannot decide.
    pub tokens: TokenSet,
    /// A shortest input that leads up to the undecidable token.
    pub prefix: Vec<TokenId>,
    /// The undecidable token after `prefix`.
    pub token: Option<TokenId>,
    /// If no ambiguity is known: how an input goes on after `prefix`, up to and with the token that must decide.
    pub alike: Vec<TokenId>,
    /// An input with two trees, if the search found one.
    pub ambiguity: Option<Ambiguity>,
    /// If there is none: a valid input for each side. Both start with `prefix` and `alike`.
    pub completions: Option<[Vec<TokenId>; 2]>,
    /// A change that was tried, and removes the conflict.
    pub fix: Option<Fix>,
    /// A valid input that the fix would make an error, if the search found one.
    pub lost: Option<Vec<TokenId>>,
    /// Whether writing more rules in place might remove it, but the limit on that work was reached.
    pub is_past_limit: bool,
}

/// The kinds of [`Conflict`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ConflictKind {
    /// The two sides are alternatives that start alike.
    Alternatives,
    /// The first side may take a token or end; the second may then take the same token.
    Follow,
    /// The first side is an operand that can take the operator on the second side, or end before it.
    Operator,
    /// The sides derive each other without taking a token.
    Cycle,
    /// The side repeats something that can be empty.
    EmptyLoop,
    /// The second side is left recursion behind the first, which may or may not take tokens.
    OptionalBeforeRecursion,
    /// The second side is left recursion behind the first, which runs an action.
    ActionBeforeRecursion,
    /// The rule matches no input, because every way through it goes on for ever.
    Unproductive,
    /// The rule's left recursion, or the grammar's automaton, is past a limit on its size.
    TooLarge,
    /// The first side may end before the tokens, where the second may end too or take them. No example is known.
    Ending,
    /// The sides are guards that look for each other at one place, or a guard that looks for itself.
    GuardCycle,
    /// The side is a guard whose subject matches the empty input, and so any.
    EmptyGuard,
    /// The second side is left recursion behind the first, which is or holds a guard.
    GuardBeforeRecursion,
}

/// A piece of the grammar that takes part in a [`Conflict`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Side {
    /// Where it stands.
    pub place: Place,
    /// The rules, outermost first, through which it comes to the token.
    pub through: Vec<RuleId>,
    /// Where that token stands.
    pub token_place: Option<Place>,
}

/// One input with two trees.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Ambiguity {
    /// The entry point that it is parsed as.
    pub entry: RuleId,
    /// The input.
    pub input: Vec<TokenId>,
    /// The trees, as [`GeneralParser`](crate::GeneralParser) gives them.
    pub trees: [ParseTree; 2],
}

/// A change that removes a [`Conflict`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fix {
    /// Give each of these tokens a level.
    Levels(Vec<TokenId>),
    /// Give the alternative at this place a level of its own, and each of these tokens one.
    AlternativeLevel(Place, Vec<TokenId>),
    /// Make these tokens greedy.
    Greedy(TokenSet),
    /// Allow this much lookahead.
    Lookahead(usize),
    /// Make the group at this place a rule. No conflict needs this.
    OwnRule(Place),
}

impl Conflict {
    pub(super) fn new(kind: ConflictKind, rule: RuleId, places: impl IntoIterator<Item = Place>) -> Self {
        let sides =
            places.into_iter().map(|place| Side { place, through: Vec::new(), token_place: None }).collect_vec();
        Self {
            kind,
            rule,
            sides,
            tokens: TokenSet::default(),
            prefix: Vec::new(),
            token: None,
            alike: Vec::new(),
            ambiguity: None,
            completions: None,
            fix: None,
            lost: None,
            is_past_limit: false,
        }
    }

    pub(super) fn has_same_cause(&self, other: &Self, grammar: &Grammar) -> bool {
        let same_places = self.sides.iter().map(|side| side.place).eq(other.sides.iter().map(|side| side.place));
        // A grammar built in code may give all its pieces the default place.
        let has_places = self.sides.iter().any(|side| side.place != Place::default());
        let same_places = same_places && (has_places || self.rule == other.rule);
        // Several soft keywords may each meet one name.
        let is_soft = |conflict: &Self| conflict.token.is_some_and(|token| grammar.tokens[token].soft_for.is_some());
        let shares_side = self.sides.iter().any(|side| other.sides.iter().any(|same| same.place == side.place));
        let is_akin = self.kind == ConflictKind::Operator || (is_soft(self) && is_soft(other) && shares_side);
        self.kind == other.kind && (same_places || (is_akin && self.rule == other.rule))
    }
}
