//! All the parsers of a grammar with guards, a scout and conditions agree on any text.
#![no_main]

mod parsers {
    include!(concat!(env!("OUT_DIR"), "/decisions.rs"));
}

libfuzzer_sys::fuzz_target!(|input: &str| ll1_tests::assert_parsers_agree!(
    any layout,
    in parsers,
    parse_program,
    parse_program_recovering,
    parse_program_tree,
    input
));
