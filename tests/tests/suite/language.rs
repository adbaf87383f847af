//! The language's constructs, each by compiling and running a parser.

use ll1_tests::program::{check, check_with, parser};

fn with_words(rules: &str) -> String {
    format!(r#"%skip r"[ \t\r\n]+"; %token ID = r"[a-z]+"; %token NUM -> u32 = r"[0-9]+" {{ text.parse()? }}; {rules}"#)
}

#[test]
fn an_alternative_without_an_action_has_the_value_of_its_elements() {
    let rules = r#"pub labelled -> (u32, &str) = ID a:NUM b:"!";
        pub unquoted -> (&str, Option<u32>, Vec<u32>) = "(" ID NUM? ")" NUM ** ",";
        pub lone -> &str = "+" | "-";
        pub nothing = NUM ID;
        pub groups -> Vec<(&str, u32)> = ((ID | "*") "=" NUM)+;
        pub units -> usize = all:nothing ++ ";" { all.len() };"#;
    let body = r#"assert_eq!(g::parse_labelled("a 1 !").unwrap(), (1, "!"));
        assert_eq!(g::parse_unquoted("(a) 1, 2").unwrap(), ("a", None, vec![1, 2]));
        assert_eq!(g::parse_lone("-").unwrap(), "-");
        assert_eq!(g::parse_groups("a = 1 * = 2").unwrap(), [("a", 1), ("*", 2)]);
        assert_eq!(g::parse_units("1 a; 2 b").unwrap(), 2);
        assert!(g::parse_nothing("99999999999 a").is_err(), "a token's action runs even if its value is unused");"#;
    check(&with_words(rules), body);
}

#[test]
fn actions_see_parameters_and_fail_with_the_error_type() {
    let items = r#"#[derive(Debug, PartialEq)] pub struct Fault(String);
        impl std::fmt::Display for Fault { fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result { f.write_str(&self.0) } }
        impl From<std::num::ParseIntError> for Fault { fn from(_: std::num::ParseIntError) -> Self { Self("large".into()) } }
        macro_rules! refuse { ($text:expr) => { return Err(crate::Fault($text.into())) } }"#;
    let rules = r#"%error crate::Fault;
        %param log: &mut Vec<String>; %param names: &'n [&'n str]; %param seen: Vec<u32>; %param input: u32;
        pub s -> (u32, &'n str) = mut all:item* { all.reverse(); log.push(format!("{all:?} {text}")); } "." { (all[0] + seen.len() as u32, names[0]) };
        item -> u32 = n:NUM { seen.push(n); if n == 0 { return Err(crate::Fault("zero\x1b".into())); } n + input }
            | "!" { refuse!("bang") } | "?" { return Err(crate::Fault("what".into())); } | "-" { unreachable!() };"#;
    let body = r#"let mut log = Vec::new();
        assert_eq!(g::parse_s("1 2 .", &mut log, &["n"], vec![], 10).unwrap(), (14, "n"));
        assert_eq!(log, ["[12, 11] 1 2"]);
        for (input, message, span) in [("1 0 .", "zero\x1b", 2..3), (" !", "bang", 1..2), ("?", "what", 0..1), ("1 99999999999", "large", 2..13)] {
            let error = g::parse_s(input, &mut log, &[], vec![], 0).unwrap_err();
            assert_eq!((error.span(), error.message()), (span, message.escape_default().to_string().as_str()));
            assert!(matches!(error.into_kind(), g::ParseErrorKind::Action(fault) if fault == Fault(message.into())));
        }"#;
    check_with(items, &with_words(rules), body);
}

#[test]
fn values_are_inferred_and_coerced_from_the_rules_type_wherever_the_action_lands() {
    let rules = r#"use std::fmt::Debug;
        pub s -> Box<dyn Debug + '_> = a "X" | b "Y" | l:s "!" { Box::new((l, super::super::depth())) };
        a -> Box<dyn Debug + '_> = n:NUM { Box::new(n) };
        b -> Box<dyn Debug + '_> = NUM { Box::new(text) } | words:c { Box::new(words) };
        c -> String = all:ID+ { all.into_iter().collect() };"#;
    check_with(
        "fn depth() -> u8 { 2 }",
        &with_words(rules),
        r#"
        assert_eq!(["1 X", "1 Y !", "a b Y"].map(|input| format!("{:?}", g::parse_s(input).unwrap())), ["1", "(\"1\", 2)", "\"ab\""]);"#,
    );
}

#[test]
fn a_million_right_recursive_items_need_no_stack() {
    let rules = r#"pub direct -> u64 = n:NUM rest:direct { rest * 3 % 1_000_003 + u64::from(n) } | "!" ID rest:direct { rest + text.len() as u64 } | { 0 };
        pub optional -> usize = NUM rest:("," optional)? { rest.unwrap_or(0) + 1 };
        pub mutual -> usize = NUM rest:tail { rest + 1 };
        tail -> usize = "+" mutual | { 0 };
        pub trailing -> usize = "[" n:items ","? "]";
        items -> usize = NUM { 1 } | NUM "," rest:items { rest + 1 };"#;
    let body = r#"let expected = (0..1_000_000).fold(0, |rest, _| rest * 3 % 1_000_003 + 7);
        assert_eq!(g::parse_direct(&"7 ".repeat(1_000_000)).unwrap(), expected);
        assert_eq!(g::parse_direct("1 ! a 2").unwrap(), 22);
        assert_eq!(g::parse_optional(&("1,".repeat(100_000) + "1")).unwrap(), 100_001);
        assert_eq!(g::parse_mutual(&("1+".repeat(100_000) + "1")).unwrap(), 100_001);
        assert_eq!(g::parse_trailing(&format!("[{}]", "1,".repeat(100_000))).unwrap(), 100_000);"#;
    check(&with_words(rules), body);
}

#[test]
fn every_form_of_operator_works() {
    let rules = r#"%right "="; %right "?" ":"; %nonassoc "<" "=="; %left "+"; %left APPLY; %right "-"; %left "!" "[";
        pub e -> String
            = a:e "?" b:e ":" c:e { format!("({a}?{b}:{c})") }
            | a:e op:("<" | "==" | "+") b:e { format!("({a}{op}{b})") }
            | a:e "!" { format!("({a}!)") }
            | a:e "[" b:e "]" { format!("({a}[{b}])") }
            | a:e "@" b:e %prec APPLY { format!("({a}@{b})") }
            | "-" a:e { format!("(-{a})") }
            | assignment
            | ID { text.into() };
        assignment -> String = a:e "=" b:e { format!("({a}={b})") };"#;
    let body = r#"for (input, tree) in [
            ("a ? b = c : d ? e : f", "(a?(b=c):(d?e:f))"), ("a = b = c + d + e", "(a=(b=((c+d)+e)))"), ("- a ! [ b < c ] + d", "((-((a!)[(b<c)]))+d)"),
            ("a + b @ - c @ d", "(a+((b@(-c))@d))"), ("a < b = c == d", "((a<b)=(c==d))"),
        ] {
            assert_eq!(g::parse_e(input).unwrap(), tree);
        }
        for input in ["x = a < b == c", "x = a < b + b b"] {
            let error = g::parse_e(input).unwrap_err();
            assert_eq!(error.expected(), ["`!`", "`+`", "`=`", "`?`", "`@`", "`[`", "end of input"], "{input}");
        }"#;
    check(&with_words(rules), body);
}

