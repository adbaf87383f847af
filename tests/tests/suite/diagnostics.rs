//! What the generator says about a grammar that it refuses.

use crate::command::ll1_on;
use ll1_tests::program::{parser, refusal};

fn refusals(grammars: &[&str]) -> String {
    grammars.iter().map(|grammar| refusal(grammar)).collect::<Vec<_>>().join("\n\n────────\n\n")
}

#[test]
fn every_fault_is_reported_in_one_run() {
    insta::assert_snapshot!(refusal(
        r#"use crate::;
%token NUM -> Vec<u8 = r"[0-9]+";
%token ID = r"[a-z";
%tokn X = "x";
pub expr -> u8 = nmu:term "+" exprs { let = 1 };
term = ("a" | ;
expr = x:"a" x:"b"
last = "c" | | ];"#
    ));
}

#[test]
fn habits_from_other_tools() {
    insta::assert_snapshot!(refusals(&[
        "pub s -> \"a\" t;",
        "pub s -> t;",
        "pub s ::= \"a\";",
        "pub s : \"a\";",
        "pub s = '+';",
        "pub s = \"a\" | ε;",
        "pub s -> u8 = \"a\" { $1 };",
        "pub s -> u8 = \"a\" {: 1 :};",
        "pub s = t\nt = \"a\";",
        "pub s = \"a\"",
        "pub s = [\"a\"] ;",
        "pub s = x:s => 1;",
        "pub s = \"a\" { \",\" \"a\" };",
        "pub s = \"a\"..\"z\";",
        "pub s = primary-expr;",
        "pub s -> &str = type:\"a\" { type };",
        "pub s = “a”;",
        "pub s =\u{A0}\"a\";",
        "pub s = r\"a+\";",
        "%token N = \"\\d+\"; pub s = N;",
        "pub s = \"a;\nt = \"b\";",
        "pub s = \"a\" { (1 };",
    ]));
}

#[test]
fn patterns() {
    insta::assert_snapshot!(refusals(&[
        r#"%token A = r"^a"; %token B = r"b\b"; %token C = r"[a&&b]"; pub s = A B C "";"#,
        r##"%token A = r#"".*?""#; %skip r"/\*.*?\*/"; pub s = A;"##,
        "%token ID = r\"[a-z]+\";\n%token IF = r\"if|in\";\npub s = ID IF;",
        r#"%token A = r"a|b"; %token N -> u8 = "n"; pub s = A N "a" "b";"#,
    ]));
}

#[test]
fn misuse() {
    insta::assert_snapshot!(refusals(&[
        "s = \"a\";",
        "",
        "%token Q = \"q\" %push strng; %mode string { %token E = \"e\" %pop; } pub s = Q E;",
        "list<T> = T*; pub s = list<\"a\", \"b\"> list;",
        "nest<T> = T | nest<(T T)>; pub s = nest<\"a\">;",
        "%import \"missing.ll1\"; pub s = t;",
        "%extern T; %skip \" \"; pub s = \"a\";",
        "%split \">>\" = \">\" \"=\"; %lookahead 9; pub s = \">>\";",
        "pub s = (\"a\" { 1 }) | %recover { 2 };",
        "pub s -> u8 = \"a\" | \"b\" \"c\" | x:(\"d\" | s s) { 1 };",
        "%left \"+\"; %right \"+\" UP; pub s = \"+\" UP %prec DOWN;",
        "%param out: &mut impl Write; boxed<T> -> Box<dyn T> = T { f() }; pub s = boxed<\"a\">;",
        "pub s -> Vec<&str> = x (\",\" x)*; x -> &str = \"x\";",
        "%param Ok: u8; pub s -> &str = None:\"a\" { None };",
        "pub s = \"a\" { self.bump() } | \"b\" { if f() { break; } } | \"c\" { for _ in self::all() { break; } };",
        "%extern T; %token A = T::Word; %token B = T::Word; pub s = A B;",
        "%recovery; pub s = \"(\" r; r = r \"-\" | %recover { };",
    ]));
}

