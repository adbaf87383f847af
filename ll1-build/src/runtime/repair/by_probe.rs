//! What a repair asks of a parser with a scout.

use crate::runtime::scout::automaton::Scout;
use crate::runtime::scout::cells::NONE;
use crate::runtime::scout::generated::{ENDING_TOKENS, ENDINGS, ENDINGS_OF};
use crate::runtime::scout::moves::{Move, row_after};
use crate::runtime::scout::probe::{Point, Probe};
use crate::runtime::scout::run::Cursor;
use crate::runtime::table::machine::Halt;
use crate::runtime::tokens::generated::{Cell, Rule, Token};
use crate::runtime::tokens::lexeme::Lexeme;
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
    pub(crate) fn check(&mut self, point: &mut Point, at: usize, tokens: &impl Fn(usize) -> Token) -> Result<(), Halt> {
        loop {
            let step = point.next_move(tokens(at)).ok_or(Halt::Rejected(TokenSet::EMPTY))?;
            let step = if let Move::Try(steps) = step { self.best(steps, *point, at, tokens) } else { step };
            match self.apply(point, step, at, tokens(at)) {
                usize::MAX => return Err(Halt::Accepted),
                next if next > at => return Ok(()),
                _ => {}
            }
        }
    }

    /// Few tokens that finish the parse from `point`, and what could come after each start of them.
    pub(crate) fn shortest_ending(&mut self, start: Point) -> (Vec<Token>, Vec<TokenSet>) {
        let (mut ending, mut point) = (Vec::new(), Some(start));
        while let Some((tokens, next)) = point.and_then(|point| self.way_down(point)) {
            ending.extend(tokens);
            point = next;
        }
        let (mut ways_in, mut point) = (Vec::new(), Some(start));
        for at in 0..=ending.len() {
            let has_move = |token: &Token| point.is_some_and(|point| point.next_move(*token).is_some());
            ways_in.push(TokenSet::of(&Token::ALL.iter().copied().filter(has_move).collect::<Vec<_>>()));
            let tokens = |at: usize| ending.get(at).copied().unwrap_or(Token::EndOfInput);
            point = point.and_then(|mut point| self.check(&mut point, at, &tokens).is_ok().then_some(point));
        }
        (ending, ways_in)
    }

    /// The fewest tokens after which the stack is lower, and its top then; or `None` for that at the end.
    fn way_down(&mut self, from: Point) -> Option<(Vec<Token>, Option<Point>)> {
        let (mut ways, mut seen) = (Vec::from([(Vec::new(), Some(from), false)]), Vec::new());
        loop {
            let shortest = (0..ways.len()).min_by_key(|&way| ways[way].0.len())?;
            let (tokens, point, is_lower) = ways.swap_remove(shortest);
            let Some(point) = point.filter(|_| !is_lower) else { return Some((tokens, point)) };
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
    pub(crate) fn all_answers(rule: Rule, tokens: &impl Fn(usize) -> Token) -> Vec<Cell> {
        let (mut scout, mut read) = (Scout::default(), |_, at| Lexeme::new(tokens(at + 1), 0, 0));
        scout.run(rule.scout_start(), &mut Cursor::new(tokens(0), 0), usize::MAX, &mut read);
        let mut answers: Vec<_> =
            core::iter::from_fn(|| scout.next_answer().filter(|&answer| answer != NONE)).collect();
        answers.reverse();
        answers
    }
}
