//! What the tests share.

use syn::{Block, Expr, Stmt};

/// A lint, and whether a node may set it off.
pub(super) type Test<Node> = (&'static str, fn(&Node) -> bool);

/// The expression that is all of the block.
pub(super) fn only_in(block: &Block) -> Option<&Expr> {
    if let [Stmt::Expr(only, _)] = block.stmts.as_slice() { Some(peeled(only)) } else { None }
}

/// The expression without braces that hold nothing else.
pub(super) fn peeled(expression: &Expr) -> &Expr {
    if let Expr::Block(inner) = expression { only_in(&inner.block).unwrap_or(expression) } else { expression }
}
