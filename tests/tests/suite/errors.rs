//! What a parser does with bad input: rendering, trees and nesting.

use ll1_tests::assert_parsers_agree;
use ll1_tests::parsers::{json, lua};
use ll1_tests::program::check;
use ll1_tests::random::{Rng, cases};

#[test]
fn carets_line_up_and_long_lines_are_windowed() {
    let long = format!("[{}?{}]", "1,".repeat(100_000), ",2".repeat(100_000));
    let inputs = ["[\"日本語\",\t\"e\u{301}😀\" nope]\r\n", "{\n  \"a\": [1,\n  2\n", "[\x1b[31m\0]", &long, ""];
    let rendered = inputs.map(|input| json::plain::parse_value(input).unwrap_err().render("data.json", input));
    insta::assert_snapshot!("rendered_errors", rendered.join("\n\n"));
}

#[test]
fn rendering_with_another_input_does_not_panic() {
    let error = json::plain::parse_value("[1, 2, 3 4]").unwrap_err();
    for other in ["", "éééééééé", "\n\n\n\n\n\n\n\n\n\n\n"] {
        assert!(error.render("f", other).starts_with("error: expected `,` or `]`"));
    }
}

#[test]
fn an_error_converts_to_an_ariadne_report() {
    let input = "[1, 2";
    let error = json::plain::parse_value(input).unwrap_err();
    use ariadne::{Config, IndexType, Label, Report, ReportKind, Source};
    let report = Report::build(ReportKind::Error, error.span())
        .with_config(Config::new().with_index_type(IndexType::Byte))
        .with_message(error.message())
        .with_label(Label::new(error.span()).with_message("here"))
        .with_labels(error.opener().map(|opener| Label::new(opener).with_message("still open")))
        .finish();
    let mut out = Vec::new();
    report.write(Source::from(input), &mut out).unwrap();
    let text = String::from_utf8(out).unwrap();
    assert!(text.contains("expected `,` or `]`, found end of input") && text.contains("still open"), "{text}");
}

#[test]
fn a_tree_shows_the_rules_as_written_and_its_errors() {
    let dumps = ["a.b(1 - 2 - 3) -- c", " x = {1 2} ) y = ", "if x then --[[ open"]
        .map(|input| lua::tolerant::parse_chunk_tree(input).0.dump());
    insta::assert_snapshot!("lua_concrete_trees", dumps.join("\n"));

    use json::tolerant::{NodeKind, RuleKind, TokenKind};
    let (tree, _) = json::tolerant::parse_value_tree("[1, {}]");
    let kinds: Vec<_> = tree.root().children().map(|child| child.kind()).collect();
    let (token, value) = (NodeKind::Token, NodeKind::Rule(RuleKind::Value));
    assert_eq!(
        kinds,
        [
            token(TokenKind::LBracket),
            value,
            token(TokenKind::Comma),
            NodeKind::Skipped,
            value,
            token(TokenKind::RBracket)
        ]
    );
}

#[test]
fn a_tree_of_any_depth_is_built_and_dropped_on_a_small_stack() {
    let build =
        || lua::tolerant::parse_chunk_tree(&format!("x = {}1", "1+".repeat(100_000))).0.root().descendants().count();
    assert!(std::thread::Builder::new().stack_size(256 << 10).spawn(build).unwrap().join().unwrap() > 400_000);
}

#[test]
#[ignore = "slow"]
fn leaves_join_to_any_input() {
    let words: Vec<_> =
        "( ) [ ] { } , : . = + - 1 x 'a' \"b\" t\" \" \n \n\t \n\x20\x20 -- /* # if def end select from not é \\"
            .split(' ')
            .collect();
    let mut rng = Rng(3);
    for _ in 0..cases(150) {
        let input: String = (0..rng.below(25)).flat_map(|_| [*rng.pick(&words), *rng.pick(&["", " "])]).collect();
        assert_parsers_agree!(json, parse_value, parse_value_recovering, parse_value_tree, &input);
        assert_parsers_agree!(lua, parse_chunk, parse_chunk_recovering, parse_chunk_tree, &input);
        assert_parsers_agree!(snake, parse_file, parse_file_recovering, parse_file_tree, &input);
        assert_parsers_agree!(sql, parse_statement, parse_statement_recovering, parse_statement_tree, &input);
    }
}

