//! Generated lexers for random token sets, against the regex crate.

use ll1_tests::program::Program;
use ll1_tests::random::{Rng, cases};
use regex::Regex;
use std::fmt::Write;

const LETTERS: [&str; 8] = ["a", "a", "b", "c", "B", "é", "変", "1"];

fn random_regex(depth: usize, rng: &mut Rng) -> String {
    let kind = rng.below(if depth == 0 { 3 } else { 9 });
    let [first, second] = if kind < 3 { Default::default() } else { [(); 2].map(|()| random_regex(depth - 1, rng)) };
    match kind {
        0 | 1 => (*rng.pick(&LETTERS)).into(),
        2 => {
            (*rng.pick(&["[ab]", "[^a]", ".", r"\w", r"\p{Han}", "[b-é]", "(?i:b)", r"\d", "[[:alpha:]&&[^c]]"])).into()
        }
        3..=5 => first + &second,
        6 => format!("({first}|{second})"),
        _ => format!("({first}){}", rng.pick(&["*", "+", "+", "?", "{2}", "{1,3}"])),
    }
}

/// Each pattern as a grammar spells it, and as a regex.
fn random_patterns(rng: &mut Rng) -> Vec<(String, String)> {
    let pattern = |_| {
        let word: String = (0..=rng.below(3)).map(|_| *rng.pick(&LETTERS)).collect();
        let regex = random_regex(3, rng);
        match rng.below(6) {
            0 => (format!("{word:?}"), word),
            1 => (format!("{word:?}i"), format!("(?i:{word})")),
            _ => (format!("r\"{regex}\""), regex),
        }
    };
    (0..5).map(pattern).collect()
}

/// The tokens by the definition: the longest match, then a literal, then the earliest. The last pattern is skipped.
fn by_regex(patterns: &[(bool, Regex)], input: &str) -> String {
    let (mut tokens, mut start) = (Vec::new(), 0);
    while start < input.len() {
        let winner = |end: usize| {
            patterns
                .iter()
                .enumerate()
                .filter(|(_, (_, regex))| regex.is_match(&input[start..end]))
                .min_by_key(|(_, (is_regex, _))| is_regex)
        };
        let longest = (start + 1..=input.len())
            .rev()
            .filter(|&end| input.is_char_boundary(end))
            .find_map(|end| Some((winner(end)?.0, end)));
        let Some((token, end)) = longest else { return format!("Err({start})") };
        tokens.extend((token + 1 < patterns.len()).then_some((token, end)));
        start = end;
    }
    format!("Ok({tokens:?})")
}

#[test]
fn tokens_are_the_longest_matches_of_the_regex_crate() {
    let (mut program, mut root, mut main, mut expected) = (Program::new(), String::new(), String::new(), Vec::new());
    let lexers = (0..).filter_map(|seed| {
        let patterns = random_patterns(&mut Rng(seed));
        let tokens = patterns[..4].iter().enumerate().map(|(index, (written, _))| {
            format!("%token T{index} -> (usize, usize) = {written} {{ ({index}, span.end) }};\n")
        });
        let source = format!(
            "{}%skip {};\npub s -> Vec<(usize, usize)> = (T0 | T1 | T2 | T3)*;",
            tokens.collect::<Vec<_>>().concat(),
            patterns[4].0
        );
        ll1_build::generate("g.ll1", &source).is_ok().then_some((seed, patterns, source))
    });
    for (seed, patterns, source) in lexers.take(cases(50) as usize) {
        let regexes: Vec<_> = patterns
            .iter()
            .map(|(written, regex)| (written.starts_with('r'), Regex::new(&format!("^(?:{regex})$")).unwrap()))
            .collect();
        let mut rng = Rng(seed);
        let inputs: Vec<String> = (0..150)
            .map(|index| {
                (0..=rng.below(if index % 10 == 0 { 40 } else { 7 }))
                    .map(|_| *rng.pick(&LETTERS[..3 + index % 6]))
                    .collect()
            })
            .collect();
        expected.extend(inputs.iter().map(|input| (by_regex(&regexes, input), format!("{input}\n{source}"))));
        program.file(&format!("{seed}.txt"), &inputs.join("\n"));
        writeln!(root, "mod g{seed} {{ {} }}", program.include(&source)).unwrap();
        writeln!(main, "for input in include_str!(\"{seed}.txt\").lines() {{ println!(\"{{:?}}\", g{seed}::parse_s(input).map_err(|error| error.span().start)); }}").unwrap();
    }
    let output = program.run(&format!("{root} fn main() {{ {main} }}"), &[]);
    assert!(output.lines().count() == expected.len() && output.matches("Ok").count() > 1_000);
    for (found, (tokens, case)) in output.lines().zip(expected) {
        assert_eq!(found, tokens, "{case}");
    }
}

/// Runs are scanned a word at a time, by arithmetic in which a byte can carry into its neighbour.
#[test]
fn a_run_ends_at_the_first_character_outside_its_class_wherever_that_stands() {
    let classes = [
        "[0-9]",
        "[x]",
        r"[\x00-\x7F]",
        r"[\x00-/~\x7F]",
        "[0-9A-Z_a-z]",
        "[$0-9A-Z_a-z]",
        r"[@-C\\`-c|]",
        r"[Z-\[z-\x7F!-\#]",
        "[ \\t]",
        r"[^\x00]",
        r"[^\x00-\x7F]",
        r"[^\x00-\x1F#\\]",
        r"[^0-9x-\x7F]",
        r"[^\x01\x7F]",
        "(?s:.)",
    ];
    let alphabet: Vec<_> = ('\0'..='\x7F').chain("\u{80}¿ÿ\u{7FF}\u{FFFF}\u{10FFFF}".chars()).collect();
    let (mut program, mut root, mut main, mut expected) = (Program::new(), String::new(), String::new(), Vec::new());
    for (index, class) in classes.iter().enumerate() {
        let regex = Regex::new(&format!("^<{class}*")).unwrap();
        let members: Vec<_> =
            alphabet.iter().filter(|&letter| regex.find(&format!("<{letter}")).unwrap().len() > 1).collect();
        let mut rng = Rng(index as u64);
        let mut inputs = Vec::new();
        for (other, length) in alphabet.iter().flat_map(|other| (0..18).map(move |length| (other, length))) {
            let run: String = (0..length).map(|_| **rng.pick(&members)).collect();
            let rest: String = (0..rng.below(12)).map(|_| *rng.pick(&alphabet)).collect();
            inputs.push(format!("<{run}{other}{rest}"));
        }
        expected.extend(inputs.iter().map(|input| (regex.find(input).unwrap().end(), class, input.clone())));
        program.file(&format!("{index}.txt"), &inputs.join("§"));
        let source = format!("%token RUN = r\"<{class}*\"; pub s = RUN;");
        writeln!(root, "mod g{index} {{ {} }}", program.include(&source)).unwrap();
        writeln!(main, "for input in include_str!(\"{index}.txt\").split('§') {{ println!(\"{{}}\", g{index}::parse_s(input).map_or_else(|error| error.span().start, |()| input.len())); }}").unwrap();
    }
    let output = program.run(&format!("{root} fn main() {{ {main} }}"), &[]);
    assert_eq!(output.lines().count(), expected.len());
    for (found, (end, class, input)) in output.lines().zip(expected) {
        assert_eq!(found, end.to_string(), "{class} on {input:?}");
    }
}