#[test]
fn conflicts() {
    insta::assert_snapshot!(refusals(&[
        include_str!("../../textbook/ambiguous_sum.ll1"),
        include_str!("../../textbook/dangling_else.ll1"),
        "%left \"+\";\npub e = e \"+\" e | \"-\" e | \"n\";",
        "%token ID = r\"[a-z]+\";\npub s = type \";\" | value \";\";\ntype = path;\nvalue = ID | \"1\";\npath = ID;",
        "pub s = e \".\" \"*\";\ne = \"n\" (\".\" \"n\")* | \"-\" e \"!\"? { f() } | \"+\" e { f() };",
        "%nonassoc \"then\"; %left \"+\";\npub e = \"n\" | e \"+\" e | \"then\" e | \"then\" e \"else\" e %prec \"then\";",
        "pub s = \"a\"* \"a\"*;",
        "pub s = \"a\"? | \"b\"?;",
        "pub a = b | \"x\";\nb = a;",
        "pub a = \"-\"? a \"!\" | \"x\";",
        "pub a = { f() } a \"!\" | \"x\";",
        "pub s = \"a\" t;\nt = \"(\" t \")\";",
        "%soft ID = \"get\"; %token ID = r\"[a-z]+\";\npub s = \"get\" | ID;",
        "%left \"+\";\npub e = e \"+\" e | \"match\" arm ++ \"|\" | \"n\";\narm = \"->\" e;",
        "pub s = \"a\" s \"a\" | \"b\" s \"b\" | ;",
        include_str!("../../shapes/slow-conflict.ll1"),
    ]));
}

#[test]
fn warnings() {
    let grammar = "%token A = \"a\"; %token _RESERVED = \"r\"; %token B = \"b\";\n%left \"+\" \"-\" UP;\npub s = s \"+\" s | A;\nidle = \"x\";\n%mode m { }\n%skip r\"\\s+\";\npub t = \"\\n\" \"[a-z]+\" (x:A A) { f(x) };";
    let run = ll1_on(grammar, &["check"], "");
    assert_eq!(run.status, 0);
    insta::assert_snapshot!(run.stderr);
}

#[test]
fn a_count_in_braces_is_shown_its_spelling_and_a_count_has_limits() {
    let said = |rule: &str| ll1_on(format!("%token NUM = r\"[0-9]\"; pub p{rule};"), &["check"], "").stderr;
    assert!(said(" = \"at\" NUM{3} \";\"").contains("write `NUM*<3>`") && said(" -> u8 = NUM{3}").is_empty());
    assert!(said(" = NUM{2,4}").contains("write `x*<2,4>`"));
    assert!([" = NUM*<0>", " = NUM*<3,2>"].iter().all(|rule| said(rule).contains("allows no item")));
    assert!(
        [" = NUM*<65>", " = (NUM*<60>)*<60,>", " = NUM*<99999999999999999999,>"]
            .iter()
            .all(|rule| said(rule).contains("limit"))
    );
}

#[test]
fn an_entry_point_that_layout_would_always_fail_is_warned_of() {
    let grammar = "%indent NL IN OUT; pub file = line*; line = word NL; pub word = \"w\";";
    let warnings = ll1_on(grammar, &["check"], "").stderr;
    assert!(warnings.matches("warning").count() == 1 && warnings.contains("`word` takes no NL"), "{warnings}");
}

#[test]
fn many_unclosed_angles_in_a_type_are_refused_without_hanging() {
    let error = refusal(&format!("pub s -> {}u8 = \"a\";", "Vec<".repeat(60)));
    assert!(error.contains("invalid Rust in a type"), "{error}");
}

