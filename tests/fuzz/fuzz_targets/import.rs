//! Any file is refused with a diagnostic by each importer, or becomes a grammar that is formatted or has a `TODO`.
#![no_main]

#[cfg(fuzzing)]
compile_error!("pass --no-cfg-fuzzing, or proc-macro2 drops the places of tokens, which the generator needs");

use ll1_build::cli::{formatted, imported};

libfuzzer_sys::fuzz_target!(|source: &[u8]| {
    let folder = tempfile::tempdir().unwrap();
    for name in ["g.lalrpop", "g.y", "g.g4"] {
        let path = folder.path().join(name);
        std::fs::write(&path, source).unwrap();
        match imported(&path) {
            Ok(grammar) => {
                assert!(formatted(&grammar).is_ok_and(|again| again == grammar) || grammar.contains("TODO(import)"))
            }
            Err(error) => assert!(error.starts_with("error") && !error.contains('\x1b')),
        }
    }
});
