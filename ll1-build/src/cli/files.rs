//! Files as a server that runs for long must read them.

use std::io;
use std::path::{Path, PathBuf};

/// The same for every spelling of a path, even if the file has not been saved yet.
pub(super) fn identity(path: &Path) -> PathBuf {
    let by_folder = || Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?));
    path.canonicalize().ok().or_else(by_folder).unwrap_or_else(|| path.to_owned())
}

/// Refuses a pipe or a device, which could block for ever.
pub(super) fn read_regular(path: &Path) -> io::Result<Vec<u8>> {
    if path.metadata()?.is_file() {
        crate::syntax::read(path)
    } else {
        Err(io::Error::other("it is not a regular file"))
    }
}
