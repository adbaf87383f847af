//! Turns a function as the walk leaves it into the code that a person would write.

mod finish;
mod losses;
mod pieces;
mod reducible;

pub(super) use finish::{finish, mark_nested_calls};
pub(super) use losses::mark_losable;
pub(super) use pieces::cut;
pub(super) use reducible::is_tangled;
