//! What indentation says of nesting: lines that start in one column are usually equally deep.

use super::endings::Debt;
use super::generated::{CLOSERS, LAYOUT, OPENERS, SEPARATORS, STARTERS};
use crate::runtime::tokens::generated::Token;
use crate::runtime::tokens::lexeme::{Input, Lexeme, first_offset};
use crate::runtime::tokens::set::TokenSet;
use alloc::rc::Rc;

/// The width of the blanks before a token that is the first on its line.
pub(crate) fn indentation(input: &Input, Lexeme { start, end, .. }: Lexeme) -> Option<usize> {
    let (before, own) = input.as_bytes().get(..end)?.split_at_checked(start)?;
    let spaces = before.iter().rev().take_while(|&&byte| byte == b' ').count();
    let mixed = before[..start - spaces].iter().rev().take_while(|byte| matches!(byte, b' ' | b'\t')).count();
    let (earlier, mixed) = before[..start - spaces].split_at(start - spaces - mixed);
    let is_first = matches!(earlier.last(), Some(b'\n' | b'\r')) || earlier.len() <= first_offset(input);
    let width = || mixed.iter().fold(0, |width, &blank| if blank == b'\t' { width / 8 * 8 + 8 } else { width + 1 });
    (is_first && !own.first()?.is_ascii_whitespace()).then(|| width() + spaces)
}

/// The last of the lines that start in one column.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Margin {
    column: usize,
    depth: usize,
    /// Whether it follows a separator or an opening bracket.
    is_in_list: bool,
    first: Token,
}

/// How the start of a line fits the lines before it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Fit {
    /// It is as deep as the last in its column.
    Aligned,
    /// So it is, but only that one has a separator or an opening bracket before it.
    Unseparated,
    Unknown,
    /// It should be this deep, and something is still open.
    Overrun(usize),
    ClosedEarly,
    /// It looks like a new item, and goes on with the one before.
    Joined,
}

#[derive(Clone, Default)]
pub(crate) struct Margins {
    /// From left to right.
    open: Rc<Vec<Margin>>,
    /// The last token, if it is known.
    pub(crate) previous: Option<Token>,
}

impl Margins {
    /// Notes a line that starts with `token`.
    pub(crate) fn begin_line(&mut self, column: usize, token: Token, Debt { depth, is_mid_phrase }: Debt) -> Fit {
        let follows =
            |tokens: &[TokenSet]| self.previous.is_some_and(|last| tokens.iter().any(|set| set.contains(last)));
        // The grammar has judged such a line, as one after a decorator.
        if is_mid_phrase && follows(&[LAYOUT]) {
            return Fit::Unknown;
        }
        let own = Margin { column, depth, is_in_list: follows(&[SEPARATORS, OPENERS]), first: token };
        let kept = self.open.partition_point(|margin| margin.column <= column);
        let sibling = self.open[..kept].last().copied().filter(|margin| margin.column == column);
        // A bracket under the head of its construct starts nothing new.
        let is_attached = OPENERS.contains(token) && !own.is_in_list && sibling.is_none_or(|it| it.first != token);
        let starts_item = STARTERS.contains(token) && !CLOSERS.contains(token) && !is_attached;
        // A line such as `else` or `end` is read at the depth of the block that it ends.
        let fit = match if starts_item { sibling } else { self.open.get(kept).copied() } {
            None => Fit::Unknown,
            Some(other) if depth > other.depth => Fit::Overrun(other.depth),
            Some(other) if depth < other.depth && (starts_item || !follows(&[LAYOUT])) => Fit::ClosedEarly,
            Some(other) if starts_item && is_mid_phrase && !(other.is_in_list && own.is_in_list) => Fit::Joined,
            Some(other) if starts_item && other.is_in_list && !own.is_in_list && !follows(&[CLOSERS, LAYOUT]) => {
                Fit::Unseparated
            }
            Some(_) => Fit::Aligned,
        };
        let own = sibling.filter(|_| !starts_item).unwrap_or(own);
        if kept < self.open.len() || sibling != Some(own) {
            let open = Rc::make_mut(&mut self.open);
            open.truncate(kept - usize::from(sibling.is_some()));
            open.push(own);
        }
        fit
    }
}
