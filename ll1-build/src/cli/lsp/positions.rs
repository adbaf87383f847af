//! Offsets and paths as the protocol spells them.

use gen_lsp_types::{Position, Range, Uri};
use line_index::{LineCol, LineIndex, TextSize, WideEncoding};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use std::path::{Path, PathBuf};

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_').remove(b'~');

/// Columns count UTF-16 units.
pub(super) struct Lines(LineIndex);

impl Lines {
    /// `text` has no CRLF. To the protocol, a lone CR ends a line.
    pub fn new(text: &str) -> Self {
        Self(LineIndex::new(&text.replace('\r', "\n")))
    }

    pub fn position(&self, offset: usize) -> Position {
        let narrow = self.0.try_line_col(TextSize::new(offset as u32));
        let wide = narrow.and_then(|narrow| self.0.to_wide(WideEncoding::Utf16, narrow));
        wide.map_or_else(Position::default, |wide| Position { line: wide.line, character: wide.col })
    }

    pub fn range(&self, range: &std::ops::Range<usize>) -> Range {
        Range { start: self.position(range.start), end: self.position(range.end) }
    }

    /// A position past the end of its line, or of the text, stands for that end.
    pub fn offset(&self, text: &str, position: Position) -> usize {
        let Some(start) = self.0.offset(LineCol { line: position.line, col: 0 }).map(usize::from) else {
            return text.len();
        };
        let mut units = 0;
        let is_before = |character: &char| {
            units += character.len_utf16();
            units <= position.character as usize && !matches!(character, '\n' | '\r')
        };
        start + text[start..].chars().take_while(is_before).map(char::len_utf8).sum::<usize>()
    }
}

/// A buffer that is no file gets a path that no folder holds.
pub(super) fn path_of(uri: &Uri) -> PathBuf {
    let Some(rest) = uri.0.strip_prefix("file:") else {
        return Path::new("/").join(utf8_percent_encode(&uri.0, NON_ALPHANUMERIC).to_string());
    };
    let local = rest.strip_prefix("//localhost").or(rest.strip_prefix("//")).filter(|path| path.starts_with('/'));
    let path = percent_decode_str(local.unwrap_or(rest)).decode_utf8_lossy();
    let has_drive = cfg!(windows) && path.as_bytes().get(2) == Some(&b':');
    path[usize::from(has_drive)..].into()
}

pub(super) fn uri_of(path: &Path) -> Uri {
    let path = path.to_string_lossy();
    let path =
        if cfg!(windows) { format!("/{}", path.trim_start_matches(r"\\?\").replace('\\', "/")).into() } else { path };
    Uri(format!("file://{}", utf8_percent_encode(&path, ESCAPED)))
}
