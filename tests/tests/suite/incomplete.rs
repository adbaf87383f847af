//! `ParseError::is_incomplete`.

use ll1_tests::parsers::{json, lua, snake};
use ll1_tests::program::{check, with_names};

#[test]
fn an_early_end_or_an_open_string_or_comment_is_incomplete() {
    let is_incomplete = |input| lua::plain::parse_chunk(input).unwrap_err().is_incomplete();
    let mendable = ["x =", "if x then -- c", "f(1,\n", "x = 'a", "x = 'a\\", "x = [[a\n", "--[==[ a\n]]"];
    assert_eq!(mendable.map(is_incomplete), [true; 7]);
    let lost = ["x = )", "x = 'a\nb", "x = 'a\n", "x = 1 ?", "end", "local 'a", "local [[a", "x = ) 'a"];
    assert_eq!(lost.map(is_incomplete), [false; 8]);
}

#[test]
fn every_start_of_a_document_that_ends_between_tokens_or_in_a_string_is_incomplete() {
    let input = r#" {"a": [1, {"b\n\u00e9": "é"}], "c": []}"#;
    for end in (0..input.len()).filter(|&end| input.is_char_boundary(end)) {
        assert!(json::plain::parse_value(&input[..end]).unwrap_err().is_incomplete(), "{}", &input[..end]);
        assert!(json::tolerant::parse_value_recovering(&input[..end]).1[0].is_incomplete(), "{}", &input[..end]);
    }
}

#[test]
fn so_is_a_line_or_a_block_that_the_end_cuts_short() {
    let is_incomplete = |input| snake::plain::parse_file(input).unwrap_err().is_incomplete();
    assert_eq!(
        ["if a:", "if a:\n", "x = 1 +", "x = (1\n", "x = 1 +\n"].map(is_incomplete),
        [true, true, true, true, false]
    );
}

#[test]
fn what_falls_back_on_shorter_tokens_is_open_but_a_failed_action_is_final() {
    let grammar = with_names(
        r#"%skip r"/\*([^*]|\*+[^*/])*\*+/"; %token TEXT = r"'[^'\n]*'|'''[^']*'''";
        pub s = (ID | TEXT) ++ ("/" | "*") ("!" fail)?; fail = { Err("no")?; };"#,
    );
    let body = r#"let is_incomplete = |input| g::parse_s(input).unwrap_err().is_incomplete();
        assert_eq!(["a /* b\nc", "'''a\n", "a / * b", "a !"].map(is_incomplete), [true, true, false, false]);"#;
    check(&grammar, body);
}
