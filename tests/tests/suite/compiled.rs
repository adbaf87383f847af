//! Random grammars through rustc, against the general parser.

use ll1_core::plan::{Plan, Product};
use ll1_core::{Analysis, GeneralParser, Grammar, Id, ParseTree, Rejection, RuleId, TokenId, TreeNode};
use ll1_tests::program::{Program, parser, stdout_of};
use ll1_tests::random::{
    Meaning, Rng, cases, inputs, meaning_by_plan, meaning_of_tree, random_grammar, random_twins, to_ll1, with_guards,
};
use std::fmt::Write;

/// What the grammars' actions call, and how a parser's result is printed.
const SUPPORT: &str = r#"
use std::cell::RefCell;
use std::fmt::{self, Debug};
thread_local!(static LOG: RefCell<Vec<String>> = const { RefCell::new(Vec::new()) });
pub struct Shown(String);
impl Debug for Shown {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result { f.write_str(&self.0) }
}
fn act(number: usize, text: &str, labels: &[&dyn Debug]) -> Shown {
    assert_eq!(text, text.trim(), "a span holds no outer space");
    let shown = format!("{number}<{}>{labels:?}", text.replace(' ', ""));
    LOG.with_borrow_mut(|log| log.push(shown.clone()));
    Shown(shown)
}
thread_local!(static RUNS_TO_FAILURE: std::cell::Cell<usize> = const { std::cell::Cell::new(usize::MAX) });
#[allow(dead_code)]
fn risky(number: usize, text: &str, labels: &[&dyn Debug]) -> Result<Shown, &'static str> {
    if RUNS_TO_FAILURE.replace(RUNS_TO_FAILURE.get().wrapping_sub(1)) == 0 { Err("failed") } else { Ok(act(number, text, labels)) }
}
macro_rules! fault { ($error:expr) => { format!("error at {} expecting {:?}", $error.span().start.div_ceil(2), $error.expected()) } }
macro_rules! plain { ($g:ident, $input:ident) => {{
    let result = $g::parse_r0($input);
    let log = LOG.take();
    result.map_or_else(|error| fault!(error), |value| format!("{value:?} by {log:?}"))
}} }
#[allow(unused_macros)]
macro_rules! tolerant { ($g:ident, $input:ident) => {{
    let line = plain!($g, $input);
    let ((value, errors), (tree, tree_errors)) = ($g::parse_r0_recovering($input), $g::parse_r0_tree($input));
    let log = LOG.take();
    assert_eq!(line, errors.first().map_or_else(|| format!("{:?} by {log:?}", value.unwrap()), |error| fault!(error)), "{}", $input);
    assert_eq!(format!("{errors:?}"), format!("{tree_errors:?}"));
    assert!(errors.windows(2).all(|pair| pair[0].span().start < pair[1].span().start), "{errors:?}");
    assert_eq!(tree.leaves().map(|leaf| leaf.text()).collect::<String>(), $input);
    // When one action fails, that is the only error, and the others run at most once and in order.
    for runs in (0..3).filter(|_| errors.is_empty()) {
        RUNS_TO_FAILURE.set(runs);
        let (failures, has_failed) = ($g::parse_r0_recovering($input).1.len(), RUNS_TO_FAILURE.replace(usize::MAX) > runs);
        let (mut all, fewer) = (log.iter().map(|run| run.split('[').next()), LOG.take());
        assert_eq!(failures, usize::from(has_failed), "{}", $input);
        assert!(fewer.iter().all(|run| all.any(|head| head == run.split('[').next())), "{fewer:?} {log:?}");
    }
    let mut shape = String::new();
    for node in tree.root().descendants().filter(|node| errors.is_empty() && node.kind() != $g::NodeKind::Skipped) {
        let depth = std::iter::successors(node.parent(), |node| node.parent()).count();
        shape += &format!(" {depth}{}", if let $g::NodeKind::Rule(rule) = node.kind() { rule.name() } else { node.text() });
    }
    line + &shape
}} }
"#;

/// The accepted grammars from `first_seed` on, of which five in six need rewriting or lookahead.
fn accepted(first_seed: u64, count: u64) -> Vec<(u64, Grammar)> {
    let is_wanted = |(seed, grammar): &(u64, Grammar)| {
        let analysis = Analysis::new(grammar);
        let is_trivial = grammar.rules.len() == 1 && grammar.rules.values().all(|rule| rule.alternatives.len() == 1);
        (seed % 5 == 0 || !analysis.is_ll1()) && !is_trivial && Plan::new(grammar, Product::Values).is_ok()
    };
    (first_seed..).map(|seed| (seed, random_grammar(seed))).filter(is_wanted).take(count as usize).collect()
}

