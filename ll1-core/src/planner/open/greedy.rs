//! The uses of greedy tokens that a plan relies on.

use crate::grammar::TokenSet;
use crate::lists::PushAll;
use crate::planner::lower::program::{Program, Symbol, SymbolId, TokenUse};
use rustc_hash::FxHashSet;

/// What a plan owes to greed.
pub(crate) struct Greed {
    /// The greedy uses that may have made a difference.
    pub uses: Vec<TokenUse>,
    /// The most that one of its functions took of the budget.
    pub work: usize,
}

/// Adds the greedy uses that `symbols` can start with, and that take one of `tokens`.
pub(super) fn find_greedy_uses(program: &Program, symbols: &[SymbolId], tokens: &TokenSet, uses: &mut Vec<TokenUse>) {
    let (mut to_visit, mut seen) = (vec![symbols], FxHashSet::default());
    while let Some(symbols) = to_visit.pop() {
        for &symbol in symbols {
            match program.symbols[symbol] {
                _ if !seen.insert(symbol) => {}
                (Symbol::Token(token, _), place) => {
                    let takes = program.is_greedy(symbol) && program.widened(&TokenSet::single(token)).overlaps(tokens);
                    uses.extend(takes.then_some((place, token)));
                }
                (Symbol::Call(rule, _), _) => to_visit.push(&program.rules[rule].body),
                (Symbol::Choice(choice), _) => {
                    to_visit.push_all(program.choices[choice].ways.iter().map(|way| way.symbols.as_slice()))
                }
                _ => {}
            }
            if !matches!(program.symbol(symbol), Symbol::Only(_)) && !program.start_of(&[symbol]).nullable {
                break;
            }
        }
    }
}