#[test]
#[ignore = "is slow"]
fn past_a_limit_the_refusal_names_it() {
    let nested =
        |open: &str, inside: &str, close: &str| format!("{}{inside}{}", open.repeat(100_000), close.repeat(100_000));
    let cycle: String =
        (0..600).map(|index| format!("pub r{index} = r{} \"a\" | \"b{index}\";", (index + 1) % 600)).collect();
    for grammar in [
        format!("pub s = {};", nested("(", "\"a\"", ")")),
        format!("pub s = \"a\" {};", nested("{", "", "}")),
        format!("pub s -> {} = \"a\";", nested("Vec<", "u8", ">")),
        format!("pub s -> {}u8 = \"a\";", "&".repeat(100_000)),
        format!("pub s -> {} = \"a\";", "V<-".repeat(100_000)),
        format!("pub s -> {} = \"a\";", "(;".repeat(100_000)),
        format!("pub s -> {} = \"a\";", "V<[u8; 1], ".repeat(100_000)),
        format!("pub s = \"a\" {{ {}1 }};", "-".repeat(100_000)),
        format!("pub s = \"a\" {{ {}1 }};", "|a, b| ".repeat(100_000)),
        format!("pub s = \"a\" {{ a{} }};", "()".repeat(100_000)),
        format!("l<T> = T; pub s = {};", nested("l<", "\"a\"", ">")),
        format!("pub s = {};", "\"a\"? ".repeat(1_000)),
        format!("%token T = r\"{}\"; pub s = T;", nested("(", "a", ")")),
        "%token T = r\"[ab]*a[ab]{30}\"; pub s = T;".into(),
        "%token T = r\"((a{1000}){1000}){1000}\"; pub s = T;".into(),
        "f<T> = f<g<T>> | f<h<T>>; g<T> = T; h<T> = T; pub s = f<\"a\">;".into(),
        format!("d<T> -> (T, T) = a:T b:T; pub s = {}\"a\"{};", "d<".repeat(60), ">".repeat(60)),
        " ".repeat(5 << 20),
        cycle,
    ] {
        let error = refusal(&grammar);
        assert!(
            error.contains("limit") && error.len() < 20_000,
            "{}: {}",
            &grammar[..30],
            &error[..error.len().min(500)]
        );
    }
}

#[test]
fn up_to_the_limits_nothing_overflows() {
    parser(&format!("{}{} pub s = \"a\";", "/*".repeat(100_000), "*/".repeat(100_000)));
    parser(&format!("pub s -> i32 = {}\"a\"{} {{ {}1 }};", "(\"b\" ".repeat(60), ")?".repeat(60), "-".repeat(1_900)));
    parser(&format!("pub s -> {}u8 = \"a\" {{ f() }};", "&".repeat(900)));
    parser(
        &(0..3_000)
            .map(|index| format!("r{index} = \"a\" r{} \"b\";", index + 1))
            .chain(["r3000 = ; pub s = r0;".into()])
            .collect::<String>(),
    );
}

#[test]
fn files_as_people_save_them_give_the_same_parser() {
    let clean = "/// Größe.\n%skip \" \";\n/// Größe.\npub größe -> &str =\n\t\"é\" {\n\t\t\"two\nlines\" // c\n\t};\n";
    let utf16 = |bom: &str, unit: fn(u16) -> [u8; 2]| {
        format!("{bom}{clean}").replace('\n', "\r\n").encode_utf16().flat_map(unit).collect::<Vec<_>>()
    };
    let saved = [
        format!("\u{FEFF}{clean}").into_bytes(),
        clean.replace('\n', "\r\n").into_bytes(),
        clean.trim_end().into(),
        utf16("\u{FEFF}", u16::to_le_bytes),
        utf16("\u{FEFF}", u16::to_be_bytes),
        utf16("", u16::to_le_bytes),
    ];
    for bytes in saved {
        assert_eq!(ll1_on(bytes, &["generate"], "").stdout, parser(clean));
    }
    let legacy = ll1_on(b"pub s =\n  \"caf\xE9\";", &["check"], "");
    assert!(
        legacy.status == 1 && legacy.stderr.contains("0xE9 is not UTF-8") && legacy.stderr.contains("g.ll1:2:7"),
        "{}",
        legacy.stderr
    );
}

#[test]
fn an_imported_file_appears_under_its_own_name() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| std::fs::write(folder.path().join(name), text).unwrap();
    let generate = || {
        ll1_build::generate(
            folder.path().join("g.ll1").to_str().unwrap(),
            "%import \"a é.ll1\"; %import \"b.ll1\"; pub s -> u8 = t;",
        )
    };
    write("a é.ll1", "%import \"b.ll1\";");
    write("b.ll1", "\nt -> u8 = \"x\" { 1 };");
    let code = generate().unwrap();
    assert!(code.contains("// b.ll1:2") && !code.contains(folder.path().to_str().unwrap()));
    write("b.ll1", "\nt -> u8 = missing;");
    assert!(generate().unwrap_err().to_string().contains("b.ll1:2:11"));
    write("b.ll1", "%import \"a é.ll1\"; t -> u8 = \"x\" { 1 };");
    let error = generate().unwrap_err().to_string();
    assert!(error.contains("circular import") && error.contains("b.ll1:1:9"), "{error}");
}
