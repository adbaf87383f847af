//! Random grammars that bison takes, with levels and without.

use ll1_core::plan::{Plan, Product};
use ll1_core::{Analysis, GeneralParser, Grammar, Id, RuleId, Sampler, TokenId, TokenSet};
use ll1_tests::bison::Bison;
use ll1_tests::random::{Rng, actions_by_plan, cases, inputs, random_bnf};
use ll1_tests::yacc::source;

fn sentences(grammar: &Grammar, rng: &mut Rng) -> Vec<Vec<TokenId>> {
    let sampler = Sampler::new(grammar, &TokenSet::default());
    let sampled = (0..40).filter_map(|size| sampler.sentence(RuleId::new(0), size / 3, &mut |bound| rng.below(bound)));
    [sampled.collect(), inputs(grammar, 30, rng)].concat()
}

/// Returns whether the scout is asked.
fn check(grammar: &Grammar, bison: &Bison, seed: u64) -> bool {
    let shown = format!("seed {seed}:\n{}", source(grammar));
    let plan = Plan::new(grammar, Product::Values).unwrap_or_else(|conflicts| panic!("{conflicts:?}\n{shown}"));
    let general = GeneralParser::new(grammar);
    for input in sentences(grammar, &mut Rng(seed)) {
        match (actions_by_plan(grammar, &input, &plan), bison.actions(&input)) {
            // Levels decide only what nothing else can, so they may cost fewer inputs than in bison.
            (Ok(actions), None) if bison.needs_levels => {
                let trees = general.parse(RuleId::new(0), &input, 200).unwrap_or_else(|_| panic!("{input:?}\n{shown}"));
                assert!(
                    trees.len() == 200 || trees.iter().any(|tree| tree.actions().eq(actions.iter().copied())),
                    "{input:?}\n{shown}"
                );
            }
            (Err(rejection), None) if !bison.needs_levels => {
                assert_eq!(general.parse(RuleId::new(0), &input, 1).err(), Some(rejection), "{input:?}\n{shown}");
            }
            (ours, theirs) => assert_eq!(ours.ok(), theirs, "{input:?}\n{shown}"),
        }
    }
    plan.scout.is_some()
}

fn every_one_builds_and_has_the_trees_of_bison(has_levels: bool, least_scouted: u64) {
    let is_whole = |(_, grammar): &(u64, Grammar)| {
        let analysis = Analysis::new(grammar);
        analysis.unreachable().is_empty() && analysis.unproductive().is_empty() && !analysis.is_ll1()
    };
    let grammars = (0..).map(|seed| (seed, random_bnf(seed, has_levels))).filter(is_whole);
    let taken = grammars.filter_map(|(seed, grammar)| Some((seed, Bison::new(&grammar)?, grammar)));
    let wanted = taken.filter(|(_, bison, _)| bison.needs_levels == has_levels).take(cases(1_000) as usize);
    let scouted = wanted.filter(|(seed, bison, grammar)| check(grammar, bison, *seed)).count() as u64;
    println!("{scouted} of {} ask the scout", cases(1_000));
    assert!(scouted >= least_scouted, "{scouted}");
}

#[test]
#[ignore = "needs bison"]
fn without_levels() {
    every_one_builds_and_has_the_trees_of_bison(false, 10);
}

#[test]
#[ignore = "needs bison"]
fn through_levels() {
    every_one_builds_and_has_the_trees_of_bison(true, 200);
}
