//! Exact errors, for a parser with a scout.

use super::automaton::Scout;
use super::probe::Probe;
use super::run::Cursor;
use crate::runtime::error::generated_chain::syntax_error;
use crate::runtime::error::parse_error::ParseError;
use crate::runtime::lexer::source::{Source, lexemes};
use crate::runtime::tokens::generated::{LOOKAHEAD, Rule, Token};
use crate::runtime::tokens::lexeme::Input;

impl Probe<'_> {
    /// The syntax error of an input, which the scout finds exactly, wherever the parse stopped.
    pub(crate) fn first_error(
        input: &Input,
        source: &mut impl Source,
        entry: Rule,
        _stopped: usize,
    ) -> Option<ParseError> {
        source.rewind();
        let origin = source.origin(input);
        let mut read = |from, skipped| source.ahead(input, from, skipped);
        let first = read(origin, 0);
        let start = Cursor { read: 1, ..Cursor::new(first.token, first.end) };
        let (mut scout, mut fault, mut cursor) = (Scout::default(), start, start);
        let mut run =
            |cursor: &mut Cursor, limit| scout.run(entry.scout_start(), cursor, limit, &mut read, |_, _| None);
        run(&mut fault, usize::MAX).is_none().then_some(())?;
        // From there on, a choice may have seen the faulty token.
        run(&mut cursor, fault.read.saturating_sub(LOOKAHEAD));
        let (from, rejected) = (cursor.read - 1, fault.read - 1);
        let window: Vec<_> = lexemes(source, input).skip(from).take(rejected - from + LOOKAHEAD).collect();
        let tokens = |at: usize| window.get(at - from).map_or(Token::EndOfInput, |lexeme| lexeme.token);
        let (mut probe, point) = Probe::over(&scout.stack);
        let (at, point, expected) = probe.furthest((point, from), rejected, &tokens);
        let found = point.pieces.unread(*window.get(at - from)?);
        Some(syntax_error(input, found, expected, source.complaint(at)).with_opener(input, lexemes(source, input)))
    }
}
