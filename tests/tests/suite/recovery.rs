//! What recovery keeps of a broken input.

use ll1_tests::parsers::{lua, python};
use ll1_tests::program::{check, with_names};

#[test]
fn recovery_resumes_after_a_missing_extra_or_invalid_token_or_drops_the_item() {
    for (broken, sound, errors) in [
        ("[1 2]", "[1, 2]", 1),
        ("[1,, 2]", "[1, 2]", 1),
        ("[1, @ 2]", "[1, 2]", 1),
        ("{\"a\" 1, \"b\": [2}", "{\"a\": 1, \"b\": [2]}", 2),
        ("[[[1, 2", "[[[1, 2]]]", 1),
        ("{\"a\": 1, : 2, \"c\": 3}", "{\"a\": 1, \"c\": 3}", 1),
        ("{\"a\": 1, \"b\": 2, 3: 4}", "{\"a\": 1, \"b\": 2}", 1),
        ("[1, 2 @ : @ : @, 3]", "[1, 2, 3]", 1),
    ] {
        for_each_parser!(json: [tolerant, table], g, {
            let (value, found) = g::parse_value_recovering(broken);
            assert_eq!((value, found.len()), (g::parse_value(sound).ok(), errors), "{broken}: {found:?}");
        });
    }
}

#[test]
fn recover_gives_a_rule_its_value_and_no_text_is_invented() {
    let grammar = r#"%recovery; %skip " "; %token ID = r"[a-z]+"; %token NUM -> u8 = r"[0-9]+" { text.parse()? };
        %param runs: &mut u32;
        pub s -> Vec<String> = statement*;
        statement -> String = name:ID op:("=" | "+=") n:NUM ";" { *runs += 1; format!("{name}{op}{n}") } | %recover { format!("<{text}>") };
        pub bare -> u8 = "(" NUM ")";
        pub items -> Vec<u8> = "[" list "]";
        list -> Vec<u8> = mut all:list "," n:item { all.push(n); all } | n:item { vec![n] };
        item -> u8 = "-" NUM;"#;
    let body = r#"for (input, expected, errors, runs) in [
            ("a = 1; b = ; c = 3;", "a=1 <b = ;> c=3", 1, 2),
            ("a = 1; b 2; c = 3", "a=1 <b 2;> c=3", 2, 2),
            ("a = 1; 1 2 3 4 5 c = 3;", "a=1 <1 2 3 4 5> c=3", 1, 2),
            ("a = ?; b = 2;", "<a = ?;> b=2", 1, 1),
        ] {
            let mut ran = 0;
            let (value, found) = g::parse_s_recovering(input, &mut ran);
            assert_eq!((value.unwrap().join(" ").as_str(), found.len(), ran), (expected, errors, runs), "{input}");
        }
        assert_eq!(g::parse_s("1", &mut 0).unwrap_err().expected(), ["ID", "end of input"]);
        assert!(matches!(g::parse_bare_recovering("( )", &mut 0), (None, errors) if errors.len() == 1));
        assert_eq!(g::parse_items_recovering("[-1, -, -3, -4]", &mut 0).0.unwrap(), [1, 3, 4]);
        let (value, errors) = g::parse_s_recovering("a = 999; b = = 2;", &mut 0);
        assert_eq!(value.unwrap(), ["<a = 999;>", "b=2"]);
        assert!(matches!(errors[0].kind(), g::ParseErrorKind::Action(_)) && errors.len() == 2);"#;
    check(grammar, body);
}

#[test]
#[ignore = "slow"]
fn recovery_stops_at_a_hundred_errors_and_stays_linear() {
    let many = "x = = 1; y = 2\n".repeat(5_000);
    let (block, errors) = lua::tolerant::parse_chunk_recovering(&many);
    assert_eq!((errors.len(), block.unwrap().stats.len() > 290), (100, true));
    // Quadratic, any of these would take hours.
    for noise in ["@", ")", "\"\\\"", "end x ", "[[", "f(", "x = {1 "] {
        let input = noise.repeat(100_000);
        let (tree, errors) = lua::tolerant::parse_chunk_tree(&input);
        assert!(
            !errors.is_empty() && tree.leaves().map(|leaf| leaf.text().len()).sum::<usize>() == input.len(),
            "{noise}"
        );
    }
}

