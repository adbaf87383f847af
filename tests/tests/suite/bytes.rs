//! `%input bytes`.

use crate::command::ll1_on;
use ll1_tests::program::{Program, check, check_with};
use ll1_tests::random::{Rng, cases};
use std::fmt::Write;

/// Its patterns mean the same for text and for bytes.
const SETTINGS: &str = r##"%recovery; %tree; %partial; %indent NL IN OUT; %skip " "; %skip r"#[^\n]*"; %skip "«" %until "»";
    %token NAME = r"(?u)[\p{Greek}a-zé]+"; %token TEXT = r#""[^"\n]*""#; %token NUM = r"[0-9]+(?-u:\b)";
    pub file -> usize = all:setting* { all.len() };
    setting = NAME "→" value NL | "clé" NAME NL IN setting+ OUT;
    value = TEXT | NUM | "[" value ** "," "]";"##;

#[test]
fn a_byte_grammar_agrees_with_its_twin_on_utf_8() {
    let (sound, mut rng) = ("\u{FEFF}αβ → \"日本\" # ü\r\nclé é\n  a → [1, « x\n» \"\"]\n  b → 2\n", Rng(17));
    let inputs: Vec<String> = (0..cases(400))
        .map(|number| {
            let mut marks: Vec<_> = sound.chars().collect();
            for _ in 0..number % 3 {
                let (at, new) =
                    (rng.below(marks.len()), *rng.pick(&['"', 'é', 'γ', '\n', ' ', '[', '«', '7', '😀', '\t']));
                marks.splice(at..marks.len().min(at + rng.below(3)), rng.percent(70).then_some(new));
            }
            marks.into_iter().collect()
        })
        .collect();
    let mut program = Program::new();
    let [text, bytes] = ["", "%input bytes;"].map(|input| program.include(&format!("{SETTINGS} {input}")));
    let root = format!(
        r#"mod text {{ {text} }} mod bytes {{ {bytes} }}
        macro_rules! all {{ ($g:ident, $input:expr) => {{{{
            let (value, errors) = $g::parse_file_recovering($input);
            let reports: Vec<_> = errors.iter().map(|it| (it.render("f", $input), it.span(), it.is_incomplete())).collect();
            let (whole, part) = ($g::parse_file($input), $g::parse_file_at($input, 0));
            format!("{{whole:?}} {{part:?}} {{value:?}} {{reports:#?}}\n{{}}", $g::parse_file_tree($input).0)
        }}}} }}
        fn main() {{
            assert_eq!(bytes::parse_file({sound:?}.as_bytes()).unwrap(), 2);
            for input in {inputs:?} {{
                let (one, other) = (all!(text, input), all!(bytes, input.as_bytes()));
                assert!(one == other, "{{input:?}}\n{{one}}\n{{other}}");
            }}
        }}"#
    );
    program.run(&root, &[]);
}

const STRINGS: &str = r##"%input bytes; %skip r"[ \n]"; %skip r"#[^\n]*"; %token TEXT = r#""[^"\n]*""#;"##;

