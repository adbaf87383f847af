//! Which uses of a greedy token are greedy.
//!
//! `%greedy ",";` may be meant for one ambiguous list, and must not spoil `x ("," x)* ","?` in
//! another. So a use gives up its greed if the grammar can be planned without it.

use super::functions::Context;
use super::lower::lower;
use super::program::{Program, Symbol, SymbolId};
use crate::plan::{Plan, Product};
use crate::sentences::Sentences;
use crate::{Analysis, Grammar, Place, TokenId, TokenSet};
use std::collections::HashSet;

/// Each trial plans the whole grammar, so there are at most this many. Later uses stay greedy.
const MAX_TRIALS: usize = 50;

/// A use that is needed often fails only at the budget, so a trial gets little more than the plan took.
const TRIAL_BUDGET: usize = 5_000;

/// A token where it stands in a rule. That is the same in every product, and so is the language.
pub(crate) type TokenUse = (Place, TokenId);

/// What a plan owes to greed.
pub(crate) struct Greed {
    /// The greedy uses that may have made a difference.
    pub uses: Vec<TokenUse>,
    /// The most that one of its functions took of the budget.
    pub work: usize,
}

/// The uses that need not be greedy, by the `greed` of a plan for values in which all are; and that
/// plan without them. `None` if all are needed.
pub(crate) fn needless_uses(grammar: &Grammar, greed: Greed) -> Option<(Vec<TokenUse>, Plan)> {
    let Greed { uses: mut to_try, work } = greed;
    to_try.first()?;
    let analysis = Analysis::new(grammar);
    let sentences = Sentences::new(grammar, &analysis);
    let plan_without = |needless: &[TokenUse]| {
        let mut context = Context::new(lower(grammar, &analysis, Product::Values, needless).ok()?, &sentences);
        context.function_budget = context.function_budget.min(2 * work + TRIAL_BUDGET);
        context.can_plan_all().then(|| context.finish().ok())?
    };
    let (mut needless, mut last_plan) = (Vec::new(), None);
    for index in 0..MAX_TRIALS {
        let Some(&next) = to_try.get(index) else { break };
        needless.push(next);
        if let Some((plan, Greed { mut uses, .. })) = plan_without(&needless) {
            uses.retain(|other| !to_try.contains(other));
            to_try.append(&mut uses);
            last_plan = Some(plan);
        } else {
            needless.pop();
        }
    }
    last_plan.map(|plan| (needless, plan))
}

impl Program<'_> {
    pub fn is_greedy(&self, symbol: SymbolId) -> bool {
        let (Symbol::Token(token, _), place) = self.symbols[symbol] else { return false };
        self.greedy_tokens.contains(token) && !self.needless_greed.contains(&(place, token))
    }

    /// Adds the greedy uses that `symbols` can start with, and that take one of `tokens`.
    pub(super) fn find_greedy_uses(&self, symbols: &[SymbolId], tokens: &TokenSet, uses: &mut Vec<TokenUse>) {
        let (mut to_visit, mut seen) = (vec![symbols], HashSet::new());
        while let Some(symbols) = to_visit.pop() {
            for &symbol in symbols {
                match self.symbols[symbol] {
                    _ if !seen.insert(symbol) => {}
                    (Symbol::Token(token, _), place) => {
                        let takes = self.is_greedy(symbol) && self.widened(&TokenSet::single(token)).overlaps(tokens);
                        uses.extend(takes.then_some((place, token)));
                    }
                    (Symbol::Call(rule, _), _) => to_visit.push(&self.rules[rule].body),
                    (Symbol::Choice(choice), _) => {
                        to_visit.extend(self.choices[choice].ways.iter().map(|way| way.symbols.as_slice()))
                    }
                    _ => {}
                }
                if !matches!(self.symbol(symbol), Symbol::Only(_)) && !self.start_of(&[symbol]).nullable {
                    break;
                }
            }
        }
    }
}
