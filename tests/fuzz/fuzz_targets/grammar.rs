//! Any text is refused with diagnostics, or becomes Rust that syn accepts.
#![no_main]

#[cfg(fuzzing)]
compile_error!("pass --no-cfg-fuzzing, or proc-macro2 drops the places of tokens, which the generator needs");

libfuzzer_sys::fuzz_target!(|source: &str| {
    // An import would read whatever file the fuzzer happens to name.
    if source.contains("%import") {
        return;
    }
    match ll1_build::generate("g.ll1", source) {
        Ok(code) => drop(syn::parse_file(&code).expect("the parser is Rust")),
        Err(error) => assert!(error.to_string().starts_with("error") && !error.to_string().contains('\x1b')),
    }
});
