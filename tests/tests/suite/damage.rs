//! Recovery on real files with the damage that typing leaves.

use ll1_tests::damage::{Case, Kind, Outline, Score};
use ll1_tests::parsers::{javascript, lua, python};
use ll1_tests::random::{Rng, cases};
use ll1_tests::{lua_corpus, outliner};
use std::path::Path;

/// About so many copies are damaged for each kind.
const COPIES: usize = 400;

/// The files in a folder that have this extension and are under 40 kB, by name.
fn files_in(folder: &Path, extension: &str) -> Vec<String> {
    let entries = std::fs::read_dir(folder).unwrap_or_else(|error| panic!("{}: {error}", folder.display()));
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|own| own == extension));
    paths.sort();
    paths.iter().filter_map(|path| std::fs::read_to_string(path).ok()).filter(|text| text.len() < 40_000).collect()
}

fn measure(language: &str, files: &[String], outline: impl Fn(&str) -> Outline) {
    let sound: Vec<_> = files.iter().map(|text| (text, outline(text))).filter(|(_, it)| it.errors.is_empty()).collect();
    assert!(sound.len() > 100 && sound.len() * 10 > files.len() * 9, "{} of {} files", sound.len(), files.len());
    let mut report = format!("{language}, {} files:", sound.len());
    let mut is_met = true;
    for kind in Kind::ALL {
        let (mut rng, mut score, mut closed_later) = (Rng(1), Score::default(), Score::default());
        for (text, clean) in
            sound.iter().flat_map(|file| (0..cases(COPIES.div_ceil(sound.len()) as u64)).map(move |_| file))
        {
            let Some(case) = Case::new(kind, (text, clean), &outline, &mut rng) else { continue };
            if kind == Kind::LeftOpen && case.is_closed_later(clean) {
                closed_later.add(&case)
            } else {
                score.add(&case)
            }
        }
        report += &format!("\n  {kind:?}: {score}");
        report.extend((closed_later.cases > 0).then(|| format!("; closed by a later one: {closed_later}")));
        is_met &= score.cases > 100 && score.quiet * 100 >= score.cases * 90 && score.kept * 100 >= score.outside * 99;
    }
    println!("{report}");
    assert!(is_met);
}

#[test]
#[ignore = "needs Debian's Lua packages"]
fn stays_local_in_lua() {
    let files: Vec<_> = lua_corpus::files().into_iter().map(|(_, text)| text).collect();
    measure("Lua", &files, outliner!(lua::tolerant, parse_chunk_tree, 2));
}

#[test]
#[ignore = "needs Debian's node-lodash"]
fn stays_local_in_a_language_with_braces() {
    let files = files_in("/usr/share/nodejs/lodash".as_ref(), "js");
    measure("JavaScript", &files, outliner!(javascript, parse_program_tree, 1));
}

#[test]
#[ignore = "needs python3"]
fn stays_local_in_a_language_with_layout() {
    let mut command = std::process::Command::new("/usr/bin/python3");
    let library = ll1_tests::program::stdout_of(command.args(["-c", "import os; print(os.path.dirname(os.__file__))"]));
    measure("Python", &files_in(library.trim().as_ref(), "py"), outliner!(python, parse_file_tree, 1));
}
