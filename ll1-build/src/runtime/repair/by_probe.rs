//! What a repair asks of a parser with a scout.

use super::stream::Stream;
use crate::runtime::lexer::resumable::Resumable;
use crate::runtime::scout::automaton::Scout;
use crate::runtime::scout::cells::NONE;
use crate::runtime::scout::generated::{ENDING_TOKENS, ENDINGS, ENDINGS_OF};
use crate::runtime::scout::generated_guards::settle_move;
use crate::runtime::scout::moves::row_after;
use crate::runtime::scout::probe::{Point, Probe};
use crate::runtime::scout::run::Cursor;
use crate::runtime::table::machine::{Halt, Watcher};
use crate::runtime::tokens::generated::{Cell, LOOKAHEAD, Rule, Token};
use crate::runtime::tokens::set::TokenSet;

impl Point {
    pub(crate) fn start(rule: Rule) -> Self {
        Self::new(rule.scout_start(), usize::MAX)
    }
}

impl Probe<'_> {
    /// The memory in use, to go back to with `release`.
    pub(crate) fn mark(&self) -> usize {
        self.stacks.len()
    }

    pub(crate) fn release(&mut self, mark: usize) {
        self.stacks.truncate(mark);
    }

    /// Runs until the token at `at` has been taken. What was expected is for `furthest` to say.
    pub(crate) fn check(
        &mut self,
        point: &mut Point,
        at: usize,
        tokens: &impl Fn(usize) -> Token,
        watcher: &mut impl Watcher,
    ) -> Result<(), Halt> {
        loop {
            let step = point.next_move(tokens(at)).ok_or(Halt::Rejected(TokenSet::EMPTY))?;
            let (next, verdict) = (point.next_token(tokens(at)), |guard| watcher.verdict(guard, point.pieces));
            let step = settle_move(step, next, verdict, |steps| self.best(steps, *point, at, tokens));
            let step = step.ok_or(Halt::Rejected(TokenSet::EMPTY))?;
            match self.apply(point, step, at, tokens(at)) {
                usize::MAX => return Err(Halt::Accepted),
                next if next > at => return Ok(()),
                _ => {}
            }
        }
    }

    /// Frees the memory of all other points.
    pub(crate) fn keep_only(&mut self, point: &mut Point) {
        let stacks = &mut self.stacks;
        let below = |at: usize| (at != usize::MAX).then_some(at);
        let kept: Vec<_> = core::iter::successors(below(point.below), |&at| below(stacks[at].below)).collect();
        for (to, &from) in kept.iter().rev().enumerate() {
            stacks[to] = Point { below: to.wrapping_sub(1), ..stacks[from] };
        }
        stacks.truncate(kept.len());
        point.below = kept.len().wrapping_sub(1);
    }

    /// The tokens that may come next, and perhaps a few that fail after some reductions.
    #[allow(clippy::unused_self)]
    pub(crate) fn acceptable(&mut self, point: Point) -> TokenSet {
        TokenSet::of(&Token::ALL.iter().copied().filter(|&token| point.next_move(token).is_some()).collect::<Vec<_>>())
    }

    /// Adds the fewest tokens after which the stack is lower, and returns its top then; or `None` at the end.
    pub(crate) fn way_down(&mut self, from: Point, ending: &mut Vec<Token>) -> Option<Point> {
        let (mut ways, mut seen) = (Vec::from([(Vec::new(), Some(from), false)]), Vec::new());
        loop {
            let shortest = (0..ways.len()).min_by_key(|&way| ways[way].0.len())?;
            let (tokens, point, is_lower) = ways.swap_remove(shortest);
            let Some(point) = point.filter(|_| !is_lower) else {
                ending.extend(tokens);
                return point;
            };
            if seen.contains(&point.row) {
                continue;
            }
            seen.push(point.row);
            let [first, last] = [0, 1].map(|offset| ENDINGS_OF[point.row as usize + offset] as usize);
            for &[length, phrase, from, to] in &ENDINGS[first..last] {
                let more = ENDING_TOKENS[from as usize..to as usize].iter().map(|&token| Token::ALL[token as usize]);
                let mut next = point;
                let goes_on = self.replace(&mut next, length, |row| row_after(row, phrase));
                ways.push((tokens.iter().copied().chain(more).collect(), goes_on.then_some(next), length > 1));
            }
        }
    }

    /// The answers to all the questions of a valid input, the first last.
    pub(crate) fn all_answers<S: Resumable>(rule: Rule, stream: &mut Stream<'_, S>) -> Vec<Cell> {
        let (first, mut verdicts) = (stream.read().lexeme, core::mem::take(&mut stream.verdicts));
        let (mut scout, mut recent, mut count) = (Scout::default(), [first; LOOKAHEAD + 1], 0);
        let read = |_, at: usize| {
            if at == count {
                (recent[at % (LOOKAHEAD + 1)], count) = (stream.read().lexeme, count + 1);
            }
            recent[at % (LOOKAHEAD + 1)]
        };
        let verdict = |guard, at: Cursor| verdicts.fixed(guard, at.sighting());
        scout.run(rule.scout_start(), &mut Cursor::new(first.token, first.end), usize::MAX, read, verdict);
        stream.verdicts = verdicts;
        let mut answers: Vec<_> =
            core::iter::from_fn(|| scout.next_answer().filter(|&answer| answer != NONE)).collect();
        answers.reverse();
        answers
    }
}
