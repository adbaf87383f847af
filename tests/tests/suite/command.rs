//! The `ll1` command.

use ll1_core::plan::{Plan, Product};
use ll1_core::{GeneralParser, Id, RuleId};
use ll1_tests::program::stdout_of;
use ll1_tests::random::{Rng, cases, inputs, random_grammar, to_ll1};
use std::io::{Read, Write};
use std::path::Path;
use std::process::{Command, Stdio};

pub const LL1: &str = env!("CARGO_BIN_EXE_ll1-under-test");
const CALC: &str = "../example-calc/calc.ll1";

pub struct Run {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

pub fn run_in(folder: &Path, args: &[&str], input: &[u8]) -> Run {
    let mut command = Command::new(LL1);
    command.current_dir(folder).args(args).env_remove("CLICOLOR_FORCE");
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    // A command that reads no input may have ended already.
    let _ = child.stdin.take().unwrap().write_all(input);
    let output = child.wait_with_output().unwrap();
    let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Run { status: output.status.code().unwrap(), stdout, stderr }
}

pub fn ll1(args: &[&str], input: &str) -> Run {
    run_in(Path::new("."), args, input.as_bytes())
}

/// Runs a command on a grammar saved as `g.ll1`.
pub fn ll1_on(grammar: impl AsRef<[u8]>, args: &[&str], input: impl AsRef<[u8]>) -> Run {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("g.ll1"), grammar).unwrap();
    run_in(folder.path(), &[&[args[0], "g.ll1"], &args[1..]].concat(), input.as_ref())
}

/// A transcript of commands, each with its input.
fn transcript(commands: &[(&str, &str)]) -> String {
    let entry = |(command, input): &(&str, &str)| {
        let Run { status, stdout, stderr } = ll1(&command.split(' ').collect::<Vec<_>>(), input);
        let input = if input.is_empty() { String::new() } else { format!(" <<< {input:?}") };
        format!(
            "$ ll1 {command}{input}\n{stdout}{}[exit {status}]\n",
            stderr.lines().map(|line| format!("! {line}\n")).collect::<Vec<_>>().concat()
        )
    };
    commands.iter().map(entry).collect::<Vec<_>>().join("\n").replace("ll1-under-test", "ll1")
}

macro_rules! transcripts {
    ($($name:ident: $($command:expr $(=> $input:expr)?),*;)*) => {$(
        #[test]
        fn $name() {
            insta::assert_snapshot!(transcript(&[$((&$command, concat!("" $(, $input)?))),*]));
        }
    )*};
}

transcripts! {
    usage: "--help", "parse --help", "parse", "check missing.ll1", "parse textbook/block.ll1 --rule Stmtt";
    check: "check textbook/block.ll1", "check textbook/hidden_prefix.ll1", "check grammars/lua.ll1", "check grammars/arena_calc.ll1";
    sets: "sets textbook/dangling_else.ll1", "sets textbook/indirect.ll1 --json", "sets textbook/nullable_chain.ll1 --why B c",
        "sets grammars/lua.ll1 --why args (", "sets textbook/block.ll1 --why Etail $";
    table: "table textbook/factored_sum.ll1", "table grammars/json.ll1", "table textbook/ambiguous_sum.ll1 --format markdown", "table textbook/ambiguous_sum.ll1 --format csv";
    transform: "transform textbook/left_recursive.ll1", "transform textbook/hidden_prefix.ll1 --steps", "transform textbook/indirect.ll1", format!("transform {CALC}");
    parse: format!("parse {CALC} --rule expr") => "1 + x\n", format!("parse {CALC} --tokens") => "f(1.5) €", format!("parse {CALC}") => "1 +\n* 2",
        format!("parse {CALC} --trace") => "a = -1", "parse textbook/block.ll1 --trace" => "{ id + }", "parse textbook/factored_sum.ll1 --derivation leftmost" => "int * int",
        "parse textbook/factored_sum.ll1 --derivation rightmost" => "int * int", "parse grammars/arena_calc.ll1" => "1";
    conditions: "parse grammars/lua.ll1 --tokens" => "x = [[long]]", "parse grammars/toml.ll1 --tokens" => "1.5 = [[1.5], true]",
        "parse grammars/c.ll1 --tokens" => "T x;", "parse grammars/go.ll1 --tokens" => "a +\nb\n", "parse grammars/go.ll1" => "package func";
    methods: "parse textbook/ambiguous_sum.ll1 --method general" => "int+int*int", "parse textbook/ambiguous_sum.ll1 --method general --limit 1" => "int+int+int",
        "parse textbook/brackets.ll1 --method backtrack" => "(a]", "parse textbook/indirect.ll1 --method breadth-first" => "d b a",
        "parse textbook/left_recursive.ll1 --method backtrack --max-steps 1000" => "int", "parse textbook/brackets.ll1 --method breadth-first --max-steps 1000" => "((((((((((a",
        "parse textbook/brackets.ll1 --method backtrack" => "a a";
    sample: "sample grammars/json.ll1 -n 4 --seed 3", "sample grammars/snake.ll1 -n 3 --seed 2 --json", "sample grammars/lua.ll1 -n 3", "sample grammars/arena_calc.ll1 -n 2";
}

