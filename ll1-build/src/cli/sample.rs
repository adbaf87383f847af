//! `ll1 sample`.

use super::arguments::SampleOptions;
use super::lexing::{self, Token};
use super::outcome::{Outcome, Stop};
use crate::check::model::{Condition, Extent, Lexeme, Mode, Model, Switch};
use crate::pipeline::Job;
use crate::source::Diagnostic;
use ll1_core::lexer::{Ranges, StateId};
use ll1_core::plan::{Plan, Product};
use ll1_core::{Sampler, TokenId, graph};
use std::io::Write;

/// How often a sentence is tried before the command gives up.
const ATTEMPTS: usize = 1_000;

/// A linear congruential generator: the same numbers for a seed on every platform and in every release.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % bound
    }

    /// A character of the ranges, a printable ASCII one if they have any.
    fn character(&mut self, ranges: &Ranges) -> char {
        let plain: Vec<_> =
            (' '..='~').filter(|plain| ranges.iter().any(|(low, high)| (low..=high).contains(&plain))).collect();
        if plain.is_empty() { ranges[self.below(ranges.len())].1 } else { plain[self.below(plain.len())] }
    }
}

pub(super) fn sample(job: &mut Job, options: &SampleOptions, out: &mut impl Write) -> Outcome {
    let rule = job.start_rule(options.rule.as_deref())?;
    let (model, _) = job.checked()?;
    // Levels and greedy tokens rule some sentences out, which only the parser can tell.
    let plan = Plan::new(&model.grammar, Product::Tree).ok();
    let needs_rust = |lexeme: &&Lexeme| {
        matches!(lexeme.extent, Some(Extent::Scan(_)))
            || lexeme.conditions.iter().any(|it| matches!(it, Condition::When(_)))
    };
    let scanned = model.lexemes().filter(needs_rust);
    let sampler = Sampler::new(&model.grammar, &scanned.filter_map(|lexeme| lexeme.token).collect());
    let mut random = Random(options.seed);
    for _ in 0..options.count {
        let attempt = |attempt: usize| {
            let size = options.size as usize >> (attempt / 20).min(31);
            let mut tokens = sampler.sentence(rule, size, &mut |bound| random.below(bound))?;
            let text = if model.external.is_some() {
                crate::check::conflicts::input(&tokens, model)
            } else {
                spell(model, &tokens, &mut random)?
            };
            if model.external.is_none() {
                let lexed =
                    Some(lexing::lex(model, rule, &text)).filter(|lexed| lexed.last.token == Token::EndOfInput)?;
                (plan.is_some() || lexed.tokens == tokens).then(|| tokens = lexed.tokens)?;
            }
            plan.as_ref().is_none_or(|plan| plan.recognise(&model.grammar, rule, &tokens).is_ok()).then_some(text)
        };
        let failure = || {
            Diagnostic::error(format!("no sentence was found in {ATTEMPTS} attempts")).note(
                "a sentence cannot hold a token with `%scan` or `%when`, or tokens that run together with nothing to skip \
                 between them",
            )
        };
        let text = (0..ATTEMPTS).find_map(attempt).ok_or_else(|| Stop::Fault(failure()))?;
        let bytes = model.bytes_of(&text);
        if options.json {
            write!(out, "{}", serde_json::json!(String::from_utf8_lossy(&bytes)))?;
        } else {
            out.write_all(&bytes)?;
        }
        writeln!(out)?;
    }
    Ok(())
}

/// A text that should lex as these tokens.
fn spell(model: &Model, tokens: &[TokenId], random: &mut Random) -> Option<String> {
    let (mut text, mut modes, mut blocks) = (String::new(), Vec::new(), 0_usize);
    for &token in tokens {
        let mode = &model.modes[modes.last().copied().unwrap_or(0)];
        let is_skipped = |gap: &&str| {
            mode.automaton.longest_match(gap).is_some_and(|(pattern, _)| mode.lexemes[pattern].token.is_none())
        };
        match model.layout.and_then(|layout| layout.iter().position(|&other| other == token)) {
            Some(0) => text += "\n",
            Some(1) => blocks += 1,
            Some(_) => blocks = blocks.checked_sub(1)?,
            None => {
                let pattern = mode.lexemes.iter().position(|lexeme| lexeme.token == Some(token))?;
                let is_first =
                    text.is_empty() || mode.lexemes[pattern].conditions.iter().any(|it| matches!(it, Condition::Tight));
                let starts_line = model.layout.is_some() && text.ends_with('\n');
                text += &if starts_line {
                    "    ".repeat(blocks)
                } else {
                    [" ", "\t", "\n"].into_iter().find(is_skipped).filter(|_| !is_first).unwrap_or("").into()
                };
                text += &model.tokens[token]
                    .literal
                    .clone()
                    .map(|(literal, _)| model.as_lexed(&literal))
                    .or_else(|| walk(mode, pattern, random))?;
                if let Some(Extent::Until(closer) | Extent::Nested { close: closer, .. }) =
                    &mode.lexemes[pattern].extent
                {
                    text += &model.as_lexed(closer);
                }
                for switch in &mode.lexemes[pattern].switches {
                    match *switch {
                        Switch::Push(next) => modes.push(next),
                        Switch::Pop => _ = modes.pop(),
                    }
                }
            }
        }
    }
    Some(text)
}

/// A random text on which the pattern wins: a few free steps, and then the shortest way to a match.
fn walk(mode: &Mode, lexeme: usize, random: &mut Random) -> Option<String> {
    let (automaton, pattern) = mode.automaton_of(lexeme);
    let successors = automaton.successors();
    let accepts = |state: StateId| automaton.states[state].accepts == Some(pattern);
    let can_match =
        graph::reachable(&graph::reversed(&successors), automaton.states.ids().filter(|&state| accepts(state)));
    let attempt = |_| {
        let (mut state, mut text) = (StateId::default(), String::new());
        for _ in 0..=random.below(6) {
            let is_plain = |ranges: &Ranges| ranges.iter().any(|&(low, high)| low <= '~' && high >= ' ');
            let edges: Vec<_> = automaton.states[state]
                .edges
                .iter()
                .filter(|(ranges, target)| can_match[*target] && is_plain(ranges))
                .collect();
            let Some((ranges, target)) = edges.get(random.below(edges.len().max(1))) else { break };
            text.push(random.character(ranges));
            state = *target;
        }
        for pair in graph::shortest_path(&successors, state, accepts)?.windows(2) {
            text.push(
                random.character(&automaton.states[pair[0]].edges.iter().find(|(_, target)| *target == pair[1])?.0),
            );
        }
        (automaton.longest_match(&text) == Some((pattern, text.len()))).then_some(text)
    };
    (0..20).find_map(attempt)
}
