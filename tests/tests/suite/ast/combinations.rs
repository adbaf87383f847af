//! `%ast` beside the rest of the language.

use super::names::STATEMENTS;
use ll1_tests::program::{Program, check, check_with, stdout_of, with_names};
use ll1_tests::span_checks::span_check;

/// Names that Rust or the generated code has, a rule that is taken over, values, layout and a parameter.
const AWKWARD: &str = r#"%ast(Hash, Eq); %box Type; %param seen: &mut usize;
    %skip " "; %token ID = r"[a-z]+"; %token NUM -> u8 = r"[0-9]+" { text.parse()? };
    %indent NEWLINE INDENT DEDENT;
    pub option = (result NEWLINE | string)*;
    result = "ok" type self:ID | "err" box;
    string = "do" NEWLINE INDENT option DEDENT;
    type = "fn" "(" type ** "," ")" ("->" type)? | NUM*<2> | token;
    box = vec? ("a" | "b" ID | parser)+;
    vec = "[" ID? "]";
    token = "'" | "\\" | "`";
    parser -> (u8, Option<Type>) = "p" n:NUM it:type? "." { *seen += 1; (n, it) };"#;

#[test]
fn awkward_names_and_every_kind_of_field_compile() {
    let body = r#"let mut seen = 0;
        let tree = g::parse_option("do\n ok fn(1 2) -> ` x\nerr [] a p 7 \\ .\n", &mut seen).unwrap();
        let shown = format!("{tree:?}");
        assert!(shown.contains("self_: Spanned { value: \"x\", span: 20..21 }") && shown.contains("(7, Some(Token"), "{shown}");
        assert!(seen == 1 && std::collections::HashSet::from([tree.clone(), tree]).len() == 1);"#;
    check(&AWKWARD.replace("Option<Type>", "core::option::Option<Type>"), body);
}

