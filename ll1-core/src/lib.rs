//! Grammars as data. This crate knows no Rust syntax, reads no file and prints nothing.
//!
//! | To get | Use |
//! |---|---|
//! | Nullable, FIRST, FOLLOW, PREDICT, the parse table, the LL(1) verdict | [`Analysis`] |
//! | A deterministic parser for a grammar that is not LL(1) as written, or its conflicts | [`plan::Plan`] |
//! | The trees of an input under any grammar | [`GeneralParser`] |
//! | The table driver, backtracking and breadth-first search, step by step | [`top_down::TopDown`] |
//! | Random sentences | [`Sampler`] |
//! | A longest-match automaton for tokens | [`lexer::Automaton`] |
//!
//! ```
//! use ll1_core::{Analysis, Grammar, TokenId, TokenSet};
//!
//! // list = "x" list | ;
//! let mut grammar = Grammar::default();
//! let x = grammar.add_token("x");
//! let list = grammar.add_entry("list");
//! grammar.add_alternative(list, [x.into(), list.into()]);
//! grammar.add_alternative(list, []);
//!
//! let analysis = Analysis::new(&grammar);
//! assert!(analysis.is_ll1() && analysis.nullable(list));
//! assert_eq!(analysis.first(list), &TokenSet::single(x));
//! assert_eq!(analysis.follow(list), &TokenSet::single(TokenId::END));
//! assert_eq!(analysis.table_row(list)[&TokenId::END], [1]);
//! ```

mod analysis;
pub mod conflict;
mod grammar;
#[doc(hidden)]
pub mod graph;
mod index;
pub mod lexer;
#[doc(hidden)]
pub mod lists;
#[doc(hidden)]
pub mod order;
pub mod plan;
mod planner;
mod textbook;

pub use analysis::{Analysis, Ll1Choice, Ll1Conflict, Reason, Sampler};
pub use grammar::{
    Action, ActionId, Alternative, Associativity, Conversion, Element, ElementKind, Grammar, Guard, GuardId, LevelId,
    Place, Rule, RuleId, Token, TokenId, TokenSet,
};
pub use index::{Id, IndexVec};
pub use textbook::{GeneralParser, ParseTree, Rejection, TreeNode, top_down};

use conflict::Conflict;
use plan::{Plan, Product};

impl Plan {
    /// Plans a parser with the language, the values and the action order of the grammar as written.
    ///
    /// # Errors
    /// The conflicts, one for each cause. An LR(1) grammar has none.
    pub fn new(grammar: &Grammar, product: Product) -> Result<Self, Vec<Conflict>> {
        // What the declarations decide can depend on the actions, and a tree is of the language of the values.
        let has_knots = || {
            conflict::knots(grammar, &Analysis::new(grammar), Product::Values).is_some_and(|knots| !knots.is_empty())
        };
        let follows_values =
            product == Product::Tree && (grammar.tokens.values().any(|token| token.greedy) || has_knots());
        let beside_values = follows_values.then(|| Self::for_each(grammar, &[Product::Values, product]).ok());
        Ok(beside_values
            .flatten()
            .map_or_else(|| Self::for_each(grammar, &[product]), Ok)?
            .pop()
            .expect("one plan each"))
    }

    /// The plans for values and for a tree whose nodes can be written as it parses. There each [`Op::Node`](plan::Op)
    /// runs in the order of the grammar as written, and its second input is where it ends.
    ///
    /// `None` if there are none of the language that [`for_each`](Self::for_each) gives.
    #[doc(hidden)]
    pub fn with_ordered_nodes(grammar: &Grammar) -> Option<Vec<Self>> {
        let (products, mut acting) = ([Product::Values, Product::Tree], grammar.clone());
        for alternative in acting.rules.values_mut().flat_map(|rule| &mut rule.alternatives) {
            alternative.action.get_or_insert(Action { id: ActionId::default(), needs_span: false });
        }
        // A node in front of left recursion would have to be made before it is known to be there.
        conflict::check_shape(&acting, &Analysis::new(&acting), Product::Values).is_empty().then_some(())?;
        let analysis = Analysis::new(grammar);
        conflict::check_guards(grammar, &analysis).is_empty().then_some(())?;
        let plan = |orders_nodes| planner::plan(grammar, &analysis, &products, &[], orders_nodes).ok();
        let plans = plan(true)?;
        // What greed loses depends on the method.
        let is_greedy = grammar.tokens.values().any(|token| token.greedy);
        (!is_greedy || plan(false)?[0].scout.is_some() == plans[0].scout.is_some()).then_some(plans)
    }

    /// One plan for each product, all of one language and with one scout.
    #[doc(hidden)]
    pub fn for_each(grammar: &Grammar, products: &[Product]) -> Result<Vec<Self>, Vec<Conflict>> {
        let analysis = Analysis::new(grammar);
        let faults = conflict::check_guards(grammar, &analysis);
        if !faults.is_empty() {
            return Err(faults);
        }
        let faults = conflict::check_shape(grammar, &analysis, products[0]);
        if !faults.is_empty() {
            let knots = conflict::knots(grammar, &analysis, products[0]);
            return knots
                .and_then(|knots| planner::plan(grammar, &analysis, products, &knots, false).ok())
                .ok_or(faults);
        }
        planner::plan(grammar, &analysis, products, &[], false)
            .map_err(|failure| conflict::explain(grammar, &analysis, failure))
    }
}