#[test]
fn left_recursion_may_hide_in_a_group_or_behind_an_empty_rule() {
    let rules = r#"pub grouped -> String = earlier:(grouped ",")? last:ID { format!("({} {last} {span:?})", earlier.unwrap_or_default()) };
        pub hidden -> u32 = nothing l:hidden "-" r:NUM { l - r } | NUM;
        nothing = ;"#;
    check(
        &with_words(rules),
        r#"assert_eq!(g::parse_grouped(" a, b").unwrap(), "(( a 1..2) b 1..5)"); assert_eq!(g::parse_hidden("9 - 2 - 3").unwrap(), 4);"#,
    );
}

#[test]
fn lookahead_serves_only_the_choices_that_need_it_and_keeps_errors_exact() {
    let rules = r#"%lookahead 3; %left "+"; %left ".";
        pub s -> u32 = value:e ("." "." "end")? | "do" ID { 0 };
        e -> u32 = l:e "+" r:e { l + r } | l:e "." ID { l * 2 } | l:e "." "." NUM { l * 3 } | NUM;"#;
    let code = parser(&with_words(rules));
    assert!(!code[code.find("fn s(").unwrap()..code.find("fn e(").unwrap()].contains("peek"));
    let body = r#"assert_eq!(g::parse_s("1 + 1 . a . . 5 . . end").unwrap(), 7);
        let error = g::parse_s("1 + 1 . . a").unwrap_err();
        assert_eq!((error.span(), error.expected()), (10..11, &["`end`", "NUM"][..]));
        assert_eq!(g::parse_s("1 . +").unwrap_err().expected(), ["`.`", "ID"]);"#;
    check(&with_words(rules), body);
}

