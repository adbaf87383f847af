//! The tokens of `%indent`. The `ll1` command runs this file too.

use super::{DEDENT, INDENT, Lexeme, NEWLINE, Token, first_offset, run, slice};
use alloc::collections::VecDeque;
use core::ops::Range;

/// What the lexer knows of lines and blocks.
#[derive(Default)]
pub(crate) struct Layout {
    /// The width of each open block's indentation, with a tab as up to 8 columns and as 1. The two
    /// must agree on every comparison, or the meaning would depend on the editor.
    blocks: Vec<(usize, usize)>,
    open_brackets: usize,
    /// Whether the current line has a token.
    is_in_line: bool,
    open_modes: usize,
    /// The tokens that have been found and not yet handed out.
    ready: VecDeque<Lexeme>,
}

impl Layout {
    /// The next token. `step` gives the next token or skipped run, and how many modes are open after it.
    pub(crate) fn next_token(&mut self, input: &str, mut step: impl FnMut() -> (Lexeme, usize)) -> Lexeme {
        let mut line_start = first_offset(input);
        let mut line_end = None;
        loop {
            if let Some(lexeme) = self.ready.pop_front() {
                return lexeme;
            }
            let lines_count = self.open_brackets == 0 && self.open_modes == 0;
            let (lexeme, modes_after) = step();
            let modes_before = core::mem::replace(&mut self.open_modes, modes_after);
            if lexeme.token == Token::Skipped {
                for end in line_ends(input, lexeme).filter(|_| lines_count) {
                    line_start = end.end;
                    line_end.get_or_insert(end);
                }
                continue;
            }
            let is_end = lexeme.token == Token::EndOfInput;
            if lines_count && self.is_in_line && (line_end.is_some() || is_end) {
                let end = line_end.clone().unwrap_or(lexeme.start..lexeme.start);
                self.ready.push_back(Lexeme::new(NEWLINE, end.start, end.end));
                self.is_in_line = false;
            }
            if !self.is_in_line {
                self.indent(input, if is_end { lexeme.start } else { line_start }, lexeme.start);
            }
            self.is_in_line |= !is_end;
            self.ready.push_back(lexeme);
            // Inside a mode no line end counts, so its brackets need no counting.
            if modes_before + modes_after > 0 {
                continue;
            }
            let (closed, opened) = lexeme.token.brackets();
            self.open_brackets = self.open_brackets.saturating_sub(closed) + opened;
        }
    }

    /// Opens or closes blocks for a line whose first token is at `token_start`.
    fn indent(&mut self, input: &str, line_start: usize, token_start: usize) {
        let end = run(input, line_start, |byte| matches!(byte, b' ' | b'\t' | 0x0C)).min(token_start);
        let width = slice(input, line_start..end).bytes().fold((0, 0), |(wide, narrow), byte| match byte {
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
        self.ready.extend((0..closed).map(|_| Lexeme::new(DEDENT, token_start, token_start)));
    }
}

/// The line ends in skipped text, less those inside a comment and those that a backslash joins to
/// the next line.
fn line_ends(input: &str, skipped: Lexeme) -> impl Iterator<Item = Range<usize>> + '_ {
    let (mut end, text) = (skipped.start, slice(input, skipped.start..skipped.end));
    let is_in_crlf = text.ends_with('\r') && slice(input, skipped.end..input.len()).starts_with('\n');
    let text = slice(text, 0..text.len() - usize::from(is_in_crlf));
    let ends_in_comment = text.rsplit(['\n', '\r']).next().is_some_and(|last| !last.trim().is_empty());
    // Where a comment starts is not known, but it cannot be in the white space at the front.
    let text = if ends_in_comment { slice(text, 0..text.len() - text.trim_start().len()) } else { text };
    let mut is_joined = false;
    text.split_inclusive(['\n', '\r']).filter_map(move |line| {
        end += line.len();
        is_joined |= line.trim() == "\\";
        let is_half = line.ends_with('\r') && slice(input, end..input.len()).starts_with('\n');
        let length = if slice(input, 0..end).ends_with("\r\n") { 2 } else { 1 };
        (line.ends_with(['\n', '\r']) && !is_half && !core::mem::take(&mut is_joined)).then(|| end - length..end)
    })
}
