//! Stands in for what the writer generates: which form of the tables is read.

pub(crate) use super::cells::{unpacked_goto as goto_in, unpacked_move as move_in};
