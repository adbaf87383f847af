//! Stands in for what the writer generates: the tokens and rules of this grammar.
//!
//! ```text
//! %skip r"[ \r\n]+"; %token ID = r"[a-z]+"; %split "))" = ")" ")";
//! pub nest = "(" nest ")" | ID;
//! ```

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Token {
    LParen,
    RParen,
    RParenRParen,
    Id,
    EndOfInput,
    Invalid,
    Newline,
    Indent,
    Dedent,
    Skipped,
    Undecided,
    Unclosed,
    BadIndent,
}

impl Token {
    pub(crate) const ALL: &'static [Self] =
        &[Self::LParen, Self::RParen, Self::RParenRParen, Self::Id, Self::EndOfInput];

    pub const fn shown(self) -> &'static str {
        match self {
            Self::LParen => "`(`",
            Self::RParen => "`)`",
            Self::RParenRParen => "`))`",
            Self::Id => "ID",
            Self::EndOfInput => "end of input",
            _ => "invalid token",
        }
    }

    #[allow(clippy::unused_self)]
    pub(crate) const fn soft_for(self) -> Option<Self> {
        None
    }

    pub(crate) const fn pieces(self) -> &'static [(Self, usize)] {
        if matches!(self, Self::RParenRParen) { &[(Self::RParen, 1), (Self::RParen, 1)] } else { &[] }
    }

    pub(crate) const fn brackets(self) -> (usize, usize) {
        match self {
            Self::LParen => (0, 1),
            Self::RParen => (1, 0),
            Self::RParenRParen => (2, 0),
            _ => (0, 0),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Rule {
    Nest,
}

impl Rule {
    pub const fn name(self) -> &'static str {
        match self {
            Self::Nest => "nest",
        }
    }
}

pub type Cell = u16;

pub(crate) const SET_WORDS: usize = 1;
pub(crate) const MAX_DEPTH: usize = 100;
pub(crate) const LOOKAHEAD: usize = 1;
pub(crate) const NEWLINE: Token = Token::Newline;
pub(crate) const INDENT: Token = Token::Indent;
pub(crate) const DEDENT: Token = Token::Dedent;
pub(crate) const UNCLOSED: Option<Token> = Some(Token::Unclosed);

pub(crate) const TESTS: usize = 1;
