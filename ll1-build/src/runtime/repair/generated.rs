//! Stands in for what the writer generates: what a repair knows of the tokens.

use super::verdicts::FixedVerdicts;
use crate::runtime::table::machine::State;
use crate::runtime::tokens::generated::{Rule, Token};
use crate::runtime::tokens::set::TokenSet;

pub(crate) type Checkpoint = State;
pub(crate) type GuardVerdicts = FixedVerdicts;

pub(crate) const SIGHT: usize = 1;
pub(crate) const LEXER_IS_EXTERNAL: bool = false;
pub(crate) const LEXER_HAS_STATE: bool = false;
pub(crate) const INSERTABLE: TokenSet = TokenSet::of(&[Token::LParen, Token::RParen, Token::Id]);
pub(crate) const READ: TokenSet = TokenSet::of(&[Token::Id]);
pub(crate) const ALWAYS_READ: TokenSet = READ;
pub(crate) const SEPARATORS: TokenSet = TokenSet::EMPTY;
pub(crate) const CLOSERS: TokenSet = TokenSet::of(&[Token::RParen]);
pub(crate) const OPENERS: TokenSet = TokenSet::of(&[Token::LParen]);
pub(crate) const STARTERS: TokenSet = TokenSet::of(&[Token::LParen, Token::Id]);
pub(crate) const LAYOUT: TokenSet = TokenSet::of(&[Token::Newline, Token::Indent, Token::Dedent, Token::BadIndent]);
pub(crate) const BLOCK: Option<(Token, Token)> = Some((Token::Indent, Token::Dedent));
pub(crate) const STEERING: TokenSet = TokenSet::EMPTY;

impl Rule {
    pub(crate) fn placeholder(self) -> Option<Token> {
        match self {
            Self::Nest => None,
        }
    }
}
