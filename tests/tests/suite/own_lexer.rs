//! `%extern`: the calculator over logos, and lexers written by hand.

use ll1_tests::arena_calc::{Expr, Tok};
use ll1_tests::program::check_with;
use logos::Logos;
use typed_arena::Arena;

#[test]
fn a_logos_lexer_plugs_in_and_the_tree_lives_in_an_arena() {
    let input = "-2 ^ x * f(1, 3 - y)";
    for_each_parser!(arena_calc, g, {
        let arena = Arena::new();
        let tree = g::parse_expr(input, Tok::lexer(input).spanned(), &arena).unwrap();
        insta::allow_duplicates!(insta::assert_debug_snapshot!("arena_tree", tree));
        assert_eq!(arena.len(), 10);
    });
}

#[test]
fn the_lexers_errors_come_through() {
    for_each_parser!(arena_calc, g, {
        let error = |input| g::parse_expr(input, Tok::lexer(input).spanned(), &Arena::new()).unwrap_err();
        let large = error("1 +\n 99999999999999999999");
        assert!(matches!(large.kind(), g::ParseErrorKind::InvalidToken) && large.span() == (5..25));
        assert_eq!(
            large.to_string(),
            "2:2: expected `(`, `-`, name or number, found invalid token `99999999999999999999`: NumberTooLarge"
        );
        assert_eq!(error("1 ?").to_string(), "1:3: expected `*`, `+`, `-`, `^` or end of input, found `?`");
        assert!(matches!(error("(1").kind(), g::ParseErrorKind::UnexpectedEnd));
    });
}

#[test]
fn recovery_and_trees_work_over_it() {
    let input = "f(1 €, *, 2";
    for_each_parser!(arena_calc: [tolerant, table], g, {
        let arena = Arena::new();
        let (value, errors) = g::parse_expr_recovering(input, Tok::lexer(input).spanned(), &arena);
        assert!(matches!(value, Some(Expr::Call("f", args)) if args[0] == &Expr::Num(1)), "{value:?}");
        assert!(errors[0].message().ends_with("UnknownCharacter"));
        assert_eq!(g::parse_expr_tree(input, Tok::lexer(input).spanned()).0.leaves().map(|leaf| leaf.text()).collect::<String>(), input);
    });
}

#[test]
fn any_pattern_lookahead_and_soft_keywords_work_with_tokens_that_are_moved() {
    let items =
        "pub enum Tok<'a> { Word(&'a str), Owned(String), Pair { left: u8, right: u8 }, Unit { _unused: () }, Equals }";
    let grammar = r#"use crate::Tok; %extern Tok<'input>; %lookahead 2;
        %token GET as "get" = Tok::Word("get" | "GET");
        %token WORD = Tok::Word(_);
        %token OWNED -> String = Tok::Owned(mut text) { text.push('!'); text };
        %token PAIR -> u8 = Tok::Pair { left, right: other @ 1.. } { left + other };
        %token UNIT = Tok::Unit { .. };
        %token "=" = Tok::Equals;
        %soft WORD = GET;
        pub s -> String = "get" OWNED | name:WORD "=" UNIT { name.into() } | call;
        call -> String = WORD n:PAIR { n.to_string() };"#;
    let body = r#"let parse = |tokens: Vec<Tok<'static>>| g::parse_s("abcdef", tokens.into_iter().zip((0..).map(|at| at..at + 1))).map_err(|error| error.to_string());
        assert_eq!(parse(vec![Tok::Word("GET"), Tok::Owned("x".into())]).unwrap(), "x!");
        assert_eq!(parse(vec![Tok::Word("get"), Tok::Equals, Tok::Unit { _unused: () }]).unwrap(), "a");
        assert_eq!(parse(vec![Tok::Word("f"), Tok::Pair { left: 1, right: 2 }]).unwrap(), "3");
        assert_eq!(parse(vec![Tok::Word("f"), Tok::Pair { left: 1, right: 0 }]).unwrap_err(), "1:2: expected `=` or PAIR, found `b`");"#;
    check_with(items, grammar, body);
}

#[test]
fn tokens_may_be_references_and_an_empty_one_does_not_end_a_span() {
    let grammar = r#"%extern &crate::Tok; %token NUM -> u8 = crate::Tok::Num(n) { *n }; %token END = crate::Tok::End;
        pub s -> (u8, &str) = n:NUM END { (n, text) };"#;
    let body = r#"assert_eq!(g::parse_s("7  ", [(&Tok::Num(7), 0..1), (&Tok::End, 3..3)]).unwrap(), (7, "7"));"#;
    check_with("pub enum Tok { Num(u8), End }", grammar, body);
}
