//! `%partial`.

use crate::command::ll1_on;
use ll1_core::plan::{Plan, Product};
use ll1_core::{GeneralParser, Grammar, Id, RuleId, TokenId};
use ll1_tests::program::{Program, check, check_with, with_names};
use ll1_tests::random::{Rng, cases, inputs, random_grammar, random_twins, to_ll1, with_guards};
use std::fmt::Write;

const EXPRESSIONS: &str = r#"%partial; %param x: i64; %skip r"[ \n]+"; %token NUM as "number" -> i64 = r"[0-9]+" { text.parse()? };
    %left "+"; %left "*";
    pub expr -> i64 = l:expr "+" r:expr { l + r } | l:expr "*" r:expr { l * r } | "(" expr ")" | "x" { x } | NUM;"#;

#[test]
fn a_template_engine_parses_each_expression_where_it_stands() {
    let body = r#"fn fill(page: &str) -> Result<String, Box<dyn std::error::Error + Send + Sync>> {
            let (mut filled, mut done) = (String::new(), 0);
            while let Some(gap) = page[done..].find("{{") {
                let (value, end) = g::parse_expr_at(page, done + gap + 2, 10)?;
                filled += &format!("{}{value}", &page[done..done + gap]);
                done = page.len() - page[end..].trim_start().strip_prefix("}}").ok_or("expected `}}`")?.len();
            }
            Ok(filled + &page[done..])
        }
        assert_eq!(fill("é (\" {{ 1 + 2*x }}, {{(x)}}!").unwrap(), "é (\" 21, 10!");
        let page = "a (\n{{1}}\né {{ (x + }} b";
        assert_eq!(fill(page).unwrap_err().to_string(), "3:11: expected `(`, `x` or number, found invalid token `}`");
        assert_eq!(fill("\n\n{{ 99999999999999999999 }}").unwrap_err().to_string(), "3:4: number too large to fit in target type");
        let error = g::parse_expr_at("(( (1\n 2", 2, 0).unwrap_err();
        assert_eq!((error.line(), error.column(), error.span(), error.opener()), (2, 2, 7..8, Some(3..4)));
        assert_eq!(g::parse_expr("1\n2", 0).unwrap_err().line(), 2);
        let bad_start = |start| g::parse_expr_at("1é", start, 0).unwrap_err().to_string();
        assert_eq!([2, 4].map(bad_start), ["1:2: the start, 2, is inside a character", "1:3: the start, 4, is past the end of the input"]);
        assert!(g::parse_expr_at("1", 1, 0).unwrap_err().is_incomplete());"#;
    check(EXPRESSIONS, body);
}

/// Items that are decided by the next token, by lookahead, by the scout and by a guard.
const ITEMS: [&str; 4] = [
    r#"item = "(" WORD* ")";"#,
    r#"%lookahead 2; item = "(" (a | b)* ")"; a = WORD "!" { }; b = { } WORD "?";"#,
    r#"item = a | b "?"; a = "(" (WORD | a)* ")" { }; b = "(" { } (WORD | b)* ")" "!";"#,
    r#"item = "(" (&(WORD* "!") WORD* "!" | WORD* "?")? ")";"#,
];

#[test]
fn reading_item_by_item_lexes_each_word_a_bounded_number_of_times_however_many_are_bad() {
    let (mut program, mut root, mut main) = (Program::new(), String::new(), String::new());
    for (index, item) in ITEMS.iter().enumerate() {
        let words = r#"%partial; %skip r"\s+"; %token WORD = r"[a-z]+" %when { crate::count() };"#;
        let include = program.include(&format!("{words} {item} pub one = item;"));
        writeln!(root, "mod g{index} {{ {include} }}").unwrap();
        writeln!(
            main,
            "linear(|text, at| g{index}::parse_one_at(text, at).map(|it| it.1).map_err(|it| it.span().end));"
        )
        .unwrap();
    }
    root += r#"static LEXED: std::sync::atomic::AtomicUsize = std::sync::atomic::AtomicUsize::new(0);
        fn count() -> bool { LEXED.fetch_add(1, std::sync::atomic::Ordering::Relaxed); true }
        fn linear(parse: fn(&str, usize) -> Result<usize, usize>) {
            let [small, large] = [100, 1000].map(|lines| {
                let (text, mut at, mut good) = ("()\n(a b a #\n".repeat(lines), 0, 0);
                while at < text.len() {
                    let end = parse(&text, at).inspect(|_| good += 1).unwrap_or_else(|end| end);
                    at = end + text[end..].find('\n').unwrap() + 1;
                }
                assert_eq!(good, lines);
                LEXED.swap(0, std::sync::atomic::Ordering::Relaxed)
            });
            assert!(small >= 100 && large <= 10 * small, "{small} {large}");
        }"#;
    program.run(&format!("{root} fn main() {{ {main} }}"), &[]);
}

