//! Generates each example language as it is, with recovery and trees, and by the table back end.

#[path = "src/span_checks.rs"]
mod span_checks;

use std::{env, fs, path::Path};

/// The parser of a grammar with more directives.
fn variant(name: &str, suffix: &str, options: &str) -> String {
    println!("cargo::rerun-if-changed=grammars/{name}.ll1");
    ll1_build::generate(&format!("grammars/{name}_{suffix}.ll1"), &format!("%import \"{name}.ll1\"; {options}"))
        .unwrap()
}

fn main() {
    let out_dir = env::var("OUT_DIR").expect("Cargo sets OUT_DIR");
    // Go's own sources join thousands of strings with `+`.
    for (name, options) in [("c", ""), ("go", "%max_stack 100_000_000;"), ("lua_ast", "")] {
        let code = variant(name, "checked", options);
        fs::write(Path::new(&out_dir).join(format!("{name}.rs")), span_checks::span_check(&code) + &code).unwrap();
    }
    for name in ["javascript", "python", "snake_layout", "toml"] {
        ll1_build::compile(format!("grammars/{name}.ll1"));
    }
    for name in ["arena_calc", "json", "lua", "snake", "sql"] {
        ll1_build::compile(format!("grammars/{name}.ll1"));
        for (suffix, options) in [("tolerant", "%recovery; %tree;"), ("table", "%recovery; %tree; %backend table;")] {
            fs::write(Path::new(&out_dir).join(format!("{name}_{suffix}.rs")), variant(name, suffix, options)).unwrap();
        }
    }
}
