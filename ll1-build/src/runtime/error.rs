/// Why an input was not parsed, and where.
pub struct ParseError(Box<Details>);

struct Details {
    kind: ParseErrorKind,
    message: String,
    span: Range<usize>,
    line_and_column: (usize, usize),
    expected: Vec<&'static str>,
    opener: Option<Range<usize>>,
}

/// The kinds of [`ParseError`].
#[derive(Debug)]
pub enum ParseErrorKind {
    /// A token that cannot stand there.
    UnexpectedToken,
    /// The input ended too soon.
    UnexpectedEnd,
    /// Text that is no token.
    InvalidToken,
    /// The input is nested too deeply.
    TooDeep,
    /// An action failed with this error.
    Action(ActionError),
}

impl ParseError {
    /// What went wrong.
    #[must_use]
    pub fn kind(&self) -> &ParseErrorKind {
        &self.0.kind
    }

    /// What went wrong, with an action's error by value.
    #[must_use]
    pub fn into_kind(self) -> ParseErrorKind {
        self.0.kind
    }

    /// The bytes of the first token that no valid input could have there, or of a failed action's match.
    #[must_use]
    pub fn span(&self) -> Range<usize> {
        self.0.span.clone()
    }

    /// The line on which the span starts, from 1.
    #[must_use]
    pub fn line(&self) -> usize {
        self.0.line_and_column.0
    }

    /// The column at which the span starts, in characters, from 1.
    #[must_use]
    pub fn column(&self) -> usize {
        self.0.line_and_column.1
    }

    /// Exactly the tokens that could have come there.
    #[must_use]
    pub fn expected(&self) -> &[&'static str] {
        &self.0.expected
    }

    /// What `Display` prints after the line and column.
    #[must_use]
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The bytes of the bracket that was still open, if closing it was called for.
    #[must_use]
    pub fn opener(&self) -> Option<Range<usize>> {
        self.0.opener.clone()
    }

    fn new(input: &str, kind: ParseErrorKind, span: Range<usize>, message: String) -> Self {
        let line_and_column = line_and_column(input, span.start);
        Self(Box::new(Details { kind, message, span, line_and_column, expected: Vec::new(), opener: None }))
    }

    #[cfg(any(ll1_nesting, ll1_machine))]
    fn too_deep(input: &str, found: Lexeme) -> Self {
        Self::new(input, ParseErrorKind::TooDeep, found.start..found.end, "the input is nested too deeply".to_owned())
    }

    fn unexpected(input: &str, found: Lexeme, expected: TokenSet) -> Self {
        let mut span = found.start..found.end;
        let text = slice(input, span.clone());
        let quoted = match text.char_indices().nth(30) {
            Some((cut, _)) => format!("`{}...`", escaped(slice(text, 0..cut))),
            None => format!("`{}`", escaped(text)),
        };
        let instead = |found: &str| format!("expected {}, found {found}", summary(expected));
        let (kind, message) = match found.token {
            Token::EndOfInput => (ParseErrorKind::UnexpectedEnd, instead("end of input")),
            Token::Invalid => (ParseErrorKind::InvalidToken, instead(&format!("invalid token {quoted}"))),
            #[cfg(ll1_unclosed)]
            Token::Unclosed => (ParseErrorKind::InvalidToken, format!("{quoted} is never closed")),
            #[cfg(ll1_layout)]
            Token::BadIndent => (ParseErrorKind::InvalidToken, "this indentation matches no open block".to_owned()),
            token if text.trim().is_empty() => (ParseErrorKind::UnexpectedToken, instead(token.shown())),
            _ => (ParseErrorKind::UnexpectedToken, instead(&quoted)),
        };
        #[cfg(not(ll1_extern))]
        if found.token == Token::Invalid {
            span.end = span.start + text.chars().next().map_or(0, char::len_utf8);
        }
        let mut error = Self::new(input, kind, span, message);
        error.0.expected = names(expected);
        error
    }

    #[cfg(ll1_extern)]
    fn with_complaint(mut self, complaint: Option<&str>) -> Self {
        if let Some(complaint) = complaint.filter(|&complaint| complaint != "()") {
            self.0.message = format!("{}: {}", self.0.message, escaped(complaint));
        }
        self
    }

    #[cfg(ll1_brackets)]
    fn with_opener(mut self, input: &str, lexemes: impl Iterator<Item = Lexeme>) -> Self {
        let mut open: Vec<(Lexeme, Token)> = Vec::new();
        for lexeme in lexemes.take_while(|lexeme| lexeme.start < self.0.span.start) {
            if open.last().is_some_and(|&(_, closer)| closer == lexeme.token) {
                open.pop();
            } else if let Some(&(_, closer)) = BRACKETS.iter().find(|pair| pair.0 == lexeme.token) {
                open.push((lexeme, closer));
            }
        }
        let is_due = |closer: Token| self.0.span.start == input.len() || self.0.expected.contains(&closer.shown());
        let opener = open.pop().filter(|&(opener, closer)| opener.start < opener.end && is_due(closer));
        self.0.opener = opener.map(|(opener, _)| opener.start..opener.end);
        self
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}: {}", self.line(), self.column(), self.message())
    }
}

impl fmt::Debug for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "ParseError({self})")
    }
}

impl core::error::Error for ParseError {}

fn line_and_column(input: &str, offset: usize) -> (usize, usize) {
    let before = slice(input, first_offset(input)..offset);
    before.chars().fold((1, 1), |(line, column), next| if next == '\n' { (line + 1, 1) } else { (line, column + 1) })
}

fn names(tokens: TokenSet) -> Vec<&'static str> {
    let mut names: Vec<_> = tokens.iter().map(Token::shown).filter(|name| !name.is_empty()).collect();
    names.dedup();
    names
}

/// "a, b or c". A rule may be named in place of the tokens that start it.
fn summary(mut tokens: TokenSet) -> String {
    let mut parts = Vec::new();
    let all = tokens;
    for &(start, rule, [always, alone, in_long_lists]) in PHRASES {
        let is_due = always || (alone && start == all) || (in_long_lists && names(tokens).len() > 6);
        if is_due && start.without(tokens) == TokenSet::EMPTY {
            tokens = tokens.without(start);
            parts.push(rule);
        }
    }
    parts.extend(names(tokens));
    let mut summary = String::new();
    for (index, part) in parts.iter().enumerate() {
        summary += if index == 0 {
            ""
        } else if index + 1 == parts.len() {
            " or "
        } else {
            ", "
        };
        summary += part;
    }
    summary
}

/// The text without anything that could steer a terminal or reorder its neighbours.
fn escaped(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        if character.is_control() || matches!(character, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}' | '\u{FEFF}')
        {
            escaped.extend(character.escape_default());
        } else {
            escaped.push(character);
        }
    }
    escaped
}
