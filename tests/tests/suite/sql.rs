//! The SQL grammar, against SQLite's parser.

use crate::command::ll1;
use ll1_tests::lua_corpus::mutate;
use ll1_tests::parsers::sql::{plain, table, tolerant};
use ll1_tests::program::stdout_of;
use ll1_tests::random::{Rng, cases};
use std::process::Command;

/// What a mutation puts in. SQLite also takes the other keywords of the grammar as names, which is
/// outside the subset, so statements that hold those are compared as generated and not mutated.
const VOCABULARY: &str = "select from where group by having order limit offset asc desc as on join union all except distinct \
    and or not in is null between case when then else end exists ( ) , . * + - = < || a 1 'x'";
const ALSO_NAMES: [&str; 5] = ["like", "left", "inner", "cross", "outer"];

/// Prints a verdict for each line. Errors that are not the parser's, such as a missing table, count as valid.
const SQLITE: &str = r#"
import sqlite3, sys
database = sqlite3.connect(":memory:")
for line in open(sys.argv[1]):
    try:
        database.execute("EXPLAIN " + line)
        print("valid")
    except sqlite3.Error as error:
        syntax = ["syntax error", "incomplete input", "unrecognized token", "should come after", "JOIN clause is required"]
        print("invalid" if any(words in str(error) for words in syntax) else "valid", error)
"#;

#[test]
#[ignore = "needs Python with its sqlite3 module"]
fn verdicts_are_those_of_sqlite() {
    let generated = ll1(&["sample", "grammars/sql.ll1", "--count", &cases(400).to_string(), "--size", "25"], "").stdout;
    let (mut statements, mut rng): (Vec<String>, _) =
        (generated.lines().map(|line| line.trim_end_matches(';').into()).collect(), Rng(4));
    for text in statements.clone().iter().filter(|text| !ALSO_NAMES.iter().any(|word| text.contains(word))) {
        let tree = tolerant::parse_statement_tree(text).0;
        let tokens: Vec<_> = tree
            .leaves()
            .filter(|leaf| leaf.kind() != tolerant::NodeKind::Skipped)
            .map(|leaf| leaf.span())
            .skip(1)
            .collect();
        statements.extend((0..4).map(|_| mutate(text, &tokens, VOCABULARY, &mut rng).text));
    }
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, statements.join("\n")).unwrap();
    let verdicts = stdout_of(Command::new("python3").args(["-c", SQLITE]).arg(file.path()));
    let invalid = verdicts.lines().filter(|verdict| verdict.starts_with("invalid")).count();
    println!("{} statements, {invalid} invalid", statements.len());
    assert!(verdicts.lines().count() == statements.len() && invalid > 300 && statements.len() - invalid > 450);
    for (statement, verdict) in statements.iter().zip(verdicts.lines()) {
        let ours = plain::parse_statement(statement);
        assert_eq!(ours.is_ok(), verdict.starts_with("valid"), "{statement}\n{verdict}\n{:?}", ours.as_ref().err());
        assert_eq!(format!("{ours:?}"), format!("{:?}", table::parse_statement(statement)));
    }
}

#[test]
fn the_tree_of_a_sample() {
    let text = "SELECT t.*, desc + 1 AS asc FROM t Left Join (select 1) u ON a NOT IN (1, 2)
        WHERE b not between 1 and 2 AND NOT c ORDER BY desc DESC LIMIT 1 offset offset;";
    for_each_parser!(sql, g, {
        insta::allow_duplicates!(insta::assert_debug_snapshot!("sql_tree", g::parse_statement(text).unwrap()))
    });
}

#[test]
fn errors() {
    for_each_parser!(sql, g, {
        let message = |text| g::parse_statement(text).unwrap_err().to_string();
        assert_eq!(
            message("select from"),
            "1:8: expected expression, `*`, `all` or `distinct`, found `from`, which is a keyword"
        );
        assert_eq!(message("select a not 1"), "1:14: expected `between`, `in`, `like` or `null`, found `1`");
        assert_eq!(message("select t. from t"), "1:11: expected `*`, name or string, found `from`, which is a keyword");
        assert_eq!(message("select 1 /* open"), "1:10: unclosed comment: `/*` is never closed");
        assert_eq!(g::parse_statement("select a between b or c and d").unwrap_err().span(), 19..21);
    });
}