#[test]
fn latin_1_passes_in_strings_and_comments_and_is_escaped_in_errors() {
    let body = r##"let input = b"# caf\xE9\n\"\xFCber\" \"\xC3\"";
        let tree = g::parse_all(input).unwrap();
        assert_eq!((tree.texts[0].value, tree.texts[1].span()), (&b"\"\xFCber\""[..], 14..17));
        assert!(g::parse_all_tree(input).0.dump().contains(r#"Text 7..13 "\"\xFCber\"""#));
        assert_eq!(g::parse_all_tree(input).0.root().text(), input);
        let input = b"\"\xC3\xA9\xE9\" \xFF\x1B \"\xA0";
        let errors = g::parse_all_recovering(input).1;
        assert_eq!((errors[0].span(), errors[0].column()), (6..7, 6));
        let lines = ["error: expected TEXT or end of input, found invalid token `\\xFF`", " --> f:1:6", "  |",
            r#"1 | "é\xE9" \xFF\u{1b} "\xA0"#, "  |         ^^^^"];
        assert_eq!(errors[0].render("f", input), lines.join("\n"));"##;
    check(&format!("{STRINGS} %ast; %recovery; %tree; pub all = TEXT*;"), body);
}

#[test]
fn actions_scanners_tests_and_another_lexer_get_bytes() {
    let grammar = r#"%input bytes; %token BLOB -> &[u8] = r"[\x01-\x7F]" %scan crate::blob { &text[1..] };
        %token HIGH -> u8 = r"[\x80-\xFF]" %when { text[0] % 2 == 0 } { text[0] };
        pub all -> (Vec<&[u8]>, u8, &[u8]) = blobs:BLOB* last:HIGH { (blobs, last, text) };"#;
    let items =
        "fn blob(head: &[u8], rest: &[u8]) -> Option<usize> { Some(head[0].into()).filter(|&it| it <= rest.len()) }";
    let body = r#"let input = b"\x02\xC3\x00\x01\xA9\xFE";
        assert_eq!(g::parse_all(input).unwrap(), (vec![&b"\xC3\0"[..], b"\xA9"], 0xFE, &input[..]));
        assert!(g::parse_all(b"\xFF").is_err() && g::parse_all(b"\x05a").unwrap_err().is_incomplete());"#;
    check_with(items, grammar, body);
    let body = r#"assert_eq!(g::parse_s(b"\xE9", [(1, 0..1)]).unwrap(), b"\xE9");"#;
    check("%input bytes; %extern u8; %token ONE = 1; pub s -> &[u8] = ONE;", body);
}

#[test]
fn the_command_reads_bytes() {
    let grammar = format!("{STRINGS} pub all = TEXT*;");
    let runs = [
        (&["parse"][..], &b"#\xE9\n\"\xFC\xC3\xA9\" \"\""[..]),
        (&["parse", "--tokens"], b"\"\xFC\" \"a\""),
        (&["parse", "--prefix"], b"\"\xFC\" \xFF"),
        (&["parse"], b"\"\xFC\" \xFF"),
    ];
    let shown = runs.map(|(args, input)| ll1_on(&grammar, args, input)).map(|run| run.stdout + &run.stderr);
    insta::assert_snapshot!(shown.join("\n"));
}

const BYTES: [u8; 10] = [b'a', b'b', b'\n', 0, 0x80, 0xA9, 0xC3, 0xC3, 0xCE, 0xFF];

fn random_pattern(rng: &mut Rng, depth: usize) -> String {
    let atoms = [
        "a",
        "b",
        r"\xC3",
        r"\xFF",
        "é",
        ".",
        "(?s:.)",
        r"[^a]",
        r"[^\xC3]",
        r"[\x80-\xBF]",
        r"[b\xA9-\xFF]",
        r"\w",
        r"\W",
        "(?u:.)",
        r"(?u:[^a\n])",
        r"(?u:\p{Greek})",
        "(?iu:é)",
        r"\x00",
    ];
    match if depth == 0 { 0 } else { rng.below(5) } {
        0 => (*rng.pick(&atoms)).to_owned(),
        1 | 2 => random_pattern(rng, depth - 1) + &random_pattern(rng, depth - 1),
        3 => format!("({}|{})", random_pattern(rng, depth - 1), random_pattern(rng, depth - 1)),
        _ => format!("({}){}", random_pattern(rng, depth - 1), rng.pick(&["+", "*", "?", "{2}"])),
    }
}

/// The longest match at each place, and of those the first pattern's; or the offset at which none matches.
fn tokens_by_regex(patterns: &[regex::bytes::Regex], input: &[u8]) -> Result<Vec<(usize, usize)>, usize> {
    let (mut tokens, mut at) = (Vec::new(), 0);
    while at < input.len() {
        let first = |end| Some((patterns.iter().position(|it| it.is_match(&input[at..end]))?, end));
        tokens.push((at + 1..=input.len()).rev().find_map(first).ok_or(at)?);
        at = tokens[tokens.len() - 1].1;
    }
    Ok(tokens)
}

#[test]
#[ignore = "slow"]
fn lexers_of_random_patterns_agree_with_the_regex_crate() {
    let (program, mut root, mut main, mut expected) = (Program::new(), String::new(), String::new(), Vec::new());
    let accepted = (0..).filter_map(|seed| {
        let mut rng = Rng(seed);
        let patterns: Vec<_> = (0..3).map(|index| random_pattern(&mut rng, 3 - index)).collect();
        let token = |(index, pattern)| {
            format!("%token T{index} -> (usize, usize) = r\"{pattern}\" {{ ({index}, span.end) }};\n")
        };
        let tokens: String = patterns.iter().enumerate().map(token).collect();
        let source = format!("%input bytes;\n{tokens}pub all -> Vec<(usize, usize)> = (T0 | T1 | T2)*;");
        Some((seed, rng, patterns, ll1_build::generate("g.ll1", &source).ok()?))
    });
    for (seed, mut rng, patterns, code) in accepted.take(cases(24) as usize) {
        let whole = |pattern: &String| regex::bytes::Regex::new(&format!(r"(?-u)\A(?:{pattern})\z")).unwrap();
        let regexes: Vec<_> = patterns.iter().map(whole).collect();
        let inputs: Vec<Vec<u8>> = (0..200).map(|size| (0..size % 20).map(|_| *rng.pick(&BYTES)).collect()).collect();
        expected.extend(inputs.iter().map(|it| (tokens_by_regex(&regexes, it), format!("{patterns:?} on {it:X?}"))));
        program.file(&format!("g{seed}.rs"), &code);
        program.file(
            &format!("{seed}.txt"),
            &format!("[{}]", inputs.iter().map(|it| format!("&{it:?}[..],")).collect::<String>()),
        );
        writeln!(root, "mod g{seed} {{ include!(\"g{seed}.rs\"); }}").unwrap();
        let result = format!("g{seed}::parse_all(input).map_err(|error| error.span().start)");
        writeln!(main, "for input in include!(\"{seed}.txt\") {{ println!(\"{{:?}}\", {result}); }}").unwrap();
    }
    let output = program.run(&format!("{root} fn main() {{ {main} }}"), &[]);
    assert!(output.lines().count() == expected.len() && output.matches("Ok([(").count() > expected.len() / 20);
    for (found, (expected, case)) in output.lines().zip(expected) {
        assert_eq!(found, format!("{expected:?}"), "{case}");
    }
}
