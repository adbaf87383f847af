//! Stands in for what the writer generates: the fields of a parser that has every feature, and the methods that join them.

use super::losses::Failures;
use super::stack::{Summit, stack_position};
use super::stop::{Parsed, Stop};
use crate::runtime::error::generated_chain::syntax_error;
use crate::runtime::error::parse_error::ParseError;
use crate::runtime::lexer::source::{Source, lexemes};
use crate::runtime::scout::automaton::Scout;
use crate::runtime::scout::lookout::Lookout;
use crate::runtime::scout::run::Cursor;
use crate::runtime::table::replay::Replay;
use crate::runtime::table::steps::Step;
use crate::runtime::tokens::generated::{Cell, Token};
use crate::runtime::tokens::lexeme::{Input, Lexeme, first_offset};
use crate::runtime::tokens::pieces::Pieces;
use crate::runtime::tokens::set::TokenSet;
use core::ops::Range;

pub(crate) type Checker = Replay;
pub(crate) type FaultFinder = Replay;

pub(crate) const MAX_STACK: Option<usize> = Some(100_000);
pub(crate) const TREE_STACK: usize = 100_000;

pub struct Parser<'input, P, S> {
    pub(crate) input: &'input Input,
    pub(crate) source: S,
    pub params: P,
    pub(crate) token: Token,
    pub start: usize,
    pub(crate) end: usize,
    pub last_end: usize,
    pub(crate) expected: TokenSet,
    pub(crate) pieces: Pieces,
    pub(crate) forbidden: TokenSet,
    pub(crate) hidden: Option<Token>,
    pub(crate) depth: usize,
    pub(crate) stack_top: usize,
    pub(crate) summits: Vec<Summit>,
    pub(crate) scout: Scout,
    pub(crate) lookout: Lookout,
    pub(crate) fault: Option<ParseError>,
    pub(crate) failures: Option<Failures>,
    pub(crate) is_unsettled: bool,
    pub judge: fn(&P, usize, &'input Input) -> bool,
    pub on_skip: fn(&mut Self, Token, Range<usize>),
}

impl<'input, P, S: Source> Parser<'input, P, S> {
    pub fn new(input: &'input Input, source: S, params: P) -> Self {
        Self {
            input,
            source,
            params,
            token: Token::EndOfInput,
            start: 0,
            end: first_offset(input),
            last_end: 0,
            expected: TokenSet::EMPTY,
            pieces: Pieces::NONE,
            forbidden: TokenSet::EMPTY,
            hidden: None,
            depth: 0,
            stack_top: stack_position().wrapping_add(MAX_STACK.unwrap_or(0)),
            summits: Vec::new(),
            scout: Scout::default(),
            lookout: Lookout::default(),
            fault: None,
            failures: None,
            is_unsettled: false,
            judge: |_, _, _| true,
            on_skip: |_, _, _| {},
        }
    }

    pub(crate) fn advance(&mut self) {
        self.lookout.passed += 1;
        Lexeme { token: self.token, start: self.start, end: self.end } = self.source.next(self.input, self.end);
    }

    pub(crate) fn ahead(&mut self, from: usize, skipped: usize) -> Lexeme {
        self.source.ahead(self.input, from, skipped)
    }

    pub(crate) fn run_scout(&mut self, start: Cell, cursor: &mut Cursor) -> Option<usize> {
        self.run_guarded_scout(start, cursor)
    }

    pub fn bump(&mut self) {
        self.source.note_token(Lexeme::new(self.token, self.start, self.end));
        self.note_end();
        self.scout.taken += 1;
        (self.expected, self.forbidden) = (TokenSet::EMPTY, TokenSet::EMPTY);
        self.advance_by_piece();
    }

    pub fn next(&mut self) -> Token {
        self.confirm(self.token)
    }

    pub fn glance(&mut self) -> Token {
        self.token
    }

    pub(crate) fn sees(&mut self, token: Token) -> bool {
        self.token == token && self.confirm(token) == token
    }

    pub(crate) fn sees_any(&mut self, tokens: TokenSet) -> bool {
        tokens.contains(if tokens.without(TokenSet::LAZY) == tokens { self.token } else { self.next() })
    }

    pub(crate) fn fits(&mut self, token: Token) -> bool {
        self.splits_for(token) || self.token.soft_for() == Some(token) || self.sees(token)
    }

    pub(crate) fn unread_pieces(&self) -> Pieces {
        self.pieces
    }

    pub(crate) fn start_at_depth(&mut self, depth: usize) {
        self.depth = depth;
    }

    pub(crate) fn run_step(&mut self, step: &Step, next: usize) -> Parsed<usize> {
        match *step {
            Step::Forbid(operators) => self.forbid(operators),
            Step::Scout(errand) => self.scout(errand),
            Step::Ask(question) => return self.ask(question),
            Step::Guard(guard, holding, failing) => {
                return if self.holds(guard) { Ok(holding) } else { failing.ok_or(Stop) };
            }
            _ => {}
        }
        Ok(next)
    }

    pub(crate) fn error(&mut self) -> ParseError {
        self.fault.take().unwrap_or_else(|| {
            let found = Lexeme { token: self.hidden.unwrap_or(self.next()), start: self.start, end: self.end };
            let complaint = self.source.complaint(self.source.current());
            syntax_error(self.input, found, self.expected.without(self.forbidden), complaint)
                .with_opener(self.input, lexemes(&mut self.source, self.input))
        })
    }
}