/// Grammars whose parsers ask the scout.
fn scouted(first_seed: u64, count: u64) -> Vec<(u64, Grammar)> {
    let is_wanted =
        |(_, grammar): &(u64, Grammar)| Plan::new(grammar, Product::Values).is_ok_and(|plan| plan.scout.is_some());
    (first_seed..).map(|seed| (seed, random_twins(seed))).filter(is_wanted).take(count as usize).collect()
}

/// Grammars with guards, of which one must look past the next token.
fn guarded(first_seed: u64, count: u64) -> Vec<(u64, Grammar)> {
    let is_wanted = |(_, grammar): &(u64, Grammar)| {
        let reads = |plan: Plan| plan.guards.values().any(|guard| guard.unsure.overlaps(&guard.decides));
        Plan::new(grammar, Product::Values).is_ok_and(reads)
    };
    (first_seed..)
        .map(|seed| (seed, with_guards(random_grammar(seed), seed)))
        .filter(is_wanted)
        .take(count as usize)
        .collect()
}

/// The general parser does not know which way a guard takes, so with guards this is what the plans give.
fn outcome(grammar: &Grammar, plans: &[Plan], input: &[TokenId]) -> Result<(Meaning, ParseTree), Rejection> {
    if let [values, tree] = plans {
        return Ok((meaning_by_plan(grammar, input, values)?, tree.tree(grammar, RuleId::new(0), input)?));
    }
    let trees = GeneralParser::new(grammar).parse(RuleId::new(0), input, 1)?;
    Ok((meaning_of_tree(grammar, input, &trees[0]), trees[0].concrete()))
}

fn expectation(grammar: &Grammar, plans: &[Plan], input: &[TokenId], with_tree: bool) -> String {
    let name = |token: TokenId| if token == TokenId::END { "end of input" } else { &grammar.tokens[token].name };
    match outcome(grammar, plans, input) {
        Ok((meaning, tree)) => {
            let ParseTree(nodes) = if with_tree { tree } else { ParseTree::default() };
            let node = |(depth, node): &(usize, TreeNode)| match node {
                TreeNode::Rule(rule, _) => format!(" {depth}{}", grammar.rules[*rule].name),
                TreeNode::Token(token) => format!(" {depth}{}", name(*token)),
                _ => String::new(),
            };
            format!("{} by {:?}{}", meaning.value, meaning.actions, nodes.iter().map(node).collect::<String>())
        }
        Err(error) => {
            let mut names: Vec<_> = error.expected.iter().map(name).collect();
            names.sort_by_key(|name| name.len());
            format!("error at {} expecting {names:?}", error.position)
        }
    }
}

/// Lets every action with an even number fail, when `RUNS_TO_FAILURE` says so.
fn with_fallible_actions(source: &str) -> String {
    let call = regex::Regex::new(r"crate::act\((\d*[02468], [^\]]*\]\))").unwrap();
    call.replace_all(source, "crate::risky($1?").into_owned()
}

/// The crate's root, and each line that it must print with the grammar and the input behind it.
fn batch(program: &mut Program, grammars: &[(u64, Grammar)], options: &str) -> (String, Vec<(String, String)>) {
    let (mut root, mut main, mut lines) = (SUPPORT.to_owned(), String::new(), Vec::new());
    let is_tolerant = options.contains("%tree");
    for (seed, grammar) in grammars {
        let (source, mut texts) = (to_ll1(grammar) + options, String::new());
        let source = if is_tolerant { with_fallible_actions(&source) } else { source };
        let products = [Product::Values, Product::Tree];
        let plans = if grammar.guards.is_empty() { Vec::new() } else { Plan::for_each(grammar, &products).unwrap() };
        for input in inputs(grammar, 60, &mut Rng(*seed)) {
            let text = input.iter().map(|&token| grammar.tokens[token].name.as_str()).collect::<Vec<_>>().join(" ");
            lines.push((
                expectation(grammar, &plans, &input, is_tolerant),
                format!("seed {seed}, input {text:?}:\n{source}"),
            ));
            writeln!(texts, "{text}").unwrap();
        }
        program.file(&format!("{seed}.txt"), &texts);
        writeln!(root, "#[warn(clippy::pedantic, rust_2018_idioms)] mod g{seed} {{ {} }}", program.include(&source))
            .unwrap();
        let run = if is_tolerant { "tolerant" } else { "plain" };
        writeln!(
            main,
            "include_str!(\"{seed}.txt\").lines().for_each(|input| println!(\"{{}}\", {run}!(g{seed}, input)));"
        )
        .unwrap();
    }
    (format!("{root}\nfn main() {{\n{main}}}"), lines)
}

fn check(grammars: &[(u64, Grammar)], options: &str) {
    let mut program = Program::new();
    let (root, expected) = batch(&mut program, grammars, options);
    let output = program.run(&root, &[]);
    assert_eq!(output.lines().count(), expected.len());
    for (found, (expected, case)) in output.lines().zip(expected) {
        assert_eq!(found, expected, "{case}");
    }
}

