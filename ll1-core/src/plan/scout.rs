//! The scout: an LR automaton that reads ahead without actions, and answers the questions that the
//! functions cannot answer themselves.

use crate::grammar::{Place, RuleId, TokenId, TokenSet};
use crate::index::{IndexVec, ids};

ids! {
    /// An entry of [`Scout::questions`].
    pub QuestionId;
    /// A state of the scout.
    pub RowId;
    /// An entry of [`Scout::reductions`].
    pub ReductionId;
    /// What a reduction leaves on the scout's stack.
    pub PhraseId;
}

/// The automaton. It takes the whole grammar, so it also finds errors exactly.
#[derive(Clone, Debug, Default)]
pub struct Scout {
    /// The choices that it decides.
    pub questions: IndexVec<QuestionId, Question>,
    /// Its states.
    pub rows: IndexVec<RowId, Row>,
    /// What [`Move::Reduce`] does.
    pub reductions: IndexVec<ReductionId, Reduction>,
    /// Where it starts to read a whole input as each entry point.
    pub entries: Vec<(RuleId, RowId)>,
    /// The most tokens that a [`Move::Try`] looks at.
    pub lookahead: usize,
}

/// What the scout knows of a guard. The reduction with twice its number is made only where it holds.
/// So is the next, which then also beats the later moves of a [`Move::Try`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct GuardTest {
    /// The state in which its subject starts. One that can shift the end of input has read a match.
    pub start: RowId,
    /// Whether it holds where there is none.
    pub is_negated: bool,
    /// The next tokens with which it is sure to hold.
    pub holds: TokenSet,
    /// Those with which the subject must be read. With any other it fails.
    pub unsure: TokenSet,
    /// Those with which it decides somewhere.
    pub decides: TokenSet,
}

/// A choice among ways of which some can start with the same token.
#[derive(Clone, Debug, Default)]
pub struct Question {
    /// The rule that holds it.
    pub rule: RuleId,
    /// The tokens that do not answer it. For these, and no others, the scout notes an answer.
    pub tokens: TokenSet,
    /// The ways.
    pub answers: Vec<Answer>,
    /// The way that is taken for a token that starts none.
    pub otherwise: Option<usize>,
    /// Where the scout starts if it has not been past here. `None` if an [`Errand`] has sent it.
    pub start: Option<RowId>,
}

/// Sends the scout through a rule, unless it has been past its start.
#[derive(Clone, Debug)]
pub struct Errand {
    /// Its first state.
    pub start: RowId,
    /// With any other token next, no question will need it.
    pub tokens: TokenSet,
    /// Whether it reads the whole input, and so is sent only at the start of that.
    pub is_whole: bool,
}

/// One way of a [`Question`].
#[derive(Clone, Debug)]
pub struct Answer {
    /// The tokens that select it without the scout.
    pub tokens: TokenSet,
    /// Its first few tokens and rules, to name it by.
    pub opening: Vec<Opener>,
    /// Where it stands.
    pub place: Place,
}

/// A symbol at the start of an [`Answer`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Opener {
    /// A token.
    Token(TokenId),
    /// A rule.
    Rule(RuleId),
}

/// What the scout does in one state.
#[derive(Clone, Debug, Default)]
pub struct Row {
    /// The move for each token. A token that has none is split, if its first piece has one.
    pub moves: Vec<(TokenSet, Move)>,
    /// The state after each phrase, sorted.
    pub gotos: Vec<(PhraseId, RowId)>,
    /// The ways to finish a phrase that is open here, shortest first. Only a plan for trees has them.
    pub endings: Vec<Ending>,
}

/// One step of the scout.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Move {
    /// Takes the token.
    Shift(RowId),
    /// Ends a phrase.
    Reduce(ReductionId),
    /// Makes the one of these moves that gets furthest in the next [`Scout::lookahead`] tokens.
    Try(Vec<Move>),
}

/// Replaces the top of the stack by a phrase.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Reduction {
    /// How many symbols it replaces.
    pub length: usize,
    /// `None` if it ends the scout's run.
    pub phrase: Option<PhraseId>,
    /// The answers that it settles, last first.
    pub notes: Vec<Note>,
}

/// An answer that a [`Reduction`] settles.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Note {
    /// How many of its symbols come before the question is asked.
    pub offset: usize,
    /// The question.
    pub question: QuestionId,
    /// The position among its answers.
    pub answer: usize,
}

/// The fewest tokens that finish a phrase, by which recovery closes what is open.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Ending {
    /// The tokens.
    pub tokens: Vec<TokenId>,
    /// How many symbols of the phrase are on the stack already.
    pub length: usize,
    /// `None` for the whole input.
    pub phrase: Option<PhraseId>,
}

impl GuardTest {
    /// Its verdict, if the next token gives that.
    pub(super) fn by_token(&self, token: TokenId) -> Option<bool> {
        (!self.unsure.contains(token)).then(|| self.holds.contains(token))
    }
}

impl Question {
    /// The answer for a token that is not one of [`tokens`](Self::tokens).
    pub fn answer_by(&self, token: TokenId) -> Option<usize> {
        self.answers.iter().position(|answer| answer.tokens.contains(token)).or(self.otherwise)
    }
}

impl Row {
    pub(super) fn move_on(&self, token: TokenId) -> Option<&Move> {
        self.moves.iter().find(|(tokens, _)| tokens.contains(token)).map(|(_, step)| step)
    }
}
