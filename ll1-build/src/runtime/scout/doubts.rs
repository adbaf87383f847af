//! Exact errors, for a parser with guards.

use super::automaton::Scout;
use super::matcher::Matcher;
use super::moves::{Move, Symbol};
use super::probe::expected_by;
use super::run::Cursor;
use super::stacks::Stacks;
use crate::runtime::error::generated_chain::syntax_error;
use crate::runtime::error::parse_error::ParseError;
use crate::runtime::lexer::source::{Source, lexemes};
use crate::runtime::tokens::generated::{LOOKAHEAD, Rule, Token};
use crate::runtime::tokens::guard::Spot;
use crate::runtime::tokens::lexeme::{Input, Lexeme};
use crate::runtime::tokens::pieces::Pieces;

/// A guard that has seen the faulty token might have gone the other way.
pub(crate) struct Doubts;

impl Doubts {
    /// The syntax error of an input, wherever the parse stopped.
    pub(crate) fn first_error(
        input: &Input,
        source: &mut impl Source,
        entry: Rule,
        _stopped: usize,
    ) -> Option<ParseError> {
        let tokens: Vec<_> = lexemes(source, input).map(|lexeme| lexeme.token).collect();
        let (base, from, rejected) = Self::before_doubt(&tokens, entry)?;
        let (rest, mut fault, mut stride) = (&tokens[from..], rejected - from, 1);
        while stride > 0 {
            let is_sound =
                rest.get(..fault + stride).is_some_and(|known| !Self::follow(&base, known).0.tops.is_empty());
            (fault, stride) = if is_sound { (fault + stride, 2 * stride) } else { (fault, stride / 2) };
        }
        let (left, pieces) = (Self::follow(&base, &rest[..=fault]).1, rest[fault].pieces());
        let taken = pieces.iter().take(left.first().map_or(0, |_| pieces.len() - left.left().len()));
        let known: Vec<_> = rest[..fault].iter().copied().chain(taken.map(|piece| piece.0)).collect();
        let tops = Self::follow(&base, &known).0.tops;
        let expected = expected_by(|token| {
            let has_move = tops.iter().any(|top| Move::of(top.0, token).is_some());
            if has_move { Self::follow(&base, &[&known[..], &[token]].concat()).0.landings } else { Vec::new() }
        });
        let found = left.unread(lexemes(source, input).nth(from + fault)?);
        Some(
            syntax_error(input, found, expected, source.complaint(from + fault))
                .with_opener(input, lexemes(source, input)),
        )
    }

    /// Goes on from a stack through tokens after which anything may come. Also returns what is left of the last of them.
    fn follow(base: &[Symbol], known: &[Token]) -> (Stacks, Pieces) {
        let (mut stacks, mut left) = (Stacks::of_rows(base.iter().map(|symbol| symbol.row)), Pieces::NONE);
        let (mut matcher, mut tokens) =
            (Matcher::default(), |at: usize| known.get(at).copied().unwrap_or(Token::EndOfInput));
        for (at, &token) in known.iter().enumerate() {
            left = stacks.take_token(token, |guard, pieces| {
                let verdict = matcher.judge(guard, Spot { at, pieces }, &mut tokens);
                (verdict.reach < known.len()).then_some(verdict.holds)
            });
        }
        (stacks, left)
    }

    /// The stack before the first choice that has seen the token at which the scout fails, and the positions of both.
    fn before_doubt(tokens: &[Token], entry: Rule) -> Option<(Vec<Symbol>, usize, usize)> {
        let token_at = |at: usize| tokens.get(at).copied().unwrap_or(Token::EndOfInput);
        // The guards that have seen further than any before them, each with its position and reach.
        let (mut scout, mut matcher, mut looks) = (Scout::default(), Matcher::default(), Vec::from([(0, 0)]));
        let mut run = |limit, looks: &mut Vec<(usize, usize)>| {
            let verdict = |guard, at: Cursor| {
                let verdict =
                    matcher.judge(guard, Spot::of(at.sighting(), at.read, token_at(at.read))?, &mut { token_at });
                looks.extend((verdict.reach > looks[looks.len() - 1].1).then_some((at.read, verdict.reach)));
                Some(verdict.holds)
            };
            let (mut cursor, read) = (Cursor::new(token_at(0), 0), |_, at| Lexeme::new(token_at(at + 1), 0, 0));
            scout.run(entry.scout_start(), &mut cursor, limit, read, verdict).is_none().then_some(cursor.read)
        };
        let rejected = run(usize::MAX, &mut looks)?;
        let doubted = looks.iter().find(|look| look.1 >= rejected).map_or(rejected, |look| look.0);
        let from = run(doubted.min(rejected.saturating_sub(LOOKAHEAD)), &mut looks)?;
        Some((scout.stack, from, rejected))
    }
}
