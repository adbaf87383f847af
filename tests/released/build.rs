//! Makes every call that a build script could.

use ll1_build::{Config, Error};
use std::path::{Path, PathBuf};
use std::{env, fs};

fn main() {
    let out_dir = PathBuf::from(env::var("OUT_DIR").unwrap());
    ll1_build::compile("grammars/calc.ll1");
    Config::new().output_name("layout").compile(Path::new("grammars/snake_layout.ll1"));
    for name in ["arena_calc", "json", "lua", "snake", "sql"] {
        let written = Config::default().out_dir(out_dir.join("plain")).try_compile(format!("grammars/{name}.ll1"));
        assert_eq!(written.unwrap(), out_dir.join(format!("plain/{name}.rs")));
        for backend in ["descent", "table"] {
            let source = format!("%import \"{name}.ll1\"; %recovery; %tree; %backend {backend}; %max_depth 100;");
            let code: Result<String, Error> = ll1_build::generate("grammars/variant.ll1", &source);
            fs::write(out_dir.join(format!("{name}_{backend}.rs")), code.unwrap()).unwrap();
        }
    }
    let refused = ll1_build::generate("refused.ll1", "pub s = t;").unwrap_err();
    let boxed: Box<dyn std::error::Error + Send + Sync> = Box::new(refused.clone());
    assert_eq!(boxed.to_string(), refused.to_string());
}
