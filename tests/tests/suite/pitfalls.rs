//! The kinds of fault that users of other generators report, by compiling and running parsers.

use ll1_tests::program::{Program, check, check_with, parser, refusal, stdout_of};

const WORDS: &str = r#"%skip r"[ \t\r\n]+"; %token ID = r"[a-z]+"; %token NUM = r"[0-9]+";"#;

fn with_words(rules: &str) -> String {
    format!("{WORDS}\n{rules}")
}

#[test]
fn an_action_ends_at_its_own_brace() {
    let rules = r####"pub s -> String = ID {
        let (a, b, c): (&'static str, char, char) = ("}", '{', '\'');
        'outer: loop { break 'outer; } // it's }
        /* a /* nested } */ comment { */
        format!("{a}{b}{c}{}{}{}", r##"a"#}"##, b'}', br"\".len())
    };"####;
    check(&with_words(rules), r###"assert_eq!(g::parse_s("x").unwrap(), r##"}{'a"#}1251"##);"###);
}

#[test]
fn the_users_text_is_not_altered() {
    let rules = "pub s -> (&'static str, String) = n:NUM {\n    // Kept as it is.\n    (\"one  \n      two\", format!(\"{n} {text}\"))\n};";
    assert!(parser(&with_words(rules)).contains("// Kept as it is.\n"));
    check(&with_words(rules), r#"assert_eq!(g::parse_s(" 7 ").unwrap(), ("one  \n      two", "7 7".to_owned()));"#);
}

#[test]
fn a_mistake_in_an_action_is_one_error_that_names_its_line() {
    // In the second grammar, rewriting puts the action in two places.
    for rules in [
        "pub s -> u8 =\n n:NUM { n.no_such_method() };",
        "pub s -> u8 = a \"x\" | NUM \"y\" { 0 } | \"(\" a;\na -> u8 = n:NUM { n.no_such_method() };",
    ] {
        let mut program = Program::new();
        let root = format!("mod g {{ {} }} fn main() {{}}", program.include(&with_words(rules)));
        let errors = String::from_utf8(program.command("rustc", &root, &[]).output().unwrap().stderr).unwrap();
        assert_eq!(errors.matches("error[").count(), 1, "{errors}");
        assert!(
            errors.lines().any(|line| line.contains("n.no_such_method()") && line.ends_with("// g.ll1:3")),
            "{errors}"
        );
    }
}

#[test]
fn keywords_are_names_in_both_editions() {
    let rules = r#"%token Self = "S"; %token super = "s"; %param dyn: u8; %tree;
        pub type -> u8 = match:self gen:crate Self super { r#match + r#gen + r#dyn };
        self -> u8 = self:NUM { self_.parse()? };
        pub crate -> u8 = it:gen expect Type;
        gen -> u8 = "g" { 2 };
        expect = ; Type = ;"#;
    for edition in ["--edition=2021", "--edition=2024"] {
        let mut program = Program::new();
        let include = program.include(&with_words(rules));
        let root = format!(
            r#"mod g {{ {include} }} fn main() {{ print!("{{:?}}", (g::parse_type("1 g S s", 4), g::parse_crate("g", 0))); }}"#
        );
        assert_eq!(program.run(&root, &[edition]), "(Ok(7), Ok(2))");
    }
}

#[test]
fn the_users_names_keep_their_meanings() {
    let items = "pub mod mine {
        pub type Result<T> = std::result::Result<T, Error>;
        #[derive(Debug, PartialEq)] pub struct Error;
        #[derive(Debug, PartialEq)] pub struct Token(pub usize);
        pub struct Parser; pub struct Parsed; pub struct Vec; pub struct TokenSet; pub struct ParseError; pub struct Slot;
        #[derive(Debug, PartialEq)] pub enum Maybe { None, Some, Ok, Err }
        pub fn items() -> usize { 10 } pub fn start() -> usize { 20 } pub fn ll1() -> usize { 30 } pub fn min_power() -> usize { 40 }
    }";
    let rules = r#"use crate::mine::{Error, ParseError, Parsed, Parser, Result, Slot, Token, TokenSet, Vec, items, ll1, min_power, start};
        use crate::mine::Maybe::{self, *};
        %left "+";
        pub s -> Result<Token> = input:ID pos:NUM? parser:ID* {
            let _ = (Parser, Parsed, Vec, TokenSet, ParseError, Slot, Ok, Err, Some, span);
            pos.map(|pos| Token(input.len() + pos.len() + parser.len() + items() + start() + ll1())).ok_or(Error)
        };
        pub e -> (usize, Maybe) = l:e "+" r:e { (l.0 + r.0 + min_power(), Some) } | ID { (0, None) };"#;
    let body = r#"assert_eq!(g::parse_s("ab 1 c").unwrap(), Ok(mine::Token(64)));
        assert_eq!(g::parse_s("ab").unwrap(), Err(mine::Error));
        assert_eq!(g::parse_e("a + b + c").unwrap(), (80, mine::Maybe::Some));"#;
    check_with(items, &with_words(rules), body);
}

#[test]
fn derived_names_do_not_clash() {
    let grammar = r#"%skip " "; %tree; %token PLUS = "plus"; %token A = "A"; %token end_of_input = "e";
        pub s = "a" a "+" PLUS A "invalid" end_of_input "_" "__" "→" "1"; a = "b" A_; A_ = ;"#;
    check(
        grammar,
        r#"g::parse_s("a b + plus A invalid e _ __ → 1").unwrap(); assert!(g::parse_s("a b plus + A invalid e _ __ → 1").is_err());"#,
    );
}

#[test]
fn the_lexer_rewinds_to_its_last_match() {
    let rules =
        r#"%token FLOAT = r"[0-9]+\.[0-9]+(e[0-9]+)?"; pub s -> Vec<&str> = (NUM | ID | "." | "..." | FLOAT)*;"#;
    check(&with_words(rules), r#"assert_eq!(g::parse_s("1..2.5e").unwrap(), ["1", ".", ".", "2.5", "e"]);"#);
}

#[test]
fn a_literal_in_any_case_beats_a_regex() {
    let grammar = r#"%skip " "; %token WORD = r"[A-Za-zÄä]+"; pub s -> Vec<bool> = word*; word -> bool = ("end"i | "är"i) { true } | WORD { false };"#;
    check(grammar, r#"assert_eq!(g::parse_s("EnD ending ÄR end").unwrap(), [true, false, true, true]);"#);
}

#[test]
fn matching_nothing_for_ever_is_refused_at_that_spot() {
    let token = refusal("pub s = Z;\n%token Z = r\"z*\";");
    assert!(token.contains("matches the empty string") && token.contains("g.ll1:2:12"), "{token}");
    let repeated = refusal("pub s = \"x\"\n  (\"y\"?)*;");
    assert!(repeated.contains("can be empty") && repeated.contains("g.ll1:2:3"), "{repeated}");
}

#[test]
fn positions_count_whole_characters_after_a_byte_order_mark_crlf_and_tab() {
    let body = r#"let error = g::parse_s("ab€c").unwrap_err();
        assert_eq!((error.span(), error.column()), (2..5, 3));
        assert!(matches!(error.kind(), g::ParseErrorKind::InvalidToken));
        let input = "\u{FEFF}a\r\nb\r\n\t9";
        let error = g::parse_s(input).unwrap_err();
        assert_eq!((error.span(), error.line(), error.column()), (10..11, 3, 2));
        assert_eq!(error.render("f", input), "error: expected ID or end of input, found `9`\n --> f:3:2\n  |\n3 |     9\n  |     ^");
        assert_eq!(g::parse_s("\u{FEFF}9").unwrap_err().column(), 1);"#;
    check(&with_words("pub s = ID*;"), body);
}

#[test]
fn block_comments_nest_and_an_open_one_is_an_error_at_its_opener() {
    let body = r#"assert_eq!(g::parse_s("a /* x /* y */ z **/ b /***/ c <!-- <!-- --> d").unwrap(), ["a", "b", "c", "d"]);
        let error = g::parse_s("a /* /* */").unwrap_err();
        assert_eq!((error.span(), error.message()), (2..4, "unclosed comment: `/*` is never closed"));"#;
    check(&with_words(r#"%skip "/*" %nested "*/"; %skip "<!--" %until "-->"; pub s -> Vec<&str> = ID*;"#), body);
}

#[test]
fn the_lexer_does_not_recurse() {
    let rules =
        r##"%skip r"#[^\n]*"; %skip "/*" %nested "*/"; %token STRING = r#""([^"\\]|\\.)*""#; pub s -> &str = STRING;"##;
    let body = r##"let input = "# one\n/* two */".repeat(150_000) + "\"" + &"a\\né".repeat(400_000) + "\"";
        let parse = move || g::parse_s(&input).unwrap().len();
        assert_eq!(std::thread::Builder::new().stack_size(256 << 10).spawn(parse).unwrap().join().unwrap(), 2_000_002);"##;
    check(&with_words(rules), body);
}

#[test]
fn lookahead_is_read_in_the_right_mode() {
    let grammar = r#"%skip " "; %lookahead 4;
        %token OPEN = "\"" %push string; %token BRACE = "{" %push main; %token END = "}" %pop;
        %mode string { %token TEXT = r"[a-z ]+"; %token HOLE = "${" %push main; %token CLOSE = "\"" %pop; }
        pub e -> String = "\"" parts:part* "\"" { parts.concat() } | "{" inner:e "}" { format!("[{inner}]") } | odd;
        odd -> String = OPEN TEXT "${" "!" { "odd".into() };
        part -> String = TEXT { text.into() } | "${" e "}";"#;
    let body = r#"assert_eq!(g::parse_e("\" a ${ {\"b\"} } c\"").unwrap(), " a [b] c");
        assert_eq!(g::parse_e("}").unwrap_err().span(), 0..1);
        assert_eq!(g::parse_e("\"a\" } }").unwrap_err().span(), 4..5);"#;
    check(grammar, body);
}

#[test]
fn layout_errors_and_a_last_comment() {
    let grammar = r##"%indent NL IN OUT; %skip " "; %skip r"#[^\n]*"; %token ID = r"[a-z]+"; pub s = line*; line = ID NL (IN line+ OUT)?;"##;
    let body = r##"let error = g::parse_s("a\n    b\n  c\n").unwrap_err();
        assert_eq!((error.line(), error.message()), (3, "this indentation matches no open block"));
        assert_eq!(g::parse_s("  a\n").unwrap_err().to_string(), "1:1: expected ID or end of input, found IN");
        g::parse_s("a\r\n  b\n\n      # comment\n  c # last").unwrap();
        g::parse_s("a\n  b\n    # last").unwrap();
        g::parse_s("").unwrap();"##;
    check(grammar, body);
}

#[test]
fn soft_keywords_and_split_tokens_follow_the_context() {
    let rules = r#"%soft ID = "from"; %split ">>" = ">" ">"; %left ">"; %left ">>"; %tree; %recovery;
        pub s -> (String, u32) = "from" name:ID ":" t:type "=" value:e { (format!("{name}:{t}"), value) };
        type -> String = name:ID inner:("<" type ">")? { format!("{name}{inner:?}={text}") };
        pub e -> u32 = l:e ">>" r:e { l >> r } | l:e ">" r:e { u32::from(l > r) } | n:NUM { n.parse()? };"#;
    let body = r#"let input = "from from: v<v<i>> = 8 >> 1";
        assert_eq!(g::parse_s(input).unwrap(), (r"from:vSome('vSome(\'iNone=i\')=v<i>')=v<v<i>>".replace('\'', "\""), 4));
        assert_eq!(g::parse_e("8 > > 1").unwrap_err().span(), 4..5);
        assert_eq!(g::parse_s("from a: v<i>> = 1").unwrap_err().span(), 12..13);
        assert_eq!(g::parse_s("from : i = 1").unwrap_err().expected(), ["ID"]);
        let (tree, errors) = g::parse_s_tree(input);
        assert!(errors.is_empty() && tree.leaves().filter(|leaf| leaf.text() == ">").count() == 2);
        assert_eq!(g::parse_s_recovering("from a: v<v<i>> 8").0.unwrap().1, 8);"#;
    check(&with_words(rules), body);
}

#[test]
fn deep_input_is_an_error_and_long_input_is_not_deep() {
    let rules = r#"%left "+"; pub e -> usize = l:e "+" r:e { l + r } | "(" e ")" | NUM { 1 };"#;
    let body = r#"assert!(matches!(g::parse_e(&"(".repeat(100_000)).unwrap_err().kind(), g::ParseErrorKind::TooDeep));
        assert_eq!(g::parse_e(&("1+".repeat(499_999) + "1")).unwrap(), 500_000);"#;
    check(&with_words(rules), body);
}

#[test]
fn the_expected_tokens_are_those_of_the_context() {
    let rules =
        r#"pub s = "(" v ")" | "[" v "]"; v = ID "?"? ("." ID)*; pub list = "[" items "]"; pub items = NUM ++ ",";"#;
    let body = r#"assert_eq!(g::parse_s("(a b").unwrap_err().expected(), ["`)`", "`.`", "`?`"]);
        assert_eq!(g::parse_list("[1").unwrap_err().expected(), ["`,`", "`]`"]);
        assert_eq!(g::parse_items("1]").unwrap_err().expected(), ["`,`", "end of input"]);"#;
    check(&with_words(rules), body);
}

#[test]
fn spans_hold_no_outer_white_space() {
    let rules = r#"pub s -> (R, R) = "<" d empty ">"; d -> R = "pub"? ID ("=" NUM)? { span }; empty -> R = { span };
        %code { type R = std::ops::Range<usize>; }"#;
    check(&with_words(rules), r#"assert_eq!(g::parse_s("<  x  >").unwrap(), (3..4, 6..6));"#);
}

#[test]
fn precedence_reaches_through_a_helper_rule() {
    let rules = r#"%left "-"; %right NEG;
        pub e -> i32 = l:e "-" r:e { l - r } | neg | n:NUM { n.parse()? };
        pub neg -> i32 = "-" e:e %prec NEG { -e };"#;
    // On its own, `neg` has nothing to leave an operator to.
    check(
        &with_words(rules),
        r#"assert_eq!(g::parse_e("-2-3").unwrap(), -5); assert_eq!(g::parse_neg("-2-3").unwrap(), 1);"#,
    );
}

#[test]
fn recovery_ends_and_sees_lexer_errors() {
    let rules = r#"%recovery; pub s -> Vec<String> = all:statement* { all.concat() };
        statement -> Vec<String> = name:ID "=" n:NUM ";" { vec![format!("{name}={n}")] } | "{" s "}";"#;
    let body = r#"let (value, errors) = g::parse_s_recovering("} a = ; b = # ; c = 3; {");
        assert_eq!(errors.iter().map(|error| error.span().start).collect::<Vec<_>>(), [0, 6, 12, 24]);
        assert_eq!(value.unwrap(), ["c=3"]);"#;
    check(&with_words(rules), body);
}

#[test]
fn the_same_alternative_twice_is_one_error_with_both_places() {
    let error = refusal("pub s = \"a\" \"b\"\n    | \"c\"\n    | \"a\" \"b\";");
    assert_eq!(error.matches("error:").count(), 1, "{error}");
    assert!(error.contains("1 | pub s = \"a\" \"b\"") && error.contains("3 |     | \"a\" \"b\";"), "{error}");
}

fn lint(compiler: &str, action: &str) -> std::process::Output {
    let mut program = Program::new();
    let rules = format!(
        "%recovery; %tree; /// Words.\npub s -> usize = words:ID* {{ {action} }}; pub unused -> u8 = n:NUM {{ n.parse()? }};"
    );
    let include = program.include(&with_words(&rules));
    let root = format!(
        "//! Doc.\n#![deny(warnings, missing_docs, clippy::pedantic)]\nmod g {{ {include} }}\n/// Doc.\npub mod h {{ {include} }}\nfn main() {{ assert!(g::parse_s(\"a\").is_ok()); }}"
    );
    program.command(compiler, &root, &["--emit=metadata"]).output().unwrap()
}

fn is_clean_but_lints_actions(compiler: &str, action: &str, warning: &str) {
    let clean = lint(compiler, "words.len()");
    assert!(clean.status.success(), "{}", String::from_utf8_lossy(&clean.stderr));
    assert!(String::from_utf8_lossy(&lint(compiler, action).stderr).contains(warning));
}

#[test]
fn rustc_lints_the_actions_and_finds_nothing_else() {
    is_clean_but_lints_actions("rustc", "let idle = 1; words.len()", "unused variable: `idle`");
}

#[test]
#[ignore = "needs clippy"]
fn so_does_pedantic_clippy() {
    is_clean_but_lints_actions("clippy-driver", "usize::from(words.len() as u8)", "may truncate");
}

#[test]
fn many_keywords_and_unicode_names_share_tables() {
    let keywords: Vec<_> =
        (0..200).map(|number| format!("\"k{}w{number}\"", char::from(b'a' + (number % 26) as u8))).collect();
    let grammar = format!(
        r#"%skip " "; %token NAME = r"\p{{XID_Start}}\p{{XID_Continue}}*"; pub s -> Vec<&str> = (({})* name:NAME)*;"#,
        keywords.join(" | ")
    );
    let code = parser(&grammar);
    assert!(
        code.matches("NAME_CHARACTERS: &[(u32, u32)]").count() == 2 && code.lines().count() < 3_000,
        "{} lines",
        code.lines().count()
    );
    check(
        &grammar,
        r#"assert_eq!(g::parse_s("kaw0 kaw0é 变量 kbw1 kbw").unwrap(), ["kaw0é", "变量", "kbw"]); assert_eq!(g::parse_s("é€").unwrap_err().span(), 2..5);"#,
    );
}

#[test]
fn a_crate_without_std_builds_and_its_errors_print() {
    let mut program = Program::new();
    let include = program.include(&with_words(
        r#"%recovery; %tree; pub s -> usize = words:ID* n:NUM? { words.len() + n.map_or(Ok(0), str::parse)? };"#,
    ));
    let library = format!("#![no_std]\npub mod g {{ {include} }}");
    stdout_of(&mut program.command(
        "rustc",
        &library,
        &["--crate-type=rlib", "--crate-name=bare", "-Dwarnings", "--emit=link=libbare.rlib"],
    ));
    let root = r#"fn main() { print!("{}", bare::g::parse_s("a 1 b").unwrap_err()); }"#;
    assert_eq!(program.run(root, &["--extern=bare=libbare.rlib"]), "1:5: expected end of input, found `b`");
}
