//! Stands in for what the writer generates: what a repair may invent.

use crate::runtime::table::machine::State;
use crate::runtime::tokens::generated::{Rule, Token};
use crate::runtime::tokens::set::TokenSet;

pub(crate) type Checkpoint = State;

pub(crate) const UNCLOSED: Option<Token> = Some(Token::Unclosed);
pub(crate) const INSERTABLE: TokenSet = TokenSet::of(&[Token::LParen, Token::RParen, Token::Id]);
pub(crate) const READ: TokenSet = TokenSet::of(&[Token::Id]);
pub(crate) const ALWAYS_READ: TokenSet = READ;
pub(crate) const SEPARATORS: TokenSet = TokenSet::of(&[Token::RParen]);

impl Rule {
    pub(crate) fn placeholder(self) -> Option<&'static [Token]> {
        match self {
            Self::Nest => None,
        }
    }
}
