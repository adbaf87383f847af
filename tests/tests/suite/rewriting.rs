//! Shapes from real grammars at the edge of what the planner rewrites.

use ll1_tests::program::{check, with_names};

#[test]
fn a_block_may_start_like_the_items_beside_it() {
    let rules = r#"
        pub block -> String = name:ID "{" items:(field | block)* "}" { format!("{name}{items:?}") };
        pub sorted -> usize = ID "{" fields:field* inner:sorted* "}" { fields.len() + inner.iter().sum::<usize>() };
        field -> String = name:ID ":" ID ";" { name.into() };"#;
    let body = r#"assert_eq!(g::parse_block("a { b { c: d; } e: f; }").unwrap().replace(['"', '\\'], ""), "a[b[c], e]");
        assert_eq!(g::parse_sorted("a { b: c; d { e: f; g { } } }").unwrap(), 2);
        assert_eq!(g::parse_block("a { b ;").unwrap_err().to_string(), "1:7: expected `:` or `{`, found `;`");"#;
    check(&with_names(rules), body);
}

#[test]
fn a_label_before_a_ladder_of_expressions_does_not_copy_the_ladder() {
    let rules = r#"
        pub stmt = assign ";" | ID ":" stmt | "for" "(" place "of" assign ")" stmt
            | "for" "(" assign? ";" assign? ";" assign? ")" stmt;
        assign = choice | place "=" assign | ID "=>" assign;
        choice = sum | sum "?" assign ":" assign;
        sum = power | sum "+" power | sum "-" power;
        power = unary | update "**" power;
        unary = update | "-" unary;
        update = place | place "++";
        place = member | call;
        call = member "(" ")" | call "(" ")" | call "[" assign "]" | call "." ID;
        member = "this" | ID | member "[" assign "]";"#;
    let body = r#"assert!(g::parse_stmt("a: for (b().c of d => -e ? f : g) for (h = i;; j++) k ** l;").is_ok());
        assert_eq!(g::parse_stmt("for (a + b of c) d;").unwrap_err().column(), 12);"#;
    check(&with_names(rules), body);
}

#[test]
fn a_greedy_token_is_greedy_only_where_nothing_else_decides() {
    let rules = r#"%greedy ","; %tree; %recovery;
        pub e -> usize = ID { 1 }
            | "do" all:e ++ "," { 10 * all.iter().sum::<usize>() }
            | "[" ID more:("," ID)* ","? "]" { more.len() };"#;
    let body = r#"for (input, value) in [("do a, do b, c", 210), ("[a, b,]", 1), ("do [a, b, c,], d", 30)] {
            assert_eq!(g::parse_e(input).unwrap(), value);
            assert_eq!(g::parse_e_recovering(input).0, Some(value));
            assert!(g::parse_e_tree(input).1.is_empty());
        }"#;
    check(&with_names(rules), body);
}

#[test]
fn a_greedy_soft_keyword_is_not_greedy_as_a_name() {
    let rules = r#"%soft ID = "on"; %greedy "on";
        pub all -> Vec<u8> = selection+;
        selection -> u8 = (ID ":")? ID { 0 } | "..." ID { 1 } | "..." "on" ID { 2 };"#;
    check(&with_names(rules), r#"assert_eq!(g::parse_all("on ... a ... on a on: on").unwrap(), [0, 1, 2, 0]);"#);
}

#[test]
fn finding_an_item_may_finish_the_one_before_it() {
    let rules = r#"pub all -> Vec<&str> = item*;
        item -> &str = "return" name:(ID ";")? { name.unwrap_or("") } | ID "=";"#;
    check(&with_names(rules), r#"assert_eq!(g::parse_all("return a = return b; c =").unwrap(), ["", "a", "b", "c"]);"#);
}

#[test]
fn the_spans_of_right_recursion_end_before_the_token_that_showed_its_end() {
    let rules = r#"pub s -> Vec<&str> = list "a" | list "e";
        list -> Vec<&str> = { Vec::new() } | "a" mut rest:list { rest.push(text); rest };"#;
    check(&with_names(rules), r#"assert_eq!(g::parse_s("a a a").unwrap(), ["a", "a a"]);"#);
}
