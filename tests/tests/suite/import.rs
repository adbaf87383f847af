//! `ll1 import`. `.ci/peers` tries it on published crates.

use crate::command::{ll1, ll1_on, run_in};
use crate::editing::{folder_of, text_of};
use ll1_tests::program::{check_with, stdout_of};
use ll1_tests::random::Rng;
use std::io::Write;
use std::process::{Command, Stdio};

fn imported(name: &str, more: &[&str]) -> String {
    let run = ll1(&[&["import", &format!("foreign/{name}")], more].concat(), "");
    assert!(run.status == 0 && !run.stderr.contains("does not build"), "{}", run.stderr);
    run.stdout
}

#[test]
fn the_output_is_formatted_and_each_loss_has_a_warning_at_its_line() {
    for name in ["sums.lalrpop", "own_lexer.lalrpop", "statements.y", "TextParser.g4"] {
        let run = ll1(&["import", &format!("foreign/{name}")], "");
        assert_eq!(ll1(&["fmt", "--check", "-"], &run.stdout).status, 0);
        let warnings: Vec<_> =
            run.stderr.lines().filter(|line| line.starts_with("warning") || line.contains("-->")).collect();
        insta::assert_snapshot!(name, format!("{}\n{}", run.stdout, warnings.join("\n")));
    }
}

#[test]
fn a_lalrpop_grammar_keeps_its_values() {
    let body = r#"let parse = |input| g::parse_Top::<u8>(input, &mut Vec::new(), "t").ok();
        for (input, expected) in [
            ("LeT <x: a> # note", None), ("LeT <x: y> # note", Some("x=n!")), ("list 1, 2,", Some("[1, 2]")), ("list none", Some("[]")),
            ("map k = 1", Some("[(\"k\", \"=\", \"1\")]")), ("span  x ;", Some("6 Some(\"x\") 7 9 t")), ("span  ;", Some("4 None 6 7 t")),
            ("point 1 2", Some("Point { x: 1, y: 2 }")), ("only a", Some("a")), ("only a b", None), ("any a b", Some("ab")),
            ("only c", Some("first")), ("any c", None), ("x - y - z ^ (x == y) ^ z", Some("((n - n) - (n ^ ((n == n) ^ n)))")),
            ("x == y == z", None),
        ] {
            assert_eq!(parse(input).as_deref(), expected, "{input}");
        }
        assert_eq!(parse("extra").unwrap(), "extra");
        assert_eq!(g::parse_Top_recovering::<u8>("x - ()", &mut Vec::new(), "t").0.unwrap(), "(n - bad)");"#;
    let point = "#[derive(Debug)] #[allow(dead_code)] pub struct Point<N> { x: N, y: N }";
    check_with(point, &imported("sums.lalrpop", &["--features", "other,extra"]), body);
}

/// The tree in one line, without skipped text. A rule is a pair of brackets, and a token is `leaf` of its text.
fn shape(grammar: &str, arguments: &[&str], input: &str, leaf: fn(&str) -> &str) -> Option<String> {
    let run = ll1_on(grammar, &[&["parse"], arguments].concat(), input);
    let (mut text, mut open) = (String::new(), 0);
    let is_kept =
        |line: &&str| !["Skipped", "Space", "Note", "Block", "Line"].contains(&line.split_whitespace().next().unwrap());
    for line in run.stdout.lines().filter(is_kept) {
        let depth = (line.len() - line.trim_start().len()) / 2;
        let token = line.split_once(" \"").map(|(_, text)| leaf(&text[..text.len() - 1]));
        text.extend([&")".repeat(open - depth), token.unwrap_or("(")]);
        open = depth + usize::from(token.is_none());
    }
    (run.status == 0).then(|| text + &")".repeat(open))
}

