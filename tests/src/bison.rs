//! bison as a reference: it builds the automaton of a plain BNF grammar, and this runs what its report lists.

use crate::yacc::source;
use ll1_core::{ActionId, Grammar, Id, TokenId};
use std::collections::HashMap;
use std::process::Command;

#[derive(Clone, Copy)]
enum Move {
    Shift(usize),
    Reduce(usize),
    Accept,
    Error,
}

/// bison's IELR parser for the first rule of a grammar.
pub struct Bison {
    /// Each state's moves, by the names of the symbols.
    states: Vec<HashMap<String, Move>>,
    /// The head, the length and the action of each of bison's rules, from 1.
    rules: Vec<(String, usize, Option<ActionId>)>,
    /// Whether a level has settled a conflict.
    pub needs_levels: bool,
}

impl Bison {
    /// `None` if bison finds a conflict. Every rule must be reachable and productive, or bison would renumber them.
    pub fn new(grammar: &Grammar) -> Option<Self> {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("g.y"), source(grammar)).unwrap();
        let passes = |flag: &str| {
            let flags = ["-Dlr.type=ielr", "-Wnone", "-Werror=conflicts-sr", "-Werror=conflicts-rr", flag, "g.y"];
            let output =
                Command::new("bison").current_dir(&folder).env("LC_ALL", "C").args(flags).output().expect("bison runs");
            let complaint = String::from_utf8_lossy(&output.stderr);
            assert!(output.status.success() || complaint.contains("conflict"), "{complaint}");
            output.status.success()
        };
        // Writing no parser is much the quicker.
        (passes("-fsyntax-only") && passes("--report=states,solved")).then_some(())?;
        let report = std::fs::read_to_string(folder.path().join("g.output")).unwrap();
        let rules = grammar.rules.iter().flat_map(|(id, rule)| {
            rule.alternatives
                .iter()
                .map(move |own| (format!("r{}", id.index()), own.elements.len(), own.action.map(|action| action.id)))
        });
        Some(Self {
            states: report
                .split("\nState ")
                .skip(1)
                .map(|state| state.lines().filter_map(read_move).collect())
                .collect(),
            rules: rules.collect(),
            needs_levels: report.contains("resolved as"),
        })
    }

    /// The actions in the order in which they run, if the input is accepted.
    pub fn actions(&self, input: &[TokenId]) -> Option<Vec<ActionId>> {
        let (mut stack, mut actions, mut at, mut idle) = (vec![0], Vec::new(), 0, 0);
        // Levels can make the parser reduce for ever, until its stack is full.
        while idle < 10_000 {
            let name = input.get(at).map_or("$end".into(), |token| format!("t{}", token.index()));
            let moves = &self.states[stack[stack.len() - 1]];
            match moves.get(&name).or(moves.get("$default"))? {
                Move::Shift(state) => {
                    stack.push(*state);
                    (at, idle) = (at + 1, 0);
                }
                Move::Reduce(rule) => {
                    let (head, length, action) = &self.rules[rule - 1];
                    stack.truncate(stack.len() - length);
                    let Move::Shift(state) = self.states[stack[stack.len() - 1]][head] else { panic!("no goto") };
                    stack.push(state);
                    actions.extend(*action);
                    idle += 1;
                }
                Move::Accept => return Some(actions),
                Move::Error => break,
            }
        }
        None
    }
}

fn read_move(line: &str) -> Option<(String, Move)> {
    let step = match line.split_whitespace().collect::<Vec<_>>()[..] {
        [_, "shift,", "and", "go", "to", "state", state] | [_, "go", "to", "state", state] => {
            Move::Shift(state.parse().ok()?)
        }
        [_, "reduce", "using", "rule", rule, _] => Move::Reduce(rule.parse().ok()?),
        [_, "accept"] => Move::Accept,
        [_, "error", _] => Move::Error,
        _ => return None,
    };
    Some((line.split_whitespace().next()?.to_owned(), step))
}
