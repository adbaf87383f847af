//! All the JSON parsers agree on any text.
#![no_main]

use ll1_tests::parsers::json;

libfuzzer_sys::fuzz_target!(|input: &str| ll1_tests::assert_parsers_agree!(
    any layout,
    in json,
    parse_value,
    parse_value_recovering,
    parse_value_tree,
    input
));
