//! Java 17.

use super::corpus::{compare, files_under, mutants};
use ll1_tests::program::{Program, parser, stdout_of};
use ll1_tests::random::cases;
use ll1_tests::span_checks::span_check;
use std::path::{Path, PathBuf};
use std::process::Command;

/// Prints a line for each file that the file named by its argument lists: the error, if there is one. Checks the
/// spans of each tree.
const READER: &str = r#"fn main() {
    for path in std::fs::read_to_string(std::env::args().nth(1).unwrap()).unwrap().lines() {
        let text = std::fs::read_to_string(path).unwrap();
        let mut check = g::SpanCheck::new(&text);
        let result = g::parse_compilation_unit(&text).map(|tree| g::Visit::visit_compilation_unit(&mut check, &tree));
        assert!(result.is_err() || check.nodes > 1);
        println!("{}", result.err().map_or(String::new(), |error| error.to_string()));
    }
}"#;

const JDK: &str = "/usr/lib/jvm/openjdk-17";

/// The words that are keywords only in some places, and the constructs that need guards.
const SNIPPETS: [(&str, bool); 16] = [
    ("int record = 0, var = 1, sealed = record - var, non = 2; non = non-sealed;", true),
    ("record R<T>(T a, int... b) { R { } static int permits; }", true),
    ("record r = null;", false),
    ("int yield = 0; yield = switch (yield) { case 1, 2 -> 3; default -> { yield ++yield; } };", true),
    ("Object o = (Runnable & java.io.Serializable) () -> { };", true),
    ("int a = 0, b = (a) - (int) -a + (a) + ((Integer) (a)) >> 1;", true),
    ("int a = (int) ;", false),
    ("java.util.Map<String, java.util.List<int[]>> m = null; boolean b = m.size() < m.size() >> 1;", true),
    ("java.util.function.Supplier<Object> s = java.util.ArrayList<String>::new, t = this::<int[]>toString;", true),
    ("java.util.function.IntFunction<int[]> f = int[]::new; Object c = int[].class, d = String[][].class;", true),
    ("java.util.function.IntBinaryOperator f = (var a, var b) -> a, g = (a, b) -> a < b ? a : b;", true),
    ("java.util.function.IntBinaryOperator f = (int a, b) -> a;", false),
    ("Object o = null; if (o instanceof final java.util.List<?> l && l.isEmpty()) for (;;) if (true) ; else ;", true),
    ("final int a = 1; switch (a) { case true ? a : a -> { } default -> throw null; }", true),
    ("String s = \"\"\"\n a \" b \"\" \\\"\"\" \\\n\"\"\";", true),
    ("int a = 1; a + 1;", false),
];

/// What javac's parser refuses, and the specification says in prose: a modifier stands once, and a constructor has
/// its class's name.
const LATER_CHECKS: [&str; 2] = ["repeated.modifier", "invalid.meth.decl.ret.type.req"];

fn verdicts(command: &mut Command, paths: impl Iterator<Item = String>) -> Vec<Option<String>> {
    let list = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&list, paths.map(|path| path + "\n").collect::<String>()).unwrap();
    stdout_of(command.arg(list.path())).lines().map(|line| (!line.is_empty()).then(|| line.to_owned())).collect()
}

/// Our verdicts and those of javac, whose parser takes more than the specification does. Where we refuse a file, all of javac sees it.
fn both_verdicts(program: &Program, paths: &[PathBuf]) -> [Vec<Option<String>>; 2] {
    let ours = verdicts(&mut program.executable(), paths.iter().map(|path| path.display().to_string()));
    let marked = |(path, ours): (&PathBuf, &Option<_>)| {
        format!("{} {}", if ours.is_some() { "compile" } else { "parse" }, path.display())
    };
    let theirs = verdicts(
        Command::new(jdk_tool("java")).arg("tests/suite/standards/Verdicts.java"),
        paths.iter().zip(&ours).map(marked),
    );
    [ours, theirs]
}

fn jdk_tool(name: &str) -> PathBuf {
    let homes = std::fs::read_dir("/usr/lib/jvm").unwrap().map(|entry| entry.unwrap().path());
    let mut homes = homes.filter(|home| home.to_string_lossy().contains("java-17-openjdk"));
    homes.next().expect("OpenJDK 17 is installed").join("bin").join(name)
}

fn write_each<'a>(folder: &Path, files: impl Iterator<Item = (&'a Path, &'a str)>) -> Vec<PathBuf> {
    let write = |(number, (name, text)): (usize, (&Path, &str))| {
        let path = folder.join(number.to_string()).join(name.file_name().unwrap());
        std::fs::create_dir_all(path.parent().unwrap()).and_then(|()| std::fs::write(&path, text)).unwrap();
        path
    };
    files.enumerate().map(write).collect()
}

#[test]
#[ignore = "needs Debian's openjdk-17-source and openjdk-17-jdk-headless"]
fn java_takes_all_of_java_base_and_its_mutants_get_the_verdicts_of_javac() {
    let (folder, program) = (tempfile::tempdir().unwrap(), Program::new());
    let code = parser(include_str!("../../../grammars/java.ll1"));
    program.file("g.rs", &(code.clone() + &span_check(&code)));
    let root = format!("#[warn(clippy::pedantic)] pub mod g {{ include!(\"g.rs\"); }} {READER}");
    stdout_of(&mut program.command("clippy-driver", &root, &["-Copt-level=1", "-Dwarnings"]));
    stdout_of(Command::new(jdk_tool("jar")).args(["xf", &format!("{JDK}/src.zip"), "java.base"]).current_dir(&folder));
    let files = files_under(folder.path(), "java");
    let ours = verdicts(&mut program.executable(), files.iter().map(|path| path.display().to_string()));
    let wrong: Vec<_> = files.iter().zip(&ours).filter(|(_, error)| error.is_some()).take(20).collect();
    println!("{} Java files", files.len());
    assert!(wrong.is_empty() && ours.len() == files.len() && files.len() > 3_000, "{wrong:#?}");

    let classes = SNIPPETS.map(|(body, _)| format!("class A {{ void f() {{ {body} }} }}"));
    let paths =
        write_each(&folder.path().join("snippets"), classes.iter().map(|text| (Path::new("A.java"), text.as_str())));
    for verdicts in both_verdicts(&program, &paths) {
        assert!(verdicts.iter().map(Option::is_none).eq(SNIPPETS.map(|(_, is_valid)| is_valid)), "{verdicts:#?}");
    }

    let files: Vec<_> = files.into_iter().step_by(31).collect();
    let sample: Vec<_> = files.iter().map(|path| std::fs::read_to_string(path).unwrap()).collect();
    let mutants = mutants(&sample, cases(30), r"//.*|/\*(?s:.*?)\*/");
    let paths = write_each(
        &folder.path().join("mutants"),
        mutants.iter().map(|it| (files[it.origin].as_path(), it.text.as_str())),
    );
    let [ours, theirs] = both_verdicts(&program, &paths);
    compare(&mutants, &ours, &theirs, &LATER_CHECKS);
}