#[test]
fn max_depth_moves_the_limit() {
    let rules = r#"%max_depth 10; pub e = "(" e ")" | ID;"#;
    let body = r#"let nest = |depth| g::parse_e(&format!("{}a{}", "(".repeat(depth), ")".repeat(depth)));
        nest(10).unwrap();
        assert_eq!(nest(11).unwrap_err().to_string(), "1:12: the input is nested too deeply");"#;
    check(&with_words(rules), body);
}

#[test]
fn the_table_back_end_takes_a_million_brackets_on_a_small_stack() {
    let mut program = ll1_tests::program::Program::new();
    let include = program.include(
        r#"%backend table; %max_depth 1_000_000; pub e -> usize = "[" inner:e? "]" { inner.unwrap_or(0) + 1 };"#,
    );
    let main = r#"let parse = || g::parse_e(&("[".repeat(1_000_000) + &"]".repeat(1_000_000))).unwrap();
        print!("{}", std::thread::Builder::new().stack_size(64 << 10).spawn(parse).unwrap().join().unwrap());"#;
    assert_eq!(program.run(&format!("mod g {{ {include} }} fn main() {{ {main} }}"), &[]), "1000000");
}

#[test]
fn large_frames_meet_the_stack_guard_before_the_end_of_the_stack() {
    let rules = r#"pub e -> [u64; 2000] = "(" e ")" | ID { [0; 2000] };"#;
    let body = r#"let parse = || matches!(g::parse_e(&"(".repeat(5_000)).unwrap_err().kind(), g::ParseErrorKind::TooDeep);
        assert!(std::thread::Builder::new().stack_size(2 << 20).spawn(parse).unwrap().join().unwrap());"#;
    check(&with_words(rules), body);
    let mut optimised = ll1_tests::program::Program::new();
    let include = optimised.include(&with_words(&rules.replace("2000", "4000")));
    optimised.run(&format!("mod g {{ {include} }} fn main() {{ {body} }}"), &["-O"]);
}

#[test]
fn parameterised_rules_take_any_element() {
    let rules = r#"list<T> -> Vec<T> = "[" T ** "," "]";
        pair<K, S, V> -> (K, V) = k:K S v:V;
        chain<T> -> Vec<T> = mut all:chain<T> "+" last:T { all.push(last); all } | first:T { vec![first] };
        same<T> -> T = T;
        pub s -> (Vec<Vec<u32>>, Vec<(&str, Option<u32>)>) = a:list<list<NUM>> b:list<pair<ID, "=", NUM?>> same<nothing>?;
        nothing = "!";
        pub sum -> Vec<&str> = chain<same<(ID | "*")>>;"#;
    let body = r#"assert_eq!(g::parse_s("[[1], []] [a = 2, b =] !").unwrap(), (vec![vec![1], vec![]], vec![("a", Some(2)), ("b", None)]));
        assert_eq!(g::parse_sum("a + * + b").unwrap(), ["a", "*", "b"]);"#;
    check(&with_words(rules), body);
}

