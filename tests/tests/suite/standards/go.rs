//! Go 1.19.

use super::corpus::{compare, complaint, files_under, mutants};
use ll1_tests::parsers::go::{self, Visit};
use ll1_tests::random::cases;
use std::path::Path;
use std::process::Command;

fn gofmt(path: &Path) -> Option<String> {
    complaint(Command::new("/usr/lib/go-1.19/bin/gofmt").arg("-e").arg(path), "")
}

/// The number of nodes in the tree, whose spans are checked.
fn parse_go(text: &str) -> Result<usize, String> {
    let work = || {
        let mut check = go::SpanCheck::new(text);
        check.visit_source_file(&go::parse_source_file(text).map_err(|error| error.to_string())?);
        Ok(check.nodes)
    };
    // More than the `%max_stack` that the build script adds.
    let thread = std::thread::Builder::new().stack_size(128 << 20);
    std::thread::scope(|scope| thread.spawn_scoped(scope, work).unwrap().join().unwrap())
}

#[test]
#[ignore = "needs Debian's golang-1.19-src and golang-1.19-go"]
fn go_takes_the_files_that_gofmt_takes() {
    let (files, mut wrong, mut nodes) = (files_under("/usr/share/go-1.19".as_ref(), "go"), Vec::new(), 0);
    for path in &files {
        let error = parse_go(&String::from_utf8_lossy(&std::fs::read(path).unwrap())).map(|count| nodes += count).err();
        wrong.extend(error.filter(|_| gofmt(path).is_none()).map(|error| format!("{}:{error}", path.display())));
    }
    println!("{} Go files, {nodes} nodes", files.len());
    assert!(wrong.is_empty() && files.len() > 4_000 && nodes > 10_000_000, "{:#?}", &wrong[..wrong.len().min(20)]);
}

/// What gofmt refuses, and the grammar's comments leave to a later check.
const LATER_CHECKS: [&str; 2] = ["expected identifier on left side of :=", "mixed named and unnamed parameters"];

/// gofmt takes more than the specification does, such as a type for any operand. What it takes and we do not, the compiler must refuse.
#[test]
#[ignore = "needs Debian's golang-1.19-src and golang-1.19-go"]
fn mutants_get_the_verdicts_of_gofmt() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("unit.go");
    let compiler = || {
        let mut compile = Command::new("/usr/lib/go-1.19/bin/go");
        complaint(compile.args(["tool", "compile", "-p", "main", "unit.go"]).current_dir(&folder), "")
    };
    let texts = files_under("/usr/share/go-1.19/test".as_ref(), "go").into_iter().step_by(19);
    let compiles =
        |text: &String| text.starts_with("// run") && std::fs::write(&path, text).is_ok() && compiler().is_none();
    let sample: Vec<_> = texts.filter_map(|path| std::fs::read_to_string(path).ok()).filter(compiles).collect();
    let mutants = mutants(&sample, cases(50), r"//.*|/\*(?s:.*?)\*/");
    let verdicts = |text: &str| {
        std::fs::write(&path, text).unwrap();
        let ours = parse_go(text).err();
        (gofmt(&path).or_else(|| ours.as_ref().and_then(|_| compiler())), ours)
    };
    let (theirs, ours): (Vec<_>, Vec<_>) = mutants.iter().map(|mutant| verdicts(&mutant.text)).unzip();
    compare(&mutants, &ours, &theirs, &LATER_CHECKS);
}

#[test]
fn go_has_no_named_literal_in_a_header_and_no_semicolon_after_an_operator() {
    let is_valid = |body: &str| go::parse_source_file(&format!("package p\nfunc f() {{\n{body}\n}}")).is_ok();
    let valid =
        ["if x == (T{}) {}", "for _, x := range []T{{1}} {}", "x := a +\nb", "x = F[int, []T](y)", "a /*\n*/ b()"];
    assert_eq!(valid.map(is_valid), [true; 5]);
    assert_eq!(["if x == T{} {}", "x := a\n.b", "if x\n{}", "a /* */ b()", "f(a\n)"].map(is_valid), [false; 5]);
}
