//! The grammar as written, its ids, and sets of its tokens.

mod ids;
mod levels;
mod losses;
mod token_set;
mod written;

pub use ids::{ActionId, GuardId, LevelId, Place, RuleId, TokenId};
pub use token_set::TokenSet;
pub(crate) use token_set::close_sets;
pub use written::{Action, Alternative, Associativity, Conversion, Element, ElementKind, Grammar, Guard, Rule, Token};
