//! Operator-heavy expressions, evaluated while they are parsed, against a Pratt parser over logos.

use crate::generated;
use crate::race::{Race, entrant};
use logos::{Lexer, Logos};

#[inline]
pub fn number(digits: &str) -> u64 {
    digits.bytes().fold(0, |value: u64, digit| value.wrapping_mul(10).wrapping_add(u64::from(digit - b'0')))
}

#[inline]
pub fn variable(name: &str) -> u64 {
    name.len() as u64
}

#[derive(Clone, Copy, PartialEq, Logos)]
#[logos(skip r"[ \n]+")]
#[rustfmt::skip]
enum Token {
    #[regex("[0-9]+")] Number, #[regex("[a-z]+")] Name, #[token("|")] Or, #[token("&")] And, #[token("<<")] Shift,
    #[token("<")] Min, #[token("+")] Plus, #[token("-")] Minus, #[token("*")] Star, #[token("^")] Caret,
    #[token("(")] Open, #[token(")")] Close, #[token(";")] Semicolon, End, Invalid,
}

/// How tightly each token binds as an operator.
const POWERS: [u8; 15] = [0, 0, 1, 2, 3, 3, 4, 4, 5, 7, 0, 0, 0, 0, 0];

struct Pratt<'a> {
    lexer: Lexer<'a, Token>,
    token: Token,
    depth: u32,
}

impl<'a> Pratt<'a> {
    #[inline(always)]
    fn bump(&mut self) {
        self.token = self.lexer.next().map_or(Token::End, |token| token.unwrap_or(Token::Invalid));
    }

    fn lines(input: &str) -> Option<u64> {
        let (mut parser, mut sum) = (Pratt { lexer: Token::lexer(input), token: Token::End, depth: 1_000 }, 0_u64);
        parser.bump();
        while parser.token != Token::End {
            sum = sum.rotate_left(1) ^ parser.expr(0)?;
            (parser.token == Token::Semicolon).then(|| parser.bump())?;
        }
        Some(sum)
    }

    /// Each arm moves on by itself, which is quicker than one `bump` before the choice and a second choice after the call.
    fn expr(&mut self, min_power: u8) -> Option<u64> {
        self.depth = self.depth.checked_sub(1)?;
        let mut left = match self.token {
            Token::Number => number(self.text()),
            Token::Name => variable(self.text()),
            Token::Minus => self.operand(6)?.wrapping_neg(),
            Token::Open => {
                let inner = self.operand(0)?;
                (self.token == Token::Close).then(|| self.bump())?;
                inner
            }
            _ => return None,
        };
        while POWERS[self.token as usize] > min_power {
            left = match self.token {
                Token::Or => left | self.operand(1)?,
                Token::And => left & self.operand(2)?,
                Token::Shift => left << (self.operand(3)? & 7),
                Token::Min => left.min(self.operand(3)?),
                Token::Plus => left.wrapping_add(self.operand(4)?),
                Token::Minus => left.wrapping_sub(self.operand(4)?),
                Token::Star => left.wrapping_mul(self.operand(5)?),
                _ => left ^ self.operand(6)?,
            };
        }
        self.depth += 1;
        Some(left)
    }

    #[inline(always)]
    fn operand(&mut self, min_power: u8) -> Option<u64> {
        self.bump();
        self.expr(min_power)
    }

    #[inline(always)]
    fn text(&mut self) -> &'a str {
        let text = self.lexer.slice();
        self.bump();
        text
    }
}

/// About a megabyte of seeded random expressions, with `gap` around each operator.
fn input(gap: &str) -> String {
    let mut state = 1_u64;
    let mut below = |bound: usize| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 33) as usize % bound
    };
    let (mut text, mut open) = (String::new(), 0);
    while text.len() < 1_000_000 || !text.ends_with('\n') {
        let opens = below(5) == 0;
        text.extend([
            ["-", "", "", "", "", ""][below(6)],
            if opens { "(" } else { "" },
            ["7", "42", "1000", "x", "rate"][below(5)],
        ]);
        open += usize::from(opens);
        if open > 0 && below(3) == 0 {
            (text, open) = (text + ")", open - 1);
        }
        let operator = ["|", "&", "<<", "<", "+", "-", "*", "^"][below(8)];
        text.extend(if open == 0 && below(12) == 0 { [";\n", "", ""] } else { [gap, operator, gap] });
    }
    text
}

pub fn races() {
    let files = &[("spaced".to_owned(), input(" ")), ("dense".to_owned(), input(""))];
    Race { title: "Expressions", files }.run(&[
        entrant("logos, Pratt by hand", Pratt::lines),
        entrant("ll1", |input| generated::arithmetic::parse_lines(input).ok()),
    ]);
    Race { title: "Expressions as a ladder of rules", files }.run(&[
        entrant("ll1, levels", |input| generated::arithmetic::parse_lines(input).ok()),
        entrant("ll1, ladder", |input| generated::ladder::parse_lines(input).ok()),
    ]);
}
