//! The left-corner transform. A left-recursive rule becomes a seed, an alternative that starts
//! with no rule of its cycle, and then a loop that grows what it has into the rule that is wanted.

use super::operators::{Operand, power};
use super::program::{Growth, Program, StackOp, Symbol, SymbolId, Way};
use crate::analysis::Analysis;
use crate::grammar::{Place, RuleId};
use crate::lists::CollectVec;
use crate::order;
use rustc_hash::{FxHashMap, FxHashSet};

/// The transform is quadratic in the size of a cycle, so it may write only this many ways.
const MAX_WAYS: usize = 200_000;

/// An alternative of `rule`, opened until it is clear what it starts with.
struct Corner {
    rule: RuleId,
    /// The rule of the cycle that it starts with; `way` is what comes after. `None` for a seed.
    starts_with: Option<RuleId>,
    way: Way,
}

pub(super) fn remove_left_recursion(program: &mut Program, analysis: &Analysis) -> Result<(), RuleId> {
    let recursive = program.rules.iter().filter(|(rule, code)| code.is_left_recursive && analysis.is_needed(*rule));
    let cycles = order::groups(recursive.map(|(rule, code)| (code.height, rule)).collect_vec());
    if cycles.is_empty() {
        return Ok(());
    }
    program.compute_starts();
    let mut budget = MAX_WAYS;
    for (_, members) in &cycles {
        let mut corners = Vec::new();
        for &rule in members {
            find_corners(program, rule, &mut corners, &mut budget).ok_or(rule)?;
        }
        let uses_start = |corner: &Corner| {
            corner.way.symbols.iter().any(|&symbol| *program.symbol(symbol) == Symbol::Stack(StackOp::HeldStart))
        };
        let keeps_start = corners.iter().any(uses_start);
        for &goal in members {
            budget = budget.checked_sub(corners.len() + members.len()).ok_or(goal)?;
            write_loops(program, goal, members, &corners, keeps_start);
        }
    }
    Ok(())
}

fn find_corners(program: &mut Program, rule: RuleId, corners: &mut Vec<Corner>, budget: &mut usize) -> Option<()> {
    let height = program.rules[rule].height;
    let mut to_open: Vec<Way> =
        program.choices[program.rules[rule].alternatives].ways.iter().rev().cloned().collect_vec();
    while let Some(mut way) = to_open.pop() {
        *budget = budget.checked_sub(1)?;
        let head = way.symbols.iter().position(|&symbol| !matches!(program.symbol(symbol), Symbol::Stack(_)));
        let Some(head) = head.filter(|_| leads_into_cycle(program, &way.symbols, height, &mut FxHashSet::default()))
        else {
            corners.push(Corner { rule, starts_with: None, way });
            continue;
        };
        let choice = match *program.symbol(way.symbols[head]) {
            Symbol::Call(callee, _) if program.rules[callee].height == height => {
                put_prefix_under_corner(program, &mut way.symbols, head);
                corners.push(Corner { rule, starts_with: Some(callee), way });
                continue;
            }
            // Anything else that hides the recursion matches only the empty input.
            Symbol::Call(empty, _) => program.rules[empty].alternatives,
            Symbol::Choice(choice) => choice,
            _ => unreachable!("only calls and choices lead into a cycle"),
        };
        for inner in program.choices[choice].ways.iter().rev() {
            let symbols = [&way.symbols[..head], &inner.symbols, &way.symbols[head + 1..]].concat();
            to_open.push(Way { symbols, place: way.place, level: way.level.or(inner.level) });
        }
    }
    Some(())
}

fn leads_into_cycle(program: &Program, symbols: &[SymbolId], height: usize, opened: &mut FxHashSet<SymbolId>) -> bool {
    for &symbol in symbols {
        let leads = match *program.symbol(symbol) {
            Symbol::Call(rule, _) => program.rules[rule].height == height,
            Symbol::Choice(choice) if opened.insert(symbol) => {
                program.choices[choice].ways.iter().any(|way| leads_into_cycle(program, &way.symbols, height, opened))
            }
            _ => false,
        };
        if leads || !program.start_of(&[symbol]).nullable {
            return leads;
        }
    }
    false
}

