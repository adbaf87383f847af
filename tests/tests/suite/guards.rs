//! Guards in rules.

use crate::command::ll1_on;
use ll1_core::plan::{Plan, Product};
use ll1_core::{Alternative, Associativity, Element, ElementKind, GeneralParser, Grammar, Id, RuleId, TokenId};
use ll1_tests::program::{Program, check, parser, refusal, with_names};
use ll1_tests::random::{
    Rng, cases, inputs, meaning_by_plan, meaning_of_tree, random_grammar, random_twins, to_ll1, with_guards,
};

fn random_guarded(seed: u64) -> Grammar {
    let mut grammar = with_guards(if seed.is_multiple_of(7) { random_twins(seed) } else { random_grammar(seed) }, seed);
    let mut rng = Rng(seed);
    grammar.tokens[TokenId::new(1)].soft_for = seed.is_multiple_of(5).then_some(TokenId::new(2));
    for token in grammar.tokens.ids().skip(1).filter(|_| seed.is_multiple_of(3)) {
        grammar.tokens[token].greedy = rng.percent(25);
        grammar.add_level(*rng.pick(&[Associativity::Left, Associativity::Right, Associativity::None]), [token]);
    }
    grammar
}

/// Whether the grammar is accepted without its only guard, and that does not stand in what it looks for.
fn is_needless(grammar: &Grammar) -> bool {
    fn erase(element: &mut Element) {
        match &mut element.kind {
            ElementKind::Guard(_) => element.kind = ElementKind::Group(vec![Alternative::default()]),
            ElementKind::Group(ways) => ways.iter_mut().flat_map(|way| &mut way.elements).for_each(erase),
            ElementKind::Optional(item) | ElementKind::Repeat { item, .. } => erase(item),
            _ => {}
        }
    }
    let (mut plain, mut inside) = (grammar.clone(), Vec::from_iter(grammar.guards.values().map(|guard| guard.subject)));
    let mut is_nested = false;
    for index in 0..grammar.rules.len() {
        let Some(&rule) = inside.get(index) else { break };
        grammar.rules[rule].walk(&mut |element| match element.kind {
            ElementKind::Rule(used) if !inside.contains(&used) => inside.push(used),
            _ => is_nested |= matches!(element.kind, ElementKind::Guard(_)),
        });
    }
    plain.rules.values_mut().flat_map(|rule| &mut rule.alternatives).flat_map(|way| &mut way.elements).for_each(erase);
    !is_nested && Plan::new(&plain, Product::Values).is_ok()
}

/// Returns how many of its inputs have had several trees, if the grammar is accepted.
fn check_plans(grammar: &Grammar, seed: u64) -> Option<usize> {
    let (shown, start, general) =
        (format!("seed {seed}:\n{}", to_ll1(grammar)), RuleId::new(0), GeneralParser::new(grammar));
    let plans =
        Plan::for_each(grammar, &[Product::Values, Product::Tree]).ok().filter(|plans| !plans[0].guards.is_empty())?;
    let is_whole = grammar.levels.is_empty() && plans[0].guards.values().all(|guard| guard.decides.is_empty());
    let is_plain = grammar.levels.is_empty() && grammar.guards.len() == 1;
    assert!(is_whole || !is_plain || !is_needless(grammar), "{shown}");
    let mut settled = 0;
    for input in inputs(grammar, 40, &mut Rng(seed)).iter().filter(|input| input.len() < 9) {
        let (meaning, by_scout) =
            (meaning_by_plan(grammar, input, &plans[0]), plans[0].scout_verdict(grammar, start, input));
        assert_eq!(meaning.as_ref().err(), by_scout.as_ref(), "{input:?}\n{shown}");
        assert_eq!(plans[1].recognise(grammar, start, input).err(), by_scout, "{input:?}\n{shown}");
        let trees = general.parse(start, input, 50).unwrap_or_default();
        assert!(!is_whole || trees.len() == usize::from(meaning.is_ok()), "{input:?}\n{shown}");
        match meaning {
            // A subject that a guard or a level cuts short may be found by the general parser alone.
            Ok(_) if trees.is_empty() => {}
            Ok(meaning) => {
                let is_meant = |tree| meaning_of_tree(grammar, input, tree) == meaning;
                assert!(trees.len() == 50 || trees.iter().any(is_meant) || !is_whole, "{input:?}\n{shown}");
                settled += usize::from(trees.len() > 1);
            }
            Err(error) => {
                // No valid input goes on with a token that is not expected.
                for next in grammar.tokens.ids().filter(|&token| !error.expected.contains(token)) {
                    let (token, sound) = (&grammar.tokens[next], &input[..error.position]);
                    let longer = [sound, Vec::from_iter((next != TokenId::END).then_some(next)).as_slice()].concat();
                    let is_name = token.soft_for.is_some_and(|name| error.expected.contains(name));
                    assert!(
                        is_name || plans[0].recognise(grammar, start, &longer).is_err(),
                        "{input:?} {next:?}\n{shown}"
                    );
                }
            }
        }
    }
    Some(settled)
}

