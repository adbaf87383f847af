//! Stands in for what the writer generates: what errors know of the grammar.

use super::openers::Opener;
use crate::runtime::tokens::generated::Token;
use crate::runtime::tokens::set::TokenSet;

pub type ActionError = Box<dyn core::error::Error + Send + Sync>;

pub(crate) const LINE_ENDS: &str = "\n\r";
pub(crate) const COUNTS_LINES_LATER: bool = false;
pub(crate) const BRACKETS: &[(Token, Token)] = &[(Token::LParen, Token::RParen)];
pub(crate) const NEST_START: TokenSet = TokenSet::of(&[Token::LParen, Token::Id]);
pub(crate) const CLOSING_QUOTES: TokenSet = TokenSet::EMPTY;
pub(crate) const QUOTATIONS: &[Opener<'_>] = &[Opener { text: "<!", name: "comment", token: None, spans_lines: true }];
pub(crate) const OVERLAPS: &[(TokenSet, TokenSet)] = &[];
