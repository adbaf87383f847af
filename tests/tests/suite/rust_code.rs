//! The Rust in a grammar: types, lifetimes, imports and names mean what they would in a Rust file.

use ll1_tests::program::{Program, check, check_with, parser, refusal, with_names};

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

/// Builds in edition 2021, without a warning, and runs `body`.
#[track_caller]
fn check_in_2021(items: &str, rules: &str, body: &str) {
    for back_end in ["descent", "table"] {
        let mut program = Program::new();
        let include = program.include(&with_names(&format!("{rules} %backend {back_end};")));
        program.run(&format!("{items} mod g {{ {include} }} fn main() {{ {body} }}"), &["--edition=2021"]);
    }
}

#[test]
fn a_temporary_may_borrow_a_label() {
    let rules = r#"use std::cell::RefCell;
        pub first -> Option<&str> = mut all:ID+ { all.drain(..).next() };
        pub size -> usize = cell:cell { *cell.borrow() } | "!" cell:cell { match cell.borrow_mut() { it => *it + 1 } };
        cell -> RefCell<usize> = word:ID { RefCell::new(word.len()) };
        pub last -> &str = mut all:ID+ { all.drain(..).next_back().ok_or("none")? };"#;
    let body = r#"assert_eq!((g::parse_first("a b").unwrap(), g::parse_last("a b").unwrap()), (Some("a"), "b"));
        assert_eq!(["abc", "!abc"].map(|input| g::parse_size(input).unwrap()), [3, 4]);"#;
    check_in_2021("", rules, body);
}

