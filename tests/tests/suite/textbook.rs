//! Classic grammars and their known answers.

use crate::command::{ll1, ll1_on};
use ll1_tests::program::{check, refusal};

fn grammar(name: &str) -> String {
    std::fs::read_to_string(format!("textbook/{name}.ll1")).unwrap()
}

pub fn names() -> Vec<String> {
    let paths = std::fs::read_dir("textbook").unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap());
    paths.filter_map(|path| path.strip_suffix(".ll1").map(String::from)).collect()
}

#[test]
fn every_grammar_has_its_known_sets() {
    let json = |text: &str| serde_json::from_str::<serde_json::Value>(text).unwrap();
    assert_eq!(names().len(), 11);
    for name in names() {
        let known = std::fs::read_to_string(format!("textbook/{name}.json")).unwrap();
        assert_eq!(json(&ll1(&["sets", &format!("textbook/{name}.ll1"), "--json"], "").stdout), json(&known), "{name}");
    }
}

/// The actions of a trace, cut down by `part`.
fn trace(name: &str, input: &str, part: fn(&str) -> Option<&str>) -> String {
    let trace = ll1(&["parse", &format!("textbook/{name}.ll1"), "--trace"], input).stdout;
    trace.lines().skip(1).filter_map(|row| part(row.rsplit("  ").next().unwrap())).collect::<Vec<_>>().join(", ")
}

#[test]
fn traces() {
    assert_eq!(
        trace("nullable_chain", "a b b d c", |action| action.split([':', '"']).next().map(str::trim)),
        "apply 1, apply 4, match, apply 6, match, apply 6, match, apply 7, apply 3, match, apply 2, match, accept"
    );
    assert_eq!(
        trace("factored_sum", "int * int", |action| Some(action.split_once(": ")?.1)),
        r#"E = T X, T = "int" Y, Y = "*" T, T = "int" Y, Y = ε, X = ε"#
    );
}

#[test]
fn verdicts() {
    for (name, entry, valid, invalid) in [
        ("calculator", "program", "\"id := id + number * (id - id) read id \".repeat(50_000)", "\"read read\""),
        (
            "common_prefix",
            "Stmt",
            "\"if var + var then skip ; if var then skip endif else skip endif\"",
            "\"if var then skip\"",
        ),
        ("hidden_prefix", "Stmt", "\"intlit : if id then id ( id ) ; ;\"", "\"intlit : intlit : id = id ;\""),
        ("indirect", "S", "\"d b a b a\"", "\"d b a b\""),
        // Backtracking would take 2^500 steps.
        ("brackets", "S", "\"(\".repeat(500) + \"a\" + &\"]\".repeat(500)", "\"( ( a ]\""),
    ] {
        check(
            &grammar(name),
            &format!("g::parse_{entry}(&({valid})).unwrap(); g::parse_{entry}({invalid}).unwrap_err();"),
        );
    }
    let body = r#"g::parse_Prog(&format!("{{ id = {}id ; }}", "id + ".repeat(100_000))).unwrap();
        let error = g::parse_Prog("{ id + id = id ; }").unwrap_err();
        assert_eq!((error.span(), error.expected()), (5..6, &["`=`"][..]));"#;
    check(&grammar("block"), body);
}

/// Checks that some node spans each of `groups`.
fn check_grouping(grammar: &str, entry: &str, input: &str, groups: &[&str]) {
    let body = format!(
        "let (tree, errors) = g::parse_{entry}_tree({input:?});
        assert!(errors.is_empty() && {groups:?}.iter().all(|group| tree.root().descendants().any(|node| node.text() == *group)), \"{{tree}}\");"
    );
    check(&format!("{grammar} %tree;"), &body);
}

#[test]
fn trees_lean_as_written() {
    check_grouping(
        &grammar("left_recursive"),
        "expr",
        "int+int + int*int * int ^ int^int",
        &["int+int", "int*int", "int^int"],
    );
}

#[test]
fn an_ambiguous_grammar_builds_once_its_suggested_declarations_are_added() {
    for (name, declarations, input, group) in [
        ("ambiguous_sum", r#"%left "+"; %left "*";"#, "int + int*int", "int*int"),
        (
            "dangling_else",
            r#"%greedy "else";"#,
            "if other then if other then other else other",
            "if other then other else other",
        ),
    ] {
        let error = refusal(&grammar(name));
        assert!(error.contains("has two trees") && error.contains(declarations), "{error}");
        check_grouping(&(grammar(name) + declarations), "E", input, &[group]);
    }
}

#[test]
fn backtracking_doubles_its_work_with_each_pair_of_brackets() {
    let steps = |pairs: usize| {
        let run = ll1_on(
            grammar("brackets"),
            &["parse", "--method", "backtrack"],
            format!("{}a{}", "(".repeat(pairs), "]".repeat(pairs)),
        );
        run.stdout.lines().last().unwrap().split(' ').filter_map(|word| word.parse().ok()).collect::<Vec<usize>>()
    };
    let (eight, nine, ten) = (steps(8), steps(9), steps(10));
    assert_eq!(ten[0] - nine[0], 2 * (nine[0] - eight[0]));
    assert_eq!(ten[1] - nine[1], nine[1] - eight[1]);
}
