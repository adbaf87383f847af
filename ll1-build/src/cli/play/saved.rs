//! The grammar and its imports as they are saved: all that the page can get to see.

use crate::cli::files::{identity, read_regular};
use crate::source::{self, Sources};
use crate::syntax::Loader;
use serde::{Deserialize, Serialize};
use std::cell::RefCell;
use std::path::{Path, PathBuf};

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(super) struct File {
    pub path: PathBuf,
    /// With LF for line ends, as a text area has it.
    pub text: String,
    /// Why it cannot be read.
    pub fault: Option<String>,
}

/// Those found last, the grammar's own first.
#[derive(Default)]
pub(super) struct Saved(Vec<File>);

impl Saved {
    /// Looks for imports again only if a file has changed.
    pub fn files(&mut self, grammar: &Path) -> Vec<File> {
        if self.0.is_empty() || self.0.iter().any(|old| *old != File::read(&old.path)) {
            let found = RefCell::new(Vec::<File>::new());
            Loader::load(Path::new(""), grammar, None, &|path| {
                let file = File::read(path);
                let bytes = file.bytes();
                let is_new = found.borrow().iter().all(|other| identity(&other.path) != identity(path));
                found.borrow_mut().extend(is_new.then_some(file));
                bytes
            });
            self.0 = found.into_inner();
        }
        self.0.clone()
    }
}

impl File {
    fn read(path: &Path) -> Self {
        let decoded =
            read_regular(path).map_err(|it| it.to_string()).and_then(|it| source::decode(&it).map_err(|it| it.cause));
        let mut sources = Sources::default();
        sources.add("", decoded.as_deref().unwrap_or_default());
        Self { path: path.to_owned(), text: sources.files.remove(0).text.replace('\r', "\n"), fault: decoded.err() }
    }

    pub fn bytes(&self) -> std::io::Result<Vec<u8>> {
        self.fault.clone().map_or_else(|| Ok(self.text.clone().into()), |fault| Err(std::io::Error::other(fault)))
    }
}
