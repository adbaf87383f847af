//! `ll1 fmt`, `test`, `lsp` and `play`.

mod client;
mod corpus;
mod format;
mod lsp;
mod play;

use std::path::{Path, PathBuf};
use tempfile::TempDir;

/// A folder with these files in it.
pub fn folder_of(files: &[(&str, &str)]) -> TempDir {
    let folder = tempfile::Builder::new().prefix("ll1 größe").tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }
    folder
}

pub fn text_of(folder: &TempDir, name: &str) -> String {
    std::fs::read_to_string(folder.path().join(name)).unwrap()
}

/// The example grammars, by their paths.
fn examples() -> Vec<(PathBuf, String)> {
    let files = Path::new("grammars").read_dir().unwrap().map(|entry| entry.unwrap().path());
    let mut paths: Vec<_> = files.chain(["../example-calc/calc.ll1".into()]).collect();
    paths.sort();
    paths.into_iter().map(|path| (path.clone(), std::fs::read_to_string(path).unwrap())).collect()
}
