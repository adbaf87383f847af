//! Generates each example language as it is, with recovery and trees, and by the table back end.

use std::{env, fs, path::Path};

fn main() {
    let out_dir = env::var("OUT_DIR").expect("Cargo sets OUT_DIR");
    for name in ["c", "go", "javascript", "python", "snake_layout", "toml"] {
        ll1_build::compile(format!("grammars/{name}.ll1"));
    }
    for name in ["arena_calc", "json", "lua", "snake", "sql"] {
        ll1_build::compile(format!("grammars/{name}.ll1"));
        for (variant, options) in [("tolerant", "%recovery; %tree;"), ("table", "%recovery; %tree; %backend table;")] {
            let source = format!("%import \"{name}.ll1\"; {options}");
            let code = ll1_build::generate(&format!("grammars/{name}_{variant}.ll1"), &source).unwrap();
            fs::write(Path::new(&out_dir).join(format!("{name}_{variant}.rs")), code).unwrap();
        }
    }
}
