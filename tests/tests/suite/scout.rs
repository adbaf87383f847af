//! The scout beside the rest of the language, levels as in yacc, and what a refusal says.

use crate::command::ll1_on;
use crate::real::assert_in_proportion;
use ll1_core::plan::{Plan, Product};
use ll1_tests::program::{check, check_with, parser, refusal, with_names};
use ll1_tests::random::{cases, random_grammar};

/// Two recursive rules that only the token after an `ITEM` tells apart.
const TWINS: &str = r#"pub s -> String = v:left { format!("L{v}") } | v:right { format!("R{v}") };
    left -> String = "(" v:left ")" { format!("({v})") } | v:item "!" { v };
    right -> String = "(" v:right ")" { format!("[{v}]") } | v:item "?" { v };
    item -> String = ITEM { text.into() };"#;

/// Checks both back ends. An input's result is its value, or its error as displayed.
#[track_caller]
fn results(rules: &str, cases: &[(&str, &str)]) {
    let body = format!(
        "for (input, expected) in {cases:?} {{
            assert_eq!(g::parse_s(input).unwrap_or_else(|error| error.to_string()), expected);
            let (value, errors) = g::parse_s_recovering(input);
            assert_eq!(errors.first().map_or_else(|| value.unwrap(), ToString::to_string), expected);
            assert_eq!(g::parse_s_tree(input).0.leaves().map(|leaf| leaf.text()).collect::<String>(), input);
        }}"
    );
    check(&format!("{rules} %recovery; %tree;"), &body);
}

#[track_caller]
fn scouted(rules: &str, cases: &[(&str, &str)]) {
    let run = ll1_on(rules, &["check"], "");
    assert!(run.stdout.contains("the scout"), "{}{}", run.stdout, run.stderr);
    results(rules, cases);
}

fn twins(item: &str, more: &str) -> String {
    with_names(&(TWINS.replace("ITEM", item) + more))
}

#[test]
#[ignore = "is slow"]
fn assignments_and_declarations_of_lists_build_with_actions() {
    let rules = r#"pub s -> String = l:exprs "=" exprs { format!("set {l}") } | l:names ":=" exprs { format!("let {l}") };
        e -> String = ID { text.to_uppercase() } | a:e "." ID { a + "." };
        name -> String = ID { text.into() };"#;
    let cases =
        [("a, b.c = d", "set AB."), ("a, b := c", "let ab"), ("a.b := c", "1:5: expected `,`, `.` or `=`, found `:=`")];
    for lists in [
        r#"exprs -> String = all:e ++ "," { all.concat() }; names -> String = all:name ++ "," { all.concat() };"#,
        r#"exprs -> String = e | a:e "," b:exprs { a + &b }; names -> String = name | a:name "," b:names { a + &b };"#,
        r#"exprs -> String = e | a:exprs "," b:e { a + &b }; names -> String = name | a:names "," b:name { a + &b };"#,
    ] {
        results(&with_names(&format!("{rules} {lists}")), &cases);
    }
}

