//! Reads the files of a foreign grammar.

use super::scanning::Range;
use crate::source::{self, Diagnostic, Sources, Span, limits};
use std::path::{Path, PathBuf};

pub(super) struct Files<'a> {
    pub sources: &'a mut Sources,
    pub paths: Vec<PathBuf>,
    pub warnings: Vec<Diagnostic>,
}

impl Files<'_> {
    /// Returns its position among the sources, and its text.
    pub fn read(&mut self, path: &Path) -> Result<(usize, String), Diagnostic> {
        let name = path.display().to_string();
        let bytes =
            crate::syntax::read(path).map_err(|error| Diagnostic::error(format!("cannot read `{name}`: {error}")))?;
        Diagnostic::check_size(&name, &bytes, limits::FILE_SIZE)?;
        // Old grammars have names in their comments, in the code page of their day.
        let text = source::decode(&bytes).unwrap_or_else(|_| {
            self.warnings.push(Diagnostic::warning(format!("`{name}` is not UTF-8, and is read as Latin-1")));
            bytes.iter().copied().map(char::from).collect()
        });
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
