//! Files as people save them.

use super::diagnostic::Diagnostic;
use super::files::{Sources, Span};
use ll1_core::lists::CollectVec;

impl Sources {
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
}

/// Bytes that are no text.
pub(crate) struct Undecodable {
    /// The text with U+FFFD for each fault.
    pub lossy: String,
    pub cause: String,
}

/// Reads UTF-8, or UTF-16 that has a byte-order mark or starts in ASCII.
pub(crate) fn decode(bytes: &[u8]) -> Result<String, Undecodable> {
    let Some(unit) = utf16_unit(bytes) else {
        return std::str::from_utf8(bytes).map(str::to_owned).map_err(|error| Undecodable {
            lossy: String::from_utf8_lossy(bytes).into_owned(),
            cause: format!(
                "the byte 0x{:02X} is not UTF-8; the file may be in a legacy code page",
                bytes[error.valid_up_to()]
            ),
        });
    };
    // A stray last byte becomes half a surrogate pair, and so an error.
    let units = bytes.chunks(2).map(|pair| pair.try_into().map_or(0xD800, unit)).collect_vec();
    String::from_utf16(&units).map_err(|_| Undecodable {
        lossy: String::from_utf16_lossy(&units),
        cause: "the file is not valid UTF-16".into(),
    })
}

fn utf16_unit(bytes: &[u8]) -> Option<fn([u8; 2]) -> u16> {
    match bytes {
        [0xFF, 0xFE, ..] | [1..0x80, 0, 1..0x80, 0, ..] => Some(u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, 1..0x80, 0, 1..0x80, ..] => Some(u16::from_be_bytes),
        _ => None,
    }
}

/// The text in the encoding that `old` has.
#[cfg(feature = "cli")]
pub(crate) fn encode_like(old: &[u8], text: &str) -> Vec<u8> {
    match utf16_unit(old) {
        // Reading a unit and writing one swap the same bytes.
        Some(unit) => text.encode_utf16().flat_map(|it| unit(it.to_le_bytes()).to_le_bytes()).collect(),
        None => text.into(),
    }
}