#[test]
fn guards_mean_what_they_do_to_the_general_parser_and_the_functions_agree_with_the_scout() {
    let settled: Vec<_> = (0..cases(3_000)).filter_map(|seed| check_plans(&random_guarded(seed), seed)).collect();
    // A longer run has failed on this.
    assert!(check_plans(&with_guards(random_grammar(616_542), 616_542), 0).is_some());
    assert!(
        settled.len() > 300 && settled.iter().sum::<usize>() > 50,
        "{} {}",
        settled.len(),
        settled.iter().sum::<usize>()
    );
}

#[test]
fn the_first_way_whose_guard_holds_is_taken() {
    let rules = r#"%token NUM = r"[0-9]+"; %left "-";
        pub e -> String = a:e "-" b:e { format!("({a} - {b})") } | unary;
        unary -> String = atom | cast | "-" e:unary { format!("-{e}") };
        cast -> String = &("(" type ")" (ID | NUM | "(")) "(" t:type ")" e:unary { format!("({e} as {t})") };
        atom -> String = n:ID { n.into() } | n:NUM { n.into() } | "(" e ")";
        type -> &str = ID ++ "." { text };"#;
    let body = r#"assert_eq!(g::parse_e("(a)(b) - (c.d)1 - (e) - f").unwrap(), "((((b as a) - (1 as c.d)) - e) - f)");
        // The guard has failed at the last token, and the other way at the dot.
        assert_eq!(g::parse_e("(a.b) -").unwrap_err().to_string(), "1:7: expected `(`, ID or NUM, found `-`");
        assert_eq!(g::parse_e("(a 1").unwrap_err().expected(), ["`)`", "`-`", "`.`"]);"#;
    check(&with_names(rules), body);
    assert!(parser(&with_names(rules)).contains("self.holds(way::AT_LPAREN_TYPE_RPAREN_ID)"));
}

#[test]
fn each_choice_has_its_own_order_and_its_own_need_of_a_guard() {
    let rules = r#"pub s -> u8 = "<" (b | a | plain) | ">" (a | b | plain) | "=" (a | short) | "?" (early | a | plain);
        a -> u8 = &("x" "x") "x"+ { 1 }; b -> u8 = &("x" "x" "x") "x"+ { 2 }; plain -> u8 = "x"+ { 0 };
        short -> u8 = "x" "x" "y" { 3 }; early -> u8 = !"y" "x" "x" "y" { 4 };"#;
    let inputs = r#"["<x", "<xx", "<xxx", ">xxx", "=xxx", "=xxy", "?xxy", "?xx", "?x"]"#;
    check(
        rules,
        &format!("assert_eq!({inputs}.map(|input| g::parse_s(input).unwrap()), [0, 1, 2, 1, 1, 3, 4, 1, 0]);"),
    );
}

#[test]
fn anywhere_else_a_guard_only_rules_its_own_way_out() {
    let rules = r#"%soft ID = "on" "end"; fragment_name -> &str = !"on" ID;
        pub spread -> (&str, &str) = "..." n:fragment_name { ("name", n) } | "..." "on" t:ID { ("type", t) };
        pub entry -> u8 = &ID ID "=" { 0 } | ID ":" { 1 };
        pub block -> Vec<&str> = (!"end" ID)* "end" !"!" ("!" | "?")? { Vec::new() } | "[" n:(!(ID "]") ID)* ID "]" { n };"#;
    let body = r#"assert_eq!(["... a", "... on on"].map(|input| g::parse_spread(input).unwrap()), [("name", "a"), ("type", "on")]);
        assert_eq!(["a =", "a :"].map(|input| g::parse_entry(input).unwrap()), [0, 1]);
        assert_eq!(g::parse_block("[a b c]").unwrap(), ["a", "b"]);
        assert_eq!(g::parse_block("a on end !").unwrap_err().expected(), ["`?`", "end of input"]);"#;
    check(&with_names(rules), body);
}

