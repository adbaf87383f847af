//! Generates `decisions.ll1` as it is, with recovery and trees, and by the table back end.

use std::{env, fs, path::Path};

fn main() {
    println!("cargo::rerun-if-changed=decisions.ll1");
    let variants = [("plain", ""), ("tolerant", "%recovery; %tree;"), ("table", "%recovery; %tree; %backend table;")];
    let module = |(name, options)| {
        let code = ll1_build::generate("variant.ll1", &format!("%import \"decisions.ll1\"; {options}")).unwrap();
        format!("pub mod {name} {{\n{code}}}\n")
    };
    fs::write(Path::new(&env::var("OUT_DIR").unwrap()).join("decisions.rs"), variants.map(module).concat()).unwrap();
}
