//! Plans for random grammars, against the general parser.

use ll1_core::conflict::ConflictKind;
use ll1_core::plan::{Plan, Product};
use ll1_core::{Analysis, Associativity, GeneralParser, Grammar, Id, RuleId, TokenId};
use ll1_tests::random::{Rng, cases, inputs, meaning_by_plan, meaning_of_tree, random_grammar, random_twins, to_ll1};

/// Returns whether the grammar is accepted.
fn check(grammar: &Grammar, seed: u64) -> bool {
    let shown = format!("seed {seed}:\n{}", to_ll1(grammar));
    let start = RuleId::new(0);
    let analysis = Analysis::new(grammar);
    let general = GeneralParser::new(grammar);
    let plan = match Plan::new(grammar, Product::Values) {
        Ok(plan) => plan,
        Err(conflicts) => {
            let is_plain = analysis.is_ll1()
                && analysis.unproductive().is_empty()
                && grammar.tokens.values().all(|token| token.soft_for.is_none());
            assert!(!is_plain, "LL(1) as written, but refused: {conflicts:?}\n{shown}");
            for conflict in conflicts {
                assert_ne!(conflict.kind, ConflictKind::TooLarge, "{shown}");
                assert!(conflict.ambiguity.is_none_or(|example| example.trees[0] != example.trees[1]), "{shown}");
                let example = [conflict.prefix, Vec::from_iter(conflict.token)].concat();
                let is_reached =
                    |entry| general.parse(entry, &example, 1).err().is_none_or(|error| error.position == example.len());
                assert!(grammar.entries().any(is_reached), "no input starts with {example:?}\n{shown}");
            }
            return false;
        }
    };
    let tree_plan =
        Plan::new(grammar, Product::Tree).unwrap_or_else(|conflicts| panic!("no tree: {conflicts:?}\n{shown}"));
    for input in inputs(grammar, 80, &mut Rng(seed)) {
        let trees = general.parse(start, &input, 2);
        assert!(
            trees.as_ref().is_ok_and(|trees| trees.len() == 1) || trees.is_err(),
            "{input:?} is ambiguous\n{shown}"
        );
        let meaning = trees.clone().map(|trees| meaning_of_tree(grammar, &input, &trees[0]));
        assert_eq!(meaning_by_plan(grammar, &input, &plan), meaning, "{input:?}\n{shown}");
        if grammar.tokens.values().all(|token| token.soft_for.is_none()) {
            assert_eq!(
                tree_plan.tree(grammar, start, &input),
                trees.map(|trees| trees[0].concrete()),
                "{input:?}\n{shown}"
            );
        }
    }
    true
}

#[test]
fn an_accepted_grammar_has_the_verdicts_errors_trees_and_action_order_of_the_general_parser() {
    let (mut plain, mut rewritten) = (0, 0);
    for seed in 0..cases(4_000) {
        let grammar = random_grammar(seed);
        if check(&grammar, seed) {
            *if Analysis::new(&grammar).is_ll1() { &mut plain } else { &mut rewritten } += 1;
        }
    }
    assert!(plain > 400 && rewritten > 300, "too few were accepted: {plain} as written, {rewritten} by rewriting");
}

#[test]
fn so_has_one_that_needs_the_scout() {
    let needs_scout = |&seed: &u64| {
        let grammar = random_twins(seed);
        check(&grammar, seed) && Plan::new(&grammar, Product::Values).is_ok_and(|plan| plan.scout.is_some())
    };
    assert!((0..cases(800)).filter(needs_scout).count() > 100);
}

#[test]
fn so_have_the_grammars_of_seeds_that_longer_runs_have_failed_on() {
    assert_eq!([11_484, 26_803].map(|seed| check(&random_grammar(seed), seed)), [true, false]);
}

