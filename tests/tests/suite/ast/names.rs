//! The types that a grammar gives, and the clashes of their names.

use super::{outline, printed_types};
use crate::command::{ll1, ll1_on};
use ll1_tests::program::{parser, refusal, with_names};

pub const STATEMENTS: &str = r#"%ast; %skip " "; %token ID = r"[a-z]+"; %token NUM = r"[0-9]+";
%left "+" "-";
/// A whole file.
pub program = stmt*;
stmt = "let" mutable:"mut"? name:ID "=" expr ";"
    /// Shows a value.
    | "print" expr ";";
expr = expr op expr @Binary | callee:ID "(" args:expr ** "," ")" @Call | "(" expr ")" | NUM;
op = "+" | "-";"#;

#[track_caller]
fn assert_types(rules: &str, expected: &str) {
    assert_eq!(outline(&printed_types(&with_names(&format!("%ast; {rules}")))).replace('\n', " "), expected);
}

#[test]
fn the_types_carry_the_docs_and_stand_near_the_top_of_the_file() {
    let (types, code) = (printed_types(STATEMENTS), parser(STATEMENTS));
    insta::assert_snapshot!(types);
    let top: Vec<_> = code.split("pub fn parse_program").next().unwrap().lines().map(str::trim).collect();
    assert!(types.lines().all(|line| top.contains(&line.trim())), "{code}");
}

#[test]
fn the_types_of_four_languages() {
    for name in ["c", "go", "java", "lua_ast"] {
        let run = ll1(&["ast", &format!("grammars/{name}.ll1")], "");
        assert_eq!((run.status, run.stderr.as_str()), (0, ""));
        insta::assert_snapshot!(name, outline(&run.stdout));
    }
}

#[test]
fn every_element_but_a_literal_is_a_field() {
    assert_types(
        r#"pub s = "a"? ID? "," entry* "," rest:("(" entry ++ "," ")")? "!"* kept:"k" _:ID ("+" | "-"); entry = "e";"#,
        "struct S { a: bool, id: Option<Text>, entries: Vec<Entry>, rest: Vec<Entry>, bangs: usize, kept: Text, op: SOp } \
        enum SOp { Plus, Minus } struct Entry",
    );
}

#[test]
fn a_ladder_shares_one_enum_and_brackets_leave_no_node() {
    assert_types(
        r#"pub sum -> @Expr = product | sum ("+" | "-") product @Binary;
        product -> @Expr = atom | product "*" atom @Times;
        atom -> @Expr = ID | "(" sum ")" | "-" atom @Negated;"#,
        "enum Expr { Binary { left: Box<Expr>, op: ExprBinaryOp, right: Box<Expr> }, \
        Times { left: Box<Expr>, right: Box<Expr> }, Id(Text), Negated { atom: Box<Expr> } } \
        enum ExprBinaryOp { Plus, Minus }",
    );
}

#[test]
fn a_box_stands_where_a_cycle_needs_it_or_the_grammar_asks() {
    let rules = r#"pub s = "{" s* "}" | "if" t s? "end" | t; t = "t" u; u = "u";"#;
    let types = |t: &str| {
        format!(
            "enum S {{ LBrace {{ ss: Vec<S> }}, If {{ t: {t}, s: Option<Box<S>> }}, T({t}) }} struct T {{ u: U }} struct U"
        )
    };
    assert_types(rules, &types("T"));
    assert_types(&format!("%box T; {rules}"), &types("Box<T>"));
    assert!(!printed_types(&format!("%ast; {rules}")).contains("'input"));
}

#[test]
fn each_instance_has_a_type_and_what_is_never_read_has_none() {
    assert_types(
        r#"pub s = first:list<ID> second:list<t> _:end; list<X> = "[" items:X ++ (_:comma) "]"; t = "t"; comma = "," | ";"; end = "." | "!";"#,
        "struct S { first: ListId, second: ListT } struct ListId { items: Vec<Text> } struct ListT { items: Vec<T> } struct T",
    );
}

