//! All the Lua parsers agree on any text.
#![no_main]

use ll1_tests::parsers::lua;

libfuzzer_sys::fuzz_target!(|input: &str| ll1_tests::assert_parsers_agree!(
    any layout,
    in lua,
    parse_chunk,
    parse_chunk_recovering,
    parse_chunk_tree,
    input
));
