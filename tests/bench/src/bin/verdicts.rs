//! How long the generator takes over each real grammar, beside bison.
//!
//! Built with `--release`, it has the allocator of the `ll1` command. Otherwise it is like a build script.

#[path = "../../../src/yacc.rs"]
mod yacc;

use std::path::Path;
use std::process::Command;
use std::time::Instant;
use std::{env, fs};

#[cfg(not(debug_assertions))]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// The grammars that are plain BNF.
const FROM_YACC: [&str; 5] = ["go", "jq", "php", "postgres", "thrift"];

/// Levels of the largest grammar: one for operators, and one for a keyword that is also a name.
const AMBIGUOUS_WITHOUT: [&str; 2] = [r#"%left "+" "-";"#, r#"%nonassoc "UNBOUNDED";"#];

/// Prints the size of the parser, or that there is none, and this process's peak memory.
fn generate(path: &str) {
    let code = ll1_build::generate(path, &fs::read_to_string(path).unwrap());
    let status = fs::read_to_string("/proc/self/status").unwrap();
    let peak =
        status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.trim().strip_suffix(" kB")?.parse::<u64>().ok());
    let size = code.map_or("refused".into(), |code| format!("{} kB", code.len() / 1_000));
    print!("{size} | {} MiB", peak.unwrap() / 1_024);
}

fn timed(command: &mut Command) -> (f64, String) {
    let (start, output) = (Instant::now(), command.output().unwrap());
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    (start.elapsed().as_secs_f64(), String::from_utf8(output.stdout).unwrap())
}

/// The best of three rounds, in which the two take turns.
fn report(folder: &Path, name: &str, source: &str, has_bison: bool) {
    fs::write(folder.join("g.ll1"), source).unwrap();
    if has_bison {
        fs::write(folder.join("g.y"), yacc::source(&ll1_build::cli::grammar(source).unwrap())).unwrap();
    }
    let (mut ours, mut theirs, mut result) = (f64::MAX, f64::MAX, String::new());
    for _ in 0..3 {
        let seconds;
        (seconds, result) = timed(Command::new(env::current_exe().unwrap()).arg(folder.join("g.ll1")));
        ours = ours.min(seconds);
        if has_bison {
            theirs = theirs.min(timed(Command::new("bison").current_dir(folder).args(["-Wnone", "g.y"])).0);
        }
    }
    let peer = if has_bison { format!("{:.2} of {theirs:.2} s", ours / theirs) } else { String::new() };
    println!("| {name} | {ours:.2} s | {peer} | {result} |");
}

fn main() {
    if let Some(path) = env::args().nth(1) {
        return generate(&path);
    }
    let (grammars, folder) =
        (env::var("LL1_GRAMMARS").expect("LL1_GRAMMARS names a folder"), tempfile::tempdir().unwrap());
    let mut paths: Vec<_> = fs::read_dir(grammars).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    println!("| | time | to bison | parser | memory |\n|---|---|---|---|---|");
    for path in paths {
        let (name, source) = (path.file_stem().unwrap().to_string_lossy(), fs::read_to_string(&path).unwrap());
        report(folder.path(), &name, &source, FROM_YACC.contains(&&*name));
        for level in AMBIGUOUS_WITHOUT.iter().filter(|_| name == "postgres") {
            report(folder.path(), &format!("postgres without `{level}`"), &source.replace(level, ""), true);
        }
    }
}