#[test]
fn one_rule_at_a_time_is_taken_over() {
    let grammar = with_names(
        r#"%ast; pub s = pair number check; name = ID;
        pair -> (Name, Vec<Name<'input>>) = first:name "," rest:name* { (first, rest) };
        number -> usize = marks:"!"+ { marks.len() };
        check = "?" it:name { assert_eq!(it.id.value, "d"); };"#,
    );
    let body = r#"struct Names(String);
        impl g::Visit<'_> for Names { fn visit_name(&mut self, name: &g::Name) { self.0 += name.id.value; } }
        let (tree, mut names) = (g::parse_s("a, b c !! ? d").unwrap(), Names(String::new()));
        g::Visit::visit_s(&mut names, &tree);
        let g::S { pair: _, number: 2, span } = tree else { panic!() };
        assert_eq!((names.0.as_str(), span), ("abc", 0..13));"#;
    check(&grammar, body);
}

#[test]
fn the_generator_gives_its_types_their_lifetimes_wherever_they_are_written() {
    let grammar = r#"%ast; pub s = inner; inner -> Vec<S<'input>> = "(" all:s* ")" { all };"#;
    check(grammar, r#"let tree: g::S = g::parse_s(&"(()())".to_owned()).unwrap(); assert_eq!(tree.inner.len(), 2);"#);
}

#[test]
fn imported_rules_get_types_too() {
    let (folder, program) = (tempfile::tempdir().unwrap(), Program::new());
    std::fs::write(folder.path().join("lists.ll1"), with_names(r#"list<X> = "[" items:X ** "," "]";"#)).unwrap();
    let grammar = r#"%import "lists.ll1"; %ast; pub value = ID | list<value>;"#;
    program.file("g.rs", &ll1_build::generate(&folder.path().join("g.ll1").to_string_lossy(), grammar).unwrap());
    let root = r#"mod g { include!("g.rs"); } fn main() {
        let Ok(g::Value::List(g::ListValue { items, span })) = g::parse_value("[a, []]") else { panic!() };
        print!("{span:?} {:?}", items[1].span());
    }"#;
    assert_eq!(program.run(root, &[]), "0..7 4..6");
}

#[test]
fn the_tokens_of_another_lexer_keep_their_values_and_spans() {
    let grammar = r#"use crate::Tok; %extern Tok; %ast;
        %token NUM -> u8 = Tok::Num(n) { n }; %token WORD = Tok::Word; %token "," = Tok::Comma;
        pub s = WORD NUM ++ ",";"#;
    let body = r#"let tree = g::parse_s("ab 1,2", [(Tok::Word, 0..2), (Tok::Num(7), 3..4), (Tok::Comma, 4..5), (Tok::Num(8), 5..6)]).unwrap();
        let nums = vec![g::Spanned { value: 7, span: 3..4 }, g::Spanned { value: 8, span: 5..6 }];
        assert_eq!(tree, g::S { word: g::Spanned { value: "ab", span: 0..2 }, nums, span: 0..6 });"#;
    check_with("pub enum Tok { Num(u8), Word, Comma }", grammar, body);
}

#[test]
fn recovery_keeps_the_rest_of_the_tree_with_its_spans_nested() {
    let grammar = STATEMENTS.replace("| NUM", "| NUM | %recover") + "%recovery; %tree;";
    let body = r#"let input = "let x = 1 +; print f(2 3); let = 4; print 5";
        let (tree, errors) = g::parse_program_recovering(input);
        let stmts = tree.unwrap().stmts;
        assert_eq!(errors.len(), 4);
        let g::Stmt::Let { expr: g::Expr::Binary { right, .. }, .. } = &stmts[0] else { panic!("{stmts:?}") };
        assert!(matches!(**right, g::Expr::Error { .. }) && stmts.last().unwrap().span() == (36..43), "{stmts:?}");
        assert_eq!(g::parse_program_tree(input).0.leaves().map(|leaf| leaf.text()).collect::<String>(), input);"#;
    check(&grammar, body);

    let (program, code) = (Program::new(), ll1_tests::program::parser(&grammar));
    program.file("g.rs", &(code.clone() + &span_check(&code)));
    let root = r#"pub mod g { include!("g.rs"); } fn main() {
        let words: Vec<_> = "let mut x = ( 1 + f ( 2 , 3 ) ) ; print 4 - 5 ;".split(' ').collect();
        for (start, length, new) in (0..words.len()).flat_map(|at| (0..3).flat_map(move |n| ["", "(", "x", "?"].map(|it| (at, n, it)))) {
            let input = [&words[..start], &[new], &words[words.len().min(start + length)..]].concat().join("  ");
            g::Visit::visit_program(&mut g::SpanCheck::new(&input), &g::parse_program_recovering(&input).0.unwrap());
        }
    }"#;
    program.run(root, &[]);
}

/// A library without `std` that holds these parsers, with every lint denied.
fn build_library(compiler: &str, lints: &str) {
    let mut program = Program::new();
    let awkward = AWKWARD.replace("Option<Type>", "core::option::Option<Type>");
    let grammars = [STATEMENTS.to_owned(), format!("{STATEMENTS} %recovery; %backend table;"), awkward];
    let mut root = format!("//! Parsers.\n#![no_std]\n#![deny(warnings, missing_docs, {lints})]\n");
    for (index, grammar) in grammars.iter().enumerate() {
        root += &format!("/// One.\npub mod g{index} {{ {} }}\n", program.include(grammar));
    }
    stdout_of(&mut program.command(compiler, &root, &["--crate-type=lib", "--emit=metadata"]));
}

#[test]
fn the_types_build_without_std_and_are_documented() {
    build_library("rustc", "missing_debug_implementations");
}

#[test]
#[ignore = "needs clippy"]
fn they_are_clean_under_pedantic_clippy() {
    build_library("clippy-driver", "clippy::pedantic");
}
