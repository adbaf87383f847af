//! `%generics`.

use ll1_tests::program::{Program, check_with, refusal, stdout_of, with_names};

const BUILDERS: &str = r#"
pub trait Build<'a> {
    type Out: std::fmt::Debug + Clone + PartialEq;
    fn number(&mut self, digits: &'a str) -> Self::Out;
    fn binary(&mut self, left: Self::Out, op: &'a str, right: Self::Out) -> Self::Out;
}
#[derive(Debug, Clone, PartialEq)]
pub enum Expr<'a> { Number(&'a str), Binary(Box<Expr<'a>>, &'a str, Box<Expr<'a>>) }
#[derive(Debug, Clone, PartialEq)]
pub struct Trees;
impl<'a> Build<'a> for Trees {
    type Out = Expr<'a>;
    fn number(&mut self, digits: &'a str) -> Expr<'a> { Expr::Number(digits) }
    fn binary(&mut self, left: Expr<'a>, op: &'a str, right: Expr<'a>) -> Expr<'a> { Expr::Binary(left.into(), op, right.into()) }
}
#[derive(Debug, Clone, PartialEq)]
pub struct Evaluate;
impl Build<'_> for Evaluate {
    type Out = i64;
    fn number(&mut self, digits: &str) -> i64 { digits.parse().unwrap() }
    fn binary(&mut self, left: i64, op: &str, right: i64) -> i64 { if op == "+" { left + right } else { left * right } }
}
#[derive(Debug, Clone, PartialEq)]
pub struct Count(pub usize);
impl Build<'_> for Count {
    type Out = ();
    fn number(&mut self, _: &str) { self.0 += 1; }
    fn binary(&mut self, (): (), _: &str, (): ()) { self.0 += 1; }
}"#;

const ARITHMETIC: &str = r#"use crate::Build;
    %generics <B: Build<'input>>; %param build: &mut B;
    %skip r"[ \n]"; %token NUM -> B::Out = r"[0-9]+" { build.number(text) };
    %left "+"; %left "*";
    pub expr -> B::Out = l:expr op:"+" r:expr { build.binary(l, op, r) } | l:expr op:"*" r:expr { build.binary(l, op, r) }
        | "(" expr ")" | NUM;"#;

#[test]
fn one_grammar_builds_a_tree_evaluates_and_counts() {
    let body = r#"let (input, mut count) = ("2 * (3 + 4)", Count(0));
        let sum = Expr::Binary(Expr::Number("3").into(), "+", Expr::Number("4").into());
        assert_eq!(g::parse_expr(input, &mut Trees).unwrap(), Expr::Binary(Expr::Number("2").into(), "*", sum.into()));
        assert_eq!(g::parse_expr(input, &mut Evaluate).unwrap(), 14);
        g::parse_expr(input, &mut count).unwrap();
        assert_eq!(count, Count(5));
        assert_eq!(g::parse_expr_at("= 1 + 2;", 1, &mut Evaluate).unwrap(), (3, 7));
        let (value, errors) = g::parse_expr_recovering("2 *\n(3 + 4", &mut Evaluate);
        assert_eq!((value, errors[0].line(), g::parse_expr_tree(input).1.len()), (Some(14), 2, 0));"#;
    check_with(BUILDERS, &format!("{ARITHMETIC} %partial; %recovery; %tree;"), body);
}

const ON_LINES: &str = r#"%ast; pub file = line ** ";"; line = "let" name "=" expr | "print" expr ++ "," | "{" file "}"; name = "x" | "y";"#;

#[test]
fn a_generated_type_has_the_generics_that_its_fields_need() {
    let body = r#"struct Sum(i64);
        impl<'a> g::Visit<'_, 'a, Evaluate> for Sum {
            fn visit_line(&mut self, line: &g::Line<'a, Evaluate>) {
                if let g::Line::Let { expr, name: g::Name::X, .. } = line { self.0 += expr; }
                self.walk_line(line);
            }
        }
        let (tree, mut sum) = (g::parse_file("let x = 1 + 2; { print 4; let x = 5 }", &mut Evaluate).unwrap(), Sum(0));
        g::Visit::visit_file(&mut sum, &tree.clone());
        assert_eq!((sum.0, tree.lines[1].span()), (8, 15..37));
        assert_eq!(g::parse_file("", &mut Trees).unwrap().lines, []);
        assert!(g::parse_file("print", &mut Count(0)).is_err());"#;
    check_with(BUILDERS, &format!("{ARITHMETIC} {ON_LINES}"), body);
}

