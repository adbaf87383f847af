//! Any text without a syntax error is formatted, and a second time changes nothing.
#![no_main]

use ll1_build::cli::formatted;

libfuzzer_sys::fuzz_target!(|source: &str| match formatted(source) {
    Ok(once) => assert_eq!(formatted(&once), Ok(once)),
    Err(error) =>
        assert!(error.starts_with("error") && !error.contains('\x1b') && !error.contains("would change what")),
});
