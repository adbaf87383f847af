//! The classic parsers, which take the grammar as written.

mod general;
pub mod top_down;
mod tree;

pub use general::GeneralParser;
pub use tree::{ParseTree, Rejection, TreeNode};
