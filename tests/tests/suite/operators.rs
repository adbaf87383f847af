//! Random operator tables, against bison.

use ll1_tests::program::{Program, stdout_of};
use ll1_tests::random::{Rng, cases};
use std::fmt::Write;
use std::process::Command;

/// An alternative of `e`, with `e` for an operand and any other character for a token.
struct Form {
    symbols: String,
    prec: Option<usize>,
}

struct Table {
    /// Each level's directive and tokens, loosest first.
    levels: Vec<(&'static str, Vec<char>)>,
    forms: Vec<Form>,
}

fn random_table(rng: &mut Rng) -> Table {
    let mut levels: Vec<_> =
        (0..2 + rng.below(4)).map(|_| (*rng.pick(&["%left", "%left", "%right", "%nonassoc"]), Vec::new())).collect();
    let mut forms = vec![Form { symbols: "n".into(), prec: None }, Form { symbols: "(e)".into(), prec: None }];
    for (operator, closer) in "+-*/<&!~".chars().zip("ABCDFGHI".chars()).take(3 + rng.below(6)) {
        let (count, level) = (levels.len(), rng.below(levels.len()));
        levels[level].1.push(operator);
        let shapes: &[&str] = rng.pick::<&[&str]>(&[
            &["eOe"],
            &["eOe"],
            &["eOe", "Oe"],
            &["Oe"],
            &["eO"],
            &["eOeCe"],
            &["eOeC"],
            &["OeCe"],
        ]);
        for shape in shapes {
            let symbols = shape.replace('O', &operator.to_string()).replace('C', &closer.to_string());
            // bison takes an alternative's level from its last token even if that has none.
            let needs_prec = shape.ends_with("Ce") || rng.percent(30);
            forms.push(Form { symbols, prec: needs_prec.then(|| rng.below(count)) });
        }
    }
    Table { levels, forms }
}

fn sentence(table: &Table, depth: usize, rng: &mut Rng) -> String {
    let form = &table.forms[if depth == 0 { 0 } else { rng.below(table.forms.len()) }];
    form.symbols
        .chars()
        .map(|symbol| if symbol == 'e' { sentence(table, depth - 1, rng) } else { symbol.into() })
        .collect()
}

/// Both parsers print the number of each alternative as it is reduced, which gives the tree.
fn grammar(table: &Table, quote: char, head: &str, action: impl Fn(usize) -> String, end: &str) -> String {
    let mut text = String::new();
    for (index, (directive, tokens)) in table.levels.iter().enumerate() {
        writeln!(
            text,
            "{directive} L{index} {}{end}",
            tokens.iter().map(|token| format!("{quote}{token}{quote} ")).collect::<Vec<_>>().concat()
        )
        .unwrap();
    }
    let alternative = |(index, form): (usize, &Form)| {
        let symbols: Vec<_> = form
            .symbols
            .chars()
            .map(|symbol| if symbol == 'e' { "e".into() } else { format!("{quote}{symbol}{quote}") })
            .collect();
        format!(
            "{} {} {}",
            symbols.join(" "),
            form.prec.map(|level| format!("%prec L{level}")).unwrap_or_default(),
            action(index)
        )
    };
    format!("{text}{head} {};\n", table.forms.iter().enumerate().map(alternative).collect::<Vec<_>>().join("\n | "))
}

fn by_bison(table: &Table, inputs: &str) -> String {
    let prologue = "%{\n#include <stdio.h>\nstatic char line[9999], out[99999], *next, *end;\n\
        static int yylex(void) { return *next == '\\n' ? 0 : *next++; }\nstatic void yyerror(const char *s) {}\n%}\n";
    let main = "%%\nint main(void) { while (fgets(line, sizeof line, stdin)) { next = line; end = out; puts(yyparse() ? \"error\" : out); } }";
    let folder = tempfile::tempdir().unwrap();
    let rules = grammar(table, '\'', "%%\ne:", |index| format!("{{ end += sprintf(end, \"{index} \"); }}"), "");
    std::fs::write(folder.path().join("g.y"), [prologue, &rules, main].concat()).unwrap();
    std::fs::write(folder.path().join("inputs"), inputs).unwrap();
    stdout_of(
        Command::new("sh")
            .current_dir(&folder)
            .args(["-c", "bison -Werror=conflicts-sr -Werror=conflicts-rr g.y && cc g.tab.c -o g && ./g < inputs"]),
    )
}

#[test]
#[ignore = "needs bison and a C compiler"]
fn random_operator_tables_give_the_trees_of_bison() {
    let (mut program, mut root, mut main, mut expected) = (Program::new(), String::new(), String::new(), Vec::new());
    for seed in 0..cases(60) {
        let mut rng = Rng(seed);
        let table = random_table(&mut rng);
        let inputs: String = (0..200).map(|_| sentence(&table, 1 + rng.below(4), &mut rng) + "\n").collect();
        let source = grammar(
            &table,
            '"',
            "%param out: &mut String;\npub e =",
            |index| format!("{{ out.push_str(\"{index} \"); }}"),
            ";",
        );
        expected.extend(
            by_bison(&table, &inputs)
                .lines()
                .zip(inputs.lines())
                .map(|(tree, input)| (tree.to_owned(), format!("{input}\n{source}"))),
        );
        program.file(&format!("{seed}.txt"), &inputs);
        writeln!(root, "mod g{seed} {{ {} }}", program.include(&source)).unwrap();
        writeln!(main, "show(include_str!(\"{seed}.txt\"), |input, out| g{seed}::parse_e(input, out).err().map(|error| (error.span().start, error.expected().concat())));")
            .unwrap();
    }
    // On the way, each error must expect just the tokens that get past it.
    root += r#"fn show(inputs: &str, parse: fn(&str, &mut String) -> Option<(usize, String)>) {
        for input in inputs.lines() {
            let mut out = String::new();
            println!("{}", if parse(input, &mut out).is_none() { &out } else { "error" });
            let (at, expected) = parse(&format!("{input}n"), &mut out).unwrap();
            for token in "+-*/<&!~ABCDFGHI()n".chars() {
                let gets_past = parse(&format!("{}{token}", &input[..at]), &mut out).is_none_or(|(later, _)| later > at);
                assert_eq!(gets_past, expected.contains(&format!("`{token}`")), "{input} {token} {expected}");
            }
        }
    }"#;
    let output = program.run(&format!("{root} fn main() {{ {main} }}"), &[]);
    assert_eq!(output.lines().count(), expected.len());
    assert!(output.matches("error").count() > 100, "chains of `%nonassoc` operators were tried");
    for (found, (tree, case)) in output.lines().zip(expected) {
        assert_eq!(found, tree, "{case}");
    }
}
