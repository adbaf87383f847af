//! The Lua grammar, against `luac5.4 -p`.

use ll1_tests::lua::{Exp, StatKind};
use ll1_tests::lua_corpus::{self, Mutant, mutate_lua, statement_spans};
use ll1_tests::parsers::lua::{plain, table, tolerant};
use ll1_tests::program::Program;
use ll1_tests::random::{Rng, cases};
use std::collections::HashSet;
use std::process::Command;

/// What luac checks beyond syntax: goto targets and labels, `break`, `...`, and attributes.
const BEYOND_SYNTAX: [&str; 8] = [
    "no visible label",
    "jumps into the scope",
    "already defined",
    "break outside loop",
    "cannot use '...' outside a vararg function",
    "unknown attribute",
    "attempt to assign to const variable",
    "multiple to-be-closed variables",
];

/// luac's complaint and its line, if it has one.
fn luac(text: &str) -> Option<(usize, String)> {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, text).unwrap();
    let output = Command::new("luac5.4").arg("-p").arg(file.path()).output().expect("luac5.4 is installed");
    let message = String::from_utf8_lossy(&output.stderr).into_owned();
    (!output.status.success()).then(|| (message.split(':').nth(2).unwrap().parse().unwrap(), message))
}

/// Returns whether the text is valid.
fn agrees_with_luac(text: &str, case: &str) -> bool {
    let (ours, theirs) = (plain::parse_chunk(text), luac(text));
    assert_eq!(format!("{ours:?}"), format!("{:?}", table::parse_chunk(text)), "{case}");
    match (&ours, theirs) {
        (_, Some((_, complaint))) if BEYOND_SYNTAX.iter().any(|check| complaint.contains(check)) => {}
        // luac names the line on which the offending token ends.
        (Err(error), Some((line, complaint))) => {
            assert_eq!(text[..error.span().end].matches('\n').count() + 1, line, "{case}: {error}; {complaint}")
        }
        (ours, theirs) => assert_eq!(ours.is_ok(), theirs.is_none(), "{case}: {:?}; {theirs:?}", ours.as_ref().err()),
    }
    ours.is_ok()
}

#[test]
#[ignore = "needs luac5.4 and Debian's Lua packages"]
fn verdicts_and_error_lines_are_those_of_luac() {
    let (mut rng, mut invalid_files, mut valid_mutants, mut mutants) = (Rng(1), 0, 0, 0);
    let files = lua_corpus::files();
    for (path, text) in &files {
        invalid_files += usize::from(!agrees_with_luac(text, &path.display().to_string()));
        let tokens = lua_corpus::tokens(text);
        for _ in (0..cases(6)).filter(|_| !tokens.is_empty()) {
            let Mutant { text, old, .. } = mutate_lua(text, &tokens, &mut rng);
            valid_mutants += usize::from(agrees_with_luac(&text, &format!("{} at {old:?}", path.display())));
            mutants += 1;
        }
    }
    println!("{} files, {invalid_files} invalid; {mutants} mutants, {valid_mutants} valid", files.len());
    assert!(valid_mutants > 20 && invalid_files < 20);
}

#[test]
#[ignore = "needs Debian's Lua packages"]
fn recovery_finds_one_error_and_keeps_the_other_statements() {
    let (mut rng, mut invalid, mut single, mut elsewhere, mut survived) = (Rng(2), 0, 0, 0, 0);
    for (_, text) in lua_corpus::files() {
        let (Ok(original), tokens) = (plain::parse_chunk(&text), lua_corpus::tokens(&text)) else { continue };
        for _ in (0..cases(3)).filter(|_| !tokens.is_empty()) {
            let Mutant { text: broken, old, new_len } = mutate_lua(&text, &tokens, &mut rng);
            let (block, errors) = tolerant::parse_chunk_recovering(&broken);
            assert_eq!(
                errors.first().map(ToString::to_string),
                plain::parse_chunk(&broken).err().map(|error| error.to_string())
            );
            assert_eq!(
                tolerant::parse_chunk_tree(&broken).0.leaves().map(|leaf| leaf.text()).collect::<String>(),
                broken
            );
            if errors.is_empty() {
                continue;
            }
            // A statement survives if the recovered tree has one over exactly the same text.
            let kept: HashSet<_> = block.iter().flat_map(statement_spans).collect();
            let moved = |offset: usize| offset + new_len - old.len();
            for span in
                statement_spans(&original).into_iter().filter(|span| span.end <= old.start || span.start >= old.end)
            {
                elsewhere += 1;
                survived += usize::from(kept.contains(&if span.end <= old.start {
                    span
                } else {
                    moved(span.start)..moved(span.end)
                }));
            }
            (invalid, single) = (invalid + 1, single + usize::from(errors.len() == 1));
        }
    }
    println!(
        "{single} of {invalid} invalid files have exactly one error; {survived} of {elsewhere} other statements survive"
    );
    assert!(invalid > 500 && single * 100 >= invalid * 99 && survived * 1000 >= elsewhere * 998);
}

