//! `@L`, `@R` and `%location`.

use ll1_tests::program::{check, refusal, with_names};

#[test]
fn an_edge_has_its_place_however_the_rule_is_rewritten() {
    let grammar = with_names(
        r#"%recovery; %tree;
        pub e -> String
            = l:@L a:e r:@R "+" m:@L ID end:@R { format!("({a} {l} {r} {m} {end})") }
            | ID gap:@R ":" at:@L "=" { format!("set {gap} {at}") }
            | ID ":" at:@R all:(from:@L "x" to:@R)+ { format!("{at} {all:?}") }
            | "(" own:with<(at:@L)> ")" { own.to_string() }
            | "[" l:@L r:@R "]" { format!("{l} {r}") }
            | l:@L %recover r:@R { format!("bad {l} {r}") };
        with<T> -> T = ID own:T;"#,
    );
    let body = r#"for (input, expected) in [
            (" a  :  =", "set 2 7"), ("a :  x x", "3 [(5, 6), (7, 8)]"), ("( a  )", "5"), ("[  ]", "3 1"),
            (" [] + a  +  b ", "((2 2 1 3 6 7) 1 7 12 13)"),
        ] {
            assert_eq!(g::parse_e(input).unwrap(), expected);
            assert_eq!(g::parse_e_recovering(input).0.unwrap(), expected);
            assert!(g::parse_e_tree(input).1.is_empty());
        }"#;
    check(&grammar, body);
}

#[test]
fn a_location_may_have_a_type_of_its_own() {
    let grammar =
        with_names(r#"%location u64; pub all -> [u64; 3] = start:@L ID span:@R ID end:@R { [start, span, end] };"#);
    check(&grammar, r#"assert_eq!(g::parse_all(" ab c ").unwrap(), [1, 3, 5]);"#);
    assert!(refusal(&with_names("%ast; pub a = ID at:@L ID;")).contains("a generated type has no field for `@L`"));
}
