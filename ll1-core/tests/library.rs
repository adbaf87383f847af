//! The library on its own, with grammars built in code.

use ll1_core::conflict::{ConflictKind, Fix};
use ll1_core::lexer::{Automaton, Pattern, PatternFault};
use ll1_core::plan::{Plan, Product};
use ll1_core::{Analysis, Associativity, Element, GeneralParser, Grammar, Ll1Choice, RuleId, TokenId, TokenSet};

/// `e = e "+" e | "n";`
fn sums() -> (Grammar, RuleId, [TokenId; 2]) {
    let mut grammar = Grammar::default();
    let (e, plus, n) = (grammar.add_entry("e"), grammar.add_token("+"), grammar.add_token("n"));
    grammar.add_alternative(e, [e.into(), plus.into(), e.into()]);
    grammar.add_alternative(e, [n.into()]);
    (grammar, e, [plus, n])
}

#[test]
fn conflicts_and_the_table_of_a_grammar_as_written() {
    let (mut grammar, e, [plus, n]) = sums();
    let list = grammar.add_entry("list");
    grammar.add_alternative(list, [Element::from(n).repeated(), Element::from(n).optional()]);
    let analysis = Analysis::new(&grammar);
    let conflicts: Vec<_> =
        analysis.conflicts().into_iter().map(|conflict| (conflict.rule, conflict.choice, conflict.tokens)).collect();
    assert_eq!(
        conflicts,
        [(e, Ll1Choice::Alternatives(0, 1), TokenSet::single(n)), (list, Ll1Choice::EnterOrPass, TokenSet::single(n))]
    );
    assert_eq!(analysis.table_row(e), [(n, vec![0, 1])].into());
    assert_eq!(analysis.follow(e), &TokenSet::from_iter([TokenId::END, plus]));
    assert!(analysis.is_left_recursive(e) && !analysis.is_left_recursive(list));
}

#[test]
fn unreachable_and_unproductive_rules() {
    let (mut grammar, e, [plus, n]) = sums();
    let (idle, endless) = (grammar.add_rule("idle"), grammar.add_rule("endless"));
    grammar.add_alternative(idle, [e.into(), n.into()]);
    grammar.add_alternative(endless, [plus.into(), endless.into()]);
    grammar.add_alternative(e, [endless.into()]);
    let analysis = Analysis::new(&grammar);
    assert_eq!((analysis.unreachable(), analysis.unproductive()), (vec![idle], vec![endless]));
    assert!(!analysis.follow(e).contains(n), "an unreachable rule adds nothing to FOLLOW");
    assert_eq!(Plan::new(&grammar, Product::Tree).unwrap_err()[0].kind, ConflictKind::Unproductive);
}

#[test]
fn the_general_parser_finds_a_catalan_number_of_trees() {
    let (grammar, e, [plus, n]) = sums();
    let input = |terms: usize| vec![[n, plus]; terms].concat()[..2 * terms - 1].to_vec();
    let trees = |terms, limit| GeneralParser::new(&grammar).parse(e, &input(terms), limit).unwrap().len();
    assert_eq!([1, 2, 3, 4, 5].map(|terms| trees(terms, 100)), [1, 1, 2, 5, 14]);
    assert_eq!(trees(60, 2), 2);
}

#[test]
fn a_suggested_level_settles_an_operator() {
    let (mut grammar, e, [plus, n]) = sums();
    let conflicts = Plan::new(&grammar, Product::Tree).unwrap_err();
    assert_eq!(
        (conflicts.len(), conflicts[0].kind, &conflicts[0].fix),
        (1, ConflictKind::Operator, &Some(Fix::Levels(vec![plus])))
    );
    grammar.add_level(Associativity::Right, [plus]);
    let tree = Plan::new(&grammar, Product::Tree).unwrap().tree(&grammar, e, &[n, plus, n, plus, n]).unwrap();
    assert_eq!(tree.0.iter().map(|(depth, _)| *depth).collect::<Vec<_>>(), [0, 1, 2, 1, 1, 2, 3, 2, 2, 3]);
}

#[test]
fn the_general_parser_stops_at_a_budget() {
    let mut grammar = Grammar::default();
    let (a, pair) = (grammar.add_token("a"), grammar.add_entry("pair"));
    grammar.add_alternative(pair, [pair.into(), pair.into()]);
    grammar.add_alternative(pair, [a.into()]);
    let within = |steps| GeneralParser::new(&grammar).parse_within(pair, &[a; 20], 1, steps).map(|trees| trees.is_ok());
    assert_eq!([within(100), within(100_000)], [None, Some(true)]);
}

#[test]
fn token_sets_span_words() {
    let mut grammar = Grammar::default();
    let tokens: Vec<_> = (0..200).map(|number| grammar.add_token(number.to_string())).collect();
    let (low, all) = (TokenSet::from_iter(tokens[..10].iter().copied()), TokenSet::from_iter(tokens.iter().copied()));
    assert!(low.is_subset(&all) && !all.is_subset(&low) && all.len() == 200 && all.iter().eq(tokens.iter().copied()));
    assert_eq!(all.without(&all.without(&low)), low);
}

#[test]
fn only_a_cycle_that_can_be_entered_again_rewinds_far() {
    let after = |opener: &str, repeated: char, closer: &str| {
        let run = Pattern::Repeat(Box::new(Pattern::Class(vec![(repeated, repeated)])), 0, None);
        let long = Pattern::Sequence(vec![Pattern::Literal(opener.into()), run, Pattern::Literal(closer.into())]);
        Automaton::new(&[long, Pattern::Literal(opener.into())]).unwrap().far_rewinding_states().len()
    };
    assert_eq!([after("<", '<', ">"), after("[", '=', "[")], [1, 0]);
    let twice = Automaton::new(&[Pattern::AnyCase("a".into()), Pattern::Literal("a".into())]);
    assert_eq!(twice.unwrap_err(), [(1, PatternFault::NeverWins { example: "a".into(), winner: 0 })]);
}