fn bracketed(exp: &Exp) -> String {
    match exp {
        Exp::Binary(op, pair) => format!("({} {op:?} {})", bracketed(&pair.0), bracketed(&pair.1)),
        Exp::Unary(op, operand) => format!("({op:?} {})", bracketed(operand)),
        Exp::Number(digits) => (*digits).into(),
        other => format!("{other:?}"),
    }
}

#[test]
fn operators_group_as_the_manual_says() {
    for_each_parser!(lua, g, {
        let tree = |text: &str| bracketed(&g::parse_chunk(&format!("return {text}")).unwrap().ret.unwrap()[0]);
        assert_eq!(tree("1 - 2 - 3 * 4"), "((1 Sub 2) Sub (3 Mul 4))");
        assert_eq!(tree("- 1 ^ - 2 ^ 3"), "(Neg (1 Pow (Neg (2 Pow 3))))");
        assert_eq!(
            tree("1 .. 2 .. 3 + 4 == 5 or not 6 and 7"),
            "(((1 Concat (2 Concat (3 Add 4))) Eq 5) Or ((Not 6) And 7))"
        );
        assert_eq!(tree("1 | 2 ~ ~ 3 & 4 << 5"), "(1 BitOr (2 BitXor ((BitNot 3) BitAnd (4 Shl 5))))");
    });
}

#[test]
fn a_statement_is_an_assignment_or_a_call_by_how_it_ends() {
    for_each_parser!(lua, g, {
        let kinds = |text| {
            g::parse_chunk(text)
                .unwrap()
                .stats
                .iter()
                .map(|stat| matches!(stat.kind, StatKind::Call(_)))
                .collect::<Vec<_>>()
        };
        assert_eq!(kinds("a.b(c)[d]:e'f'.g, h = 1 (i).j{} k:l() m = n\n(o)()"), [false, true, true, false]);
        assert_eq!(g::parse_chunk("f() = 1").unwrap_err().span(), 4..5);
        assert_eq!(
            g::parse_chunk("a.b c").unwrap_err().expected(),
            ["`(`", "`,`", "`.`", "`:`", "`=`", "`[`", "`{`", "string"]
        );
        assert_eq!(
            g::parse_chunk("x = --[==[ ]] \n").unwrap_err().to_string(),
            "1:5: unclosed comment: `--[==[` is never closed"
        );
        assert_eq!(
            g::parse_chunk("x = {a b}").unwrap_err().to_string(),
            "1:8: expected operator, `(`, `,`, `.`, `:`, `;`, `=`, `[`, `{`, `}` or string, found `b`"
        );
    });
}

#[test]
fn the_tree_of_a_sample() {
    let text = "local t <const> = {1, [2] = 'x'; y = [==[]]]==],}\nfor i = 1, #t do f(i).g = function(a, ...) return end end -- done";
    for_each_parser!(lua, g, {
        insta::allow_duplicates!(insta::assert_debug_snapshot!("lua_tree", g::parse_chunk(text).unwrap()))
    });
}

#[test]
fn without_lookahead_factoring_gives_the_same_trees_and_errors() {
    let grammar = std::fs::read_to_string("grammars/lua.ll1")
        .unwrap()
        .replace("%lookahead 2;", "")
        .replace("lua_tokens", "grammars/lua_tokens");
    let text =
        "for k, v in f{a = -1 ^ 2, b.c + 1 .. 2 * 3; d = function(e, ...) end, g(), (h)} do for i = 1, 2 do end end";
    let (tokens, mut rng) = (lua_corpus::tokens(text), Rng(5));
    let inputs: Vec<_> = (0..500).map(|_| mutate_lua(text, &tokens, &mut rng).text).chain([text.into()]).collect();
    let expected: Vec<_> = inputs
        .iter()
        .map(|input| {
            format!("{:?}\n", plain::parse_chunk(input).map_err(|error| (error.span(), error.expected().to_vec())))
        })
        .collect();
    let mut program = Program::new();
    program.file("lua.rs", include_str!("../../src/lua.rs"));
    let main = r#"println!("{:?}", g::parse_chunk(input).map_err(|error| (error.span(), error.expected().to_vec())))"#;
    let root = format!(
        "mod lua; mod g {{ {} }} fn main() {{ for input in {inputs:?} {{ {main} }} }}",
        program.include(&grammar)
    );
    assert!(program.run(&root, &[]) == expected.concat());
}