#[test]
fn a_scanner_extends_a_token_and_cannot_break_the_parser() {
    let rules = r#"%token RAW = r"R[0-9]" %scan counted;
        %code { fn counted(opener: &str, _rest: &str) -> Option<usize> { opener[1..].parse().ok().filter(|&count| count > 0) } }
        pub s -> Vec<&str> = (RAW | ID)*;"#;
    let body = r#"assert_eq!(g::parse_s("R3 é a").unwrap(), ["R3 é", "a"]);
        for input in ["a R0", "a R9 short", "a R1é"] {
            assert_eq!(g::parse_s(input).unwrap_err().span(), 2..4, "{input}");
        }"#;
    check(&with_words(rules), body);
}

#[test]
fn a_soft_keyword_is_settled_by_what_follows_it() {
    let rules = r#"%soft ID = "get"; pub s -> String = "get" name:ID { format!("get {name}") } | name:ID "=" n:NUM { format!("set {name} {n}") };"#;
    let body = r#"assert_eq!(["get get", "get = 1"].map(|input| g::parse_s(input).unwrap()), ["get get", "set get 1"]);
        assert_eq!(g::parse_s("get").unwrap_err().expected(), ["`=`", "ID"]);"#;
    check(&with_words(rules), body);
}

#[test]
fn rewinding_stays_linear() {
    // Quadratic, this would take hours.
    let grammar = r#"%token TAG = r"<[^>]*>"; %skip r"/\*([^*]|\*+[^*/])*\*+/"; pub s -> Vec<&str> = ("<" | "/" | "*" | "a" | TAG)*;"#;
    let body = r#"assert_eq!(g::parse_s(&"<".repeat(1_000_000)).unwrap().len(), 1_000_000);
        assert_eq!(g::parse_s(&"/*a".repeat(300_000)).unwrap().len(), 900_000);
        assert_eq!(g::parse_s(&("/*a".repeat(1_000) + "<a><")).unwrap()[2_999..], ["a", "<a>", "<"]);"#;
    check(grammar, body);
}

#[test]
fn a_grammar_gets_no_code_for_what_it_does_not_use() {
    let code = parser(&with_words("pub s = ID NUM;"));
    for unused in [
        "Machine", "Repair", "Tree", "Layout", "Mode", "Trail", "pieces", "soft_for", "peek", "VecDeque", "depth",
        "cfg(", "unsafe", "std::", "/work", "/tmp",
    ] {
        assert!(!code.contains(unused), "{unused}");
    }
}

#[test]
fn the_same_grammar_gives_the_same_bytes_and_a_small_change_a_small_diff() {
    let lua = std::fs::read_to_string("grammars/lua.ll1").unwrap();
    let generate = |source: &str| ll1_build::generate("grammars/lua.ll1", source).unwrap();
    let (before, after) = (generate(&lua), generate(&lua.replace("\"goto\" name:Name ", "\"goto\" name:Name \";\"")));
    assert_eq!(before, generate(&lua));
    let old: std::collections::HashSet<_> = before.lines().collect();
    assert!(after.split("const STEPS").next().unwrap().lines().filter(|line| !old.contains(line)).count() < 5);
}

#[test]
fn hostile_literals_and_docs_stay_text() {
    let grammar = "/// ``` */ \u{202E} \"\npub s = \"\\\"); panic!(\\\"\" \"*/ `\\n\u{202E}```\" X;\n%token X as \"\\x1b[31m\\\"\" = \"x\"; %tree;";
    let body = r#"g::parse_s("\"); panic!(\"*/ `\n\u{202E}```x").unwrap();
        let input = "\"); panic!(\"\x1b[2J";
        assert!(!g::parse_s(input).unwrap_err().render("\x07", input).contains(['\x1b', '\x07', '\u{202E}']));"#;
    check(grammar, body);
}

