//! Generates the parsers that race.

use std::{env, fs, path::Path};

fn main() {
    for name in [
        "json_recognise",
        "json_tree",
        "lua_recognise",
        "arithmetic",
        "ladder",
        "twins",
        "../../grammars/json",
        "../../grammars/lua",
        "../../grammars/lua_ast",
        "../../grammars/toml",
    ] {
        ll1_build::compile(format!("grammars/{name}.ll1"));
    }
    let variants = [
        ("json_tree", "table", "%backend table;"),
        ("json_tree", "recovery", "%recovery; %tree;"),
        ("../../grammars/lua", "table", "%backend table;"),
        ("../../grammars/lua", "tolerant", "%recovery; %tree;"),
        ("../../grammars/go", "tree", "%tree;"),
        ("../../grammars/java", "tree", "%tree;"),
    ];
    for (grammar, variant, options) in variants {
        let code =
            ll1_build::generate("grammars/variant.ll1", &format!("%import \"{grammar}.ll1\"; {options}")).unwrap();
        let name = format!("{}_{variant}.rs", grammar.rsplit('/').next().unwrap());
        fs::write(Path::new(&env::var("OUT_DIR").unwrap()).join(name), code).unwrap();
    }
    let looks_ahead = r#"%partial; %lookahead 2; pub other = a | b; a = "[" "]"; b = { } "[" ",";"#;
    let lines = [("", "%partial;"), ("_ahead", looks_ahead), ("_whole", "pub values -> Vec<Tree<'input>> = value*;")];
    for (suffix, items) in lines {
        let code = ll1_build::generate("grammars/lines.ll1", &format!("%import \"json_tree.ll1\"; {items}")).unwrap();
        fs::write(Path::new(&env::var("OUT_DIR").unwrap()).join(format!("json_lines{suffix}.rs")), code).unwrap();
    }
    let unboxed = include_str!("../grammars/lua_ast.ll1").replace("%box", "// %box");
    let code = ll1_build::generate("../grammars/lua_unboxed.ll1", &unboxed).unwrap();
    fs::write(Path::new(&env::var("OUT_DIR").unwrap()).join("lua_unboxed.rs"), code).unwrap();
    // A trial of vector intrinsics: the same parsers, with another function for scanning runs.
    for name in ["json_recognise", "json_tree", "lua_recognise"] {
        let path = |suffix: &str| Path::new(&env::var("OUT_DIR").unwrap()).join(format!("{name}{suffix}.rs"));
        let code = fs::read_to_string(path("")).unwrap();
        assert!(code.contains(" run_words(input, "));
        fs::write(path("_sse2"), code.replace(" run_words(input, ", " crate::sse2::run(input, ")).unwrap();
    }
    // lelwel puts skeleton files beside its grammar.
    let copy = Path::new(&env::var("OUT_DIR").unwrap()).join("lua.llw");
    fs::write(&copy, include_str!("grammars/lua.llw")).unwrap();
    let folder = env::var("OUT_DIR").unwrap();
    assert!(lelwel::compile(copy.to_str().unwrap(), &folder, false, false, 0, false, false).unwrap());
    lalrpop::Configuration::new().emit_rerun_directives(true).process_dir("grammars").unwrap();
}
