//! C11.

use super::corpus::{compare, complaint, files_under, mutants};
use ll1_tests::parsers::c::{self, Visit};
use ll1_tests::program::stdout_of;
use ll1_tests::random::cases;
use serde_json::Value as Json;
use std::path::Path;
use std::process::Command;

/// The number of nodes in the tree, whose spans are checked.
fn parse_c(text: &str) -> Result<usize, String> {
    let tree = c::parse_translation_unit(text, &mut c::Scopes::default()).map_err(|error| error.render("c", text))?;
    let mut check = c::SpanCheck::new(text);
    check.visit_translation_unit(&tree);
    Ok(check.nodes)
}

/// Whether each is valid depends on what `T` means at its last use.
const C_SCOPES: [(&str, bool); 10] = [
    ("typedef int T; T x;", true),
    ("int T; T x;", false),
    ("typedef int T; void f(void) { int T; T = 1; }", true),
    ("typedef int T; void f(void) { T T; T x; }", false),
    ("typedef int T; void f(void) { { int T; } T x; }", true),
    ("typedef int T; void f(int T) { T++; } T y;", true),
    ("typedef int T; void f(int T); T y; struct s { int T; }; T z;", true),
    ("typedef int T; void f(void) { enum { T }; T x; }", false),
    ("typedef int T; void f(void) { for (int T = 0;;) T++; T x; T: goto T; }", true),
    ("typedef int T, U(T); void f(int (T)); _Atomic(T) a; _Atomic T b; int c = (T)-1;", true),
];

#[test]
fn c_knows_which_typedef_names_are_in_scope() {
    for (text, is_valid) in C_SCOPES {
        assert_eq!(parse_c(text).is_ok(), is_valid, "{text}: {:?}", parse_c(text));
    }
}

fn gcc(text: &str, flags: &[&str]) -> Option<String> {
    let file = tempfile::Builder::new().suffix(".c").tempfile().unwrap();
    std::fs::write(&file, text).unwrap();
    complaint(
        Command::new("gcc").args(["-std=c11", "-fsyntax-only"]).args(flags).arg(file.path()).env("LC_ALL", "C"),
        "error:",
    )
}

/// The sources in the crate lua-src, preprocessed.
fn lua_sources() -> Vec<String> {
    let metadata: Json =
        serde_json::from_str(&stdout_of(Command::new(env!("CARGO")).args(["metadata", "--format-version=1"]))).unwrap();
    let lua = metadata["packages"].as_array().unwrap().iter().find(|package| package["name"] == "lua-src").unwrap();
    let files = files_under(Path::new(lua["manifest_path"].as_str().unwrap()).parent().unwrap(), "c");
    let without_extensions = [
        "-U__GNUC__",
        "-D__attribute__(x)=",
        "-D__extension__=",
        "-D__restrict=",
        "-D__inline=inline",
        "-D__asm__(x)=",
        "-D__builtin_va_list=void*",
        "-D__builtin_va_start(a,b)=0",
        "-D__builtin_va_end(a)=0",
        "-D__builtin_va_arg(a,t)=(*(t*)(a))",
        "-D__builtin_offsetof(t,m)=((unsigned long)&((t*)0)->m)",
        "-D_Float32=F32",
        "-D_Float64=F64",
        "-D_Float32x=F32x",
        "-D_Float64x=F64x",
    ];
    let preprocess =
        |path| stdout_of(Command::new("gcc").args(["-std=c11", "-E", "-P", "-w"]).args(without_extensions).arg(path));
    files.iter().map(preprocess).collect()
}

#[test]
#[ignore = "needs gcc"]
fn c_agrees_with_gcc_on_those_and_on_the_sources_of_lua() {
    assert_eq!(C_SCOPES.map(|(text, _)| gcc(text, &["-w"]).is_none()), C_SCOPES.map(|(_, is_valid)| is_valid));
    let sources = lua_sources();
    assert!(sources.iter().all(|text| gcc(text, &["-w"]).is_none()));
    let nodes: usize = sources.iter().map(|text| parse_c(text).unwrap()).sum();
    println!("{} C files, {nodes} nodes", sources.len());
    assert!(sources.len() > 100 && nodes > 1_000_000);
}

/// What gcc refuses for a constraint of the standard, and not for its syntax: names, types, operands, statements,
/// specifiers, declarators and parameters.
const LATER_CHECKS: [&str; 7] = [
    "undeclared|implicit declaration|has no member|redeclar|redefinition|conflicting types|duplicate (member|case)|never defined",
    "incompatible|invalid (operands|type argument|use of)|incomplete|comparison|makes (pointer|integer)|discards|signedness|arithmetic|conversion",
    "too (few|many) arguments|called object|subscripted value|lvalue required|read-only|void value|not a structure|is a pointer",
    "'return' with|not within|integer constant|not constant|variably modified|excess elements",
    "storage class|two or more data types|in declaration specifiers|duplicate '|too long|type defaults",
    "does not declare anything|empty declaration|declared (as|void)|flexible array|only parameter",
    r"parameter names \(without types\)|omitting parameter names",
];

#[test]
#[ignore = "needs gcc"]
fn mutants_get_the_verdicts_of_gcc() {
    // Without this, gcc takes its own extensions and those of older standards.
    let strictly = ["-pedantic-errors"];
    let sample: Vec<_> = lua_sources().into_iter().step_by(6).filter(|text| gcc(text, &strictly).is_none()).collect();
    let mutants = mutants(&sample, cases(30), "#.*");
    let (ours, theirs): (Vec<_>, Vec<_>) =
        mutants.iter().map(|it| (parse_c(&it.text).err(), gcc(&it.text, &strictly))).unzip();
    compare(&mutants, &ours, &theirs, &LATER_CHECKS);
}
