//! Races generated parsers against their peers. An argument picks the parts whose titles hold it.

mod arithmetic;
mod corpus;
mod json;
mod lelwel;
mod lines;
mod lua;
mod lua_tokens;
mod memory;
mod race;
mod scout;
mod sitter;
mod slips;
#[cfg(target_arch = "x86_64")]
mod sse2;
mod toml;

mod generated {
    macro_rules! parsers {
        ($($name:ident)*) => {$(
            pub mod $name {
                include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));
            }
        )*};
    }
    parsers!(arithmetic go_tree java_tree json json_lines json_lines_ahead json_lines_whole json_recognise json_tree json_tree_recovery json_tree_table ladder lua lua_ast lua_recognise lua_table lua_tolerant lua_unboxed toml twins);
    #[cfg(target_arch = "x86_64")]
    parsers!(json_recognise_sse2 json_tree_sse2 lua_recognise_sse2);
}

use std::{env, fs, path::Path};

fn main() {
    let data = env::var("LL1_JSON_DATA").expect("LL1_JSON_DATA names the folder that holds bench/canada.json");
    let read = |name: &str| {
        fs::read_to_string(Path::new(&data).join(format!("bench/{name}.json")))
            .unwrap_or_else(|error| panic!("{name}.json: {error}"))
    };
    let files = ["canada", "citm_catalog", "twitter"].map(|name| (name.to_owned(), read(name)));
    if memory::serve_one_parse(&files) {
        return;
    }
    json::races(&files);
    lines::races(&files);
    match env::var("LL1_LUA_FILES") {
        Ok(list) => lua::races(&fs::read_to_string(list).expect("LL1_LUA_FILES names a list of files")),
        Err(_) => println!("\nLL1_LUA_FILES is not set, so Lua does not race."),
    }
    arithmetic::races();
    toml::races();
    sitter::races();
    scout::races();
    memory::report(&files);
}