#[test]
fn a_change_to_one_rule_changes_only_its_type() {
    let before = outline(&printed_types(STATEMENTS));
    for (old, new, changed) in [
        (r#"stmt = "#, r#"stmt = "loop" ID stmt* "end" | "#, "enum Stmt "),
        (r#"op = "+" | "-""#, r#"op = "-" | "+""#, "enum Op "),
        (r#"| NUM;"#, r#"| NUM | "[" expr ** "," "]" @List;"#, "enum Expr "),
    ] {
        let after = outline(&printed_types(&STATEMENTS.replace(old, new)));
        let differing: Vec<_> = after.lines().filter(|line| !before.lines().any(|old| old == *line)).collect();
        assert!(matches!(differing[..], [only] if only.starts_with(changed)), "{differing:?}");
        assert_eq!(after.lines().count(), before.lines().count());
    }
}

#[test]
fn all_clashes_come_in_one_run_and_their_proposals_mend_them() {
    // Each `«»` holds what is proposed there.
    let marked = with_names(
        r#"%ast;
pub stmt = "for" ID "=" range
    | "for" ID "in" spanned «@ForIn»
    | "move" «move_id:»ID "to" «to_id:»ID
    | "at" «at_span:»span
    | "pair" «other_id_range:»(ID range)
    | "use" «use_id:»ID «as_id:»("as" ID)?
    | stmt_pair_id_range;
range = "[" «first_id:»ID «second_id:»ID «third_id:»ID "]";
span = "here";
spanned «-> @SpannedNode» = "there";
stmt_pair_id_range = "!";"#,
    );
    let proposals = regex::Regex::new("«(.*?)»").unwrap();
    let report = refusal(&proposals.replace_all(&marked, ""));
    insta::assert_snapshot!(report);
    assert!(proposals.captures_iter(&marked).all(|found| report.contains(&format!("`{}`", &found[1]))));
    assert!(parser(&marked.replace(['«', '»'], "")).contains("ForIn"));
}

#[test]
fn bad_uses_are_explained() {
    let grammars = [
        r#"%ast; pub s -> @S = "a" { };"#,
        r#"%ast; pub s = "a" @lower | "b" @One @Two;"#,
        r#"%ast(Copy, Ord); pub stmt = "a";"#,
        r#"%ast; %box Stmy; pub stmt = "a";"#,
        r#"%ast; %code { struct S; } pub s = "a";"#,
        r#"%ast; pub s = p<a> p<b>; p<X> -> @P = "(" X "," @Only; a = "a"; b = "b";"#,
    ];
    let without = ll1_on(r#"pub s = "a";"#, &["ast"], "");
    assert_eq!(without.status, 1);
    insta::assert_snapshot!(grammars.map(refusal).join("\n") + "\n" + &without.stderr);
}

#[test]
fn only_brackets_leave_no_node_and_a_likely_loss_gets_a_warning() {
    assert_types(
        r#"pub s = ID | "(" s ")" | _:"{" s "}" | "loop" s "end" | "|" s "|";"#,
        "enum S { Id(Text), Loop { s: Box<S> }, Pipe { s: Box<S> } }",
    );
    let lossy = r#"%ast; pub s = ID | "[" s "]" | _:"{" s "}" | "<" s ++ ("+" | "-") ">" | "(" s ++ "," ")" @Tuple;"#;
    insta::assert_snapshot!(ll1_on(with_names(lossy), &["check"], "").stderr);
}

#[test]
fn the_other_commands_read_the_grammar_as_if_it_had_no_tree() {
    let grammar = STATEMENTS.replace("| NUM", r#"| NUM | "[" (ID "=" expr) ** "," ("!" | "?") "]""#);
    for command in ["check", "sets", "table", "transform", "parse"] {
        let [with, without] = [grammar.clone(), grammar.replace("%ast;", "     ")]
            .map(|text| ll1_on(text, &[command], "print [a = 1 + 2!];"));
        assert_eq!((with.status, with.stderr), (0, without.stderr), "{command}");
        assert_eq!(with.stdout, without.stdout, "{command}");
    }
}
