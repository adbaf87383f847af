//! Compiles generated parsers with rustc, unoptimised and with warnings denied, and runs them.

use std::fmt::Write;
use std::fs;
use std::process::{Command, Output};

/// A crate made of generated parsers and a test's own code.
pub struct Program {
    folder: tempfile::TempDir,
    parsers: usize,
}

/// The parser of a grammar that must be accepted.
#[track_caller]
pub fn parser(grammar: &str) -> String {
    ll1_build::generate("g.ll1", grammar).unwrap_or_else(|error| panic!("{error}\n{grammar}"))
}

/// The diagnostics of a grammar that must be refused.
#[track_caller]
pub fn refusal(grammar: &str) -> String {
    ll1_build::generate("g.ll1", grammar).map(drop).expect_err("the grammar is refused").to_string()
}

/// Runs `body` once for each back end, with the grammar's parser as the module `g`.
#[track_caller]
pub fn check(grammar: &str, body: &str) {
    check_with("", grammar, body);
}

/// Like [`check`], with `items` at the crate root.
#[track_caller]
pub fn check_with(items: &str, grammar: &str, body: &str) {
    let mut program = Program::new();
    let mut main = items.to_owned();
    for back_end in ["descent", "table"] {
        let include = program.include(&format!("{grammar}\n%backend {back_end};"));
        write!(main, "\nmod {back_end} {{ #[allow(unused_imports)] use super::*; mod g {{ {include} }} pub fn run() {{\n{body}\n}} }}").unwrap();
    }
    program.run(&(main + "\nfn main() { descent::run(); table::run(); }"), &[]);
}

/// A grammar of these rules, with lower-case names as `ID` and spaces skipped.
pub fn with_names(rules: &str) -> String {
    format!(r#"%skip " "; %token ID = r"[a-z]+"; {rules}"#)
}

/// The standard output of a command that must succeed.
#[track_caller]
pub fn stdout_of(command: &mut Command) -> String {
    let Output { status, stdout, stderr } =
        command.output().unwrap_or_else(|error| panic!("cannot run {:?}: {error}", command.get_program()));
    assert!(
        status.success(),
        "{:?} failed with {status}:\n{}",
        command.get_program(),
        String::from_utf8_lossy(&stderr)
    );
    String::from_utf8(stdout).unwrap()
}

impl Default for Program {
    fn default() -> Self {
        Self::new()
    }
}

impl Program {
    /// A crate with no parser yet.
    pub fn new() -> Self {
        let mut folder = tempfile::tempdir().unwrap();
        folder.disable_cleanup(std::env::var_os("LL1_KEEP").is_some());
        Self { folder, parsers: 0 }
    }

    /// Generates a parser, and returns the `include!` for it.
    #[track_caller]
    pub fn include(&mut self, grammar: &str) -> String {
        self.parsers += 1;
        self.file(&format!("g{}.rs", self.parsers), &parser(grammar));
        format!("include!(\"g{}.rs\");", self.parsers)
    }

    /// Adds a file beside the crate root.
    pub fn file(&self, name: &str, text: &str) {
        fs::write(self.folder.path().join(name), text).unwrap();
    }

    /// The command by which `compiler` builds the crate with this root. The edition is 2024 unless `flags` name one.
    pub fn command(&self, compiler: &str, root: &str, flags: &[&str]) -> Command {
        self.file("main.rs", root);
        let mut command = Command::new(compiler);
        command.current_dir(self.folder.path()).args(["main.rs", "-o", "main", "--color=never"]).args(flags);
        command.args((!flags.iter().any(|flag| flag.starts_with("--edition"))).then_some("--edition=2024"));
        command
    }

    /// Builds and runs the crate, and returns what it printed.
    #[track_caller]
    pub fn run(&self, root: &str, flags: &[&str]) -> String {
        stdout_of(self.command("rustc", root, flags).arg("-Dwarnings"));
        stdout_of(&mut self.executable())
    }

    /// The command that runs the crate, once it is built.
    pub fn executable(&self) -> Command {
        Command::new(self.folder.path().join("main"))
    }
}
