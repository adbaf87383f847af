//! Many files as one input of a race.

use std::fs;
use std::path::{Path, PathBuf};

/// No file holds it.
const SEPARATOR: char = '\0';

pub fn joined(texts: impl Iterator<Item = String>) -> String {
    let all: Vec<_> = texts.collect();
    assert!(!all.is_empty(), "a corpus has no file");
    all.join(&SEPARATOR.to_string())
}

pub fn texts(input: &str) -> impl Iterator<Item = &str> {
    input.split(SEPARATOR)
}

/// For each folder that the variable lists, its name and its own files with this extension.
pub fn in_folders(variable: &str, extension: &str) -> Option<Vec<(String, String)>> {
    let read = |folder: &Path| {
        let entries = fs::read_dir(folder).unwrap_or_else(|error| panic!("{}: {error}", folder.display()));
        let mut paths: Vec<PathBuf> = entries.map(|entry| entry.unwrap().path()).collect();
        paths.retain(|path| path.extension().is_some_and(|own| own == extension));
        paths.sort();
        joined(paths.iter().map(|path| fs::read_to_string(path).unwrap()))
    };
    let name = |folder: &Path| folder.file_name().unwrap_or_default().to_string_lossy().into_owned();
    Some(std::env::split_paths(&std::env::var_os(variable)?).map(|folder| (name(&folder), read(&folder))).collect())
}
