//! What a generated parser costs to build. Run it without `--release`: build scripts are unoptimised.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;
use std::{env, fs};

const HERE: &str = env!("CARGO_MANIFEST_DIR");

fn seconds(work: impl FnOnce()) -> f64 {
    let start = Instant::now();
    work();
    start.elapsed().as_secs_f64()
}

fn fastest(work: impl Fn()) -> f64 {
    (0..3).map(|_| seconds(&work)).fold(f64::MAX, f64::min)
}

fn run(command: &mut Command) {
    let output = command.output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
}

fn read(path: &str) -> String {
    fs::read_to_string(Path::new(HERE).join(path)).unwrap()
}

/// In a new process, as a build script is, so that nothing is left over from an earlier grammar.
fn generate(source: &str) -> String {
    let grammar = tempfile::NamedTempFile::new().unwrap();
    fs::write(&grammar, source).unwrap();
    let output = Command::new(env::current_exe().unwrap()).arg("--generate").arg(grammar.path()).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// Statements with keywords, lists, shared prefixes and actions, in groups of ten rules.
fn grammar_of(rules: usize) -> String {
    let mut text = String::from(
        "%skip \" \"; %token ID = r\"[a-z0-9]+\"; %left \"+\";\ne -> usize = l:e \"+\" r:e { l + r } | ID { 1 };\n",
    );
    let groups: Vec<_> = (0..rules / 10).map(|group| format!("r{}", group * 10)).collect();
    text += &format!("pub s -> Vec<usize> = ({})*;\n", groups.join(" | "));
    for rule in 0..rules {
        let inner = if rule % 10 == 9 { "e".to_owned() } else { format!("r{}", rule + 1) };
        text += &format!(
            "r{rule} -> usize = \"k{rule}\" \"(\" all:{inner} ** \",\" \")\" {{ all.len() }} | \"k{rule}\" n:e \";\" {{ n }};\n"
        );
    }
    text
}

fn lua(folder: &Path) {
    let source = "%import \"../../grammars/lua.ll1\";";
    let main = "mod lua; mod g { include!(\"g.rs\"); } fn main() { println!(\"{}\", g::parse_chunk(&std::io::read_to_string(std::io::stdin()).unwrap()).is_ok()); }";
    fs::write(folder.join("lua.rs"), read("../src/lua.rs")).unwrap();
    let rustc = |code: &str, main: &str, flags: &[&str]| {
        fs::write(folder.join("g.rs"), code).and_then(|()| fs::write(folder.join("main.rs"), main)).unwrap();
        run(Command::new("rustc").current_dir(folder).args(["--edition=2024", "main.rs"]).args(flags));
    };
    let code = generate(source);
    let (generating, compiling) = (fastest(|| drop(generate(source))), fastest(|| rustc(&code, main, &["-g"])));
    println!(
        "| Generating Lua, to rustc's debug build of it | {:.2} | {generating:.2} s, {compiling:.2} s |",
        generating / compiling
    );
    let size = |code: &str, main: &str| {
        rustc(code, main, &["-O", "-Cstrip=symbols"]);
        fs::metadata(folder.join("main")).unwrap().len() as f64 / 1024.0
    };
    let empty = size("", "fn main() { println!(\"{}\", std::io::read_to_string(std::io::stdin()).unwrap()); }");
    let (descent, table) =
        (size(&code, main) - empty, size(&generate(&format!("{source} %backend table;")), main) - empty);
    println!(
        "| Lua's stripped code, by table to by descent | {:.2} | {table:.0} KiB, {descent:.0} KiB |",
        table / descent
    );
}

fn java(folder: &Path) {
    let source = "%import \"../../grammars/java.ll1\";";
    let main = "mod g { include!(\"g.rs\"); } fn main() { println!(\"{}\", g::parse_compilation_unit(\"\").is_ok()); }";
    fs::write(folder.join("g.rs"), generate(source)).and_then(|()| fs::write(folder.join("main.rs"), main)).unwrap();
    let rustc = || run(Command::new("rustc").current_dir(folder).args(["--edition=2024", "main.rs", "-g"]));
    let (generating, compiling) = (fastest(|| drop(generate(source))), fastest(rustc));
    println!(
        "| Generating Java, to rustc's debug build of it | {:.2} | {generating:.2} s, {compiling:.2} s |",
        generating / compiling
    );
}

/// Makes a crate that builds the JSON tree by `parse`.
fn json_crate(folder: PathBuf, dependencies: &str, files: &[(&str, String)], items: &str, parse: &str) -> Crate {
    let tree = "#[derive(Debug)] pub enum Tree<'a> { Null, Bool(bool), Number(&'a str), String(&'a str), Array(Vec<Tree<'a>>), Object(Vec<(&'a str, Tree<'a>)>) }";
    let main = format!(
        "mod json {{ {tree} }} {items} fn main() {{ let input = &std::io::read_to_string(std::io::stdin()).unwrap(); println!(\"{{:?}}\", {parse}); }}"
    );
    let manifest = format!(
        "[package]\nname = \"user\"\nedition = \"2024\"\n[workspace]\n[profile.release]\nstrip = true\n{dependencies}"
    );
    fs::create_dir_all(folder.join("src")).unwrap();
    for (name, text) in
        [("Cargo.toml", manifest), ("Cargo.lock", read("Cargo.lock")), ("src/main.rs", main)].iter().chain(files)
    {
        fs::write(folder.join(name), text).unwrap();
    }
    Crate(folder)
}

struct Crate(PathBuf);

impl Crate {
    fn build(&self, flags: &[&str]) {
        run(Command::new("cargo").current_dir(&self.0).args(["build", "--offline", "--target-dir=target"]).args(flags));
    }

    fn clean_debug_seconds(&self, flags: &[&str]) -> f64 {
        drop(fs::remove_dir_all(self.0.join("target")));
        seconds(|| self.build(flags))
    }

    fn release_kib(&self) -> f64 {
        self.build(&["--release"]);
        fs::metadata(self.0.join("target/release/user")).unwrap().len() as f64 / 1024.0
    }
}

fn json(folder: &Path) {
    let ours = json_crate(
        folder.join("ll1"),
        &format!("[build-dependencies]\nll1-build = {{ path = '{HERE}/../../ll1-build' }}"),
        &[("build.rs", format!("fn main() {{ ll1_build::compile({:?}); }}", format!("{HERE}/grammars/json_tree.ll1")))],
        "mod g { include!(concat!(env!(\"OUT_DIR\"), \"/json_tree.rs\")); }",
        "g::parse_value(input)",
    );
    let lalrpop = json_crate(
        folder.join("lalrpop"),
        "[dependencies]\nlalrpop-util = { version = '0.23', features = ['lexer', 'unicode'] }\n[build-dependencies]\nlalrpop = '0.23'",
        &[
            ("build.rs", "fn main() { lalrpop::process_src().unwrap(); }".into()),
            ("src/g.lalrpop", read("grammars/json_own.lalrpop").split("pub Check").next().unwrap().into()),
        ],
        "lalrpop_util::lalrpop_mod!(g);",
        "g::ValueParser::new().parse(input)",
    );
    let logos = json_crate(
        folder.join("logos"),
        "[dependencies]\nlogos = '0.16'",
        &[("src/by_hand.rs", read("src/json/by_hand.rs")), ("src/build.rs", read("src/json/build.rs"))],
        "mod by_hand; #[macro_use] mod build; use {by_hand::*, json::Tree}; build!(Tree, &'a str, std::convert::identity, Some);",
        "by_hand::parse::<Tree>(input)",
    );
    // Cargo keeps incremental state for a path dependency, as ours is here, but for none from a registry.
    let as_from_registry = ["--config", "profile.dev.package.'*'.incremental = false"];
    let builds = [(&lalrpop, &[][..]), (&ours, &as_from_registry), (&ours, &[])];
    // They take turns, as the machine's speed drifts.
    let mut rounds = [(); 5].map(|()| builds.map(|(user, flags)| user.clean_debug_seconds(flags)));
    for (build, title) in
        [(1, "A clean debug build of a JSON crate, to lalrpop's"), (2, "The same with ll1 as a path dependency")]
    {
        let ratio = |times: &[f64; 3]| times[build] / times[0];
        rounds.sort_by(|one, other| ratio(one).total_cmp(&ratio(other)));
        let ([least, _, median, _, most], times) = (rounds.each_ref().map(ratio), rounds[2]);
        println!(
            "| {title} | {median:.2} | {:.1} s, {:.1} s; ratios from {least:.2} to {most:.2} |",
            times[build], times[0]
        );
    }
    let (ours, logos) = (ours.release_kib(), logos.release_kib());
    println!("| Its stripped release binary, to logos's | {:.2} | {ours:.0} KiB, {logos:.0} KiB |", ours / logos);
}

fn main() {
    if let Some(grammar) = env::args().skip_while(|arg| arg != "--generate").nth(1) {
        let source = fs::read_to_string(grammar).unwrap();
        return print!("{}", ll1_build::generate(&format!("{HERE}/grammars/g.ll1"), &source).unwrap());
    }
    let folder = tempfile::tempdir().unwrap();
    println!("| | ratio | measured |\n|---|---|---|");
    lua(folder.path());
    java(folder.path());
    let [small, large] = [200, 2_000].map(grammar_of).map(|grammar| fastest(|| drop(generate(&grammar))));
    println!("| Generating 2,000 rules, to 200 | {:.1} | {large:.2} s, {small:.2} s |", large / small);
    if env::args().all(|arg| arg != "--quick") {
        json(folder.path());
    }
}
