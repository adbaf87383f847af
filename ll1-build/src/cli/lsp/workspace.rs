//! The open buffers, the grammar files around them, and which of them make up one grammar.

use super::document::Document;
use super::positions::uri_of;
use crate::cli::files::{identity, read_regular};
use crate::source;
use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::SystemTime;

/// The most entries of folders that a search for grammars looks at, the nearest first.
const MAX_ENTRIES: usize = 50_000;

/// A file's time and size.
type Stamp = (Option<SystemTime>, u64);

/// Files go by their [`identity`].
#[derive(Default)]
pub(super) struct Workspace {
    pub folders: Vec<PathBuf>,
    pub open: BTreeMap<PathBuf, Rc<Document>>,
    /// The grammar files that the last search found.
    found: BTreeSet<PathBuf>,
    saved: RefCell<BTreeMap<PathBuf, (Stamp, Rc<Document>)>>,
}

/// A file that no other imports, and then all that it does.
pub(super) type Grammar = Vec<Rc<Document>>;

impl Workspace {
    /// Looks through the folders, and beside each open file, for those that may import one.
    pub fn search(&mut self) {
        let beside = self.open.keys().filter_map(|path| Some((path.parent()?.to_owned(), false)));
        let mut folders: VecDeque<_> = beside.chain(self.folders.iter().map(|it| (it.clone(), true))).collect();
        let mut seen = 0;
        self.found.clear();
        while let Some((folder, descends)) = folders.pop_front() {
            for entry in folder.read_dir().into_iter().flatten().flatten().take(MAX_ENTRIES - seen) {
                let (path, name) = (entry.path(), entry.file_name().to_string_lossy().into_owned());
                let is_own = !name.starts_with('.') && name != "target" && name != "node_modules";
                if descends && is_own && entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                    folders.push_back((path, true));
                } else if name.ends_with(".ll1") {
                    self.found.insert(path);
                }
                seen += 1;
            }
        }
    }

    /// The buffer, or else the file as it is saved now.
    pub fn document(&self, path: &Path) -> Option<Rc<Document>> {
        let key = identity(path);
        if let Some(open) = self.open.get(&key) {
            return Some(open.clone());
        }
        let stamp = key.metadata().map(|file| (file.modified().ok(), file.len())).ok()?;
        if let Some((_, known)) = self.saved.borrow().get(&key).filter(|(old, _)| *old == stamp) {
            return Some(known.clone());
        }
        let text = source::decode(&read_regular(&key).ok()?).unwrap_or_else(|fault| fault.lossy);
        let uri = uri_of(if path.components().any(|part| part.as_os_str() == "..") { &key } else { path });
        let document = Rc::new(Document::new(uri, path.to_owned(), text.trim_start_matches('\u{FEFF}'), None));
        self.saved.borrow_mut().insert(key, (stamp, document.clone()));
        Some(document)
    }

    fn with_imports(&self, root: Rc<Document>) -> Grammar {
        let (mut files, mut next) = (vec![root], 0);
        while let Some(imports) = files.get(next).map(|file| file.imports()) {
            for imported in imports.iter().filter_map(|(path, _)| self.document(path)) {
                files.extend((!holds(&files, &imported)).then_some(imported));
            }
            next += 1;
        }
        files
    }

    /// A file that another imports is judged as a part of that one, since alone it may lack names and levels.
    pub fn grammars(&self) -> Vec<Grammar> {
        let mut all: Vec<Grammar> = Vec::new();
        for file in self.open.keys().chain(&self.found).filter_map(|path| self.document(path)) {
            if !all.iter().any(|grammar| holds(grammar, &file)) {
                let grammar = self.with_imports(file);
                all.retain(|other| !holds(&grammar, &other[0]));
                all.push(grammar);
            }
        }
        all
    }

    /// The files whose names this one sees, itself first.
    pub fn relatives(&self, file: &Rc<Document>) -> Vec<Rc<Document>> {
        let mut files = vec![file.clone()];
        for other in self.grammars().into_iter().filter(|grammar| holds(grammar, file)).flatten() {
            files.extend((!holds(&files, &other)).then_some(other));
        }
        files
    }
}

pub(super) fn holds(files: &[Rc<Document>], file: &Rc<Document>) -> bool {
    files.iter().any(|other| Rc::ptr_eq(other, file))
}
