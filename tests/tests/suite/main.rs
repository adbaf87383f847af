//! One test binary, so that the example parsers are linked once. A test that is `#[ignore]`d is slow,
//! or needs outside data or programs. `.ci/run` runs those too.

/// Runs the block once for each generated parser of an example language, as the module `g`.
macro_rules! for_each_parser {
    ($language:ident, $g:ident, $body:block) => {
        for_each_parser!($language: [plain, tolerant, table], $g, $body)
    };
    ($language:ident: [$($variant:ident),*], $g:ident, $body:block) => {$({
        use ll1_tests::parsers::$language::$variant as $g;
        $body
    })*};
}

mod ast;
mod build_script;
mod bytes;
mod command;
mod compiled;
mod conditions;
mod contextual;
mod damage;
mod diagnostics;
mod docs;
mod edges;
mod editing;
mod errors;
mod generics;
mod guards;
mod import;
mod incomplete;
mod json;
mod language;
mod lexers;
mod lua;
mod operators;
mod output;
mod own_lexer;
mod partial;
mod pitfalls;
mod plans;
mod real;
mod real_rust;
mod recovery;
mod rewriting;
mod rust_code;
mod scout;
mod shapes;
mod shortcuts;
mod snake;
mod sql;
mod standards;
mod textbook;
mod yacc;