#[test]
fn descent_has_the_values_action_order_and_errors_of_the_general_parser() {
    check(&accepted(100_000, cases(80)), "");
}

#[test]
#[ignore = "slow"]
fn so_has_the_table_back_end() {
    check(&accepted(200_000, cases(30)), "%backend table;");
}

#[test]
#[ignore = "is slow"]
fn recovery_and_trees_agree_with_the_plain_parser_and_lose_no_text() {
    check(&accepted(300_000, cases(14)), "%recovery; %tree;");
}

#[test]
#[ignore = "slow"]
fn all_that_holds_where_the_scout_is_asked() {
    for (first_seed, count, options) in
        [(600_000, 18, ""), (700_000, 6, "%backend table;"), (800_000, 5, "%recovery; %tree;")]
    {
        check(&scouted(first_seed, cases(count)), options);
    }
}

#[test]
#[ignore = "is slow"]
fn all_that_holds_with_guards() {
    for (first_seed, count, options) in
        [(610_000, 40, ""), (710_000, 8, "%backend table; %recovery; %tree;"), (810_000, 12, "%recovery; %tree;")]
    {
        check(&guarded(first_seed, cases(count)), options);
    }
}

/// Compares the tree that `$fast` writes as it parses with that of `$slow`, and each way through it with a search.
const SAME_TREES: &str = r#"
macro_rules! same_trees { ($fast:ident, $slow:ident, $input:expr) => {{
    let (tree, shown) = ($fast::parse_r0_tree($input).0, |node: Option<$fast::Node>| format!("{node:?}"));
    assert_eq!(tree.dump(), $slow::parse_r0_tree($input).0.dump(), "{} {:?}", stringify!($fast), $input);
    for node in tree.root().descendants() {
        let children: Vec<_> = node.children().collect();
        let backwards: Vec<_> = std::iter::successors(children.last().copied(), |child| child.previous_sibling()).collect();
        assert_eq!(format!("{children:?}"), format!("{:?}", Vec::from_iter(backwards.iter().rev())));
        assert!(children.iter().all(|child| shown(child.parent()) == shown(Some(node))));
        assert_eq!(shown(node.ancestors().last().or(Some(node))), shown(Some(tree.root())));
        assert_eq!(node.descendants().count(), 1 + children.iter().map(|it| it.descendants().count()).sum::<usize>());
    }
    for offset in 0..=$input.len() {
        assert_eq!(shown(tree.leaf_at(offset)), shown(tree.leaves().find(|leaf| leaf.span().contains(&offset))));
    }
}} }
"#;

#[test]
#[ignore = "is slow"]
fn a_tree_that_is_written_while_parsing_is_the_one_that_the_repair_gives() {
    let (mut program, mut root, mut main, mut fast) =
        (Program::new(), SUPPORT.to_owned() + SAME_TREES, String::new(), 0);
    let grammars = [accepted(900_000, cases(8)), scouted(950_000, cases(2))].concat();
    for (seed, grammar) in &grammars {
        let source = to_ll1(grammar) + "%tree;";
        fast += usize::from(parser(&source).contains("fn r0_node("));
        let includes = [program.include(&source), program.include(&(source + "%backend table;"))];
        writeln!(root, "mod f{seed} {{ {} }} mod s{seed} {{ {} }}", includes[0], includes[1]).unwrap();
        let spell = |input: &Vec<TokenId>| {
            input.iter().map(|&token| format!(" {}", grammar.tokens[token].name)).collect::<String>()
        };
        let texts: Vec<_> = inputs(grammar, 40, &mut Rng(*seed)).iter().map(spell).collect();
        let both = "[text.trim(), &format!(\"{text} \")]";
        writeln!(main, "for text in {texts:?} {{ for input in {both} {{ same_trees!(f{seed}, s{seed}, input); }} }}")
            .unwrap();
    }
    assert!(fast > grammars.len() * 3 / 4, "{fast}");
    program.run(&format!("#![allow(unused_macros)] {root} fn main() {{ {main} }}"), &[]);
}

#[test]
#[ignore = "needs clippy"]
fn generated_code_is_clean_under_pedantic_clippy() {
    for (first_seed, count, options) in
        [(400_000, 80, ""), (500_000, 12, "%backend table; %recovery; %tree;"), (520_000, 20, "%recovery; %tree;")]
    {
        let mut program = Program::new();
        let grammars = [
            accepted(first_seed, cases(count)),
            scouted(first_seed + 50_000, cases(count / 4)),
            guarded(first_seed + 70_000, cases(count / 6)),
        ]
        .concat();
        let (root, _) = batch(&mut program, &grammars, options);
        let own_style = ["-Aclippy::needless_for_each", "-Aclippy::format_push_string"];
        stdout_of(
            program
                .command("clippy-driver", &root, &["--emit=metadata", "-Dwarnings", "--error-format=short"])
                .args(own_style),
        );
    }
}
