//! Reads the files of a foreign grammar.

use super::scanning::Range;
use crate::source::{self, Diagnostic, Sources, Span, limits};
use std::path::{Path, PathBuf};

pub(super) struct Files<'a> {
    pub sources: &'a mut Sources,
    pub paths: Vec<PathBuf>,
}

impl Files<'_> {
    /// Returns its position among the sources, and its text.
    pub fn read(&mut self, path: &Path) -> Result<(usize, String), Diagnostic> {
        let name = path.display().to_string();
        let bytes =
            crate::syntax::read(path).map_err(|error| Diagnostic::error(format!("cannot read `{name}`: {error}")))?;
        if bytes.len() > limits::FILE_SIZE {
            return Err(Diagnostic::error(format!(
                "`{name}` is larger than the limit of {} MiB",
                limits::FILE_SIZE >> 20
            )));
        }
        let text = source::decode(&bytes).map_err(|fault| self.sources.explain(&name, &fault))?;
        let file = self.sources.add(&name, &text);
        self.paths.push(path.to_owned());
        Ok((file, self.sources.files[file].text.clone()))
    }
}

/// A reader's error.
pub(super) fn syntax_error(tool: &str, file: usize, range: Range, message: &str) -> Diagnostic {
    let place = Span { file, start: range.start, end: range.end };
    Diagnostic::error(message).at(place, "").note(format!("the file was read as a grammar for {tool}"))
}
