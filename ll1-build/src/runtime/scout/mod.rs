//! The LR automaton that reads ahead.

pub(crate) mod automaton;
pub(crate) mod cells;
pub(crate) mod first_error;
pub(crate) mod generated;
pub(crate) mod generated_choice;
pub(crate) mod generated_reductions;
pub(crate) mod moves;
pub(crate) mod probe;
pub(crate) mod run;