#[test]
fn actions_may_stand_in_front_of_a_choice_that_comes_much_later() {
    let rules = r#"%param log: &mut String;
        pub s = { log.push('a') } x "1" | { log.push('b') } x "2"; x = "(" x? ")" { log.push('x') };"#;
    check(rules, r#"let mut log = String::new(); g::parse_s("(())2", &mut log).unwrap(); assert_eq!(log, "bxx");"#);
}

#[test]
#[ignore = "is slow"]
fn soft_keywords_split_tokens_greed_and_lookahead_work_under_the_scout() {
    let soft = twins(r#"(ID | "get" ID)"#, r#"%soft ID = "get";"#);
    scouted(
        &soft,
        &[("((get!))", "L((get))"), ("(get get?)", "R[get get]"), ("(a b)", "1:4: expected `!` or `?`, found `b`")],
    );
    let split = twins("ty", r#"%split ">>" = ">" ">"; ty = ID ("<" ty ">")? | "1" ">>" "1";"#);
    scouted(&split, &[("(a<b<c>>?)", "R[a<b<c>>]"), ("(a<1>>1>!)", "L(a<1>>1>)")]);
    let greedy = twins("st", r#"%greedy "else"; st = "if" st ("else" st)? | ID;"#);
    scouted(&greedy, &[("(if if a else b?)", "R[if if a else b]")]);
    let ahead = twins("it", r#"%lookahead 3; it = a ID ID "1" | b ID ID ID; a = "+"; b = "+";"#);
    scouted(&ahead, &[("(+ a b 1?)", "R[+ a b 1]"), ("(+ a b)", "1:7: expected `1` or ID, found `)`")]);
}

#[test]
fn modes_and_layout_work_under_the_scout() {
    let modes = twins(
        "string",
        r#"%token OPEN = "'" %push quoted; string = OPEN PART? CLOSE;
        %mode quoted { %token PART = r"[^']+"; %token CLOSE = "'" %pop; }"#,
    );
    scouted(&modes, &[("(('a) !'?))", "R[['a) !']]")]);
    let layout = with_names(
        r#"%indent NL IN OUT; pub s -> String = one | two;
        one -> String = ID "!" NL { "1".into() } | ":" NL IN a:one OUT { a + "a" };
        two -> String = ID "?" NL { "2".into() } | ":" NL IN a:two OUT { a + "b" };"#,
    );
    scouted(&layout, &[(":\n :\n  x?\n", "2bb"), (":\n x!\n", "1a")]);
}

#[test]
fn the_scout_reads_ahead_in_a_lexer_of_ones_own() {
    let grammar = r#"use crate::Tok; %extern Tok; %recovery;
        %token "(" = Tok::Mark('('); %token ")" = Tok::Mark(')'); %token "!" = Tok::Mark('!'); %token "?" = Tok::Mark('?');
        %token WORD -> String = Tok::Word(word) { word };"#;
    let body = r#"let tokens = |text: &str| -> Vec<_> {
            text.char_indices().map(|(at, c)| (if c == 'w' { Tok::Word("moved".into()) } else { Tok::Mark(c) }, at..at + 1)).collect()
        };
        assert_eq!(g::parse_s("((w?))", tokens("((w?))")).unwrap(), "R[[moved]]");
        assert_eq!(g::parse_s("((w?)", tokens("((w?)")).unwrap_err().to_string(), "1:6: expected `)`, found end of input");
        assert_eq!(g::parse_s_recovering("((w?)", tokens("((w?)")).0.unwrap(), "R[[moved]]");"#;
    let rules = TWINS.replace("ITEM { text.into() }", "WORD");
    check_with("pub enum Tok { Mark(char), Word(String) }", &(grammar.to_owned() + &rules), body);
}

#[test]
fn deep_input_is_an_error_under_the_scout() {
    let body = r#"let nested = |depth: usize| format!("{}a?{}", "(".repeat(depth), ")".repeat(depth));
        assert_eq!(g::parse_s(&nested(200)).unwrap().len(), 402);
        assert!(matches!(g::parse_s(&nested(200_000)).unwrap_err().kind(), g::ParseErrorKind::TooDeep));"#;
    check(&twins("ID", "%max_depth 500;"), body);
}

#[test]
fn levels_settle_a_dangling_else() {
    let rules = |levels: &str| {
        with_names(&format!(
            r#"{levels} pub s -> String = "if" a:s %prec THEN {{ format!("if({{a}})") }}
            | "if" a:s "else" b:s {{ format!("if({{a}}, {{b}})") }} | ID {{ text.into() }};"#
        ))
    };
    results(&rules(r#"%nonassoc THEN; %nonassoc "else";"#), &[("if if a else b", "if(if(a, b))")]);
    results(
        &rules(r#"%nonassoc "else"; %nonassoc THEN;"#),
        &[("if if a else b", "if(if(a), b)"), ("if a else b", "if(a, b)")],
    );
}

#[test]
fn levels_leave_alone_what_the_tokens_decide() {
    let rules = r#"%left "x"; %left HIGH;
        pub s -> String = a "x" "y" { "one".into() } | "a" "x" "z" { "two".into() }; a = "a" %prec HIGH;"#;
    results(&with_names(rules), &[("a x y", "one"), ("a x z", "two")]);
}

#[test]
fn levels_cut_hidden_left_recursion_and_cycles_short() {
    let hidden = r#"%left LOW; %left "a" "@";
        pub s -> String = m:mark a:s "!" { format!("({m}{a})") } | "a" { "a".into() };
        mark -> &'static str = "@" { "@" } | %prec LOW { "" };"#;
    scouted(hidden, &[("@@a!!", "(@(@a))"), ("a", "a"), ("a!", "1:2: expected end of input, found `!`")]);
    // On "a", yacc's parser would reduce for ever.
    let cycle = r#"%left "a"; %left LOOP; %left "c"; pub s -> String = r "c" { "c".into() } | r "a" { "a".into() };
        r = "x" | r %prec LOOP;"#;
    scouted(cycle, &[("xc", "c"), ("xa", "1:2: expected `c`, found `a`")]);
}

#[test]
fn a_function_that_would_be_too_long_is_written_in_pieces() {
    let ways: Vec<_> = (0..12).map(|way| format!(r#""k{way}" a:(ID "{way}")? b:"+"* c:("-" ID)* d:ID ** "," e:("<" ID? ">")? {{ {way} + b.len() + c.len() + d.len() + usize::from(a.is_some() && e.is_some()) }}"#)).collect();
    let grammar = with_names(&format!(
        r#"pub s -> usize = "k0" "!" {{ 99 }} | "(" inner ")" | inner "?" | "(" "k1" ";" {{ 7 }}; inner -> usize = {};"#,
        ways.join(" | ")
    ));
    assert_in_proportion(&ll1_build::cli::grammar(&grammar).unwrap(), &parser(&grammar));
    check(
        &grammar,
        r#"assert_eq!(["k0 !", "(k1 ;", "(k1 + + a, b)", "k11 a 11 - b <> ?"].map(|input| g::parse_s(input).unwrap()), [99, 7, 5, 13]);"#,
    );
}

#[test]
fn writing_in_place_gives_way_where_it_would_multiply_the_rules() {
    let rungs: String =
        (0..20).map(|at| format!(r#"e{at} = e{at} "p{at}" e{0} | e{at} "q{at}" e{0} | e{0};"#, at + 1)).collect();
    let ladder = format!(r#"pub s = e0 ":" s | e0; {rungs} e20 = "id" | "id" ":" "id" | "(" e0 ")";"#);
    assert!(refusal(&ladder).contains("has two trees"));
    assert_eq!(ll1_on(format!(r#"%left "id"; %left ":"; {ladder}"#), &["parse"], "id:id:idp7id").status, 0);

    let links: String = (0..22).map(|at| format!(r#"r{at} = "a" r{0} e | "b" r{0} f;"#, at + 1)).collect();
    let flat = r#"("a" | "b") "#.repeat(22);
    let chain = format!(r#"pub s = r0 "x" "y" | u "x" "z"; u = {flat} "c"; {links} r22 = "c"; e = ; f = ;"#);
    assert!(ll1_on(chain, &["parse"], "ab".repeat(11) + "cxz").stdout.contains("  u 0..23\n"));
}

#[test]
fn greed_loses_no_input_that_opening_rules_would_keep() {
    let rules = r#"%greedy "a" "b" "c";
        pub s -> String = "b" x "b" s { "1".into() } | x y { "2".into() } | { "3".into() };
        y -> u8 = { 4 } | "b" { 5 }; x -> u8 = "c" { 6 } | "a"* "a" "a" { 7 } | "a"* "c"? y "a" { 8 };"#;
    results(rules, &[("ba", "2"), ("bcb", "1")]);
}

#[test]
fn a_refusal_at_the_limit_on_writing_in_place_names_it() {
    let links: String = (0..22).map(|at| format!(r#"r{at} = "a" r{0} e | "b" r{0} f;"#, at + 1)).collect();
    let flat = r#"("a" | "b") "#.repeat(22);
    let rules =
        format!(r#"pub s = r0 t "y" | u t "z"; u = {flat} "c"; {links} r22 = "c"; e = ; f = ; t = "(" t? ")";"#);
    let report = refusal(&rules);
    assert!(report.contains("not LR(1)") && report.contains("past the limit on its work"), "{report}");
    assert!(!refusal(r#"pub s = "a" s "a" | "a";"#).contains("limit"));
}

#[test]
fn no_hint_goes_against_a_level() {
    let report = refusal(&include_str!("../../shapes/level-as-reduce.ll1").replace("%nonassoc \"try\";", ""));
    assert!(report.contains("%prec") || report.contains("%left"), "{report}");
    assert!(!report.contains("%greedy"), "{report}");
}

#[test]
fn a_hint_mends_its_own_conflict_among_more_than_are_shown() {
    let rules: String = (0..14)
        .map(|rule| format!(r#"pub r{rule} = "a{rule}"* "a{rule}"* | "b" x{rule} | "b" "c"; x{rule} = "c";"#))
        .collect();
    let report = refusal(&rules);
    assert!(report.contains("%greedy") && !report.contains("%lookahead"), "{report}");
}

#[test]
fn reports_that_were_misleading() {
    let reports = [
        r#"pub s = "if" e b | b | e ";"; b = "{" s* "}"; e = ID | ID "{" e? "}";"#,
        r#"%soft ID = "int" "bool" "str"; pub f = t ID; t = "int" | "bool" | "str" | ID;"#,
        r#"pub ty = class | iface; class = ID | ty "." ID; iface = class;"#,
    ];
    insta::assert_snapshot!(reports.map(|rules| refusal(&with_names(&format!("\n{rules}")))).join("\n\n"));
}

#[test]
fn more_lookahead_never_refuses_more() {
    let mut built = 0;
    for seed in 0..cases(600) {
        let mut grammar = random_grammar(seed);
        let builds = [1, 2, 4, 8].map(|lookahead| {
            grammar.lookahead = lookahead;
            Plan::new(&grammar, Product::Values).is_ok()
        });
        assert!(builds.is_sorted(), "seed {seed}: {builds:?}");
        built += usize::from(builds[0]);
    }
    assert!(built > 100, "{built}");
}

#[test]
fn an_error_names_the_rule_that_was_wanted() {
    let rules = r#"pub s = "v" val | "c" con | "k" kind | "n" ID | "p" "+"; val = "$" | any<val>; con = any<con>;
        any<t> = "1" | "2" | "3" | "4" | "5" | "6" | "7" | "[" t "]"; kind as "a kind" = "+" | "-";"#;
    let body = r#"assert_eq!(
        ["v", "k", "p"].map(|input| g::parse_s(input).unwrap_err().message().replace(", found end of input", "")),
        ["expected val", "expected a kind", "expected `+`"]
    );"#;
    check(&with_names(rules), body);
}
