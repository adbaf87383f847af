//! A crate outside the workspace that follows the README, and what its build script writes.

use crate::docs::blocks;
use ll1_build::Config;
use std::fs;
use std::path::Path;
use std::process::Command;

#[test]
#[ignore = "is slow"]
fn a_crate_that_follows_the_readme_builds_and_rebuilds_only_when_it_must() {
    let folder = tempfile::tempdir().unwrap();
    let root = folder.path().join("my crâte");
    fs::create_dir_all(root.join("src")).unwrap();
    let write = |name: &str, text: &str| fs::write(root.join(name), text).unwrap();
    let checkout = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    for (info, text) in blocks("../README.md") {
        match (info.as_str(), text.lines().next().unwrap().strip_prefix("// ")) {
            ("toml", _) => write(
                "Cargo.toml",
                &format!(
                    "[package]\nname = 'user'\nedition = '2021'\nrust-version = '1.74'\n{}",
                    text.replace("../ll1/", &format!("{}/", checkout.display()))
                ),
            ),
            (_, Some(name)) => write(name, &text),
            _ => {}
        }
    }
    fs::copy(checkout.join("Cargo.lock"), root.join("Cargo.lock")).unwrap();
    let run = || {
        let output = Command::new(env!("CARGO"))
            .current_dir(&root)
            .args(["run", "--offline", "--color=never", "--target-dir", env!("CARGO_TARGET_TMPDIR")])
            .output()
            .unwrap();
        (String::from_utf8(output.stdout).unwrap(), String::from_utf8(output.stderr).unwrap())
    };
    let (printed, log) = run();
    assert!(printed.starts_with("7\n") && !log.contains("warning"), "{printed}{log}");
    assert!(!run().1.contains("Compiling"));
    write("README.md", "Changed.");
    assert!(!run().1.contains("Compiling"));

    let grammar = fs::read_to_string(root.join("calc.ll1")).unwrap();
    write("extra.ll1", "");
    write("calc.ll1", &(grammar.replace("l + r", "l - r") + "%import \"extra.ll1\"; idle = ;"));
    let (printed, log) = run();
    assert!(
        printed.starts_with("-5\n") && log.contains("warning: user") && log.contains("the rule `idle` is never used"),
        "{log}"
    );

    // A parser that is kept among the sources is written again if it goes or changes.
    let script = fs::read_to_string(root.join("build.rs")).unwrap();
    let second = r#"ll1_build::Config::new().out_dir("kept").compile("calc.ll1"); ll1_build::compile("#;
    write("build.rs", &script.replace("ll1_build::compile(", second));
    run();
    let (kept, parser) = (root.join("kept/calc.rs"), fs::read(root.join("kept/calc.rs")).unwrap());
    assert!(!run().1.contains("Compiling"));
    for damage in [fs::remove_file, |path| fs::write(path, "// An older one.")] {
        damage(&kept).unwrap();
        run();
        assert!(fs::read(&kept).unwrap() == parser && !run().1.contains("Compiling"));
    }

    write("extra.ll1", "broken");
    let (printed, log) = run();
    assert!(printed.is_empty() && log.contains("extra.ll1:1:7") && !log.contains("panicked"), "{log}");
}

#[test]
fn output_is_whole_current_or_absent() {
    let folder = tempfile::tempdir().unwrap();
    let (grammar, out) = (folder.path().join("v1.2.ll1"), folder.path().join("out"));
    let compile =
        |source: &str| fs::write(&grammar, source).map(|()| Config::new().out_dir(&out).try_compile(&grammar)).unwrap();
    let written = compile("pub s = \"a\";").unwrap();
    assert_eq!(written, out.join("v1.2.rs"));
    let modified = || fs::metadata(&written).unwrap().modified().unwrap();
    fs::File::options().write(true).open(&written).unwrap().set_modified(std::time::UNIX_EPOCH).unwrap();
    compile("pub s = \"a\"; // The same parser.").unwrap();
    assert_eq!(modified(), std::time::UNIX_EPOCH);
    compile("pub s = \"b\";").unwrap();
    assert_ne!(modified(), std::time::UNIX_EPOCH);
    compile("pub s = t;").unwrap_err();
    assert_eq!(fs::read_dir(&out).unwrap().count(), 0);
    fs::write(&written, "// Written by hand.").unwrap();
    compile("pub s = t;").unwrap_err();
    assert!(written.exists(), "only a generated file is removed");
}

#[test]
fn two_grammars_for_one_file_are_an_error_that_says_how_to_rename_one() {
    let folder = tempfile::tempdir().unwrap();
    let [x, y] = ["x", "y"].map(|name| folder.path().join(name).join("g.ll1"));
    for path in [&x, &y] {
        fs::create_dir(path.parent().unwrap()).and_then(|()| fs::write(path, "pub s = \"a\";")).unwrap();
    }
    let mut config = Config::new();
    let first = config.out_dir(&folder).try_compile(&x).unwrap();
    let error = config.try_compile(&y).unwrap_err().to_string();
    assert!(
        error.contains("would both be written to `g.rs`") && error.contains("output_name") && first.exists(),
        "{error}"
    );
    assert!(config.output_name("other").try_compile(&y).unwrap().ends_with("other.rs"));
}
