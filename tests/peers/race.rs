// What the races of all crates share. `before` is a crate as published, and `after` the same with our parser.

use std::hint::black_box;
use std::time::Instant;

/// The files with this extension in a folder, and in those inside it.
fn texts(folder: &std::path::Path, extension: &str) -> Vec<String> {
    let mut paths: Vec<_> = folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    let own = |path: std::path::PathBuf| match path.is_dir() {
        true => texts(&path, extension),
        false => path
            .extension()
            .filter(|it| *it == extension)
            .and_then(|_| std::fs::read_to_string(&path).ok())
            .into_iter()
            .collect(),
    };
    paths.into_iter().flat_map(own).collect()
}

fn given_folder() -> std::path::PathBuf {
    std::env::args().nth(1).unwrap().into()
}

/// Parses a text, and hands the tree on if there is one.
type Parse = fn(&str, &mut dyn FnMut(&dyn std::fmt::Debug));

/// Checks that the trees are the same. Prints the median ratio of the speeds, and the bytes of input.
fn race(mut texts: Vec<String>, before: Parse, after: Parse) {
    let shown = |parse: Parse, text: &str| {
        let mut shown = None;
        parse(text, &mut |tree| shown = Some(format!("{tree:?}")));
        shown.map(|shown| without_addresses(&shown))
    };
    texts.retain(|text| {
        let [old, new] = [before, after].map(|parse| shown(parse, text));
        if let Some((old, new)) = old.as_ref().zip(new.as_ref()).filter(|(old, new)| old != new) {
            let at = old.bytes().zip(new.bytes()).take_while(|(old, new)| old == new).count().saturating_sub(300);
            panic!("the trees differ:\n{:.600}\n{:.600}", old.get(at..).unwrap_or(old), new.get(at..).unwrap_or(new));
        }
        assert_eq!(old.is_some(), new.is_some(), "the verdicts differ on {text:.200}");
        old.is_some()
    });
    assert!(!texts.is_empty());
    // Dropping the tree is the same work for both, and is not timed.
    let seconds = |parse: Parse| {
        let mut total = 0.0;
        for text in &texts {
            let start = Instant::now();
            parse(text, &mut |tree| total += black_box((tree, start.elapsed())).1.as_secs_f64());
        }
        total
    };
    let mut ratios: Vec<_> = (0..21).map(|_| seconds(before) / seconds(after)).collect();
    ratios.sort_by(f64::total_cmp);
    println!("{:.2} {}", ratios[10], texts.iter().map(String::len).sum::<usize>());
}

/// Interned names print where they lie.
fn without_addresses(shown: &str) -> String {
    shown.split("0x").map(|part| part.trim_start_matches(|it: char| it.is_ascii_hexdigit())).collect()
}