#[test]
fn recognising_allocates_nothing_and_a_parse_only_its_lists() {
    let mut program = ll1_tests::program::Program::new();
    let rules = r#"%lookahead 2; %recovery; %left "+";
        pub s = (ID "=" e | e) ** ";" tail; e = e "+" e | "(" e ")" | ID | NUM; tail = "!" tail | ;
        pub list -> Vec<u32> = NUM*;"#;
    let root = r#"use std::alloc::{GlobalAlloc, Layout, System};
        use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
        static COUNT: AtomicUsize = AtomicUsize::new(0);
        struct Counting;
        unsafe impl GlobalAlloc for Counting {
            unsafe fn alloc(&self, layout: Layout) -> *mut u8 { COUNT.fetch_add(1, Relaxed); unsafe { System.alloc(layout) } }
            unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) { unsafe { System.dealloc(pointer, layout) } }
        }
        #[global_allocator] static ALLOCATOR: Counting = Counting;
        fn count(work: fn() -> bool) -> usize { COUNT.store(0, Relaxed); assert!(work()); COUNT.load(Relaxed) }
        fn main() { print!("{:?}", [count(|| g::parse_s("a = (1 + b); c + 2 ! !").is_ok()), count(|| g::parse_list("1 2 3").is_ok())]); }"#;
    let include = program.include(&with_words(rules));
    assert_eq!(program.run(&format!("mod g {{ {include} }} {root}"), &[]), "[0, 1]");
}

#[test]
fn a_greedy_soft_keyword_is_no_name_where_it_can_be_a_keyword() {
    let rules = r#"%soft ID = "true" "on"; %greedy "true" "on";
        pub value -> u8 = "true" { 1 } | ID { 2 };
        pub join -> (usize, bool) = names:names on:("on" ID)? { (names, on.is_some()) };
        names -> usize = all:ID+ { all.len() };"#;
    let body = r#"assert_eq!(["true", "on", "x"].map(|input| g::parse_value(input).unwrap()), [1, 2, 2]);
        assert_eq!(g::parse_join("on true on on").unwrap(), (2, true));"#;
    check(&with_words(rules), body);
}

#[test]
fn layout_counts_brackets_inside_literals_and_no_line_end_inside_a_comment() {
    let grammar = r##"%indent NL IN OUT; %skip " "; %skip "/*" %until "*/"; %token ID = r"[a-z]+";
        pub s -> usize = lines:(atom+ NL)* { lines.len() }; atom = ID | "(" atom* ")" | "#[" ID "]" | "()";"##;
    check(
        grammar,
        r##"assert_eq!(["(#[a] ()\nb)\nc", "a\n/* x\n */ b", "a /*\n*/ b"].map(|input| g::parse_s(input).unwrap()), [2, 2, 1]);"##,
    );
}

