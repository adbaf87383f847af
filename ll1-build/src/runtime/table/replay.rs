//! Exact errors where choices look ahead, for a parser without a scout.

use super::machine::{Halt, Machine, State, Watcher};
use super::steps::Step;
use crate::runtime::error::generated_chain::syntax_error;
use crate::runtime::error::parse_error::ParseError;
use crate::runtime::lexer::source::{Source, lexemes};
use crate::runtime::tokens::generated::{LOOKAHEAD, Rule, Token};
use crate::runtime::tokens::lexeme::{Input, Lexeme};
use crate::runtime::tokens::set::TokenSet;

/// Goes over tokens again, to find errors and to try repairs.
#[derive(Clone, Default)]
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
        input: &Input,
        source: &mut impl Source,
        entry: Rule,
        stopped: usize,
    ) -> Option<ParseError> {
        // Up to here no choice has seen the faulty token, so nothing is kept but the open rules.
        let sound = lexemes(source, input).take_while(|lexeme| lexeme.start < stopped).count();
        let (from, mut rest) = (sound.saturating_sub(2 * LOOKAHEAD), lexemes(source, input));
        let (mut machine, mut state) = (Machine { forgets: true, ..Machine::default() }, State::start(entry));
        let mut window: Vec<_> = rest.by_ref().take(LOOKAHEAD).collect();
        let token_in = |window: &[Lexeme], at: usize| window.get(at).map_or(Token::EndOfInput, |lexeme| lexeme.token);
        for _ in 0..from {
            machine.take(&mut state, 0, &|at| token_in(&window, at), &mut ()).ok()?;
            window.remove(0);
            window.extend(rest.next());
        }
        let mut beyond = 0;
        window.extend(rest.take_while(|lexeme| {
            beyond += usize::from(lexeme.start > stopped);
            beyond <= 2 * LOOKAHEAD
        }));
        let (mut replay, tokens) =
            (Self { machine: Machine { forgets: false, ..machine } }, |at| token_in(&window, at));
        let (rejected, _) = replay.machine.run(&mut { state }, 0, &tokens, &mut ());
        let (at, state, expected) = replay.furthest((state, 0), rejected, &tokens);
        let error = syntax_error(input, state.pieces.unread(*window.get(at)?), expected, source.complaint(from + at));
        (expected != TokenSet::EMPTY).then(|| error.with_opener(input, lexemes(source, input)))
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