#[test]
fn an_antlr_grammar_keeps_its_levels_and_its_tokens() {
    let grammar = imported("TextParser.g4", &[]);
    for (rule, input, expected) in [
        ("expr", "a - b - c * d", Some("(((a)-(b))-((c)*(d)))")),
        ("expr", "-a ^ b ^ c! * d", Some("((-((a)^((b)^((c)!))))*(d))")),
        ("expr", "a ? b : c ? d + e : f", Some("((a)?(b):((c)?((d)+(e)):(f)))")),
        ("expr", "À1 (* (* *) *) + /* / */ 1. # x\n", Some("((À1)+(1.))")),
        ("expr", "\"a {1} b\"", Some(r#"(\"a {(1)} b\")"#)),
        ("expr", r"'a\'' + ''", Some(r"(('a\\'')+(''))")),
        (
            "statement",
            "IF a Then if b then say 1; else say 2, 3;",
            Some("(IF(a)Then(if(b)then(say(1);)else(say(2),(3);)))"),
        ),
        ("statement", "skip 1 + if;", Some("(skip1+if;)")),
        ("statement", "skip a;", None),
        ("statement", "any ; a", Some("(any;(a))")),
    ] {
        assert_eq!(shape(&grammar, &["--rule", rule], input, |text| text).as_deref(), expected, "{input}");
    }
}

#[test]
fn a_lazy_loop_ends_at_the_first_closer() {
    let mut rng = Rng(19);
    for closer in ["ab", "aa", "aab", "abab", "abaab"] {
        let folder = folder_of(&[("G.g4", &format!("grammar G; s: (T | REST)*; T: '<' '<' .*? '{closer}'; REST: .;"))]);
        let grammar = run_in(folder.path(), &["import", "G.g4"], b"").stdout;
        let texts: Vec<String> = (0..40)
            .map(|_| (0..12).map(|_| *rng.pick(&['a', 'a', 'b', 'c'])).chain(closer.chars()).collect())
            .collect();
        let run = ll1_on(
            grammar,
            &["parse", "--tokens"],
            texts.iter().map(|text| format!("<<{text}")).collect::<Vec<_>>().concat(),
        );
        let found: Vec<_> = run
            .stdout
            .lines()
            .filter_map(|line| line.split_once("\"<<"))
            .map(|(_, text)| text.trim_end_matches('"'))
            .collect();
        assert_eq!(found, Vec::from_iter(texts.iter().map(|text| &text[..text.find(closer).unwrap() + closer.len()])));
    }
}

#[test]
#[ignore = "needs bison and gcc"]
fn a_bison_grammar_keeps_its_trees() {
    let folder = folder_of(&[("g.y", include_str!("../../foreign/statements.y"))]);
    stdout_of(Command::new("sh").args(["-c", "bison -Wnone -d g.y && gcc -o g g.tab.c"]).current_dir(&folder));
    let (grammar, header) = (imported("statements.y", &[]), text_of(&folder, "g.tab.h"));
    let code = |word: &str| {
        let name = if word == "<=" {
            "LE".into()
        } else if word == "use" {
            word.into()
        } else {
            word.to_uppercase()
        };
        let declared =
            header.split_once(&format!(" {name} = ")).filter(|_| word.len() > 1).map(|(_, rest)| rest[..3].to_owned());
        declared.unwrap_or(word.as_bytes()[0].to_string()) + " "
    };
    let samples = ll1_on(&grammar, &["sample", "--json", "-n", "150", "--size", "40"], "").stdout;
    let mut compared = 0;
    for input in samples.lines().map(|line| serde_json::from_str::<String>(line).unwrap()) {
        let mut bison = Command::new(folder.path().join("g"))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        let spaced = input.replace('\n', " \n ");
        bison
            .stdin
            .take()
            .unwrap()
            .write_all(spaced.split(' ').filter(|it| !it.is_empty()).map(code).collect::<String>().as_bytes())
            .unwrap();
        let trace = String::from_utf8(bison.wait_with_output().unwrap().stderr).unwrap();
        let (mut stack, mut children) = (Vec::<String>::new(), 0);
        for line in trace.lines() {
            children += usize::from(line.starts_with("   $"));
            if line.starts_with("Shifting token") && !line.contains("end of file") {
                stack.push(".".into());
            } else if line.starts_with("-> $$") {
                let inside = stack.split_off(stack.len().saturating_sub(std::mem::take(&mut children))).concat();
                stack.push(if line.contains("$@") { String::new() } else { format!("({inside})") });
            }
        }
        let theirs = (!trace.contains("token error")).then(|| stack.concat());
        assert_eq!(shape(&grammar, &[], &input, |_| "."), theirs, "{input}");
        compared += usize::from(theirs.is_some());
    }
    assert!(compared > 80, "{compared}");
}

#[test]
fn what_would_change_a_tree_is_kept_or_told() {
    let import = |name, text: &[u8]| {
        let folder = folder_of(&[]);
        std::fs::write(folder.path().join(name), text).unwrap();
        run_in(folder.path(), &["import", name], b"")
    };
    let yacc = b"/* Jos\xE9 */ %precedence '<'\n%left '+'\n%right '?'\n%%\ne: e '?' e ':' e | e '+' e | e '<' e | 'n';";
    let antlr = b"grammar G; s: ('a' | OPEN)* EOF; OPEN: '{'; A: '{' .*? '}' -> skip; B: '/*' (.)*? '*/' -> skip;";
    for (name, text, input, expected) in [
        ("g.y", &yacc[..], "n?n:n+n", "((n)?(n):((n)+(n)))"),
        ("g.y", yacc, "n<n<n", "((n)<((n)<(n)))"),
        ("g.y", b"%token U\n%%\ne: '-' e %prec U | 'n';", "-n", "(-(n))"),
        ("g.y", b"%left '+'\n%%\ns: 'n' | '(' l ')' | YYerror 'n' | m;\nl: l 'n';\nm: error | m 'm';", "n", "(n)"),
        ("G.g4", b"grammar G; s: T+; T: '<' .+? '>';", "<>><a>", "(<>><a>)"),
        (
            "G.g4",
            br"grammar G; s: T T; T: '<' (E | .)*? '>'; fragment E: '!>' | '!' [!n];",
            "<!>!x!!><>",
            "(<!>!x!!><>)",
        ),
        ("G.g4", b"grammar G; e: e '^'<assoc=right> e | 'n';", "n^n^n", "(((n)^(n))^(n))"),
        ("G.g4", antlr, "a{x}/* a*b */{", "(a{x}/* a*b */{)"),
    ] {
        assert_eq!(shape(&import(name, text).stdout, &[], input, |text| text).unwrap(), expected);
    }
    for (name, text, warning) in [
        ("G.g4", "grammar G; s: x 'a' | 'c' x x; x: 'a'?;", "even where only the other way fits"),
        ("G.g4", "grammar G; e: e '^'<assoc=right> e | 'n';", "ANTLR ignores `assoc` here"),
        ("g.y", "%%\ns: 'n' | l;\nl: l 'n';", "this can never end"),
        ("G.g4", "grammar G; s: ID | IF; ID: [a-z]+; IF: 'if';", "`IF` now wins over `ID`"),
        (
            "g.lalrpop",
            r#"grammar; match { r"[a-z]+" => ID } else { _ } pub S: () = { ID, "if" };"#,
            "of a later tier now wins",
        ),
    ] {
        assert!(import(name, text.as_bytes()).stderr.contains(warning), "{text}");
    }
    let lalrpop =
        import("g.lalrpop", br#"grammar; pub S: Option<u8> = <n:r"[0-9]+"> => Some(n.parse::<u8>().ok()? + 1);"#);
    assert_eq!(lalrpop.stderr, "");
    check_with("", &lalrpop.stdout, r#"assert_eq!(["1", "999"].map(|it| g::parse_S(it).unwrap()), [Some(2), None]);"#);
}

#[test]
fn a_bad_file_gets_an_error_and_the_output_stays() {
    let deep = format!("grammar G; a: {}b{};", "(".repeat(5000), ")".repeat(5000));
    for (name, text, status, message) in [
        ("g.txt", "", 2, "must end in .lalrpop"),
        ("g.y", "", 1, "read as a grammar for yacc"),
        ("g.y", "%%\na: b { open", 1, "g.y:2:6"),
        ("g.lalrpop", "fn main() {}", 1, "found `fn`"),
        ("g.lalrpop", "grammar; pub A = B => 1; B = A;", 1, "the type of `A` cannot be inferred"),
        ("g.lalrpop", "grammar; pub A: () = M<A>; M<X>: () = \"a\" if X == \"a\";", 1, "it must be a string"),
        ("g.g4", "parser grammar G; options { tokenVocab = None; } a: B;", 1, "cannot read `None.g4`"),
        ("g.g4", &deep, 1, "nested too deeply"),
    ] {
        let folder = folder_of(&[(name, text), ("out.ll1", "old")]);
        let run = run_in(folder.path(), &["import", name, "-o", "out.ll1"], b"");
        assert!(run.status == status && run.stderr.contains(message), "{:.400}", run.stderr);
        assert_eq!(text_of(&folder, "out.ll1"), "old");
    }
    let folder = folder_of(&[("g.y", "%%\na: 'b';")]);
    assert_eq!(run_in(folder.path(), &["import", "g.y", "-o", "g.y"], b"").status, 2);
}

#[test]
fn the_committed_readers_are_up_to_date() {
    for format in ["lalrpop", "yacc", "antlr"] {
        let reader = format!("../ll1-build/src/cli/import/{format}/reader");
        let run = ll1(&["generate", &format!("{reader}.ll1"), "-o", &format!("{reader}.rs"), "--check"], "");
        assert_eq!((run.status, &*run.stderr), (0, ""));
    }
}