#[test]
fn recovery_drops_an_item_of_a_list_written_by_recursion() {
    let grammar = r#"%recovery; %skip " "; %token ID = r"[a-z]+";
        pub left -> String = all:left "let" name:ID ";" { all + name } | { String::new() };
        pub right -> String = "let" name:ID ";" rest:right { name.to_owned() + &rest } | { String::new() };"#;
    let body = r#"for parse in [g::parse_left_recovering, g::parse_right_recovering] {
            let (value, errors) = parse("let a; let ; let c;");
            assert_eq!((value.unwrap().as_str(), errors.len()), ("ac", 1));
        }"#;
    check(grammar, body);
}

#[test]
fn recovery_makes_up_a_literal_just_where_no_action_reads_it() {
    let grammar = r##"%skip " "; %token ID = r"[a-z]+"; %recovery;
        pub flags -> Vec<bool> = ("set" flag ";")*; flag -> bool = word { text.parse().unwrap() }; word = "true" | "false";
        pub lines -> Vec<&str> = line*; line -> &str = ID "=" "0" ";" | "#" ID ";" { text } | "!" end:";" { end };"##;
    let body = r##"assert_eq!(g::parse_flags_recovering("set ; set true;").0.unwrap(), [true]);
        assert_eq!(g::parse_lines_recovering("a = 0 b = 0; c = 0;").0.unwrap(), ["a", "b", "c"]);
        assert_eq!(g::parse_lines_recovering("# a # b; c = 0;").0.unwrap(), ["# b;", "c"]);
        assert_eq!(g::parse_lines_recovering("c = 0; ! ; !").0.unwrap(), ["c", ";"]);"##;
    check(grammar, body);
}

