//! Reads a grammar file and the files that it imports.

use super::tree::{Item, ItemKind, Text};
use crate::source::{Diagnostic, Sources, Span, limits};
use ll1_core::lists::CollectVec;
use std::io::Read;
use std::path::{Path, PathBuf};

/// Gets the bytes of a file.
type ReadFile<'a> = &'a dyn Fn(&Path) -> std::io::Result<Vec<u8>>;

/// The items of a grammar, each import replaced by the items of its file.
#[derive(Default)]
pub(crate) struct Loader {
    pub sources: Sources,
    pub diagnostics: Vec<Diagnostic>,
    pub items: Vec<Item>,
    /// Every file that was read or looked for.
    pub paths: Vec<PathBuf>,
    /// The path of each of the sources.
    pub source_paths: Vec<PathBuf>,
    /// Canonical paths.
    finished: Vec<PathBuf>,
    open: Vec<(PathBuf, String)>,
}

impl Loader {
    /// Loads `path`, which is relative to `root`, from `text` or else from its file.
    pub fn load(root: &Path, path: &Path, text: Option<&str>, read: ReadFile) -> Self {
        let mut loader = Self::default();
        loader.file(root, path, text, None, read);
        loader
    }

    fn file(&mut self, root: &Path, path: &Path, text: Option<&str>, importer: Option<Span>, read: ReadFile) {
        let name = path.display().to_string();
        let full = root.join(path);
        let identity = full.canonicalize().unwrap_or_else(|_| full.clone());
        let at_import = |diagnostic: Diagnostic| {
            importer.into_iter().fold(diagnostic, |diagnostic, span| diagnostic.at(span, "imported here"))
        };
        if let Some(first) = self.open.iter().position(|(open, _)| *open == identity) {
            let cycle =
                self.open[first..].iter().chain([&self.open[first]]).map(|(_, name)| name.as_str()).collect_vec();
            let error = Diagnostic::error(format!("circular import: {}", cycle.join(" -> ")))
                .help("remove this import: the items of all files see each other");
            return self.diagnostics.push(at_import(error));
        }
        if self.finished.contains(&identity) {
            return;
        }
        self.paths.push(path.to_owned());
        let file = match text.map_or_else(|| read(&full), |text| Ok(text.as_bytes().to_vec())) {
            Ok(bytes) => Diagnostic::check_size(&name, &bytes, limits::FILE_SIZE)
                .map_err(at_import)
                .and_then(|()| self.sources.decode(&name, &bytes)),
            Err(error) => {
                let error = at_import(Diagnostic::error(format!("cannot read `{name}`: {error}")));
                Err(match importer {
                    Some(_) => error.note("an import is relative to the importing file"),
                    None if root == Path::new("") => error,
                    None => error.note("the path is relative to the crate root"),
                })
            }
        };
        self.source_paths.resize(self.sources.files.len(), identity.clone());
        let file = match file {
            Ok(file) => file,
            Err(diagnostic) => return self.diagnostics.push(diagnostic),
        };
        self.open.push((identity, name));
        for item in super::file::parse(&self.sources, file, &mut self.diagnostics) {
            match item.kind {
                ItemKind::Import(Text { text, span }) => {
                    self.file(root, &path.parent().unwrap_or(path).join(text), None, Some(span), read)
                }
                _ => self.items.push(item),
            }
        }
        self.finished.extend(self.open.pop().map(|(identity, _)| identity));
    }
}

/// Reads at most one byte past the limit, so that a device cannot hang the build.
pub(crate) fn read(path: &Path) -> std::io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    std::fs::File::open(path)?.take(limits::FILE_SIZE as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}
