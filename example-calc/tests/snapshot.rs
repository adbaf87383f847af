//! Keeps the generated parser under review: a change to the grammar, or to ll1, shows as a diff.
//! Accept one with `cargo insta review`, or by running the tests with `INSTA_UPDATE=always`.

#[test]
fn generated_parser() {
    insta::assert_snapshot!(include_str!(concat!(env!("OUT_DIR"), "/calc.rs")));
}
