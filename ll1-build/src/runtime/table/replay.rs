//! Exact errors where choices look ahead, for a parser without a scout.

use super::machine::{Halt, Machine, State, Watcher};
use super::steps::Step;
use crate::runtime::error::generated_chain::syntax_error;
use crate::runtime::error::parse_error::ParseError;
use crate::runtime::lexer::source::{Source, lexemes};
use crate::runtime::tokens::generated::{LOOKAHEAD, Rule, Token};
use crate::runtime::tokens::lexeme::Lexeme;
use crate::runtime::tokens::set::TokenSet;

/// Goes over tokens again, to find errors and to try repairs.
#[derive(Default)]
pub(crate) struct Replay {
    pub(crate) machine: Machine,
}

impl Replay {
    /// The true error of a parse that was rejected at `rejected`: the furthest of all the ways that
    /// a choice which looked that far could have gone. `from` must lie before any such choice.
    pub(crate) fn furthest(
        &mut self,
        from: (State, usize),
        rejected: usize,
        tokens: &impl Fn(usize) -> Token,
    ) -> (usize, State, TokenSet) {
        let mut doubt = Doubt { rejected, ways: Vec::from([from]) };
        let mut furthest = (0, from.0, TokenSet::EMPTY);
        while let Some((mut state, at)) = doubt.ways.pop() {
            match self.machine.run(&mut state, at, tokens, &mut doubt) {
                (at, Halt::Rejected(expected)) if at > furthest.0 || furthest.2 == TokenSet::EMPTY => {
                    furthest = (at, state, expected);
                }
                (at, Halt::Rejected(expected)) if at == furthest.0 => furthest.2 = furthest.2.union(expected),
                _ => {}
            }
        }
        furthest
    }

    /// The syntax error of an input whose parse stopped at the offset `stopped`.
    pub(crate) fn first_error(
        input: &str,
        source: &mut impl Source,
        entry: Rule,
        stopped: usize,
    ) -> Option<ParseError> {
        let mut beyond = 0;
        let is_near = |lexeme: &Lexeme| {
            beyond += usize::from(lexeme.start > stopped);
            beyond <= 2 * LOOKAHEAD
        };
        let all: Vec<_> = lexemes(source, input).take_while(is_near).collect();
        let tokens = |at: usize| all.get(at).map_or(Token::EndOfInput, |lexeme| lexeme.token);
        let (rejected, _) = Machine::default().run(&mut State::start(entry), 0, &tokens, &mut ());
        let (at, state, expected) = Self::default().furthest((State::start(entry), 0), rejected, &tokens);
        let found = state.pieces.unread(*all.get(at)?);
        let error = syntax_error(input, found, expected, source.complaint(at)).with_opener(input, all.iter().copied());
        (expected != TokenSet::EMPTY).then_some(error)
    }
}

/// Collects the ways of each choice that looks as far as the rejected token.
struct Doubt {
    rejected: usize,
    ways: Vec<(State, usize)>,
}

impl Watcher for Doubt {
    fn before(&mut self, step: &Step, state: &State, at: usize) -> Option<usize> {
        let Step::Branch(branch) = step else { return None };
        (branch.distance > 0 && at + branch.distance >= self.rejected).then(|| {
            self.ways.extend(branch.arms.iter().map(|arm| (State { next: arm.2, ..*state }, at)));
            branch.default
        })?
    }
}