#[test]
fn a_guard_that_no_conflict_needs_takes_nothing_from_another_way() {
    let rules = r#"%recovery; %tree; %soft ID = "on"; name -> &str = !"on" ID;
        pub all -> Vec<u8> = stmt*;
        stmt -> u8 = !"{" e ";" { 0 } | e "=" e ";" { 1 } | "[" name "(" ID* ")" "]" { 2 } | "[" ID "(" ID* ")" "!" { 3 }
            | "<" (ID "(" ID* ")")* name "(" ID* ")" ">" { 4 };
        e = ID | "{" e? "}" | e "." ID;"#;
    let body = r#"let input = "a.b.c; a.b.c = {}; {{a}}.b = c; [f(a b c)] [f(a b c)! [on()! <a(b) on() c(d e)>";
        assert_eq!(g::parse_all(input).unwrap(), [0, 1, 1, 2, 3, 3, 4]);
        let errors = ["{a}.b;", "[on(a b)]", "<a() on()>"].map(|input| g::parse_all(input).unwrap_err().to_string());
        assert_eq!(errors, ["1:6: expected `.` or `=`, found `;`", "1:9: expected `!`, found `]`", "1:10: expected `on` or ID, found `>`"]);
        let (kinds, errors) = g::parse_all_recovering("a.b c = d; [f(a b] a;");
        assert_eq!((kinds.unwrap().pop(), errors.len()), (Some(0), 2));"#;
    check(&with_names(rules), body);
}

