//! The tokens of `%indent`. The `ll1` command runs this file too.

use super::{DEDENT, INDENT, Input, Lexeme, NEWLINE, Token, first_offset, run, slice};
use alloc::collections::VecDeque;
use core::ops::Range;

/// What the lexer knows of lines and blocks.
#[derive(Clone, Default)]
pub(crate) struct Layout {
    /// The width of each open block's indentation, with a tab as up to 8 columns and as 1. The two
    /// must agree on every comparison, or the meaning would depend on the editor.
    pub(crate) blocks: Vec<(usize, usize)>,
    /// The depths of the blocks whose indent a repair has removed, and which so end without a dedent.
    pub(crate) unspoken: Vec<usize>,
    pub(crate) open_brackets: usize,
    /// Whether the current line has a token.
    is_in_line: bool,
    pub(crate) open_modes: usize,
    pub(crate) line_start: usize,
    /// The first token of a line whose indentation has not been looked at, and how many modes are open after it.
    pub(crate) held: Option<(Lexeme, usize)>,
    /// The tokens that have been found and not yet handed out.
    pub(crate) ready: VecDeque<Lexeme>,
}

impl Layout {
    /// The next token. `step` gives the next token or skipped run, and how many modes are open after it.
    pub(crate) fn next_token(&mut self, input: &Input, mut step: impl FnMut() -> (Lexeme, usize)) -> Lexeme {
        let mut line_end = None;
        loop {
            if let Some(lexeme) = self.ready.pop_front() {
                return lexeme;
            }
            let lines_count = self.open_brackets == 0 && self.open_modes == 0;
            let (lexeme, modes_after) = self.held.take().unwrap_or_else(&mut step);
            let is_end = lexeme.token == Token::EndOfInput;
            if lexeme.token == Token::Skipped {
                for end in line_ends(input, lexeme).filter(|_| lines_count) {
                    self.line_start = end.end;
                    line_end.get_or_insert(end);
                }
            } else if lines_count && self.is_in_line && (line_end.is_some() || is_end) {
                let end = line_end.unwrap_or(lexeme.start..lexeme.start);
                (self.is_in_line, self.held) = (false, Some((lexeme, modes_after)));
                return Lexeme::new(NEWLINE, end.start, end.end);
            } else {
                if !self.is_in_line {
                    let line_start = if is_end { lexeme.start } else { self.line_start.max(first_offset(input)) };
                    self.indent(input, line_start, lexeme.start);
                }
                self.is_in_line |= !is_end;
                self.ready.push_back(lexeme);
                // Inside a mode no line end counts, so its brackets need no counting.
                if self.open_modes + modes_after == 0 {
                    self.count_brackets(lexeme.token);
                }
            }
            self.open_modes = modes_after;
        }
    }

    pub(crate) fn count_brackets(&mut self, token: Token) {
        let (closed, opened) = token.brackets();
        self.open_brackets = self.open_brackets.saturating_sub(closed) + opened;
    }

    /// Opens or closes blocks for a line whose first token is at `token_start`.
    fn indent(&mut self, input: &Input, line_start: usize, token_start: usize) {
        let end = run(input, line_start, |byte| matches!(byte, b' ' | b'\t' | 0x0C)).min(token_start);
        let width = slice(input, line_start..end).as_bytes().iter().fold((0, 0), |(wide, narrow), byte| match byte {
            b'\t' => (wide / 8 * 8 + 8, narrow + 1),
            b' ' => (wide + 1, narrow + 1),
            _ => (0, 0),
        });
        let innermost = self.blocks.last().copied().unwrap_or_default();
        if width.0 > innermost.0 && width.1 > innermost.1 {
            self.blocks.push(width);
            return self.ready.push_back(Lexeme::new(INDENT, line_start, end));
        }
        let kept = self.blocks.partition_point(|block| block.0 <= width.0);
        let mut closed = self.blocks.len() - kept;
        if self.blocks[..kept].last().copied().unwrap_or_default() != width {
            self.ready.push_back(Lexeme::new(Token::BadIndent, line_start, end));
            // The line stays in the last block that it would leave.
            closed = closed.saturating_sub(1);
            if let Some(block) = self.blocks.get_mut(kept) {
                *block = width;
            }
        }
        self.blocks.truncate(self.blocks.len() - closed);
        closed -= self.unspoken.drain(self.unspoken.partition_point(|&depth| depth <= self.blocks.len())..).count();
        self.ready.extend((0..closed).map(|_| Lexeme::new(DEDENT, token_start, token_start)));
    }
}

/// The line ends in skipped text, less those inside a comment and those that a backslash joins to
/// the next line.
fn line_ends(input: &Input, skipped: Lexeme) -> impl Iterator<Item = Range<usize>> + '_ {
    let (mut end, text) = (skipped.start, slice(input, skipped.start..skipped.end));
    let is_in_crlf = text.as_bytes().ends_with(b"\r") && input.as_bytes().get(skipped.end) == Some(&b'\n');
    let text = slice(text, 0..text.len() - usize::from(is_in_crlf));
    let ends_in_comment = text.chars().rev().take_while(|it| !matches!(it, '\n' | '\r')).any(|it| !it.is_whitespace());
    // Where a comment starts is not known, but it cannot be in the white space at the front.
    let text = if ends_in_comment { slice(text, 0..text.len() - text.trim_start().len()) } else { text };
    let mut is_joined = false;
    let is_end = |byte: &u8| matches!(byte, b'\n' | b'\r');
    text.as_bytes().split_inclusive(is_end).filter_map(move |line| {
        end += line.len();
        is_joined |= slice(input, end - line.len()..end).trim().as_bytes() == b"\\";
        let is_half = line.ends_with(b"\r") && input.as_bytes().get(end) == Some(&b'\n');
        let length = if input.as_bytes()[..end].ends_with(b"\r\n") { 2 } else { 1 };
        (line.last().is_some_and(is_end) && !is_half && !core::mem::take(&mut is_joined)).then(|| end - length..end)
    })
}
