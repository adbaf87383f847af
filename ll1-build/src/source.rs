//! The text of grammar files, and places in it.

use crate::diagnostic::Diagnostic;

/// A range of bytes in one of the [`Sources`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Span {
    pub file: usize,
    pub start: usize,
    pub end: usize,
}

impl Span {
    /// The part of this span at these offsets from its start.
    pub fn part(self, range: std::ops::Range<usize>) -> Self {
        Self { start: self.start + range.start, end: self.start + range.end, ..self }
    }
}

pub(crate) struct Source {
    /// As the user spelled it, for diagnostics.
    pub name: String,
    pub text: String,
    line_starts: Vec<usize>,
}

#[derive(Default)]
pub(crate) struct Sources {
    pub files: Vec<Source>,
}

impl Sources {
    /// Adds a file. As in rustc, a byte-order mark is dropped and CRLF becomes LF.
    pub fn add(&mut self, name: &str, text: &str) -> usize {
        let mut text = text.strip_prefix('\u{FEFF}').unwrap_or(text).replace("\r\n", "\n");
        if !text.contains('\n') {
            text = text.replace('\r', "\n");
        }
        self.add_exactly(name, text)
    }

    /// Adds a file whose offsets must stay as they are.
    pub fn add_exactly(&mut self, name: &str, text: String) -> usize {
        let line_starts = [0].into_iter().chain(text.match_indices('\n').map(|(offset, _)| offset + 1)).collect();
        self.files.push(Source { name: printable(name), text, line_starts });
        self.files.len() - 1
    }

    /// Adds a file as it was saved.
    pub fn decode(&mut self, name: &str, bytes: &[u8]) -> Result<usize, Diagnostic> {
        match decode(bytes) {
            Ok(text) => Ok(self.add(name, &text)),
            Err(fault) => Err(self.explain(name, &fault)),
        }
    }

    /// Adds what could be read of a file, to point at what could not.
    pub fn explain(&mut self, name: &str, Undecodable { lossy, cause }: &Undecodable) -> Diagnostic {
        let file = self.add(name, lossy);
        let (start, mark) = self.files[file].text.match_indices(char::REPLACEMENT_CHARACTER).next().unwrap_or_default();
        Diagnostic::error(cause)
            .at(Span { file, start, end: start + mark.len() }, "here")
            .help("save the file as UTF-8")
    }

    pub fn text(&self, span: Span) -> &str {
        &self.files[span.file].text[span.start..span.end]
    }

    /// The line on which the span starts, from 1.
    pub fn line(&self, span: Span) -> usize {
        self.files[span.file].line_starts.partition_point(|&start| start <= span.start)
    }

    /// The file's name without its folders, which may be absolute.
    pub fn short_name(&self, file: usize) -> &str {
        self.files[file].name.rsplit(['/', '\\']).next().unwrap_or_default()
    }
}

/// Bytes that are no text.
pub(crate) struct Undecodable {
    /// The text with U+FFFD for each fault.
    pub lossy: String,
    pub cause: String,
}

/// Reads UTF-8, or UTF-16 that has a byte-order mark or starts in ASCII.
pub(crate) fn decode(bytes: &[u8]) -> Result<String, Undecodable> {
    let unit: fn([u8; 2]) -> u16 = match bytes {
        [0xFF, 0xFE, ..] | [1..0x80, 0, 1..0x80, 0, ..] => u16::from_le_bytes,
        [0xFE, 0xFF, ..] | [0, 1..0x80, 0, 1..0x80, ..] => u16::from_be_bytes,
        _ => {
            return std::str::from_utf8(bytes).map(str::to_owned).map_err(|error| Undecodable {
                lossy: String::from_utf8_lossy(bytes).into_owned(),
                cause: format!(
                    "the byte 0x{:02X} is not UTF-8; the file may be in a legacy code page",
                    bytes[error.valid_up_to()]
                ),
            });
        }
    };
    // A stray last byte becomes half a surrogate pair, and so an error.
    let units: Vec<_> = bytes.chunks(2).map(|pair| pair.try_into().map_or(0xD800, unit)).collect();
    String::from_utf16(&units).map_err(|_| Undecodable {
        lossy: String::from_utf16_lossy(&units),
        cause: "the file is not valid UTF-16".into(),
    })
}

/// The text with everything escaped that could end a line, steer a terminal or reorder its neighbours.
pub(crate) fn printable(text: &str) -> String {
    let is_hidden = |character: char| {
        character.is_control() || matches!(character, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
    };
    text.chars()
        .map(
            |character| {
                if is_hidden(character) { character.escape_default().to_string() } else { character.to_string() }
            },
        )
        .collect()
}
