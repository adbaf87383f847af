//! The contest between the patterns that have conditions and those that have none. The `ll1` command runs this file too.

use super::{Match, Token};

/// Of two equally long, the earlier stays. While there is none, the longest that has failed is the invalid token.
#[inline]
pub(crate) fn better(best: Match, (token, end): Match, holds: bool) -> Match {
    match (best.0 == Token::Invalid, holds) {
        (true, true) => (token, end),
        (true, false) => (Token::Invalid, best.1.max(end)),
        (false, true) if end > best.1 => (token, end),
        (false, _) => best,
    }
}

/// `rival` is the best with conditions. It wins a tie unless only the `plain` one is a literal.
#[inline]
pub(crate) fn winner(plain: Match, rival: Match, is_literal: impl Fn(Token) -> bool) -> Match {
    let (first, second) = if is_literal(plain.0) && !is_literal(rival.0) { (plain, rival) } else { (rival, plain) };
    better(first, second, second.0 != Token::Invalid)
}
