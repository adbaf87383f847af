//! Stands in for what the writer generates: the context that suits the grammar.

pub(crate) type LexerContext = super::context::Context;
