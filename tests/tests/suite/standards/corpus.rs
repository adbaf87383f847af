//! Finds the files of a corpus, and compares verdicts on their mutants.

use ll1_tests::lua_corpus::mutate;
use ll1_tests::random::Rng;
use regex::Regex;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::Command;

/// Sorted.
pub fn files_under(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for entry in std::fs::read_dir(folder).unwrap_or_else(|error| panic!("{}: {error}", folder.display())) {
        let path = entry.unwrap().path();
        if path.is_dir() {
            found.extend(files_under(&path, extension));
        } else if path.extension().is_some_and(|own| own == extension) {
            found.push(path);
        }
    }
    found.sort();
    found
}

/// The first line that a command prints to its error stream or output and that has the `mark`, if it fails.
pub fn complaint(command: &mut Command, mark: &str) -> Option<String> {
    let output = command.output().unwrap_or_else(|error| panic!("{:?}: {error}", command.get_program()));
    let text = String::from_utf8_lossy(&[output.stderr, output.stdout].concat()).into_owned();
    (!output.status.success()).then(|| text.lines().find(|line| line.contains(mark)).unwrap_or(&text).to_owned())
}

/// A text of a sample with one token deleted, inserted or replaced.
pub struct Mutant {
    /// The position of the original in the sample.
    pub origin: usize,
    pub text: String,
    /// The line that has changed.
    pub line: String,
}

/// So many of each text. What they put in comes from that text.
pub fn mutants(sample: &[String], each: u64, comment: &str) -> Vec<Mutant> {
    let token = r#""(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|\w+|[-+*/<>=!&|:.]+|\S"#;
    let (pattern, mut rng, mut all) = (Regex::new(&format!("({comment})|{token}")).unwrap(), Rng(15), Vec::new());
    for (origin, text) in sample.iter().enumerate() {
        let tokens: Vec<_> =
            pattern.captures_iter(text).filter(|it| it.get(1).is_none()).map(|it| it.get_match().range()).collect();
        let words: Vec<_> =
            tokens.iter().map(|span| &text[span.clone()]).filter(|word| !word.contains(char::is_whitespace)).collect();
        for _ in (0..each).filter(|_| !words.is_empty()) {
            let mutant = mutate(text, &tokens, words[rng.below(words.len())], &mut rng);
            let line_start = text[..mutant.old.start].rfind('\n').map_or(0, |end| end + 1);
            let line = mutant.text[line_start..].lines().next().unwrap_or_default().trim().to_owned();
            all.push(Mutant { origin, text: mutant.text, line });
        }
    }
    all
}

/// Asserts that each verdict is the reference's, but where that has made one of the `later_checks`: regexes for its messages.
pub fn compare(mutants: &[Mutant], ours: &[Option<String>], theirs: &[Option<String>], later_checks: &[&str]) {
    assert!(ours.len() == mutants.len() && theirs.len() == mutants.len());
    let checks: Vec<_> = later_checks.iter().map(|check| Regex::new(check).unwrap()).collect();
    let (mut counts, mut wrong) = (BTreeMap::<&str, usize>::new(), Vec::new());
    for ((mutant, ours), theirs) in mutants.iter().zip(ours).zip(theirs) {
        let outcome = match (ours, theirs) {
            (None, None) => Some("both accept"),
            (Some(_), Some(_)) => Some("both refuse"),
            (None, Some(message)) => checks.iter().find(|check| check.is_match(message)).map(Regex::as_str),
            (Some(_), None) => None,
        };
        match outcome {
            Some(outcome) => *counts.entry(outcome).or_default() += 1,
            None => wrong.push(format!("{}\n    we: {ours:?}\n    they: {theirs:?}", mutant.line)),
        }
    }
    println!("{} mutants: {counts:#?}", mutants.len());
    assert!(wrong.is_empty(), "{} differ:\n{}", wrong.len(), wrong[..wrong.len().min(60)].join("\n"));
    assert!(counts["both accept"] > 10 && counts["both refuse"] > mutants.len() / 3);
}
