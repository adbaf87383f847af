//! All the Lua parsers agree on any text.
#![no_main]

libfuzzer_sys::fuzz_target!(|input: &str| ll1_tests::assert_parsers_agree!(
    lua,
    parse_chunk,
    parse_chunk_recovering,
    parse_chunk_tree,
    input
));
