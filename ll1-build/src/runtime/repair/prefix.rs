//! A partial parse whose choices look ahead. They must not see what follows it, so its end is found first, with no action.

use super::generated::SIGHT;
use super::generated_context::LexerContext;
use crate::runtime::error::partial::PartialError;
use crate::runtime::lexer::excerpt::Excerpt;
use crate::runtime::lexer::source::{Source, lexemes};
use crate::runtime::parser::generated::{FaultFinder, Parser};
use crate::runtime::parser::stop::Parsed;
use crate::runtime::tokens::generated::{Rule, Token};

impl<'input, P, L: Source> Parser<'input, P, Excerpt<L>> {
    pub fn parse_prefix<T>(
        &mut self,
        start: usize,
        entry: Rule,
        rule: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Result<(T, usize), PartialError<'input>> {
        self.begin_at(start)?;
        let stopped = self.cut_after_fault(entry);
        match FaultFinder::first_error(self.input, &mut self.source, entry, stopped) {
            Some(error) if error.expected().contains(&Token::EndOfInput.shown()) => {
                self.source.cut = Some(error.span());
            }
            Some(_) => {}
            None => self.source.cut = None,
        }
        self.source.rewind();
        let value = self.parse_ahead(entry, rule).map_err(|error| PartialError { error, input: self.input })?;
        Ok((value, self.last_end))
    }

    /// Ends the input soon after the first token that cannot be taken. Returns an offset shortly before that token.
    fn cut_after_fault(&mut self, entry: Rule) -> usize {
        let (mut context, mut starts) = (LexerContext::at(entry), [self.source.start; SIGHT]);
        let last = lexemes(&mut self.source, self.input).find(|lexeme| {
            starts.rotate_left(1);
            starts[SIGHT - 1] = lexeme.start;
            context.push(lexeme.token);
            context.has_failed()
        });
        self.source.cut = last.map(|last| last.end..last.end + 1);
        starts[0]
    }
}
