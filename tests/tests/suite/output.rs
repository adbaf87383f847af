//! The generated file is small and plain.

use ll1_tests::program::{Program, parser, stdout_of, with_names};

const SMALLEST: &str = r#"pub a = "x"*;"#;

/// Calls all that a parser without `%tree` exports.
const WHOLE_API: &str = r#"fn main() {
    let error = g::parse_a("?").unwrap_err();
    let _ = (error.kind(), error.span(), error.line(), error.column(), error.expected(), error.message(), error.opener());
    let _ = error.is_incomplete();
    let _ = (error.render("", ""), g::ParseError::render_at("", 0..0, "", ""), error.into_kind());
}"#;

#[test]
fn the_smallest_grammar_has_at_most_465_lines() {
    let lines = parser(SMALLEST).lines().count();
    assert!(lines <= 465, "{lines}");
}

#[test]
fn a_parser_has_no_function_type_or_constant_that_it_never_uses() {
    for grammar in [
        SMALLEST.to_owned(),
        with_names(r#"pub a -> usize = "(" inner:a ")" { inner + span.len() } | word:ID { word.parse()? };"#),
        with_names(r#"%lookahead 2; %nonassoc "<"; pub a = ID "=" e | e; e = e "<" e | ID;"#),
        with_names(r#"%indent NL IN OUT; %skip "/*" %nested "*/"; pub a = (ID NL (IN a OUT)?)*;"#),
    ] {
        let program = Program::new();
        program.file("g.rs", &parser(&grammar).replace("dead_code", "unknown_lints"));
        let root = format!("mod g {{ include!(\"g.rs\"); }} {WHOLE_API}");
        let output = program.command("rustc", &root, &["--emit=metadata", "--error-format=short"]).output().unwrap();
        let warnings = String::from_utf8(output.stderr).unwrap();
        assert!(output.status.success() && warnings.contains("never read"), "{warnings}");
        let unused: Vec<_> = warnings.lines().filter(|line| line.contains("never used")).collect();
        assert!(unused.is_empty(), "{grammar}\n{}", unused.join("\n"));
    }
}

#[test]
fn an_arm_does_not_test_again_what_it_has_matched() {
    let rules = r#"%lookahead 2; %soft ID = "get";
        pub a -> &str = name:ID "=" "1" { name } | ID "+" { "" } | "get" "!" { "" } | "(" ID? ")" { "" };"#;
    let code = parser(&with_names(rules));
    let rules = code.split("\nmod ll1 {").next().unwrap();
    assert!(
        !rules.contains("self.token") && !rules.contains("(Token::Id)?") && rules.contains("self.bump_text()"),
        "{rules}"
    );
}

#[test]
#[ignore = "needs clippy"]
fn a_parser_allows_only_lints_that_it_sets_off() {
    for grammar in [
        SMALLEST.to_owned(),
        with_names(r#"pub a -> usize = "(" inner:a ")" { inner + 1 } | word:ID { word.len() };"#),
        with_names(r#"%left "+"; %left "*"; pub a = a "+" a | a "*" a | "[" a ** "," "]" | ID;"#),
    ] {
        let program = Program::new();
        // Which entry points and types are used, and whether they are exported, is up to the user.
        let code = parser(&grammar)
            .replace("#[allow(", "#[expect(")
            .replace("#[expect(unused_imports)]", "#[allow(unused_imports)]");
        program.file("g.rs", &code.replace("#[expect(clippy::must_use_candidate)]", ""));
        let flags = ["--emit=metadata", "-O", "-Wclippy::pedantic", "-Dwarnings"];
        stdout_of(&mut program.command("clippy-driver", "mod g { include!(\"g.rs\"); } fn main() {}", &flags));
    }
}

#[test]
#[ignore = "needs clippy"]
fn generated_code_calls_nothing_newer_than_rust_1_82() {
    let mut program = Program::new();
    program.file("clippy.toml", "msrv = \"1.82\"");
    let features = r#"%recovery; %tree; %indent NL IN OUT; %skip "/*" %nested "*/"; %token U = r"\p{Greek}+";"#;
    let grammars = [
        with_names(&format!(r#"{features} %lookahead 2; pub a = ID "=" NL | ID U NL;"#)),
        with_names(&format!(
            r#"{features} %backend table; pub a = b "!" NL | c "?" NL; b = "(" b ")" | ID; c = "(" c ")" | U;"#
        )),
        with_names(
            &format!(r#"{features} %input bytes; %partial; %ast; pub a = &(ID U) ID U a? NL | ID NL;"#)
                .replace(r"\p", r"(?u)\p"),
        ),
        "%extern char; %token A = 'a'; pub a = A;".to_owned(),
    ];
    let modules: Vec<_> =
        grammars.iter().enumerate().map(|(at, it)| format!("mod g{at} {{ {} }}", program.include(it))).collect();
    let flags = ["--emit=metadata", "--edition=2021", "-Dclippy::incompatible_msrv", "-Dwarnings"];
    let mut clippy = program.command("clippy-driver", &(modules.concat() + " fn main() {}"), &flags);
    stdout_of(clippy.env("CLIPPY_CONF_DIR", "."));
}

#[test]
#[ignore = "needs clippy"]
fn a_parser_allows_the_lints_that_moving_an_action_sets_off() {
    let grammars = [
        r#"pub s = t "x" | "a" "y"; t -> Option<u32> = "a" { Some(1) } | "b" { None };"#,
        r#"%code { pub struct D; impl D { fn fatal() -> ! { panic!() } } } pub s -> u32 = "a" { D::fatal() };"#,
        r#"pub s -> u32 = "a" { 0x10 } | "b" { 16 } | "end_token" { 1 };"#,
        r#"pub s -> u32 = l:s "+" { l } | "1" { 1 };"#,
        r#"pub s -> u8 = b:b "!" { b.into() }; b -> bool = "t" { true } | { false };"#,
        r#"%ast; pub s = "{" sel+ "}" rest:(";" sel?)?; sel = "a" | "b";"#,
    ];
    for grammar in grammars {
        let mut program = Program::new();
        let root = format!("pub mod g {{ {} }}", program.include(grammar));
        let flags = ["--emit=metadata", "--crate-type=lib", "-Wclippy::pedantic", "-Dwarnings"];
        stdout_of(&mut program.command("clippy-driver", &root, &flags));
    }
}
