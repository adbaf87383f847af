//! Stands in for what the writer generates: whether moves have guards.

pub(crate) use super::guards::with_guards as settle_move;
