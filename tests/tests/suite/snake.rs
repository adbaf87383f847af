//! The Python-like language, whose layout tokens must be those of Python's `tokenize`.

use ll1_tests::parsers::snake_layout::parse_layout;
use ll1_tests::program::stdout_of;
use std::process::Command;

/// Prints each top-level file of the standard library, and its layout tokens with their lines.
const TOKENIZE: &str = r#"
import glob, os, tokenize
for path in sorted(glob.glob(os.path.join(os.path.dirname(os.__file__), "*.py"))):
    with open(path, "rb") as file:
        tokens = [(tokenize.tok_name[token.type], token.start[0]) for token in tokenize.tokenize(file.readline)]
    print(path, *(f"{name}@{line}" for name, line in tokens if name in ("NEWLINE", "INDENT", "DEDENT")), sep="\t")
"#;

#[test]
#[ignore = "needs Python and its standard library"]
fn layout_tokens_are_those_of_pythons_tokenize() {
    let listing = stdout_of(Command::new("python3").args(["-c", TOKENIZE]));
    for line in listing.lines() {
        let (path, expected) = line.split_once('\t').unwrap_or((line, ""));
        let text = std::fs::read_to_string(path).unwrap();
        let line_ends: Vec<_> = text.match_indices('\n').map(|(offset, _)| offset).collect();
        let tokens = parse_layout(&text).unwrap_or_else(|error| panic!("{}", error.render(path, &text)));
        let found: Vec<_> = tokens
            .iter()
            .map(|(name, offset)| format!("{name}@{}", line_ends.partition_point(|end| end < offset) + 1))
            .collect();
        assert!(found.join("\t") == expected, "{path}");
    }
    println!("{} files", listing.lines().count());
    assert!(listing.lines().count() > 100);
}

#[test]
fn the_tree_of_a_sample() {
    let text = "def größe(a, b,):\n\tif a < b: return [1,\n  2]\n\n\t# comment\n\telif not a:\n\t\tx = t\" {a + {1: t\"{b}\"}[1]} \"\nf(1) \\\n  + 2";
    for_each_parser!(snake, g, {
        insta::allow_duplicates!(insta::assert_debug_snapshot!("snake_tree", g::parse_file(text).unwrap()))
    });
}

#[test]
fn errors() {
    for_each_parser!(snake, g, {
        let message = |text| g::parse_file(text).unwrap_err().to_string();
        assert_eq!(message("if a:\nb\n"), "2:1: expected INDENT, found `b`");
        assert_eq!(message("if a:\n\tb\n        c\n"), "3:1: this indentation matches no open block");
        assert_eq!(
            message("x = t\"a{1"),
            "1:10: expected `!=`, `(`, `*`, `+`, `-`, `.`, `/`, `<`, `==`, `>`, `[`, `and`, `or` or `}`, found end of input"
        );
        assert_eq!(g::parse_file("a < b < c").unwrap_err().span(), 6..7);
    });
}

#[test]
fn recovery_knows_layout_and_modes() {
    for_each_parser!(snake: [tolerant, table], g, {
        let (value, errors) = g::parse_file_recovering("if a\n    b = t\"{1 +}\"\n  c = 1\nd = 2\n");
        assert_eq!(errors.iter().map(g::ParseError::line).collect::<Vec<_>>(), [1, 2, 3]);
        assert_eq!(value.unwrap().len(), 2);
    });
}
