//! Where lalrpop's `@L` and `@R` differ from ours: next to a symbol that has matched nothing.
//!
//! There an `@R` is the start of the next token, and an `@L` may be the end of the last. That holds beside a rule,
//! and beside a `?` or `*` on a name. One on a literal or a group has been written in place before `@L` and `@R` are.

use super::code;
use super::tree::{Alternative, Kind, Rule, Symbol};
use crate::syntax::tree::Edge;
use std::collections::HashMap;

/// The labels of the edges that are added to one alternative.
const LABELS: [&str; 8] = ["gap", "gap_2", "gap_3", "gap_4", "gap_5", "gap_6", "gap_7", "gap_8"];

/// The rules that can be empty, each with whether it is `#[inline]`.
pub(super) type Empties = HashMap<String, bool>;

pub(super) fn empties(rules: &[&Rule]) -> Empties {
    let mut found = Empties::new();
    loop {
        let is_new = |rule: &&&Rule| {
            let is_empty = |own: &Alternative| own.symbols.iter().all(|symbol| may_be_empty(symbol, &found));
            !found.contains_key(&rule.name) && rule.alternatives.iter().any(is_empty)
        };
        let new: Vec<_> = rules.iter().filter(is_new).collect();
        if new.is_empty() {
            return found;
        }
        found.extend(new.iter().map(|rule| (rule.name.clone(), rule.is_inline())));
    }
}

fn may_be_empty(symbol: &Symbol, empties: &Empties) -> bool {
    match &symbol.kind {
        Kind::Name(name, _) => empties.contains_key(name),
        Kind::Repeat(_, "?" | "*") | Kind::Edge(_) => true,
        Kind::Repeat(..) | Kind::Group(_) => symbol.inner().iter().all(|inner| may_be_empty(inner, empties)),
        Kind::Terminal(_) | Kind::Error => false,
    }
}

/// Adds edges and statements that give each named location the value that lalrpop would.
pub(super) fn correct(own: &mut Alternative, empties: &Empties) {
    let Some(code) = own.action.as_ref().map(|action| action.code).filter(|code| !code.contains("<>")) else { return };
    let is_solid = |symbol: &Symbol| !matches!(symbol.kind, Kind::Edge(_));
    let is_gone = |symbol: &Symbol| match &symbol.kind {
        Kind::Repeat(item, "?" | "*") => !matches!(item.kind, Kind::Name(..)),
        _ => !is_solid(symbol),
    };
    let is_inline = |symbol: &Symbol| !matches!(&symbol.kind, Kind::Name(name, _) if empties.get(name) == Some(&false));
    let mut labels = LABELS.into_iter().filter(|label| !code::mentions(code, label));
    let (symbols, mut added) = (&own.symbols, Vec::new());
    for (index, symbol) in symbols.iter().enumerate() {
        let (Kind::Edge(edge), Some(name)) = (&symbol.kind, symbol.binding) else { continue };
        let (is_first, is_last) = (!symbols[..index].iter().any(is_solid), !symbols[index..].iter().any(is_solid));
        if is_first || !code::mentions(code, name) || name.contains(' ') {
            continue;
        }
        if *edge == Edge::Right || is_last {
            let previous = symbols[..index].iter().rposition(|it| !is_gone(it));
            let has_next = |at: usize| !is_last || !is_inline(&symbols[at]);
            let Some(at) = previous.filter(|&at| may_be_empty(&symbols[at], empties) && has_next(at)) else { continue };
            let Some(gap) = labels.next() else { break };
            added.push((at, Edge::Left, gap));
            own.statements += &format!("let {name} = {name}.max({gap}); ");
        } else {
            let next = (index..symbols.len()).find(|&at| !is_gone(&symbols[at]));
            let Some(at) = next.filter(|&at| may_be_empty(&symbols[at], empties) && is_inline(&symbols[at])) else {
                continue;
            };
            let Some((before, after)) = labels.next().zip(labels.next()) else { break };
            added.extend([(index, Edge::Right, before), (at + 1, Edge::Right, after)]);
            own.statements += &format!("let {name} = if {after} > {before} {{ {name} }} else {{ {before} }}; ");
        }
    }
    added.sort_by_key(|(at, ..)| *at);
    for (at, edge, label) in added.into_iter().rev() {
        let edge = Symbol::new(own.span.clone(), Kind::Edge(edge));
        own.symbols.insert(at, Symbol { binding: Some(label), is_chosen: true, ..edge });
    }
}