#[test]
fn it_has_none_that_only_a_bound_names() {
    let grammar = with_names(
        r#"%generics <'a, T: From<&'input str> + 'a, U: From<T>>; %ast;
        pub s = word; word -> U = ID { T::from(text).into() };"#,
    );
    check_with(
        "",
        &grammar,
        r#"let tree: g::S<String> = g::parse_s::<&str, _>("a").unwrap(); assert_eq!(tree.word, "a");"#,
    );
}

const CONSTANTS: &str = r#"%generics <'k, T, Key: ?Sized + 'k, const BASE: u32> where T: core::str::FromStr + From<u32>,
        T::Err: core::error::Error + Send + Sync + 'static, Key: AsRef<str>;
    %param key: &'k Key; %skip " ";
    %token KEY = r"[a-z]+" %when { text == key.as_ref() };
    %token DIGIT = r"@[a-z]" %when { BASE > 10 };
    %token NUM -> T = r"[0-9]+" { text.parse()? };
    pub all -> Vec<T> = KEY items:item*;
    item -> T = NUM | DIGIT { T::from(BASE) };"#;

#[test]
fn constants_lifetimes_and_a_where_clause_reach_actions_and_tests() {
    let body = r#"assert_eq!(g::parse_all::<u64, _, 16>("k 1 @a", "k").unwrap(), [1, 16]);
        assert_eq!(g::parse_all::<f64, _, 2>("k 1 @a", "k").unwrap_err().column(), 5);"#;
    check_with("", CONSTANTS, body);
}

#[test]
fn the_tokens_of_another_lexer_may_be_generic() {
    let grammar = r#"use crate::Tok; %generics <T: Clone>; %extern Tok<T>; %tree;
        %token VALUE -> T = Tok::Value(it) { it }; %token "," = Tok::Comma; pub all -> Vec<T> = VALUE ++ ",";"#;
    let body = r#"let tokens = || [(Tok::Value('a'), 0..1), (Tok::Comma, 1..2), (Tok::Value('b'), 2..3)];
        assert_eq!(g::parse_all("a,b", tokens()).unwrap(), ['a', 'b']);
        assert_eq!(g::parse_all_tree("a,b", tokens()).0.leaves().count(), 3);"#;
    check_with("pub enum Tok<T> { Value(T), Comma }", grammar, body);
}

#[test]
fn what_cannot_combine_is_refused_by_name() {
    let grammars = [
        "%generics <E>; %error Vec<E>;",
        "%generics <T = u8>;",
        "%generics <T: >>;",
        "%generics T;",
        "%input utf16;",
        r#"%input bytes; %token A = r"\p{Greek}"; %token B = "é"i;"#,
        r#"%partial; %param on: bool; %token A = "A" %when { *on };"#,
        "%partial; pub s_at = ID;",
    ];
    let reports = grammars.map(|items| refusal(&with_names(&format!("pub s = ID;\n{items}"))));
    insta::assert_snapshot!(reports.join("\n") + "\n" + &refusal("%partial; %extern char; %token A = 'a'; pub s = A;"));
}

#[test]
#[ignore = "needs clippy"]
fn every_way_to_fit_a_program_is_clean_without_std() {
    let mut program = Program::new();
    let features =
        r#"%skip "/*" %until "*/"; %token U = r"(?u)\p{Greek}+\b"; %indent NL IN OUT; %split ">>" = ">" ">";"#;
    let rules = r#"pub s = &(ID U) ID U s? NL | ID ">" (">>" U)? NL (IN s OUT)?;"#;
    let mut grammars = vec![CONSTANTS.to_owned(), format!("{ARITHMETIC} {ON_LINES} %partial; %recovery; %tree;")];
    for options in ["%partial;", "%input bytes; %partial; %ast;", "%input bytes; %recovery; %tree; %backend table;"] {
        grammars.extend(
            [r#"pub s = ID*;"#, &format!("{features} {rules}")].map(|it| with_names(&format!("{options} {it}"))),
        );
    }
    let mut root = "#![no_std]\npub trait Build<'a> { type Out: core::fmt::Debug + Clone + PartialEq;
        fn number(&mut self, _: &'a str) -> Self::Out; fn binary(&mut self, _: Self::Out, _: &'a str, _: Self::Out) -> Self::Out; }"
        .to_owned();
    for (index, grammar) in grammars.iter().enumerate() {
        let imports = if grammar.contains("Vec<") { "extern crate alloc; use alloc::vec::Vec;" } else { "" };
        root += &format!("#[warn(clippy::pedantic)] pub mod g{index} {{ {imports} {} }}\n", program.include(grammar));
    }
    stdout_of(&mut program.command("clippy-driver", &root, &["--crate-type=lib", "--emit=metadata", "-Dwarnings"]));
}