#[test]
fn no_nesting_overflows_two_mebibytes_and_ordinary_depths_parse() {
    fn nest(before: &str, open: &str, inside: &str, close: &str, depth: usize) -> String {
        format!("{before}{}{inside}{}", open.repeat(depth), close.repeat(depth))
    }
    macro_rules! check {
        ($language:ident::$parse:ident, $depth:expr, $shapes:expr) => {
            for (before, open, inside, close) in $shapes {
                for_each_parser!($language, g, {
                    assert!(g::$parse(&nest(before, open, inside, close, $depth)).is_ok(), "{open}");
                    assert!(
                        matches!(
                            g::$parse(&nest(before, open, inside, close, 20_000)).unwrap_err().kind(),
                            g::ParseErrorKind::TooDeep
                        ),
                        "{open}"
                    );
                });
            }
        };
    }
    let all = || {
        check!(json::parse_value, 500, [("", "[", "1", "]"), ("", "{\"a\":", "1", "}")]);
        check!(
            lua::parse_chunk,
            200,
            [
                ("x=", "(", "1", ")"),
                ("x=", "{", "", "}"),
                ("", "do ", "", " end"),
                ("", "f(function() ", "", " end)"),
                ("x=", "- ", "1", ""),
                ("x=", "1 .. ", "1", ""),
                ("x=", "a[", "1", "]"),
                ("", "if x then ", "", " end"),
                ("", "local function f() ", "", " end"),
            ]
        );
        check!(
            sql::parse_statement,
            50,
            [
                ("select ", "(select ", "1", ")"),
                ("select 1 from ", "(", "t", ")"),
                ("select ", "case when ", "1", " then 1 end")
            ]
        );
        check!(snake::parse_file, 100, [("", "[", "", "]"), ("", "t\"{", "1", "}\""), ("", "not ", "1", "")]);
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(all).unwrap().join().unwrap();
}

#[test]
fn a_message_names_only_a_rule_that_could_have_come() {
    let grammar = r#"%skip " "; %token ID = r"[a-z]+";
        pub s = ID (("+" | "-" | "*" | "/" | "%" | "&" | "^") ID)* ";" | "int" pointer ID | "=" value;
        pointer = "*" | "&" | "^"; value = "1" | "2" | "3" | "4" | "5" | "6" | ID;"#;
    let body = r#"assert_eq!(g::parse_s("a b").unwrap_err().message(), "expected `%`, `&`, `*`, `+`, `-`, `/`, `;` or `^`, found `b`");
        assert_eq!(g::parse_s("=").unwrap_err().message(), "expected value, found end of input");"#;
    check(grammar, body);
}

#[test]
fn a_plain_error_needs_memory_only_for_nesting() {
    let items = r#"use std::alloc::{GlobalAlloc, Layout, System};
        pub static LARGEST: std::sync::atomic::AtomicUsize = std::sync::atomic::AtomicUsize::new(0);
        struct Watching;
        unsafe impl GlobalAlloc for Watching {
            unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
                LARGEST.fetch_max(layout.size(), std::sync::atomic::Ordering::Relaxed);
                unsafe { System.alloc(layout) }
            }
            unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) { unsafe { System.dealloc(pointer, layout) } }
        }
        #[global_allocator] static ALLOCATOR: Watching = Watching;"#;
    let rules = r#"%lookahead 2; pub s = "{" field ** "," "}"; field = ID "=" value | value; value = ID | s;"#;
    let body = r#"let input = "{".to_owned() + &"a = b, {c}, ".repeat(20_000) + "d";
        LARGEST.store(0, std::sync::atomic::Ordering::Relaxed);
        let error = g::parse_s(&input).unwrap_err();
        assert_eq!((error.expected(), error.opener()), (&["`,`", "`=`", "`}`"][..], Some(0..1)));
        assert!(LARGEST.load(std::sync::atomic::Ordering::Relaxed) < 10_000);"#;
    ll1_tests::program::check_with(items, &ll1_tests::program::with_names(rules), body);
}

#[test]
fn an_editor_finds_the_token_and_the_node_at_a_cursor() {
    use json::tolerant::{NodeKind, RuleKind, TokenKind, parse_value_tree};
    let (tree, _) = parse_value_tree(" [10, [true] ] ");
    let tokens = [0, 1, 3, 4, 5, 14, 15, 99].map(|offset| tree.token_at(offset).map(|token| token.text()));
    assert_eq!(tokens, [None, Some("["), Some("10"), Some(","), Some(","), Some("]"), None, None]);
    assert_eq!(
        [8, 12, 99].map(|offset| tree.node_at(offset).text().trim()),
        ["true", "[10, [true] ]", "[10, [true] ]"]
    );
    let outer = tree.node_at(12);
    assert_eq!(outer.children_of_kind(NodeKind::Token(TokenKind::Comma)).count(), 1);
    let values: Vec<_> = outer.children_of_kind(NodeKind::Rule(RuleKind::Value)).map(|value| value.text()).collect();
    assert_eq!(values, ["10", "[true]"]);
}
