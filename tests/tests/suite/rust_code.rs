//! The Rust in a grammar: types, lifetimes, imports and names mean what they would in a Rust file.

use ll1_tests::program::{Program, check, check_with, with_names};

#[test]
fn each_lifetime_left_out_of_a_parameter_is_its_own() {
    let rules = r#"%param seen: &mut Vec<&str>; pub s = ID { seen.push("one") };"#;
    let body = r#"let mut seen = Vec::new();
        for input in ["a", "b"] { g::parse_s(&String::from(input), &mut seen).unwrap(); }
        assert_eq!(seen, ["one", "one"]);"#;
    check(&with_names(rules), body);
}

#[test]
fn types_may_join_lifetimes_out_of_sight_and_hold_functions() {
    let rules = r#"%code { pub struct Both<'a, 'i>(pub &'a &'i str); }
        %param fallback: &'a &'static str;
        pub s -> usize = both:both pair:pair { both.0.len() + usize::from(pair.0(1)) + pair.1.len() };
        both -> Both<'a, 'input> = ID { Both(fallback) };
        pair -> (fn(u8) -> u8, &str) = ID { (|n| n + 1, text) };"#;
    check(&with_names(rules), r#"assert_eq!(g::parse_s("a bcd", &"12").unwrap(), 7);"#);
}

#[test]
fn a_hidden_lifetime_is_the_first_error() {
    let mut program = Program::new();
    let include = program.include(&with_names("%code { pub struct N<'a>(pub &'a str); } pub a -> N = x:ID { N(x) };"));
    let errors =
        program.command("rustc", &format!("mod g {{ {include} }} fn main() {{}}"), &[]).output().unwrap().stderr;
    assert!(errors.starts_with(b"error[E0106]: missing lifetime specifier"), "{}", String::from_utf8_lossy(&errors));
}

#[test]
fn a_value_coerces_where_it_is_passed_on() {
    let rules = r#"use std::fmt::Debug;
        pub s -> &str = sign | ID; sign -> &'static str = "+" { "plus" };
        pub only -> Box<dyn Debug> = small;
        pub opened -> Box<dyn Debug> = wraps | "3" "!" { Box::new(3) }; wraps -> Box<u8> = "3" { Box::new(!0) };
        pub any -> Box<dyn Debug> = small | large; small -> Box<u8> = "1" { 1.into() }; large -> Box<u16> = "2" { 2.into() };"#;
    let body = r#"assert_eq!(["+", "a"].map(|input| g::parse_s(input).unwrap()), ["plus", "a"]);
        assert_eq!(format!("{:?}", [g::parse_only("1"), g::parse_opened("3")]), "[Ok(1), Ok(255)]");
        assert_eq!(format!("{:?}", ["1", "2"].map(g::parse_any)), "[Ok(1), Ok(2)]");"#;
    check(&with_names(rules), body);
}

#[test]
fn a_rule_parameter_is_replaced_only_where_it_is_a_type() {
    let rules = r#"once<Item> -> Box<dyn Iterator<Item = Item> + 'input> = only:Item { Box::new([only].into_iter()) };
        pub s -> usize = all:once<ID> { all.count() };"#;
    check(&with_names(rules), r#"assert_eq!(g::parse_s("a").unwrap(), 1);"#);
}

#[test]
fn the_grammar_may_use_the_generated_types_or_have_its_own_of_those_names() {
    let ours = r#"%tree; pub s -> Html = ID { Html::Tree } | "<" { Html::Node } | "s" { Html::S };
        %code { pub enum Html { Node, Tree, S } pub fn size(node: Node<'_>) -> usize { node.descendants().count() } }"#;
    check(&with_names(ours), r#"let tree: g::Tree = g::parse_s_tree("a").0; assert_eq!(g::size(tree.root()), 2);"#);
    let items = "pub mod ast { pub struct ParseError(pub u8); pub struct Tree(pub u8); }";
    let theirs = "%tree; use crate::ast::*; pub s -> u8 = ID { ParseError(1).0 + Tree(2).0 };";
    check_with(
        items,
        &with_names(theirs),
        r#"assert_eq!(g::parse_s("a").unwrap(), 3); let _: g::Ll1Tree = g::parse_s_tree("a").0;"#,
    );
}

#[test]
fn nothing_warns_of_names_that_an_action_binds_itself_or_that_an_earlier_action_read() {
    let rules = r#"%param log: &mut String;
        pub closure -> usize = all:ID* { all.iter().map(|text| text.len()).sum() };
        pub local -> usize = word:ID { let (span, log) = (word.len(), 1); span + log };
        pub early -> usize = mut all:ID* last:"!" { all.push(last); } ";" { all.len() };
        pub list = word:ID { log.push_str(word); } list { log.push('.'); } | ;"#;
    let body = r#"let log = &mut String::new();
        assert_eq!([g::parse_closure("ab c", log), g::parse_local("ab", log), g::parse_early("a b ! ;", log)].map(Result::unwrap), [3; 3]);
        g::parse_list("a b", log).unwrap();
        assert_eq!(log, "ab..");"#;
    check(&with_names(rules), body);
}

#[test]
fn a_name_may_be_imported_twice() {
    let rules = "use std::collections::{HashMap, HashSet}; use std::collections::HashMap; use std::collections::{self as all, HashSet};
        pub s -> (HashMap<u8, u8>, HashSet<u8>, all::BTreeSet<u8>) = ID { Default::default() };";
    check(&with_names(rules), r#"assert!(g::parse_s("a").unwrap().0.is_empty());"#);
}

#[test]
fn a_rule_may_have_the_name_of_a_method_of_the_parser() {
    let rules =
        r#"pub parse = bump expect next drive act; bump = "a"; expect = "b"; next = "c"; drive = "d"; act = "e";"#;
    check(rules, r#"assert!(g::parse_parse("abcde").is_ok() && g::parse_parse("abde").is_err());"#);
}

#[test]
fn dropped_results_diverging_calls_and_plain_strings_set_off_no_warning() {
    let rules = r#"%code { fn die() -> ! { panic!() } }
        pub s -> &str = checked "!" { "{text}" } | "?" { die() }; checked -> Result<u8, ()> = ID { Ok(1) };"#;
    check_with("#![deny(warnings)]", &with_names(rules), r#"assert_eq!(g::parse_s("a!").unwrap(), "{text}");"#);
}
