//! The guards' verdicts in a broken input. They are those on the text as it stands, so that no edit changes
//! a choice that lies before it.

use crate::runtime::scout::matcher::Matcher;
use crate::runtime::tokens::generated::Token;
use crate::runtime::tokens::guard::{Guard, Sighting, Spot};
use crate::runtime::tokens::lexeme::Lexeme;
use alloc::collections::BTreeMap;

/// For a grammar without guards.
#[derive(Default)]
pub(crate) struct NoVerdicts {}

impl NoVerdicts {
    #[allow(clippy::unused_self)]
    pub(crate) fn fixed(&mut self, _guard: Guard, _next: Sighting) -> Option<bool> {
        None
    }
}

#[derive(Default)]
pub(crate) struct FixedVerdicts {
    /// The tokens of the input, and those that it has after each edit that changes how it is lexed.
    pub(crate) lexings: Vec<(Vec<Lexeme>, Matcher)>,
    /// By the end of the token, its kind, its pieces that are left, and the guard.
    pub(crate) looks: BTreeMap<[usize; 4], Look>,
}

/// A verdict that has needed more than one token.
#[derive(Clone, Copy)]
pub(crate) struct Look {
    pub(crate) holds: bool,
    /// Where the first and the last of them start.
    pub(crate) first: usize,
    pub(crate) last: usize,
}

impl FixedVerdicts {
    /// The first lexing that has the token, and its place there.
    pub(crate) fn locate(&self, next: Sighting) -> Option<(usize, Spot)> {
        self.lexings.iter().enumerate().find_map(|(number, (lexemes, _))| {
            let first = lexemes.partition_point(|lexeme| lexeme.end < next.end);
            let mut alike = lexemes[first..].iter().take_while(|lexeme| lexeme.end == next.end).zip(first..);
            Some((number, alike.find_map(|(lexeme, at)| Spot::of(next, at, lexeme.token))?))
        })
    }

    // Its twin has none to give.
    #[allow(clippy::unnecessary_wraps)]
    pub(crate) fn fixed(&mut self, guard: Guard, next: Sighting) -> Option<bool> {
        let key = [next.end, next.token as usize, next.pieces.left().len(), guard.0];
        let known = guard.by_token(next.token).or_else(|| self.looks.get(&key).map(|look| look.holds));
        let found = known.or_else(|| {
            let (number, spot) = self.locate(next)?;
            let (lexemes, matcher) = &mut self.lexings[number];
            let verdict =
                matcher.judge(guard, spot, &mut |at| lexemes.get(at).map_or(Token::EndOfInput, |it| it.token));
            if let Some(last) = lexemes.get(verdict.reach).filter(|_| verdict.reach > spot.at) {
                self.looks.insert(key, Look { holds: verdict.holds, first: lexemes[spot.at].start, last: last.start });
            }
            Some(verdict.holds)
        });
        Some(found.unwrap_or(guard.presumed(next.token)))
    }
}
