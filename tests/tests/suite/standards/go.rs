//! Go 1.19.

use super::corpus::{compare, complaint, files_under, mutants};
use ll1_tests::parsers::go;
use ll1_tests::random::cases;
use std::path::Path;
use std::process::Command;

fn gofmt(path: &Path) -> Option<String> {
    complaint(Command::new("/usr/lib/go-1.19/bin/gofmt").arg("-e").arg(path), "")
}

fn our_verdict(text: &str) -> Option<String> {
    go::parse_source_file(text).err().map(|error| error.to_string())
}

#[test]
#[ignore = "needs Debian's golang-1.19-src and golang-1.19-go"]
fn go_takes_the_files_that_gofmt_takes() {
    let (files, mut wrong) = (files_under("/usr/share/go-1.19".as_ref(), "go"), Vec::new());
    for path in &files {
        let error = our_verdict(&String::from_utf8_lossy(&std::fs::read(path).unwrap()));
        wrong.extend(error.filter(|_| gofmt(path).is_none()).map(|error| format!("{}:{error}", path.display())));
    }
    println!("{} Go files", files.len());
    assert!(wrong.is_empty() && files.len() > 4_000, "{:#?}", &wrong[..wrong.len().min(20)]);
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
        let ours = our_verdict(text);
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