#[test]
fn layout_splits_and_skip_actions_start_and_end_with_the_part() {
    let grammar = r##"%partial; %ast; %param notes: &mut Vec<&'input str>; %indent NL IN OUT; %split ">>" = ">" ">";
        %skip " "; %skip NOTE = r"#[a-z]" { notes.push(text); }; %token ID = r"[a-z]+";
        pub line = ID NL | "if" ID NL IN line+ OUT;
        pub type = ID ("<" type ">")? | "!" ">>";"##;
    let body = r##"let (input, mut notes) = ("a #x\nif b #y\n  c\n#z\nd", Vec::new());
        let mut next = |start| g::parse_line_at(input, start, &mut notes).map(|(line, end)| (line.span(), end)).unwrap();
        assert_eq!([0, 5, 17].map(&mut next), [(0..5, 5), (5..17, 17), (20..21, 21)]);
        assert_eq!(notes, ["#x", "#y", "#z"]);
        assert_eq!(g::parse_type_at("<a<b<c>>> d", 1, &mut notes).unwrap().1, 8);"##;
    check(grammar, body);
    check(&format!(r#"{grammar} %lookahead 2; pub other = x | y; x = ID "!"; y -> () = {{ }} ID "?";"#), body);
}

#[test]
fn an_error_converts_with_an_error_type_that_cannot_be_sent() {
    let grammar = with_names(r#"%partial; %error std::rc::Rc<str>; pub s = ID { Err("no")?; };"#);
    let body = r#"let fails = |input: String| -> Result<usize, Box<dyn std::error::Error>> { Ok(g::parse_s_at(&input, 1)?.1) };
        assert_eq!(fails("\n a".into()).unwrap_err().to_string(), "2:2: no");"#;
    check_with("", &grammar, body);
}

/// What the general parser says of the longest start of the input that some sentence has.
fn expectation(grammar: &Grammar, plan: &Plan, input: &[TokenId]) -> String {
    let verdict = |tokens: &[TokenId]| match grammar.guards.is_empty() {
        true => GeneralParser::new(grammar).parse(RuleId::new(0), tokens, 1).map(drop),
        false => plan.recognise(grammar, RuleId::new(0), tokens),
    };
    let length = verdict(input).err().map_or(input.len(), |rejection| rejection.position);
    format!("{} {length}", if verdict(&input[..length]).is_ok() { "ends" } else { "fails" })
}

fn check_random(first_seed: u64, count: u64, options: &str) {
    let (mut program, mut root, mut main, mut expected) = (Program::new(), String::new(), String::new(), Vec::new());
    let accepted = (first_seed..).filter_map(|seed| {
        let grammar = match seed % 4 {
            0 => random_twins(seed),
            1 => with_guards(random_grammar(seed), seed),
            _ => random_grammar(seed),
        };
        let plan =
            Plan::new(&grammar, Product::Values).ok().filter(|it| grammar.rules.len() > 1 || it.looks_ahead())?;
        Some((seed, grammar, plan))
    });
    for (seed, grammar, plan) in accepted.take(count as usize) {
        let (source, mut texts) = (to_ll1(&grammar) + "%partial;" + options, String::new());
        for input in inputs(&grammar, 40, &mut Rng(seed)) {
            let text: String = input.iter().map(|&token| format!(" {}", grammar.tokens[token].name)).collect();
            let line = expectation(&grammar, &plan, &input);
            for rest in ["", " # a b"] {
                expected.push((line.clone(), format!("seed {seed}, input {text:?}{rest}:\n{source}")));
                writeln!(texts, "b?{text}{rest}").unwrap();
            }
        }
        writeln!(root, "mod g{seed} {{ {} }}", program.include(&source)).unwrap();
        writeln!(main, "for text in {texts:?}.lines() {{ show!(g{seed}::parse_r0_at(text, 2)) }}").unwrap();
    }
    root += r#"pub struct Shown; impl std::fmt::Debug for Shown { fn fmt(&self, _: &mut std::fmt::Formatter<'_>) -> std::fmt::Result { Ok(()) } }
        fn act(_: usize, _: &str, _: &[&dyn std::fmt::Debug]) -> Shown { Shown }
        macro_rules! show { ($result:expr) => { match $result {
            Ok((_, end)) => println!("ends {}", end / 2 - 1),
            Err(error) => println!("fails {}", error.span().start / 2 - 1),
        } } }"#;
    let output = program.run(&format!("{root} fn main() {{ {main} }}"), &[]);
    assert_eq!(output.lines().count(), expected.len());
    for (found, (expected, case)) in output.lines().zip(expected) {
        assert_eq!(found, expected, "{case}");
    }
}

#[test]
fn a_partial_parse_ends_where_the_general_parser_can_go_no_further() {
    check_random(0, cases(16), "");
}

#[test]
#[ignore = "is slow"]
fn so_it_does_for_more_grammars_and_with_the_table() {
    check_random(100_000, cases(48), "");
    check_random(200_000, cases(12), "%backend table;");
}

#[test]
fn a_guard_that_could_look_past_the_end_gets_a_warning() {
    let warnings = |rules: &str| ll1_on(with_names(&format!("%partial; {rules}")), &["check"], "").stderr;
    assert!(warnings(r#"pub rule = ID "=" body; body = (ID !"=")*;"#).contains("at the end of a partial parse"));
    assert_eq!(warnings(r#"pub rule = ID "=" body ";"; body = (ID !"=")*;"#).matches("partial").count(), 0);
}

#[test]
fn the_command_parses_a_prefix() {
    let grammar = with_names(r#"%split ">>" = ">" ">"; pub type = ID ("<" type ">")? | ">>";"#);
    let run = |input: &str, method| ll1_on(&grammar, &["parse", "--prefix", "--method", method], input);
    let shown = ["a<b> }} é", "a<b>> c", "a <", "a < #"].map(|input| {
        let [predictive, general] = ["predictive", "general"].map(|method| run(input, method));
        assert!(input.contains(">>") || predictive.stdout == general.stdout);
        format!("{input:?} exits with {}\n{}{}", predictive.status, predictive.stdout, predictive.stderr)
    });
    insta::assert_snapshot!(shown.join("\n"));
}
