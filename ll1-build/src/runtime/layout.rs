/// What the lexer knows of lines and blocks.
#[derive(Default)]
struct Layout {
    /// The width of each open block's indentation, with a tab as up to 8 columns and as 1. The two
    /// must agree on every comparison, or the meaning would depend on the editor.
    blocks: Vec<(usize, usize)>,
    open_brackets: usize,
    /// Whether the current line has a token.
    is_in_line: bool,
    /// The tokens that have been found and not yet handed out.
    ready: VecDeque<Lexeme>,
}

impl Lexer {
    fn read(&mut self, input: &str) -> Lexeme {
        let mut line_start = first_offset(input);
        let mut line_end = None;
        loop {
            if let Some(lexeme) = self.layout.ready.pop_front() {
                return lexeme;
            }
            let modes_before = self.open_modes();
            let lines_count = self.layout.open_brackets == 0 && modes_before == 0;
            let lexeme = self.step(input);
            if lexeme.token == Token::Skipped {
                for end in line_ends(input, lexeme).filter(|_| lines_count) {
                    line_start = end.end;
                    line_end.get_or_insert(end);
                }
                continue;
            }
            let is_end = lexeme.token == Token::EndOfInput;
            if lines_count && self.layout.is_in_line && (line_end.is_some() || is_end) {
                let end = line_end.clone().unwrap_or(lexeme.start..lexeme.start);
                self.layout.ready.push_back(Lexeme::new(NEWLINE, end.start, end.end));
                self.layout.is_in_line = false;
            }
            if !self.layout.is_in_line {
                self.layout.indent(input, if is_end { lexeme.start } else { line_start }, lexeme.start);
            }
            self.layout.is_in_line |= !is_end;
            self.layout.ready.push_back(lexeme);
            // Inside a mode no line end counts, so its brackets need no counting.
            if modes_before + self.open_modes() > 0 {
                continue;
            }
            let (closed, opened) = lexeme.token.brackets();
            self.layout.open_brackets = self.layout.open_brackets.saturating_sub(closed) + opened;
        }
    }
}

impl Layout {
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
        self.ready.extend(core::iter::repeat_n(Lexeme::new(DEDENT, token_start, token_start), closed));
    }
}

/// The line ends in skipped text, less those inside a comment and those that a backslash joins to
/// the next line.
fn line_ends(input: &str, skipped: Lexeme) -> impl Iterator<Item = Range<usize>> + '_ {
    let (mut end, text) = (skipped.start, slice(input, skipped.start..skipped.end));
    let ends_in_comment = text.rsplit('\n').next().is_some_and(|last| !last.trim().is_empty());
    // Where a comment starts is not known, but it cannot be in the white space at the front.
    let text = if ends_in_comment { slice(text, 0..text.len() - text.trim_start().len()) } else { text };
    text.split_inclusive('\n').filter_map(move |line| {
        end += line.len();
        let length = if slice(input, 0..end).ends_with("\r\n") { 2 } else { 1 };
        (line.ends_with('\n') && line.trim() != "\\").then(|| end - length..end)
    })
}
