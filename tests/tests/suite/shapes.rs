//! One small grammar for each shape that needs the scout or levels. Each file's comment gives its trees.

use crate::command::ll1_on;
use crate::real::assert_in_proportion;
use ll1_tests::program::{check_with, parser};
use std::fmt::Write;

const LOGGING: &str =
    "thread_local!(static LOG: std::cell::RefCell<Vec<usize>> = const { std::cell::RefCell::new(Vec::new()) });
    fn act<T>(n: usize, _: T) -> usize { LOG.with_borrow_mut(|log| log.push(n)); n }";

/// Each input's actions are its tree in postorder.
fn check(source: &str, entry: &str, cases: &[(&str, &[usize])]) {
    assert_in_proportion(&ll1_build::cli::grammar(source).unwrap(), &parser(source));
    let mut body = String::new();
    for (input, actions) in cases {
        assert_eq!(ll1_on(source, &["parse"], input).status, 0, "{input}");
        assert_eq!(ll1_on(source, &["parse"], format!("{input} {input} ?")).status, 1, "{input}");
        write!(
            body,
            r#"assert!(g::parse_{entry}({input:?}).is_ok());
            assert_eq!(LOG.take(), {actions:?});
            assert!(g::parse_{entry}_recovering({input:?}).1.is_empty() && g::parse_{entry}_tree({input:?}).1.is_empty());
            assert_eq!(LOG.take(), {actions:?});
            for (at, _) in {input:?}.match_indices(' ') {{
                let broken = format!("{{}} ?{{}}", &{input:?}[..at], &{input:?}[at..]);
                assert_eq!(g::parse_{entry}(&broken).unwrap_err().span().start, at + 1);
                let (value, errors) = g::parse_{entry}_recovering(&broken);
                assert!(value.is_some() && errors.len() == 1, "{{broken}}: {{errors:?}}");
                LOG.take();
            }}"#
        )
        .unwrap();
    }
    let logging = source.replace("fn act<T>(n: usize, _: T) -> usize { n }", "use crate::act;");
    check_with(LOGGING, &(logging + "%recovery; %tree;"), &body);
}

macro_rules! shapes {
    ($($test:ident: $file:literal, $entry:literal { $($input:literal => $actions:expr,)* })*) => {$(
        #[test]
        fn $test() {
            check(include_str!(concat!("../../shapes/", $file, ".ll1")), $entry, &[$(($input, &$actions)),*]);
        }
    )*};
}

shapes! {
    an_empty_rules_action_runs_before_a_list_that_decides_it: "action-order", "ty" {
        "dyn id :: id" => [5, 6, 1],
        "dyn id :: id ( )" => [4, 5, 6, 2],
    }
    a_ladder_is_not_copied: "budget-ladder", "stmt" {
        "id :: id = id + id" => [32, 33, 32, 29, 28, 32, 29, 28, 21, 20, 14, 7, 1],
        "id ( id ) < id" => [32, 32, 29, 28, 24, 20, 14, 7, 30, 28, 24, 20, 32, 29, 28, 24, 20, 10, 7, 2],
    }
    a_level_ends_an_operand_of_another_rule: "level-as-reduce", "e" {
        "try x + x" => [3, 2, 5, 2, 3, 2, 1],
        "try x !" => [3, 6, 2, 5, 2],
    }
    a_level_on_an_empty_alternative_lets_a_token_be_taken: "level-as-shift", "e" {
        "func ( ) ( int ) ( x )" => [4, 6, 3, 1, 2],
        "int ( x )" => [4, 1, 2],
    }
    levels_prefer_a_keyword_to_a_name: "level-on-keyword", "bound" {
        "all rows" => [1],
        "first rows" => [6, 4, 2],
        "id rows" => [3, 2],
    }
    open_and_closed_statements: "open-closed", "stmt" {
        "if if x else x" => [5, 5, 6, 2, 3, 1],
        "if x else if x" => [5, 5, 2, 3, 4, 1],
        "x" => [5, 2],
    }
    two_rules_behind_the_same_bracket: "twin-brackets", "top" {
        "( ( n ) ) < n" => [5, 6, 6, 5, 3, 2],
        "( ( n < n ) )" => [5, 5, 3, 4, 4, 2],
        "( n )" => [5, 6, 1],
    }
    two_lists_of_the_same_item: "twin-lists", "file" {
        "def x ; def x ;" => [5, 5, 3, 4, 4, 2],
        "def x ; x" => [5, 6, 7, 1],
    }
}

#[test]
fn an_assignment_above_a_ladder_is_a_short_function() {
    let source = include_str!("../../shapes/long-function.ll1");
    assert_in_proportion(&ll1_build::cli::grammar(source).unwrap(), &parser(source));
    let body = r#"assert!(g::parse_asg("-(int) a[b] = c o1 (int) { d } ? e : f").is_ok());
        assert_eq!(g::parse_asg("a o1 b = c").unwrap_err().span().start, 7);"#;
    check_with("", source, body);
}

#[test]
fn check_names_the_choices_of_the_scout() {
    insta::assert_snapshot!(ll1_on(include_str!("../../shapes/twin-brackets.ll1"), &["check"], "").stdout);
}
