//! The build script's side: where the parser goes, and what Cargo is told.

use crate::error::Error;
use crate::pipeline::{Job, with_large_stack};
use crate::source::printable;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::{env, fs, io, process};

/// The grammar behind each file that this process has written.
static WRITTEN: Mutex<BTreeMap<PathBuf, PathBuf>> = Mutex::new(BTreeMap::new());

/// The settings behind [`compile`](crate::compile).
///
/// ```no_run
/// ll1_build::Config::new().output_name("query_v2.rs").compile("v2/query.ll1");
/// ```
#[derive(Clone, Debug, Default)]
pub struct Config {
    out_dir: Option<PathBuf>,
    output_name: Option<PathBuf>,
}

impl Config {
    /// The defaults: `OUT_DIR/<stem>.rs`.
    pub fn new() -> Self {
        Self::default()
    }

    /// Writes to this folder, relative to the crate root, in place of `OUT_DIR`.
    pub fn out_dir(&mut self, folder: impl AsRef<Path>) -> &mut Self {
        self.out_dir = Some(folder.as_ref().to_owned());
        self
    }

    /// Names the file that is written. Without an extension it gets `.rs`.
    pub fn output_name(&mut self, name: impl AsRef<Path>) -> &mut Self {
        self.output_name = Some(name.as_ref().to_owned());
        self
    }

    /// Like [`try_compile`](Self::try_compile), but on a fault it prints the diagnostics and ends
    /// the build script with a failure.
    pub fn compile(&self, path: impl AsRef<Path>) {
        if let Err(error) = self.try_compile(path) {
            eprintln!("{error}\n");
            process::exit(1);
        }
    }

    /// Writes the parser for the grammar at `path`, relative to the crate root, and returns where.
    /// An unchanged file is left alone, and a changed one is replaced in one step.
    ///
    /// # Errors
    /// If the grammar is refused, which also removes an earlier parser; if another grammar has been
    /// written to the same file; or if the file cannot be written.
    pub fn try_compile(&self, path: impl AsRef<Path>) -> Result<PathBuf, Error> {
        let (root, path) = (crate_root(), path.as_ref());
        let output = self.output(&root, path)?;
        claim(&output, &root, path)?;
        // Outside `OUT_DIR` others may change the file, so Cargo must watch it.
        let own_folder = env::var_os("OUT_DIR").map(PathBuf::from).filter(|own| !output.starts_with(own));
        let code = with_large_stack(|| {
            let mut job = Job::load(&root, path, None);
            let code = job.generate();
            // With one colon, because Cargo refuses two in a crate whose `rust-version` is before 1.77.
            for path in job.paths.iter().chain(own_folder.as_ref().map(|_| &output)) {
                println!("cargo:rerun-if-changed={}", printable(&path.display().to_string()));
            }
            for warning in job.diagnostics.iter().filter(|_| code.is_some()) {
                println!("cargo:warning={}", warning.one_line(&job.sources));
            }
            code.ok_or_else(|| Error(job.render_diagnostics(false)))
        });
        let written = code.and_then(|code| {
            write_if_changed(&output, &code)
                .inspect(|()| own_folder.iter().for_each(|own| _ = backdate(&output, own)))
                .map_err(|error| fault(&format!("cannot write `{}`: {error}", output.display())))
        });
        if written.is_err() && fs::read(&output).is_ok_and(|old| old.starts_with(crate::write::HEADER.as_bytes())) {
            // There is already an error to report, and a stale parser is worse than none.
            let _ = fs::remove_file(&output);
        }
        written.map(|()| output)
    }

    fn output(&self, root: &Path, grammar: &Path) -> Result<PathBuf, Error> {
        let folder = self.out_dir.clone().or_else(|| env::var_os("OUT_DIR").map(PathBuf::from));
        let folder = folder.ok_or_else(|| {
            fault("OUT_DIR is not set: call this from a build script, or name a folder with `Config::out_dir`")
        })?;
        let mut name = self
            .output_name
            .clone()
            .map_or_else(|| grammar.file_stem().unwrap_or_default().to_owned(), PathBuf::into_os_string);
        if self.output_name.as_ref().is_none_or(|name| name.extension().is_none()) {
            name.push(".rs");
        }
        Ok(root.join(folder).join(name))
    }
}

pub(crate) fn crate_root() -> PathBuf {
    env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from).unwrap_or_default()
}

/// Cargo would take a watched file that is newer than the start of the script for changed. If this fails,
/// the script only runs once more.
fn backdate(output: &Path, out_dir: &Path) -> io::Result<()> {
    let (start, own) = (fs::metadata(out_dir.with_file_name("invoked.timestamp"))?.modified()?, fs::metadata(output)?);
    if own.is_file() && own.modified()? > start {
        fs::File::options().write(true).open(output)?.set_modified(start)?;
    }
    Ok(())
}

fn fault(message: &str) -> Error {
    Error(format!("error: {}", printable(message)))
}

fn claim(output: &Path, root: &Path, grammar: &Path) -> Result<(), Error> {
    let identity = |path: &Path| root.join(path).canonicalize().unwrap_or_else(|_| root.join(path));
    if identity(output) == identity(grammar) {
        return Err(fault(&format!(
            "the parser would overwrite its grammar, `{}`: choose another output name",
            grammar.display()
        )));
    }
    let mut written = WRITTEN.lock().unwrap_or_else(PoisonError::into_inner);
    let first = written.entry(output.to_owned()).or_insert_with(|| grammar.to_owned());
    if identity(first) == identity(grammar) {
        return Ok(());
    }
    let (first, second, file) = (first.display(), grammar.display(), output.file_name().unwrap_or_default().display());
    let Error(message) = fault(&format!("`{first}` and `{second}` would both be written to `{file}`"));
    Err(Error(format!(
        "{message}\n  = help: rename one output: \
         `ll1_build::Config::new().output_name(\"other.rs\").compile({grammar:?})`"
    )))
}

/// Renames a finished file into place, so that nobody ever sees half of one.
pub(crate) fn write_if_changed(path: &Path, bytes: impl AsRef<[u8]>) -> io::Result<()> {
    let (bytes, existing) = (bytes.as_ref(), fs::metadata(path));
    match &existing {
        // A device or a pipe must not be replaced.
        Ok(existing) if !existing.is_file() => return fs::write(path, bytes),
        Ok(_) if fs::read(path).is_ok_and(|old| old == bytes) => return Ok(()),
        _ => {}
    }
    let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    let mut temporary = path.clone().into_os_string();
    temporary.push(format!(".{}.tmp", process::id()));
    fs::write(&temporary, bytes)
        .and_then(|()| existing.map_or(Ok(()), |old| fs::set_permissions(&temporary, old.permissions())))
        .and_then(|()| fs::rename(&temporary, &path))
        .inspect_err(|_| _ = fs::remove_file(&temporary))
}
