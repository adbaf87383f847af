//! Patterns from parts, conditions on tokens, named skips and `%never`.

use crate::command::ll1_on;
use ll1_tests::program::{Program, check, refusal, stdout_of, with_names};

#[test]
fn a_pattern_is_built_from_fragments() {
    let grammar = r#"%skip " "; %fragment DIGITS = r"[0-9]" ++ ("_"?); %fragment SIGN = ("+" | "-")?;
        %token FLOAT = DIGITS "." DIGITS ("e"i SIGN DIGITS)?; %token CODE = "x" r"[0-9]"*<2,3> | "y"*<2>;
        pub all -> Vec<&str> = (FLOAT | CODE | "yy")*;"#;
    let body = r#"assert_eq!(g::parse_all("1_0.5E-3 x123yy 2.0").unwrap(), ["1_0.5E-3", "x123", "yy", "2.0"]);
        assert!(["1 .5", "1_.5", "x1", "x1234"].iter().all(|input| g::parse_all(input).is_err()));"#;
    check(grammar, body);
}

#[test]
fn context_tells_tokens_apart_that_overlap() {
    let tokens = r#"%skip " "; %token NAME = r"[A-Z][A-Za-z0-9]*"; %token HEX = r"[0-9A-F]+"; pub d -> (&str, &str) = NAME "=" HEX;"#;
    check(
        &format!("%contextual; {tokens}"),
        r#"assert_eq!(g::parse_d("FF = FF").unwrap(), ("FF", "FF"));
        assert_eq!(g::parse_d("Key = Key").unwrap_err().message(), "expected HEX, found `Key`, which is read as NAME");"#,
    );
    check(
        tokens,
        r#"assert_eq!(g::parse_d("Key = FF").unwrap_err().message(), "expected HEX, found `FF`, which is read as NAME");"#,
    );
    let body = r#"assert_eq!(g::parse_field("input: a").unwrap_err().message(), "expected ID, found `input`, which is a keyword");"#;
    check(&with_names(r#"pub field = ID ":" "input"? ID;"#), body);
}

#[test]
fn a_contextual_keyword_is_a_name_elsewhere_and_never_the_start_of_one() {
    let rules = r#"%contextual; %recovery; %tree; pub all -> Vec<&str> = ("let" ID "in" ";")*;"#;
    let body = r#"assert_eq!(g::parse_all("let let in; let in in;").unwrap(), ["let", "in"]);
        assert_eq!(g::parse_all("letx in;").unwrap_err().span(), 0..4);
        let (names, errors) = g::parse_all_recovering("let a in; let b; let let in;");
        assert_eq!((names.unwrap(), errors.len()), (vec!["a", "b", "let"], 1));"#;
    check(&with_names(rules), body);
}

#[test]
fn slashes_and_dots_are_read_as_their_places_demand() {
    let rules = r#"%token REGEX = r"/[^/]+/" %contextual; %token INT = r"[0-9]+";
        %token FLOAT = r"[0-9]+\.[0-9]*" %not_before r"[.a-z]" %not_after ".";
        pub terms -> Vec<&str> = (ID | REGEX) ++ "/";
        pub all -> Vec<&str> = (ID | INT | FLOAT | ".." | ".")*;"#;
    let body = r#"assert_eq!(g::parse_terms("a / b / /c/ / d").unwrap(), ["a", "b", "/c/", "d"]);
        assert_eq!(g::parse_all("1..2 t.0.1 1.abs 1.").unwrap().join(" "), "1 .. 2 t . 0 . 1 1 . abs 1.");"#;
    check(&with_names(rules), body);
}

#[test]
fn anchors_have_the_meaning_of_the_regex_crate() {
    let grammar = r##"%skip r"[ \r\n]"; %token ID = r"\p{L}+"; %token NUM = r"\b[0-9]+\b"; %token PLAIN = r"~[0-9]+(?-u:\b)";
        %token HEAD = r"(?m)^#"; %token TAIL = r"(?mR)!$"; %token CALL = "(" %tight;
        pub all -> Vec<&str> = word*;
        word -> &str = ID | NUM | PLAIN | HEAD { "head" } | TAIL { "tail" } | CALL { "call" } | "#" | "!" | "(";"##;
    let body = r##"assert_eq!(g::parse_all("# 12 #\n#!\r\n! f( (~1é!").unwrap().join(" "), "head 12 # head tail ! f call ( ~1 é tail");
        assert_eq!(["12ab", "12é", "a 1_"].map(|input| g::parse_all(input).unwrap_err().span().start), [0, 0, 2]);"##;
    check(grammar, body);
}

#[test]
fn when_sees_the_actions_before_it_and_an_error_is_found_as_it_was_lexed() {
    let rules = r#"%param types: &mut Vec<&'input str>; %param has_spaceship: bool; %lookahead 2;
        %token TYPE = r"[a-z]+" %when { types.contains(&text) }; %token SHIP = "<=>" %when { *has_spaceship };
        %token LONG = r"[a-z]+" %when { text.len() > 9 };
        pub all -> Vec<std::ops::Range<usize>> = item*;
        item -> std::ops::Range<usize>
            = "type" name:ID ";" { types.push(name); span } | "forget" { types.clear(); span } | TYPE ID ";" { span }
            | ID ":" { span } | ID (SHIP | "<=" ">" ">") LONG { span };"#;
    let body = r#"let parse = |input, ship| g::parse_all(input, &mut Vec::new(), ship).map_err(|error| error.to_string());
        assert_eq!(parse("t: type t; t x; forget t:", false).unwrap(), [0..2, 3..10, 11..15, 16..22, 23..25]);
        assert_eq!(parse("type t; t x; forget t: t x;", false).unwrap_err(), "1:26: expected `:`, `<=>` or `<=`, found `x`");
        assert!(parse("a <=> abcdefghij", true).is_ok() && parse("a <=> abcdefghij", false).is_err());
        assert!(parse("a <=>> abcdefghij", false).is_ok() && parse("a <=> b", true).is_err());"#;
    check(&with_names(rules), body);
}

#[test]
fn named_skips_have_leaves_and_run_their_actions_once() {
    let rules = r##"%recovery; %tree; %lookahead 2; %param notes: &mut Vec<String>;
        %skip NOTE = "/*" %until "*/" { notes.push(format!("{}{}", &text[2..3], span.start)) }; %skip HASH = "#";
        pub all = item*; item = sign name:ID ";" { notes.push(name.into()) } | ID "=" ID ";"; sign = "-"?;"##;
    let body = r##"let (mut notes, input) = (Vec::new(), "/*x*/a /*y*/ #; b; /*z*/");
        g::parse_all(input, &mut notes).unwrap();
        assert_eq!(notes, ["x0", "y7", "a", "b", "z19"]);
        notes.clear();
        assert_eq!(g::parse_all_recovering("/*x*/a /*y*/ ?; /*z*/ b;", &mut notes).1.len(), 1);
        assert_eq!(notes, ["x0", "y7", "a", "z16", "b"]);
        for input in [input, "/*x*/a /*y*/ #?; b; /*z*/"] {
            let tree = g::parse_all_tree(input).0;
            let named = tree.leaves().filter(|leaf| matches!(leaf.kind(), g::NodeKind::Token(g::TokenKind::Note | g::TokenKind::Hash)));
            let places: Vec<_> = named.map(|leaf| (leaf.text(), leaf.ancestors().count())).collect();
            assert_eq!(places, [("/*x*/", 1), ("/*y*/", 2), ("#", 2), ("/*z*/", 1)], "{tree}");
            assert_eq!(tree.leaves().map(g::Node::text).collect::<String>(), input);
        }"##;
    check(&with_names(rules), body);
}

#[test]
fn all_keywords_can_be_soft_and_a_pattern_can_switch_modes_twice() {
    let rules = r#"%soft ID; %token OPEN = "<" %push tag;
        pub all -> Vec<&str> = ("get" ID | "set"i ID | "<" ">" TEXT "/")*;
        %mode tag { %token CLOSE = ">" %pop %push body; } %mode body { %token TEXT = r"[^/]+"; %token END = "/" %pop; }"#;
    check(
        &with_names(rules),
        r#"assert_eq!(g::parse_all("get SET set get <>get a/ get b").unwrap(), ["SET", "get", "get a", "b"]);"#,
    );
}

#[test]
fn never_switches_alternatives_off() {
    let rules = r#"pub s -> u8 = "if" n:e<%never> "{" "}" | e<braces>; braces = "{" "}";
        e<L> -> u8 = ID L { 2 } | ID { 1 } | "(" n:e<braces> ")" L* | only<L> { 3 } | "-" %never { 4 }; only<L> = "!" L;"#;
    let body = r#"assert_eq!(["if a {}", "if (a {}) {}", "a {}", "!{}"].map(|input| g::parse_s(input).unwrap()), [1, 2, 2, 3]);
        assert_eq!(g::parse_s("if !").unwrap_err().expected(), ["`(`", "ID"]);"#;
    check(&with_names(rules), body);
}

#[test]
fn patterns_with_conditions_stay_linear() {
    let grammar = r#"%token TAG = r"<[^>]*>" %contextual; %token REST = r"[a-z<]+" %after "="; %token BANG = "!" %tight;
        %token RUN = r"![!]*\?"; pub all -> usize = all:(TAG | "<" | "a" | BANG | RUN | "=" REST)* { all.len() };"#;
    // Quadratic, each would take hours.
    check(
        grammar,
        r#"for mark in ["<", "a", "!"] { assert_eq!(g::parse_all(&mark.repeat(400_000)).unwrap(), 400_000); }"#,
    );
}

#[test]
fn an_error_says_when_a_condition_has_made_another_token_of_the_text() {
    let body = r#"assert_eq!(g::parse_s("f ()").unwrap_err().message(), "expected `(`, found `(`, which is another token here, by its conditions");"#;
    check(r#"%skip " "; %token CALL = "(" %tight; pub s = "f" CALL ")" | "g" "(" ")";"#, body);
}

#[test]
fn bad_uses_are_explained() {
    let doubling: String = (0..30).map(|level| format!("%fragment F{level} = F{0} F{0};", level + 1)).collect();
    let grammars = [
        r#"%token A = r"a+" %before "a"; pub s = A "a";"#,
        r#"%token A = "a" %after A; pub s = A;"#,
        r#"%extern Tok; %token A = Tok::A %tight; pub s = A;"#,
        r#"%fragment A = "a" B; %fragment B = A?; %token T = A; pub s = T;"#,
        r#"%fragment A = "a"; %token T = "t"; %token U = T x:A; pub s = A T U;"#,
        &format!(r#"{doubling} %fragment F30 = "a"; %token T = F0; pub s = T;"#).replace(';', ";\n"),
        r#"%token T = r"a\bc"; %token U = r"^a"; %token V = r"a\B"; pub s = T U V;"#,
        r#"%token T = "t" %not_before r"a*"; %skip " " %contextual; pub s = T;"#,
        r#"%token T = "t" %after "a" %not_after "a"; %token U = "u" %before "ab" %not_before r"[a-c]"; pub s = "a" T U;"#,
        r#"%indent N I D; %contextual; pub s = "a" N;"#,
        r#"%tree; %param on: bool; %token T = "t" %when { *on }; pub s = T;"#,
        r#"%skip " " { }; %skip C = "c" { text.parse::<u8>()?; }; pub s = C;"#,
        r#"pub s = "a" %never; pub t -> Option<()> = x:%never? "b";"#,
    ];
    insta::assert_snapshot!(grammars.map(refusal).join("\n\n"));
}

#[test]
fn the_command_shows_named_skips_as_a_parser_does() {
    let (grammar, input) =
        (with_names(r##"%tree; %skip NOTE = "#"; pub all = item*; item = ID "-"? ID;"##), "#a # #b c d #");
    let dump = ll1_on(&grammar, &["parse"], input).stdout;
    assert_eq!(dump.matches("Note").count(), 4, "{dump}");
    check(&grammar, &format!("assert_eq!(g::parse_all_tree({input:?}).0.dump(), {dump:?});"));
}

#[test]
fn a_literal_that_a_string_swallows_gets_a_warning() {
    let rules = r##"%token STRING = r#""[^"]*""#; pub s = "syntax" "\"" "v" "\"" STRING | "\"" ID;"##;
    let warnings = ll1_on(with_names(rules), &["check"], "").stderr;
    assert_eq!(warnings.matches("this literal can never come here").count(), 1, "{warnings}");
}

#[test]
#[ignore = "needs clippy"]
fn every_condition_is_clean_under_pedantic_clippy() {
    let tokens = r##"%skip NOTE = "#" %when { !text.is_empty() } { notes.push(text.len()) }; %skip "~" %tight;
        %param notes: &mut Vec<usize>; %token A = r"\b[a-z]+(?mR)$" %contextual; %token B = "b" %after A %not_before r"\s";
        %token C = r"<[^>]*>" %not_after B %before "c" %push main;"##;
    let (mut program, mut root) = (Program::new(), "#![deny(warnings, clippy::pedantic, rust_2018_idioms)]".to_owned());
    let judged = r#"%token D = "d" %when { notes.is_empty() }; pub t -> usize = D { span.start };"#;
    for (number, more) in [judged, "%recovery; %tree;", "%backend table;"].into_iter().enumerate() {
        let include = program.include(&format!(r#"{tokens} pub s = (A | B | C | "<")*; {more}"#));
        root += &format!("pub mod g{number} {{ {include} }}");
    }
    stdout_of(&mut program.command("clippy-driver", &root, &["--crate-type=lib", "--emit=metadata"]));
}
