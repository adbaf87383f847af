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
mod bnf;
pub mod conflict;
mod general;
mod grammar;
#[doc(hidden)]
pub mod graph;
mod index;
pub mod lexer;
#[doc(hidden)]
pub mod order;
pub mod plan;
mod reasons;
mod rewrite;
mod sentences;
mod token_set;
pub mod top_down;

pub use analysis::{Analysis, Ll1Choice, Ll1Conflict};
pub use general::{GeneralParser, ParseTree, Rejection, TreeNode};
pub use grammar::{
    Action, ActionId, Alternative, Associativity, Element, ElementKind, Grammar, LevelId, Place, Rule, RuleId, Token,
    TokenId,
};
pub use index::{Id, IndexVec};
pub use reasons::Reason;
pub use sentences::Sampler;
pub use token_set::TokenSet;