#[test]
fn so_has_one_with_a_soft_keyword() {
    let accepted = (0..cases(1_500)).filter(|&seed| {
        let mut grammar = random_grammar(seed);
        grammar.tokens[TokenId::new(1)].soft_for = Some(TokenId::new(2));
        check(&grammar, seed)
    });
    assert!(accepted.count() > 200);
}

#[test]
fn levels_and_greedy_tokens_only_choose_among_the_trees_of_the_grammar() {
    let mut settled = 0;
    for seed in 0..cases(2_500) {
        let (plain, mut rng) = (random_grammar(seed), Rng(seed));
        let mut grammar = plain.clone();
        for token in plain.tokens.ids().skip(1) {
            grammar.tokens[token].greedy = rng.percent(25);
            grammar.add_level(*rng.pick(&[Associativity::Left, Associativity::Right, Associativity::None]), [token]);
        }
        let (shown, start) = (format!("seed {seed}:\n{}", to_ll1(&grammar)), RuleId::new(0));
        let Ok(plan) = Plan::new(&grammar, Product::Values) else { continue };
        let tree_plan = Plan::new(&grammar, Product::Tree).unwrap_or_else(|conflicts| panic!("{conflicts:?}\n{shown}"));
        for input in inputs(&grammar, 40, &mut rng).iter().filter(|input| input.len() < 8) {
            let meaning = meaning_by_plan(&grammar, input, &plan);
            assert_eq!(
                meaning.as_ref().err(),
                tree_plan.recognise(&grammar, start, input).as_ref().err(),
                "{input:?}\n{shown}"
            );
            let Ok(meaning) = meaning else { continue };
            let trees = GeneralParser::new(&grammar).parse(start, input, 50).unwrap();
            assert!(
                trees.len() == 50 || trees.iter().any(|tree| meaning_of_tree(&grammar, input, tree) == meaning),
                "{input:?}\n{shown}"
            );
            settled += usize::from(trees.len() > 1);
        }
    }
    assert!(settled > 100, "{settled}");
}

#[test]
fn greed_that_a_grammar_does_not_need_changes_nothing() {
    let mut at_risk = 0;
    for seed in 0..cases(2_000) {
        let mut grammar = random_grammar(seed);
        if !Analysis::new(&grammar).is_ll1() && Plan::new(&grammar, Product::Values).is_ok() {
            grammar.tokens.values_mut().skip(1).for_each(|token| token.greedy = true);
            assert!(check(&grammar, seed), "seed {seed}");
            at_risk += 1;
        }
    }
    assert!(at_risk > 150, "{at_risk}");
}

#[test]
fn keeping_nodes_in_order_changes_neither_the_language_nor_the_trees() {
    let (mut compared, start) = (0, RuleId::new(0));
    for seed in 0..cases(1_500) {
        let (mut grammar, mut rng) = (if seed % 4 == 0 { random_twins(seed) } else { random_grammar(seed) }, Rng(seed));
        for token in grammar.tokens.ids().skip(1).filter(|_| seed % 3 > 0).collect::<Vec<_>>() {
            grammar.tokens[token].greedy = seed % 3 == 1 && rng.percent(25);
            grammar.add_level(*rng.pick(&[Associativity::Left, Associativity::Right, Associativity::None]), [token]);
        }
        let Some(ordered) = Plan::with_ordered_nodes(&grammar) else { continue };
        let shown = format!("seed {seed}:\n{}", to_ll1(&grammar));
        let usual = Plan::for_each(&grammar, &[Product::Values, Product::Tree]).unwrap_or_else(|_| panic!("{shown}"));
        for input in inputs(&grammar, 30, &mut rng) {
            let [ours, theirs] = [&ordered, &usual]
                .map(|plans| (meaning_by_plan(&grammar, &input, &plans[0]), plans[1].tree(&grammar, start, &input)));
            assert!(ours == theirs, "{input:?}\n{shown}");
        }
        compared += 1;
    }
    assert!(compared > 300, "{compared}");
}