#[test]
fn a_message_names_a_rule_that_starts_with_a_repetition() {
    let rules = r#"pub s = "=" value "-"; value = "-"* ("a" | "b" | "c" | "d" | "e" | "f" | "g");"#;
    check(rules, r#"assert_eq!(g::parse_s("==").unwrap_err().message(), "expected value, found `=`");"#);
}

#[test]
fn a_middle_operand_ends_before_an_operator_that_closes_it() {
    let rules = r#"%left "and"; %nonassoc "between"; %left "+";
        pub e -> String = l:e "and" r:e { format!("({l} and {r})") } | l:e "+" r:e { format!("({l} + {r})") }
            | x:e "between" low:e "and" high:e %prec "between" { format!("({x} in {low}..{high})") } | ID { text.into() };"#;
    let body = r#"assert_eq!(g::parse_e("x between a + b and c and d").unwrap(), "((x in (a + b)..c) and d)");"#;
    check(&with_words(rules), body);
}

#[test]
fn right_recursion_through_another_rule_runs_its_actions_from_the_inside_out() {
    let rules = r#"pub odd -> String = n:NUM rest:even { format!("{n}({rest})") } | "." { "end".into() };
        even -> String = word:ID rest:odd { format!("{word}[{rest}]") } | "!" { "stop".into() };"#;
    let body = r#"assert_eq!(g::parse_odd("1 a 2 b .").unwrap(), "1(a[2(b[end])])");
        assert_eq!(g::parse_odd("1 a 2 !").unwrap(), "1(a[2(stop)])");"#;
    check(&with_words(rules), body);
}

#[test]
fn layout_sees_a_line_end_before_a_comment_that_is_skipped_with_it() {
    let grammar = r#"%indent NL IN OUT; %skip r"([ \n]|/\*[^*]*\*/)+"; %token ID = r"[a-z]+";
        pub s -> usize = lines:(ID+ NL)* { lines.len() };"#;
    check(grammar, r#"assert_eq!(["a\n/* c */b", "a /*\n*/ b"].map(|input| g::parse_s(input).unwrap()), [2, 1]);"#);
}

#[test]
fn any_case_covers_a_final_sigma() {
    check(r#"pub s = "ΣΑΣ"i;"#, r#"assert!(g::parse_s(&"ΣΑΣ".to_lowercase()).is_ok());"#);
}

#[test]
fn any_case_covers_each_rare_form_of_a_letter_beyond_ascii() {
    let body = r#"assert!(["STRAẞE", "straße", "ǅΩµ", "ǆωΜ"].iter().all(|input| g::parse_s(input).is_ok()));
        assert!(["STRASSE", "ſtraße"].iter().all(|input| g::parse_s(input).is_err()));"#;
    check(r#"%token ODD = "ǆωμ"i; pub s = "straße"i | ODD;"#, body);
}

#[test]
fn layout_takes_a_lone_carriage_return_as_a_line_end() {
    let rules = r#"%indent NL IN OUT; pub s -> usize = all:line* { all.iter().sum() }; line -> usize = ID NL inner:(IN s:s OUT)? { 1 + 10 * inner.unwrap_or(0) };"#;
    let body = r#"for end in ["\n", "\r\n", "\r"] {
            assert_eq!(g::parse_s(&"a\n b\n c\n\nd".replace('\n', end)).unwrap(), 22);
            let input = "a\n b\n c d\ne".replace('\n', end);
            assert!(g::parse_s(&input).unwrap_err().render("f", &input).ends_with("f:3:4\n  |\n3 |  c d\n  |    ^"));
        }"#;
    check(&with_words(rules), body);
}

#[test]
fn a_count_yields_a_list_of_so_many() {
    let rules = r#"%recovery; %tree; pub three -> Vec<u32> = NUM*<3>; pub some -> Vec<(&str, u32)> = "[" (ID "=" NUM)*<0,2> "]";
        pub many -> usize = all:"x"*<2,> "!" { all.len() } | all:"x"*<1, 4> "?" { 10 * all.len() };
        pub nested -> Vec<Vec<u32>> = (NUM*<1,2> ";")*<2>;"#;
    let body = r#"assert_eq!(g::parse_three("1 2 3").unwrap(), [1, 2, 3]);
        assert_eq!(["1 2", "1 2 3 4"].map(|input| g::parse_three(input).unwrap_err().span().start), [3, 6]);
        assert_eq!(["[]", "[a = 1 b = 2]"].map(|input| g::parse_some(input).unwrap()), [vec![], vec![("a", 1), ("b", 2)]]);
        assert_eq!(g::parse_some("[a = 1 b = 2 c").unwrap_err().expected(), ["`]`"]);
        let many = ["x !", "x x !", "x x x x x !", "x ?", "x x x x ?", "x x x x x ?"].map(|input| g::parse_many(input).ok());
        assert_eq!(many, [None, Some(2), Some(5), Some(10), Some(40), None]);
        assert_eq!(g::parse_nested("1; 2 3;").unwrap(), [vec![1], vec![2, 3]]);
        assert_eq!(g::parse_three_tree("1 2 3").0.root().children().count(), 5);"#;
    check(&with_words(rules), body);
}
