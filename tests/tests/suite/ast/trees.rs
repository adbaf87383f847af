//! The values of generated types, and their visitors.

use super::names::STATEMENTS;
use ll1_tests::lua_corpus;
use ll1_tests::parsers::lua_ast::{self, Visit};
use ll1_tests::program::{check, with_names};

#[test]
fn a_tree_has_the_values_and_spans_of_its_input_and_its_fields_can_be_moved() {
    let body = r#"use g::*;
        let text = |value, start| Spanned { value, span: start..start + 1 };
        let Program { mut stmts, span } = parse_program(" let mut x = (1) - f(2); print 3; ").unwrap();
        assert_eq!((span, stmts[1].span()), (1..33, 25..33));
        let Stmt::Let { mutable: true, name, expr, .. } = stmts.remove(0) else { panic!() };
        let call = Expr::Call { callee: text("f", 19), args: vec![Expr::Num(text("2", 21))], span: 19..23 };
        let (left, right) = (Box::new(Expr::Num(text("1", 14))), Box::new(call));
        assert_eq!((name, expr.clone()), (text("x", 9), Expr::Binary { left, op: Op::Minus, right, span: 13..23 }));"#;
    check(STATEMENTS, body);
}

#[test]
fn visitors_go_in_the_order_of_the_input_and_may_stop_or_change_the_tree() {
    let body = r#"use g::*;
        struct Numbers<'a>(Vec<&'a str>);
        impl<'a> Visit<'a> for Numbers<'a> {
            fn visit_expr(&mut self, expr: &'a Expr) {
                match expr {
                    Expr::Num(number) => self.0.push(number.value),
                    Expr::Call { callee, .. } if callee.value == "skip" => {}
                    _ => self.walk_expr(expr),
                }
            }
        }
        struct Changes;
        impl<'a> VisitMut<'a> for Changes {
            fn visit_op(&mut self, op: &mut Op) { *op = Op::Plus; }
            fn on_span(&mut self, span: &mut std::ops::Range<usize>) { *span = span.start + 2..span.end + 2; }
        }
        let mut tree = parse_program("print 1 - f(2, skip(3)) - 4;").unwrap();
        let mut numbers = Numbers(Vec::new());
        numbers.visit_program(&tree);
        assert_eq!(numbers.0, ["1", "2", "4"]);
        Changes.visit_program(&mut tree);
        assert_eq!(tree, parse_program("  print 1 + f(2, skip(3)) + 4;").unwrap());"#;
    check(STATEMENTS, body);
}

#[test]
fn an_empty_node_lies_inside_its_owner() {
    let grammar = with_names(r#"%ast; pub s = item*; item = "x" tail; tail = marks; marks = "!"*;"#);
    let body = r#"let tree = g::parse_s("x   x !  ").unwrap();
        assert_eq!(Vec::from_iter(tree.items.iter().map(|it| (it.span(), it.tail.marks.span()))), [(0..1, 1..1), (4..7, 6..7)]);"#;
    check(&grammar, body);
}

#[test]
#[ignore = "needs Lua files"]
fn the_generated_tree_of_lua_has_nested_spans_and_the_statements_of_the_written_one() {
    struct Statements(Vec<std::ops::Range<usize>>);
    impl Visit<'_> for Statements {
        fn visit_stat(&mut self, stat: &lua_ast::Stat) {
            self.0.push(stat.span());
            self.walk_stat(stat);
        }
    }
    let mut nodes = 0;
    for (path, text) in lua_corpus::files() {
        let (derived, written) = (lua_ast::parse_chunk(&text), ll1_tests::parsers::lua::plain::parse_chunk(&text));
        assert_eq!(derived.is_ok(), written.is_ok(), "{}: {:?}", path.display(), derived.err());
        let (Ok(derived), Ok(written)) = (derived, written) else { continue };
        let (mut check, mut statements) = (lua_ast::SpanCheck::new(&text), Statements(Vec::new()));
        check.visit_chunk(&derived);
        statements.visit_chunk(&derived);
        let mut expected = lua_corpus::statement_spans(&written);
        expected.sort_by_key(|span| span.start);
        assert_eq!(statements.0, expected, "{}", path.display());
        nodes += check.nodes;
    }
    println!("{nodes} Lua nodes");
    assert!(nodes > 100_000);
}