/// Removes the call at `head`. Its value is already on the stack when the steps before it run.
fn put_prefix_under_corner(program: &mut Program, symbols: &mut Vec<SymbolId>, head: usize) {
    if head == 0 {
        symbols.remove(0);
        return;
    }
    symbols[head] = program.stack_op(StackOp::Release);
    for symbol in &mut symbols[..head] {
        if *program.symbol(*symbol) == Symbol::Stack(StackOp::Start) {
            *symbol = program.stack_op(StackOp::HeldStart);
        }
    }
    symbols.insert(0, program.stack_op(StackOp::Hold));
}

fn write_loops(program: &mut Program, goal: RuleId, members: &[RuleId], corners: &[Corner], keeps_start: bool) {
    let place = program.grammar.rules[goal].place;
    let add = |program: &mut Program, growth: Option<Growth>, place: Place| {
        let choice = program.add_choice(Vec::new(), growth.map_or(goal, |growth| growth.have));
        program.choices[choice].growth = growth;
        // Every goal of a cycle has the same seeds and loops.
        let first = &program.rules[members[0]];
        if goal != members[0] {
            program.choices[choice].family = growth.map_or(first.first_choice, |growth| first.loops[&growth.have]);
        }
        (choice, program.symbols.push((Symbol::Choice(choice), place)))
    };
    let seeds = add(program, None, place);
    let loops: FxHashMap<_, _> =
        members.iter().map(|&have| (have, add(program, Some(Growth { goal, have }), place))).collect();
    for corner in corners {
        let mut way = corner.way.clone();
        way.symbols.push(loops[&corner.rule].1);
        let (choice, _) = corner.starts_with.map_or(seeds, |have| loops[&have]);
        program.choices[choice].ways.push(way);
    }
    let stop = keeps_start.then(|| program.stack_op(StackOp::DropUnder));
    program.choices[loops[&goal].0].ways.push(Way { symbols: Vec::from_iter(stop), place, level: None });
    let start = keeps_start.then(|| program.stack_op(StackOp::Start));
    program.rules[goal].body = start.into_iter().chain([seeds.1]).collect_vec();
    program.rules[goal].first_choice = seeds.0;
    program.rules[goal].loops = loops.into_iter().map(|(have, (choice, _))| (have, choice)).collect();
}

/// As in yacc, an operator binds by the level of its first token; failing that, of its alternative.
pub(super) fn find_operators(program: &mut Program) {
    let grammar = program.grammar;
    for rule in program.rules.ids() {
        let Some(&growth) = program.rules[rule].loops.get(&rule) else { continue };
        let mut levels = FxHashMap::default();
        for way in &program.choices[growth].ways {
            for token in program.start_of(&way.symbols).first.iter() {
                let level = levels.entry(token).or_insert(None);
                *level = grammar.tokens[token].level.or(way.level).max(*level);
            }
        }
        for &(stand_in, token) in program.soft.iter().chain(&program.split) {
            if let Some(&level) = levels.get(&token) {
                levels.entry(stand_in).or_insert(level);
            }
        }
        for (token, level) in levels {
            if let Some(level) = level {
                program.rules[rule].operators.by_power.entry(power(level)).or_default().insert(token);
            }
        }
    }
    for (symbol, _) in program.symbols.values() {
        let Symbol::Call(rule, operand) = *symbol else { continue };
        let operators = &mut program.rules[rule].operators;
        if let Some((min, forbidden)) = operators.bound(grammar, operand) {
            operators.highest_bound = operators.highest_bound.max(min);
            operators.can_be_refused |= !forbidden.is_empty() || matches!(operand, Operand::Before(_));
        }
    }
}
