//! Keeps the tokens that guards have read ahead of a parser.

use super::matcher::Matcher;
use super::precedents::Precedents;
use super::run::Cursor;
use crate::runtime::tokens::generated::Token;
use crate::runtime::tokens::guard::{Guard, Spot};
use crate::runtime::tokens::lexeme::Lexeme;

#[derive(Default)]
pub(crate) struct Lookout {
    /// How many whole tokens the parser has moved past.
    pub(crate) passed: usize,
    /// How many come before the first of `tokens`.
    first: usize,
    tokens: Vec<Token>,
    /// Where the last of them ends.
    end: usize,
    matcher: Matcher,
    precedents: Precedents,
}

impl Lookout {
    /// Whether a guard holds at a cursor that has started at the parser's next token.
    pub(crate) fn finds(&mut self, guard: Guard, cursor: Cursor, mut read: impl FnMut(usize, usize) -> Lexeme) -> bool {
        let (next, at) = (cursor.sighting(), (self.passed + cursor.read).wrapping_sub(self.first));
        let Some(spot) = self.tokens.get(at).and_then(|&whole| Spot::of(next, at, whole)) else {
            self.matcher.forget_input();
            self.tokens.clear();
            self.tokens.push(next.pieces.whole().unwrap_or(next.token));
            (self.first, self.end) = (self.passed + cursor.read, next.end);
            let spot = Spot::of(next, 0, self.tokens[0]);
            return spot.is_some_and(|spot| self.holds_at(guard, spot, &mut read));
        };
        self.holds_at(guard, spot, &mut read)
    }

    fn holds_at(&mut self, guard: Guard, spot: Spot, read: &mut impl FnMut(usize, usize) -> Lexeme) -> bool {
        let mut tokens = |at: usize| {
            while self.tokens.len() <= at {
                let lexeme = read(self.end, self.first + self.tokens.len() - self.passed - 1);
                self.tokens.push(lexeme.token);
                self.end = lexeme.end;
            }
            self.tokens[at]
        };
        let is_whole = spot.pieces.left().is_empty();
        let known = is_whole.then(|| self.precedents.verdict(guard, |distance| tokens(spot.at + distance)));
        if let Some(Some(holds)) = known {
            return holds;
        }
        // What the matcher recalls may rest on tokens that it does not ask for again.
        let (reads_all, mut last) = (is_whole && self.matcher.recalls_nothing(), spot.at);
        let mut counted = |at: usize| {
            last = last.max(at);
            tokens(at)
        };
        let holds = self.matcher.judge(guard, spot, &mut counted).holds;
        if reads_all {
            self.precedents.note(guard, &self.tokens[spot.at..=last], holds);
        }
        holds
    }
}
