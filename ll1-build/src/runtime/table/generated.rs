//! Stands in for what the writer generates: the steps of the rule.

use super::steps::{Branch, Label, Step};
use crate::runtime::error::generated::NEST_START;
use crate::runtime::tokens::generated::{Rule, Token};
use crate::runtime::tokens::set::TokenSet;

const STEPS_NEST: (&[Step], usize) = (
    &[
        Step::Branch(&Branch {
            distance: 0,
            default: None,
            way_out: 6,
            expected: &[NEST_START],
            arms: &[(TokenSet::of(&[Token::LParen]), 255, 1), (TokenSet::of(&[Token::Id]), 255, 6)],
        }),
        Step::Take(Token::LParen, 1),
        Step::Call(Rule::Nest, 0, 2, true),
        Step::Take(Token::RParen, 3),
        Step::Join(1, Label::Rule(Rule::Nest), &[1, 2, 3]),
        Step::Return(1),
        Step::Take(Token::Id, 1),
        Step::Join(1, Label::Rule(Rule::Nest), &[1]),
        Step::Return(1),
    ],
    4,
);

impl Rule {
    pub(crate) fn code(self) -> (&'static [Step], usize) {
        match self {
            Self::Nest => STEPS_NEST,
        }
    }

    pub(crate) fn value_code(self) -> (&'static [Step], usize) {
        self.code()
    }
}