#[test]
fn a_span_that_starts_with_a_missing_token_holds_no_space() {
    let grammar = r#"%skip " "; %recovery; pub s -> usize = "x" list; list -> usize = "(" "a" "b" ")" { span.start };"#;
    check(grammar, r#"assert_eq!(g::parse_s_recovering("x   a b )").0, Some(4));"#);
}

#[test]
fn recovery_ends_where_greed_has_left_no_way_to_finish() {
    let grammar = r#"%recovery; %tree; %greedy "("; pub s = s "(" "," ("7" ** "(" "(")+ | "(" "7";"#;
    let body = r#"let (errors, (tree, _)) = (g::parse_s_recovering("(7(,7((").1, g::parse_s_tree("(7(,7(("));
        assert_eq!((errors[0].column(), tree.root().text()), (7, "(7(,7(("));"#;
    check(grammar, body);
}

/// The text of each statement that is kept, and the number of errors.
fn lua_statements(input: &str) -> (Vec<&str>, usize) {
    let (block, errors) = lua::tolerant::parse_chunk_recovering(input);
    assert_eq!(format!("{:?}", lua::table::parse_chunk_recovering(input).0), format!("{block:?}"));
    (block.unwrap().stats.iter().map(|statement| &input[statement.span.clone()]).collect(), errors.len())
}

#[test]
fn sound_statements_are_neither_joined_nor_lost() {
    assert_eq!(lua_statements("x = a:()\nprint(x)"), (vec!["print(x)"], 1));
    assert_eq!(lua_statements("x = 1 + a.\n\nlocal y = 2\nf(y)"), (vec!["local y = 2", "f(y)"], 1));
    assert_eq!(lua_statements("a=1\nwrong, and we don't\nlocal b=2"), (vec!["a=1", "local b=2"], 1));
    for input in ["s = \"open\ngo()\nstop()", "s = [[open\ngo()\nstop()"] {
        let (statements, errors) = lua_statements(input);
        assert!(statements.ends_with(&["go()", "stop()"]) && errors == 1, "{statements:?}");
    }
}

#[test]
fn an_optional_part_is_dropped_before_its_item_is() {
    let rules = r#"%recovery; pub doc -> String = "{" all:f+ "}" { all.join(" ") };
        f -> String = name:ID ("(" arg+ ")")? inner:doc? { format!("{name}[{}]", inner.unwrap_or_default()) };
        arg = ID ":" ID;"#;
    check(&with_names(rules), r#"assert_eq!(g::parse_doc_recovering("{ u(x: ) { a b } }").0.unwrap(), "u[a[] b[]]");"#);
}

#[test]
fn missing_closers_cost_no_later_item() {
    let grammar = r#"%recovery; %skip r"\s+"; %token ID = r"[a-z]+";
        pub all -> Vec<&str> = func*; func -> &str = "fn" name:ID "(" ")" block;
        block = "{" statement* "}"; statement = "if" ID block | ID ";";"#;
    let body = r#"for gap in [" ", "\n"] {
            let input = "fn a() { if x { y;".to_owned() + &format!("{gap}fn b() {{ if x {{ y; }} }}").repeat(50);
            let (names, errors) = g::parse_all_recovering(&input);
            assert_eq!((names.unwrap().len(), errors.len()), (51, 1));
        }"#;
    check(grammar, body);
}

#[test]
fn layout_is_found_again_after_a_bracket_is_closed() {
    for broken in ["a = (b\n", "a = [f(b,\n", "a = b)\n"] {
        let (tree, errors) = python::parse_file_tree(&(broken.to_owned() + &"if c:\n    d = 1\n".repeat(150)));
        let statements = tree.root().children_of_kind(python::NodeKind::Rule(python::RuleKind::Statement));
        assert_eq!((statements.count(), errors.len()), (151, 1), "{broken}");
    }
}

#[test]
fn an_unclosed_string_or_comment_is_named_and_costs_one_line() {
    let grammar = r#"%recovery; %skip r"\s+"; %skip "/*" %until "*/"; %token ID = r"[a-z]+";
        %token STRING = r#@"[^"\n]*"@#; %token RAW as "string" = "<<" %until ">>";
        %token OPEN = "`" %push quoted; %mode quoted { %token TEXT = r"[^`$]+"; %token CLOSE = "`" %pop; }
        pub all -> Vec<&str> = statement*;
        statement -> &str = "let" ID "=" value ";" { "let" } | name:ID "(" ")" ";";
        value = STRING | RAW | OPEN TEXT? CLOSE | ID "(" ")";"#;
    let body = r#"for (broken, name) in [
            ("let s = \"open;", "string"), ("let s = <<open;", "string"), ("let s = `open;", "string"), ("/* open", "comment"),
        ] {
            let input = format!("{broken}\ngo();\nend();");
            let (kept, errors) = g::parse_all_recovering(&input);
            assert!(kept.as_ref().unwrap().ends_with(&["go", "end"]) && errors.len() == 1, "{broken}: {kept:?} {errors:?}");
            assert!(errors[0].message().starts_with(&format!("unclosed {name}")), "{errors:?}");
            assert_eq!(g::parse_all(&input).unwrap_err().message(), errors[0].message());
        }"#;
    check(&grammar.replace('@', "\""), body);
}

#[test]
fn a_hole_stands_where_a_rule_with_recover_is_missing() {
    let grammar = r#"%recovery; %skip r"\s+"; %token ID = r"[a-z]+";
        pub all -> Vec<String> = statement*;
        statement -> String = "let" name:ID ";" { format!("let {name}") } | e ";";
        pub e -> String = left:e "." f:field { left + "." + f } | name:ID { name.into() };
        field -> &str = ID | %recover { "?" };"#;
    let body = r#"assert_eq!(g::parse_e_recovering("o.").0.unwrap(), "o.?");
        assert_eq!(g::parse_all_recovering("o.").0.unwrap(), ["o.?"]);
        assert_eq!(g::parse_all_recovering("o.\nlet b;").0.unwrap(), ["o.?", "let b"]);"#;
    check(grammar, body);
}

