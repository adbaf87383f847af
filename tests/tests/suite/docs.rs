//! Compiles and runs the examples in the README and the docs.
//!
//! Each `ll1` block is a whole grammar whose first line names its file. A `rust` block after it is a
//! program if it has a `main`, and otherwise runs with the grammar's parser as a module of that name.
//! An `ll1,refused` block is followed by its diagnostics. A `rust,tested` block is part of this suite.

use ll1_tests::program::{Program, stdout_of};
use std::fs;

/// The fenced blocks of a page, each with its info string.
pub fn blocks(path: &str) -> Vec<(String, String)> {
    let page = fs::read_to_string(path).unwrap();
    let fenced = page.split("\n```").skip(1).step_by(2);
    fenced
        .map(|block| block.split_once('\n').unwrap())
        .map(|(info, text)| (info.to_owned(), format!("{text}\n")))
        .collect()
}

fn pages() -> Vec<String> {
    let docs = fs::read_dir("../docs").unwrap().map(|entry| entry.unwrap().path().display().to_string());
    docs.filter(|path| path.ends_with(".md")).chain(["../README.md".into()]).collect()
}

fn squeezed(code: &str) -> String {
    code.split_whitespace().collect()
}

#[test]
fn every_example_builds_and_does_what_it_says() {
    let suite = [
        "tests/suite/errors.rs",
        "tests/suite/own_lexer.rs",
        "../example-calc/src/ast.rs",
        "../example-calc/tests/snapshot.rs",
    ];
    let tested = squeezed(&suite.map(|path| fs::read_to_string(path).unwrap()).concat());
    let mut examples = 0;
    for page in pages() {
        let (program, blocks) = (Program::new(), blocks(&page));
        let (mut modules, mut main, mut current) = (String::new(), String::new(), String::new());
        for (index, (info, text)) in blocks.iter().enumerate() {
            let file = text.lines().next().unwrap().trim_start_matches("// ");
            match info.as_str() {
                "ll1" => {
                    let stem = file
                        .strip_suffix(".ll1")
                        .unwrap_or_else(|| panic!("{page}: a grammar starts with its name:\n{text}"));
                    program.file(&format!("{stem}.rs"), &ll1_build::generate(file, text).unwrap());
                    current = format!("mod {stem} {{ include!(\"{stem}.rs\"); }}\n");
                    modules += &current;
                }
                "ll1,refused" => assert_eq!(
                    format!("{}\n", ll1_build::generate(file, text).unwrap_err()),
                    blocks[index + 1].1,
                    "{page}"
                ),
                "rust" if file == "build.rs" => assert!(text.contains("ll1_build::"), "{page}"),
                "rust" if text.contains("fn main") => {
                    stdout_of(program.command("rustc", text, &["-Dwarnings"]).env("OUT_DIR", "."));
                    stdout_of(&mut program.executable());
                    modules = modules.replace(&current, "");
                }
                "rust" => main += &format!("{{\n{text}}}\n"),
                "rust,tested" => assert!(text.lines().all(|line| tested.contains(&squeezed(line))), "{page}:\n{text}"),
                _ => continue,
            }
            examples += 1;
        }
        if !modules.is_empty() {
            program.run(&format!("{modules}fn main() {{ {main} }}"), &[]);
        }
    }
    assert!(examples > 40, "{examples}");
}

#[test]
fn every_link_leads_to_a_file() {
    let links = regex::Regex::new(r"\]\(([\w./-]+)(#[\w-]+)?\)").unwrap();
    for page in pages() {
        let text = fs::read_to_string(&page).unwrap();
        for link in links.captures_iter(&text) {
            assert!(std::path::Path::new(&page).with_file_name(&link[1]).exists(), "{page}: {}", &link[1]);
        }
    }
}