#[test]
fn generate_writes_what_the_build_script_does_and_checks_it() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a é/calc.rs");
    let generate =
        |flags: &[&str]| ll1(&[&["generate", CALC, "-o", path.to_str().unwrap()], flags].concat(), "").status;
    assert_eq!([generate(&["--check"]), generate(&[]), generate(&["--check"])], [1, 0, 0]);
    assert_eq!(
        std::fs::read_to_string(&path).unwrap(),
        ll1_build::generate("calc.ll1", &std::fs::read_to_string(CALC).unwrap()).unwrap()
    );
    std::fs::write(&path, "stale").unwrap();
    assert_eq!((generate(&["--check"]), std::fs::read_to_string(&path).unwrap()), (1, "stale".into()));
    assert_eq!(ll1_on("pub s = \"a\";", &["generate", "-o", "g.ll1"], "").status, 2);
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    let mut child = Command::new(LL1)
        .args(["sample", "grammars/json.ll1", "-n", "10000000"])
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}

#[test]
fn colour_is_for_terminals_and_yields_to_no_color() {
    let has_colour = |variables: &[(&str, &str)]| {
        Command::new(LL1)
            .args(["check", "textbook/dangling_else.ll1"])
            .env_clear()
            .envs(variables.iter().copied())
            .output()
            .unwrap()
            .stderr
            .contains(&0x1B)
    };
    assert_eq!(
        [
            has_colour(&[]),
            has_colour(&[("CLICOLOR_FORCE", "1")]),
            has_colour(&[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")])
        ],
        [false, true, false]
    );
}

#[test]
fn input_is_read_as_people_save_it() {
    let grammar = r#"%skip r"\s+"; pub s = "é"*;"#;
    let utf16: Vec<_> = "\u{FEFF}é é".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let clean = ll1_on(grammar, &["parse"], "é é").stdout;
    assert!(
        clean.contains("3..5")
            && ll1_on(grammar, &["parse"], utf16).stdout == clean
            && ll1_on(grammar, &["parse"], "\u{FEFF}é é").stdout == clean
    );
    assert!(ll1_on(grammar, &["parse"], b"\xE9").stderr.contains("legacy code page"));
    assert!(ll1_on(grammar, &["parse"], "“").stderr.contains("curly quote"));
    assert!(!ll1_on(grammar, &["parse"], "\x1b[2J\u{9B}").stderr.contains(['\x1b', '\u{9B}']));
}

#[test]
#[ignore = "is slow"]
fn the_interpreter_has_the_trees_and_first_errors_of_both_back_ends() {
    macro_rules! compare {
        ($($language:ident: $tree:ident,)*) => {$({
            let path = concat!("grammars/", stringify!($language), ".ll1");
            for (index, line) in ll1(&["sample", path, "-n", "8", "--json", "--size", "30"], "").stdout.lines().enumerate() {
                let mut input: String = serde_json::from_str(line).unwrap();
                if index % 2 == 1 && !input.is_empty() {
                    input.remove(input.len() / 2);
                }
                let run = ll1(&["parse", path], &input);
                for_each_parser!($language: [tolerant, table], g, {
                    match g::$tree(&input) {
                        (tree, errors) if errors.is_empty() => assert_eq!(run.stdout, tree.dump(), "{input:?}"),
                        (_, errors) => {
                            assert!(index % 2 == 1 && run.stderr.contains(&format!("<stdin>:{}:{}\n", errors[0].line(), errors[0].column())), "{input:?}: {errors:?}\n{}", run.stderr);
                            assert!(!run.stderr.contains("expected") || errors[0].expected().iter().all(|token| run.stderr.contains(token)));
                        }
                    }
                });
            }
        })*};
    }
    compare! { json: parse_value_tree, snake: parse_file_tree, sql: parse_statement_tree, }
}

#[test]
#[ignore = "is slow"]
fn a_transformed_grammar_builds_and_has_the_same_language() {
    let mut transformed = 0;
    for (seed, grammar) in (0..cases(80))
        .map(|seed| (seed, random_grammar(seed)))
        .filter(|(_, grammar)| Plan::new(grammar, Product::Values).is_ok())
    {
        let text = ll1_on(to_ll1(&grammar), &["transform"], "").stdout;
        transformed += usize::from(text.contains("_rest"));
        let mut all = inputs(&grammar, 30, &mut Rng(seed));
        all.sort_by_cached_key(|input| {
            (GeneralParser::new(&grammar).parse(RuleId::new(0), input, 1).is_err(), std::cmp::Reverse(input.len()))
        });
        for input in all.iter().take(2).chain(all.iter().skip(2).step_by(25)) {
            let spelled = input.iter().map(|&token| grammar.tokens[token].name.as_str()).collect::<Vec<_>>().join(" ");
            let is_valid = GeneralParser::new(&grammar).parse(RuleId::new(0), input, 1).is_ok();
            let run = ll1_on(&text, &["parse"], &spelled);
            assert!(
                !run.stderr.contains("conflict") && (run.status == 0) == is_valid,
                "{spelled}\n{text}\n{}",
                run.stderr
            );
        }
    }
    assert!(transformed > 6);
    for name in ["json", "lua", "snake", "sql"] {
        let text = ll1(&["transform", &format!("grammars/{name}.ll1")], "").stdout;
        assert_eq!(ll1_on(&text, &["check"], "").status, 0, "{text}");
    }
}

const HOSTILE: &str = "/// <img src=x onerror=alert(1)>\npub s = \"</text><script>document.title='hit'</script>\" \"=1+1|*a*\" | t | t;\nt = \"&amp;\";";

#[test]
fn grammar_text_stays_text() {
    let transformed = ll1_on("%token RED = \"\x1b[31m\" /* \x1b */; pub s = RED;", &["transform"], "").stdout;
    assert!(!transformed.contains('\x1b') && ll1_on(&transformed, &["parse"], "\x1b[31m").status == 0, "{transformed}");
    let page = ll1_on(HOSTILE, &["report"], "");
    assert!(
        page.status == 1
            && !page.stdout.contains("<script")
            && !page.stdout.contains("<img")
            && page.stdout.contains("&amp;amp;")
    );
    assert!(
        !ll1_on(HOSTILE, &["table", "--format", "markdown"], "")
            .stdout
            .replace("\\<", "")
            .replace("\\*", "")
            .contains(['<', '*'])
    );
    assert!(
        ll1_on("pub s = \"=1+1\";", &["table", "--format", "csv"], "")
            .stdout
            .starts_with("rule,\"\"\"=1+1\"\"\",$\r\n")
    );
}

#[test]
fn report() {
    let page = ll1(&["report", "textbook/dangling_else.ll1"], "").stdout;
    insta::assert_snapshot!(
        regex::Regex::new("(?s)<(style|svg).*?</(style|svg)>").unwrap().replace_all(&page, "<$1/>")
    );
}

/// Added to a page, this replaces its body by what the browser has made of it.
const PROBE: &str = r#"<script>
const all = selector => [...document.querySelectorAll(selector)];
const links = all("a").map(link => link.getAttribute("href") ?? link.getAttribute("xlink:href"));
const overflows = all("svg g.terminal, svg g.nonterminal").filter(box => box.querySelector("text").getBBox().width > box.querySelector("rect").getBBox().width);
document.body.textContent = "PROBE " + JSON.stringify({
    title: document.title,
    diagrams: all("section svg").filter(svg => svg.getBoundingClientRect().height > 20).length,
    broken_links: links.filter(link => !document.querySelector(link)).length,
    overflowing_labels: overflows.length,
    scrolls_sideways: document.documentElement.scrollWidth > innerWidth,
    foreign_elements: all("img, script, link").length - 1,
    shows_two_trees: all("pre").some(block => block.textContent.includes("has two trees")),
}) + " PROBE";
</script>"#;

#[test]
#[ignore = "needs Chromium"]
fn the_report_works_in_a_browser() {
    for (page, title, diagrams, has_conflict) in [
        (ll1(&["report", "grammars/lua.ll1"], ""), "lua.ll1", 27, false),
        (ll1_on(HOSTILE, &["report"], ""), "g.ll1", 2, true),
    ] {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("report.html"), page.stdout + PROBE).unwrap();
        let mut chromium = Command::new("chromium");
        chromium.args("--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync --window-size=1200,900 --dump-dom".split(' '));
        // Chromium does not start as root with its sandbox on.
        chromium.args((stdout_of(Command::new("id").arg("-u")).trim() == "0").then_some("--no-sandbox"));
        let dom = stdout_of(
            chromium
                .arg(format!("--user-data-dir={}", folder.path().join("profile").display()))
                .arg(folder.path().join("report.html")),
        );
        let expected = serde_json::json!({
            "title": title, "diagrams": diagrams, "broken_links": 0, "overflowing_labels": 0, "scrolls_sideways": false, "foreign_elements": 0, "shows_two_trees": has_conflict,
        });
        assert_eq!(serde_json::from_str::<serde_json::Value>(dom.split("PROBE").nth(1).unwrap()).unwrap(), expected);
    }
}