#[test]
fn a_guard_sees_the_contextual_keyword_that_it_rules_out() {
    let rules =
        with_names(r#"%contextual; %soft ID = "on"; pub s = !"on" ID | "x" "on" | &("a" "b") "a" ("c" | "d");"#);
    let body = r#"assert_eq!(["on", "of", "x on"].map(|input| g::parse_s(input).is_ok()), [false, true, true]);
        assert_eq!(g::parse_s("a b").unwrap_err().span().start, 2);"#;
    check(&rules, body);
}

#[test]
fn a_guard_runs_no_action_and_sees_pieces_and_arguments() {
    let rules = r#"%param runs: &mut usize; %split ">>" = ">" ">";
        type = ID ("<" type ">" !"!")? { *runs += 1; };
        unless<Test, X> = Test X;
        pub s -> bool = &(type ID) type ID { true } | ID ("<" ID)* unless<!%never, ">>">? unless<!"!", ("!" | "?")>? { false };"#;
    let body = r#"let mut runs = 0;
        assert_eq!(["a<b<c>> d", "a<b<c>> ?"].map(|input| g::parse_s(input, &mut runs).unwrap()), [true, false]);
        assert!(runs == 3 && g::parse_s("a !", &mut runs).is_err());"#;
    check(&with_names(rules), body);
}

#[test]
fn a_contextual_token_is_one_that_any_way_of_a_guard_can_take() {
    let rules = r#"%recovery; %token REGEX = r"/[^/]+/" %contextual; pub all -> Vec<&str> = (e ";")*;
        e -> &str = &(list "=>") list "=>" e { "arrow" } | term ++ "/" { "terms" };
        list = "(" (ID ("=" e)?) ** "," ")";
        term = ID | REGEX | "(" e ++ "," ")";"#;
    let body = r#"let input = "(a, b = /c/) => /d/; (a) / b / c; (/a/);".repeat(100);
        assert_eq!(g::parse_all(&input).unwrap(), ["arrow", "terms", "terms"].repeat(100));
        let (kinds, errors) = g::parse_all_recovering("(a = /b/ => c; a / b / c;");
        assert_eq!((kinds.unwrap().pop(), errors.len(), errors[0].span()), (Some("terms"), 1, 9..11));"#;
    check(&with_names(rules), body);
}

#[test]
fn recovery_goes_on_where_a_guard_was_misled() {
    let rules = r#"%recovery; %tree; pub all -> Vec<&str> = stmt*;
        stmt -> &str = &(type ID) type n:ID ";" { n } | ID ++ "<" ";" { "test" };
        type = ID ("<" type ++ "," ">")?;"#;
    let body = r#"let input = "a<b> c; a<b,c d; a<b; a<b,,c> e; x y;";
        let (names, errors) = g::parse_all_recovering(input);
        assert_eq!(errors.iter().map(|error| error.span().start).collect::<Vec<_>>(), [14, 26]);
        assert_eq!(names.unwrap(), ["c", "d", "test", "e", "y"]);
        assert_eq!(g::parse_all_tree(input).0.leaves().map(|leaf| leaf.text()).collect::<String>(), input);"#;
    check(&with_names(rules), body);
}

/// Each guard reads all that the one inside it has read, or all that is left of a list.
const NESTED: &str = r#"%max_depth 1_000_000; %max_stack 1_000_000_000;
    pub nest = &("(" nest ")" "!") "(" nest ")" "!" | "(" nest ")" | "x";
    list = list "," "x" | "x";
    pub items = (&(list "!") "x" "," | "x" ",")* "x";"#;

#[test]
fn nested_guards_take_linear_work() {
    let program = Program::new();
    let (step, code) = ("let (Some(step), split) = Move::or_split(row, token)", parser(NESTED));
    assert_eq!(code.matches(step).count(), 1);
    program.file("counted.rs", &code.replace(step, &format!("crate::STEPS.set(crate::STEPS.get() + 1); {step}")));
    let root = r#"thread_local!(static STEPS: std::cell::Cell<usize> = const { std::cell::Cell::new(0) });
        mod g { include!("counted.rs"); }
        fn steps(n: usize) -> [usize; 4] {
            let nest = |close: &str| format!("{}x{}", "(".repeat(n), close.repeat(n));
            let verdicts: [&dyn Fn() -> bool; 4] = [
                &|| g::parse_nest(&nest(")")).is_ok(),
                &|| g::parse_nest(&nest(")!")).is_ok(),
                &|| g::parse_nest(&nest("")).is_err_and(|error| error.span().start == n + 1),
                &|| g::parse_items(&format!("{}x", "x,".repeat(n))).is_ok(),
            ];
            verdicts.map(|is_right| { assert!(is_right()); STEPS.take() })
        }
        fn main() {
            let run = || steps(2_000).into_iter().zip(steps(20_000)).for_each(|(few, many)| assert!(few > 2_000 && many < 11 * few, "{few} {many}"));
            std::thread::Builder::new().stack_size(200 << 20).spawn(run).unwrap().join().unwrap();
        }"#;
    program.run(root, &[]);
}

#[test]
fn the_command_runs_guards() {
    let deep = format!("{}x{}", "(".repeat(30_000), ")".repeat(29_999));
    let outputs = [
        ll1_on(NESTED, &["check"], ""),
        ll1_on(NESTED, &["parse", "--rule", "nest"], "((x)!)"),
        ll1_on(NESTED, &["parse", "--rule", "nest"], &deep),
        ll1_on(NESTED, &["parse", "--rule", "nest", "--method", "general"], "(x)"),
        ll1_on(NESTED, &["parse", "--rule", "nest", "--method", "backtrack"], "(x)"),
        ll1_on(NESTED, &["transform"], ""),
    ];
    insta::assert_snapshot!(outputs.map(|run| run.stdout + &run.stderr).join("\n────────\n"));
}

#[test]
fn bad_guards_are_refused() {
    let grammars = [
        r#"pub s = &s "a";"#,
        r#"pub s = !t "a"; t = "c"? &(s "b") "a";"#,
        r#"pub s = &"a"? "a";"#,
        r#"pub s = &"a" s "b" | "a";"#,
        r#"pub s = x:&"a" "a";"#,
        r#"pub s = !!"a" "a";"#,
        r#"pub s = (&"a")* "a";"#,
        r#"%token T = "a" !"b"; pub s = T;"#,
        r#"pub s = &("x" "x") "x"+ | "x"+ | "x" "x"*;"#,
        r#"pub s = &(e "!") "x"; e = e "+" e | "x";"#,
    ];
    let doubtful = r#"%contextual; %token ID = r"[a-z]+";
        pub s = &"a" "b" | "a" | "1" &("a" "b") "a" "c" | "2" !("a" "b") "a" "b" | "3" !"on" ID | "4" &("a" "b") "a" ID?;"#;
    let warning = ll1_on(doubtful, &["check"], "").stderr;
    let dead_end = ll1_on(r#"pub s = &("a" "b") "a" "c" | "d";"#, &["parse"], "ab").stderr;
    insta::assert_snapshot!(grammars.map(refusal).join("\n\n") + "\n\n" + &warning + &dead_end);
}