#[test]
fn a_failed_action_costs_only_its_item() {
    let grammar = r#"%recovery; %skip " "; %token ID = r"[a-z]+"; %token NUM -> u8 = r"[0-9]+" { text.parse()? };
        %param log: &mut Vec<u8>; %left "+"; %right "^";
        pub sets -> Vec<(&str, u8)> = (ID "=" e ";")*;
        e -> u8 = a:e "+" b:e { a.checked_add(b).ok_or("too large")? } | a:e "^" b:e { a ^ b } | NUM | "[" all:NUM+ "]" { all[0] };
        pub left -> Vec<u8> = mut all:left n:NUM { all.push(n); all } | { Vec::new() };
        pub right -> Vec<u8> = n:NUM mut all:right { all.push(n); all } | { Vec::new() };
        pub pairs -> Vec<Vec<u8>> = (NUM*<2,3> ";")*;
        pub options -> Vec<Option<u8>> = ("-" NUM?)*;
        pub holes -> Vec<u8> = hole ** ","; hole -> u8 = NUM | %recover { span.len() as u8 };
        pub checked -> Vec<u8> = share*;
        share -> u8 = n:NUM { if n == 0 { return Err("zero".into()); } } { log.push(n); } ";" { 100 / n }
            | "!" guard { log.pop().unwrap() };
        guard = n:NUM { log.push(n); };
        pub effects = guard*;"#;
    let body = r#"macro_rules! recovers {
            ($parse:ident, $input:expr, $value:expr, $errors:expr) => {{
                let mut log = Vec::new();
                let (value, errors) = g::$parse($input, &mut log);
                let starts: Vec<_> = errors.iter().map(|error| error.span().start).collect();
                assert_eq!((format!("{value:?}").as_str(), &starts[..]), ($value, &$errors[..]), "{}", $input);
                log
            }};
        }
        recovers!(parse_sets_recovering, "a = 1; b = 999; c = 777; d = 4;", "Some([(\"a\", 1), (\"d\", 4)])", [11, 20]);
        recovers!(parse_sets_recovering, "a = 200+99+1; b 2; c = 1^999^2;", "Some([(\"b\", 2)])", [4, 16, 25]);
        recovers!(parse_sets_recovering, "a = [999 3]; b = [999];", "Some([(\"a\", 3)])", [5, 18]);
        recovers!(parse_left_recovering, "999 1 999 2", "Some([1, 2])", [0, 6]);
        recovers!(parse_right_recovering, "999 1 999 2", "Some([2, 1])", [0, 6]);
        recovers!(parse_pairs_recovering, "1 999; 2 999 3;", "Some([[2, 3]])", [2, 9]);
        recovers!(parse_options_recovering, "-1 -999 -", "Some([Some(1), None])", [4]);
        recovers!(parse_holes_recovering, "1, 9999, 2", "Some([1, 4, 2])", [3]);
        let log = recovers!(parse_checked_recovering, "0; ! 999 5; ! 7", "Some([20, 7])", [0, 5]);
        assert_eq!(log, [5]);
        assert_eq!(recovers!(parse_effects_recovering, "1 999 2", "Some(())", [2]), [1, 2]);
        assert_eq!(g::parse_sets("a = 1; b = 999; c = 777;", &mut Vec::new()).unwrap_err().span(), 11..14);
        let many = "999 1 ".repeat(5_000);
        let (kept, errors) = g::parse_left_recovering(&many, &mut Vec::new());
        assert_eq!((kept.unwrap().len(), errors.len()), (5_000, 100));"#;
    check(grammar, body);
}

#[test]
fn indentation_tells_where_items_end_whatever_they_start_and_end_with() {
    let grammar = r#"%recovery; %skip r"\s+"; %token ID = r"[a-z]+";
        pub lists -> Vec<usize> = list*; list -> usize = "(" all:(list | word)* ")" { 1 + all.iter().sum::<usize>() };
        word -> usize = ID { 0 };
        pub calls -> Vec<String> = (chain ";")*;
        chain -> String = l:chain "." r:ID { l + r } | l:chain "(" a:chain ")" { l + &a } | name:ID { name.into() };
        pub block -> Vec<usize> = "{" entry ** "," "}"; entry -> usize = ID ":" all:ID+ { all.len() };
        pub holes -> Vec<&str> = item*; item -> &str = "N" ID ";" | "H" hole ";";
        hole -> &str = "[" ID ID "]" { "pair" } | %recover { text };"#;
    let body = r#"assert_eq!(g::parse_lists_recovering("(a\n  (b c)\n\n(d\n  (e))\n\n(f\n  (g))").0.unwrap(), [2, 2, 2]);
        assert_eq!(g::parse_calls_recovering("a.b(c\nd.e(f);").0.unwrap(), ["abc", "def"]);
        assert_eq!(g::parse_block_recovering("{\n  a: b\n  c: d,\n  e: f\n}").0.unwrap(), [1, 1, 1]);
        assert_eq!(g::parse_holes_recovering("H ; N a;").0.unwrap(), ["", "a"]);"#;
    check(grammar, body);
}
