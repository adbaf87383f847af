//! The shapes of grammars in production use, compiled and run against bison or the general parser.

use ll1_core::{ActionId, Analysis, ElementKind, GeneralParser, Grammar, Id, RuleId, Sampler, TokenId, TokenSet};
use ll1_tests::bison::Bison;
use ll1_tests::program::{Program, parser};
use ll1_tests::random::{Rng, cases};
use std::collections::HashMap;
use std::path::Path;

/// Each grammar's `act`, which gives way to one that logs.
const PLAIN_ACT: &str = "fn act<T>(n: usize, _: T) -> usize { n }";

const ROOT: &str = r#"
thread_local!(static LOG: std::cell::RefCell<Vec<usize>> = const { std::cell::RefCell::new(Vec::new()) });
fn act<T>(n: usize, _: T) -> usize { LOG.with_borrow_mut(|log| log.push(n)); n }
mod g { include!("g.rs"); }
fn main() {
    for input in include_str!("inputs.txt").lines() {
        let (result, log) = (g::parse_r0(input), LOG.take());
        match result {
            Ok(_) => println!("{log:?}"),
            Err(error) => println!("error at token {}", input[..error.span().start].split_whitespace().count()),
        }
    }
}"#;

/// Sentences of growing size, each followed by itself with one token deleted, inserted or replaced.
fn inputs(grammar: &Grammar) -> Vec<Vec<TokenId>> {
    let (sampler, mut rng, mut inputs) = (Sampler::new(grammar, &TokenSet::default()), Rng(1), Vec::new());
    for index in 0..cases(500) as usize {
        let sentence = sampler.sentence(RuleId::new(0), 5 + index % 50, &mut |bound| rng.below(bound)).unwrap();
        let (mut changed, at) = (sentence.clone(), rng.below(sentence.len() + 1));
        let other = TokenId::new(1 + rng.below(grammar.tokens.len() - 1));
        changed.splice(at..sentence.len().min(at + usize::from(index % 3 != 0)), (index % 3 != 1).then_some(other));
        inputs.extend([sentence, changed]);
    }
    inputs
}

fn symbols(grammar: &Grammar) -> HashMap<&str, usize> {
    let count = |rule: &ll1_core::Rule| {
        let mut count = 0;
        rule.walk(&mut |element| {
            count += usize::from(matches!(element.kind, ElementKind::Token(_) | ElementKind::Rule(_)))
        });
        count
    };
    grammar.rules.values().map(|rule| (rule.name.as_str(), count(rule))).collect()
}

/// At most 100 kB and 600 bytes for each symbol, and no function past 300 lines or 12 for each symbol of its rule.
#[track_caller]
pub fn assert_in_proportion(grammar: &Grammar, code: &str) {
    let symbols = symbols(grammar);
    assert!(code.len() <= 100_000 + 600 * symbols.values().sum::<usize>(), "{} bytes", code.len());
    for function in code.split("\nmod ll1 {").next().unwrap().split("\n    fn ").skip(1) {
        let (name, lines) =
            (function.split('(').next().unwrap(), function.lines().position(|line| line == "    }").unwrap() + 1);
        assert!(lines <= 300.max(12 * symbols.get(name).unwrap_or(&0)), "`{name}` has {lines} lines");
    }
}

fn check(name: &str, has_bison: bool) {
    let folder = std::env::var("LL1_GRAMMARS").expect("LL1_GRAMMARS names the folder of real grammars");
    let source = std::fs::read_to_string(Path::new(&folder).join(format!("{name}.ll1"))).unwrap();
    let grammar = ll1_build::cli::grammar(&source).unwrap();
    let (code, inputs) = (parser(&source.replace(PLAIN_ACT, "use crate::act;")), inputs(&grammar));
    assert_in_proportion(&grammar, &code);
    let spell = |input: &Vec<TokenId>| {
        input.iter().map(|&token| format!("{} ", grammar.tokens[token].name)).collect::<String>()
    };
    let program = Program::new();
    program.file("g.rs", &code);
    program.file("inputs.txt", &inputs.iter().map(|input| spell(input) + "\n").collect::<String>());
    let output = program.run(ROOT, &[]);
    assert_eq!(output.lines().count(), inputs.len());

    // The files number their actions from 1, in order.
    let alternatives = grammar.rules.values().flat_map(|rule| &rule.alternatives);
    let numbers: HashMap<_, _> = alternatives.filter_map(|alternative| Some(alternative.action?.id)).zip(1..).collect();
    let show =
        |actions: Vec<ActionId>| format!("{:?}", actions.iter().map(|action| numbers[action]).collect::<Vec<usize>>());
    assert!(!has_bison || Analysis::new(&grammar).unreachable().is_empty());
    let (bison, general) = (has_bison.then(|| Bison::new(&grammar).unwrap()), GeneralParser::new(&grammar));
    let (mut accepted, mut beyond_bison) = (0, 0);
    for (input, found) in inputs.iter().zip(output.lines()) {
        let is_accepted = found.starts_with('[');
        accepted += usize::from(is_accepted);
        match bison.as_ref().map(|bison| bison.actions(input)) {
            Some(Some(actions)) => assert_eq!(found, show(actions), "{}", spell(input)),
            Some(None) if !is_accepted => {}
            // That includes an input that bison's levels give up although more tokens decide it.
            reference => {
                beyond_bison += usize::from(reference.is_some());
                let expected: Vec<_> = match general.parse(RuleId::new(0), input, 50) {
                    Ok(trees) => trees.iter().map(|tree| show(tree.actions().collect())).collect(),
                    Err(rejection) => vec![format!("error at token {}", rejection.position)],
                };
                assert!(
                    expected.iter().any(|line| line == found) && (has_bison || expected.len() == 1),
                    "{}: {found}",
                    spell(input)
                );
            }
        }
    }
    println!(
        "{name}: {} bytes; {accepted} of {} inputs accepted, {beyond_bison} of them not by bison",
        code.len(),
        inputs.len()
    );
    assert!(accepted > inputs.len() / 4 && accepted < inputs.len());
}

macro_rules! grammars {
    ($has_bison:literal: $($name:ident)*) => {$(
        #[test]
        #[ignore = "needs the real grammars, and bison"]
        fn $name() {
            check(stringify!($name), $has_bison);
        }
    )*};
}

grammars!(true: postgres php go jq thrift);
grammars!(false: python solidity gluon lalrpop pascal oak cedar starlark);