#[test]
fn rust_is_judged_by_its_syntax_and_not_by_its_words() {
    let items = "macro_rules! map { ($key:ident: $value:expr) => { ($key, $value) } }
        macro_rules! named { ($key:ident: $value:expr) => { (stringify!($key), $value) } }";
    let rules = r#"pub raw -> &str = break:ID { r#break };
        pub import -> String = ID { use std::fmt::{self, Write}; let mut all = String::new(); let _: fmt::Result = all.write_str(text); all };
        pub used -> (&str, u8) = ID { map! { text: 1 } };
        pub unused -> (&str, u8) = ID { named! { span: 1 } };
        pub inner -> u8 = one:inner_attribute { #![allow(unused)] let idle = 1; one };
        inner_attribute -> u8 = "!" { #![allow(unused)] 1 } | "?" { #![allow(unused)] let idle = 1; } ID { #![allow(unused)] text[1..].trim().len().try_into()? };
        pub shadow -> usize = word:ID { let word = 1; let _ = word; } "!" { let text = text.len(); text + word.len() };
        pub closure -> Option<u8> = ID { Some("1").and_then(|it| Some(it.parse::<u8>().ok()? + 1)) };
        pub method -> u8 = ID { struct One; impl One { fn get(self) -> u8 { let _ = self; 1 } } 'done: { break 'done One.get() } };
        pub hidden -> String = word:ID { #[cfg(any())] let text = 1; format!("{word} {text} {span}", span = 1) };"#;
    let body = r#"assert_eq!((g::parse_raw("a").unwrap(), g::parse_import("a").unwrap().as_str()), ("a", "a"));
        assert_eq!([g::parse_used("a").unwrap(), g::parse_unused("a").unwrap()], [("a", 1), ("span", 1)]);
        assert_eq!([g::parse_inner("!"), g::parse_inner("? ab"), g::parse_method("a")].map(Result::unwrap), [1, 2, 1]);
        assert_eq!((g::parse_shadow("ab !").unwrap(), g::parse_closure("a").unwrap()), (6, Some(2)));
        assert_eq!(g::parse_hidden("a").unwrap(), "a a 1");"#;
    check_in_2021(items, rules, body);
}

#[test]
fn an_action_cannot_reach_the_generated_code_whatever_else_it_holds() {
    for (action, cause) in [
        ("fn one() {} self.bump()", "has no `self`"),
        ("println!(\"{}\", self.start)", "has no `self`"),
        ("for _ in 0..1 {} break", "in no loop"),
        ("loop { continue 'a_loop }", "in no loop"),
    ] {
        assert!(refusal(&format!("pub s = (\"x\" a)*; a = \"a\" {{ {action} }};")).contains(cause), "{action}");
    }
}

#[test]
#[ignore = "is slow"]
fn long_code_is_no_deep_code() {
    let many = |each: &dyn Fn(usize) -> String| (0..1_500).map(each).collect::<String>();
    let methods = many(&|at| format!("/// One.\n/// Two.\n#[must_use] pub fn m{at}(&self) -> usize {{ {at} }}\n"));
    let (fields, values) = (many(&|at| format!("/// One.\npub f{at}: Vec<u8>,")), many(&|_| "Some(-1),".into()));
    let code = format!(
        "pub struct S; impl S {{ {methods} }} pub struct T {{ {fields} }} const V: [Option<i8>; 1500] = [{values}];"
    );
    assert!(parser(&format!("%code {{ {code} }} pub s = \"a\";")).contains("m1499"));
    for deep in ["|a, b| ", "Vec::<u8, ", "- #[a] ", "S {} as u8 = "] {
        assert!(refusal(&format!("pub s = \"a\" {{ {} 1 }};", deep.repeat(100_000))).contains("limit"), "{deep}");
    }
}

#[test]
fn a_lifetime_that_is_left_out_is_the_inputs_unless_it_is_a_functions_own() {
    let rules = r#"%code { pub struct Tagged<const TAG: char>; }
        pub length -> Box<dyn Fn() -> usize + '_> = word:ID { Box::new(move || word.len()) };
        pub number -> Box<dyn Fn(&str) -> Result<usize, &str>> = ID { Box::new(|it| it.parse().map_err(|_| it)) };
        pub both -> (for<'a> fn(&'a str, u8) -> &'a str, &str, Tagged<'x'>) = word:ID { (|it, _| it, word, Tagged) };
        taking<T> -> fn(value: T) -> Box<dyn Iterator<Item = T> + 'input> = T { |value| Box::new([value].into_iter()) };
        pub taken -> usize = make:taking<ID> { make("a").count() };"#;
    let body = r#"assert_eq!((g::parse_length("abc").unwrap()(), g::parse_taken("a").unwrap()), (3, 1));
        let number = g::parse_number(&String::from("a")).unwrap();
        assert_eq!((number("1"), number("x"), g::parse_both("a").unwrap().1), (Ok(1), Err("x"), "a"));"#;
    check(&with_names(rules), body);
}

#[test]
fn an_import_gives_way_only_to_one_that_is_always_there() {
    let rules = "%code { #[cfg(test)] use std::fmt::Debug; } use std::fmt::Debug; use ::std::{rc::Rc, cell::Cell};
        %code { pub use ::std::rc::Rc; }
        pub s -> Rc<dyn Debug> = ID { Rc::new(Cell::new(1)) };";
    check(&with_names(rules), r#"let _: g::Rc<_> = g::parse_s("a").unwrap();"#);
}

#[test]
fn a_token_may_be_any_rust_pattern() {
    let characters = r#"%extern char; %token "+" = '+'; %token DIGIT -> u32 = digit @ '0'..='9' { u32::from(digit) - 48 };
        pub s -> u32 = all:DIGIT ++ "+" { all.iter().sum() };"#;
    check(
        characters,
        r#"assert_eq!(g::parse_s("1+2", "1+2".char_indices().map(|(at, it)| (it, at..at + 1))).unwrap(), 3);"#,
    );
    let words = r#"%extern &str; %token "+" = "plus"; %token ONE -> u8 = "one" { 1 }; pub s -> Vec<u8> = ONE ++ "+";"#;
    check(words, r#"assert_eq!(g::parse_s("", [("one", 0..0), ("plus", 0..0), ("one", 0..0)]).unwrap(), [1, 1]);"#);
}

#[test]
fn max_stack_bounds_the_stack_and_the_default_leaves_room_for_a_caller() {
    let rules = r#"pub e -> [u64; 40] = "(" e ")" | ID { [0; 40] };"#;
    let run = |stack: usize, held: usize| {
        format!(
            r#"let parse = || {{
                let held = [0_u8; {held}];
                std::hint::black_box(&held);
                let is_too_deep = matches!(g::parse_e(&"(".repeat(5_000)).unwrap_err().kind(), g::ParseErrorKind::TooDeep);
                is_too_deep && g::parse_e("((a))").is_ok() && held[0] == 0
            }};
            assert!(std::thread::Builder::new().stack_size({stack}).spawn(parse).unwrap().join().unwrap());"#
        )
    };
    check(&with_names(rules), &run(2 << 20, 300 << 10));
    check(&with_names(&format!("%max_stack 100_000; %max_depth 4_000; {rules}")), &run(256 << 10, 1));
}

#[test]
fn a_parser_builds_in_a_module_that_imports_all_of_another() {
    let mut program = Program::new();
    let [outer, inner] = ["a", "b"].map(|word| program.include(&format!("pub s = {word:?};")));
    let main = r#"fn main() { println!("{}", parse_s("a").is_ok() && inner::parse_s("b").is_ok()); }"#;
    let root = format!("{outer} mod inner {{ #[allow(unused_imports)] use super::*; {inner} }} {main}");
    assert_eq!(program.run(&root, &[]), "true\n");
}

#[test]
fn the_mark_of_a_line_is_no_part_of_its_doc_comment() {
    let code = "%code {\nmacro_rules! doc { ($name:ident #[doc = $text:literal]) => { $text }; }\n\
        const OUTER: &str = doc!(a /// one\n);\n}\npub s -> [&'static str; 2] = \"a\" { [OUTER, doc!(b /// two\n)] };";
    check(code, r#"assert_eq!(g::parse_s("a").unwrap(), [" one", " two"]);"#);
}
