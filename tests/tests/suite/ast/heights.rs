//! No tree is too high for the stack.

use ll1_tests::program::{Program, with_names};

/// Trees that grow in a loop, by nesting, through lists and wrappers, and through a rule with a type of its own.
const GRAMMAR: &str = r#"%ast; %left "+"; %right "^"; %max_depth 1_000_000; %max_stack 1_769_472;
    pub expr = expr "+" expr @Sum | expr "^" expr @Power | "-" inner:expr %prec "^" | call | "(" expr ")"
        | "[" expr ** "," "]" | "if" a:ID b:("," ID)? c:("=" ID)? "then" expr? "else" other "end";
    call = ID | member | call "!" args:ID* "!";
    member = call "." ID;
    other -> (u8, Vec<Expr<'input>>) = all:expr ++ ";" { (1, all) };"#;

/// For each shape, finds the highest tree that is accepted and does everything with it, on the stack of a new thread.
const MAIN: &str = r#"
struct Count(usize);
impl g::Visit<'_> for Count { fn on_span(&mut self, _: &std::ops::Range<usize>) { self.0 += 1; } }
impl g::VisitMut<'_> for Count {}
/// Keeps the lowest address that the stack has reached.
struct Sink(usize);
impl std::fmt::Write for Sink {
    fn write_str(&mut self, text: &str) -> std::fmt::Result {
        self.0 = self.0.min(std::hint::black_box(&raw const text) as usize);
        Ok(())
    }
}

/// `{:#?}` takes cubic time, so its use of the stack is measured on low trees.
fn floor_of_pretty_printing(input: &str) -> usize {
    let mut sink = Sink(usize::MAX);
    std::fmt::write(&mut sink, format_args!("{:#?}", g::parse_expr(input).unwrap())).unwrap();
    sink.0
}

fn highest(text: impl Fn(usize) -> String) -> usize {
    let is_deep = |size| g::parse_expr(&text(size)).is_err_and(|error| matches!(error.kind(), g::ParseErrorKind::TooDeep));
    assert!(is_deep(1_000_000));
    Vec::from_iter(0..100_000).partition_point(|&size| !is_deep(size)) - 1
}

fn work() {
    let shapes = [
        ("", "+a"), ("a^", ""), ("-", ""), ("[", "]"), ("", ".a"), ("", "!!"),
        ("if a then else ", " end"), ("if a then ", " else a end"),
    ];
    for (before, after) in shapes {
        let text = |size| before.repeat(size) + "a" + &after.repeat(size);
        let (size, mut count) = (highest(text), Count(0));
        let input = text(size);
        let mut tree = g::parse_expr(&input).unwrap();
        assert!(tree.clone() == tree);
        std::fmt::write(&mut Sink(0), format_args!("{tree:?}")).unwrap();
        let for_ten = floor_of_pretty_printing(&text(10)) - floor_of_pretty_printing(&text(20));
        assert!(for_ten * size / 10 < 1_769_472, "{before}{after}: {size} levels, and {for_ten} bytes for ten");
        g::Visit::visit_expr(&mut count, &tree);
        g::VisitMut::visit_expr(&mut count, &mut tree);
        assert!(size > 100 && count.0 > size, "{before}{after}: {size}");
    }
    // An error drops a high tree where the parser itself is deepest.
    let (sum, mut nesting) = ("+a".repeat(highest(|size| "a".to_owned() + &"+a".repeat(size))), 1);
    while nesting < 100_000 {
        let error = g::parse_expr(&format!("{}a{sum}?", "(".repeat(nesting))).unwrap_err();
        assert!(nesting < 50 || IS_TABLE || matches!(error.kind(), g::ParseErrorKind::TooDeep));
        nesting += nesting / 16 + 1;
    }
}

fn main() { std::thread::Builder::new().stack_size(2 << 20).spawn(work).unwrap().join().unwrap(); }"#;

fn run(options: &str, flags: &[&str]) {
    let mut program = Program::new();
    let root = format!("mod g {{ {} }} {MAIN}", program.include(&with_names(&format!("{GRAMMAR} {options}"))));
    program.run(&format!("{root} const IS_TABLE: bool = {};", options.contains("table")), flags);
}

#[test]
fn the_highest_tree_can_be_dropped_cloned_compared_printed_and_visited() {
    run("", &[]);
}

#[test]
#[ignore = "is slow"]
fn so_it_can_when_optimised_or_built_by_the_table() {
    run("", &["-O"]);
    run("%backend table;", &[]);
}
