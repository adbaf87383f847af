//! Generates the parser.

fn main() {
    ll1_build::compile("calc.ll1");
}
