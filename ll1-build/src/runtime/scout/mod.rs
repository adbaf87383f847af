//! The LR automaton that reads ahead.

pub(crate) mod automaton;
pub(crate) mod cells;
pub(crate) mod doubts;
pub(crate) mod first_error;
pub(crate) mod generated;
pub(crate) mod generated_choice;
pub(crate) mod generated_guards;
pub(crate) mod generated_reductions;
pub(crate) mod guards;
pub(crate) mod lookout;
pub(crate) mod matcher;
pub(crate) mod moves;
pub(crate) mod precedents;
pub(crate) mod probe;
pub(crate) mod renamings;
pub(crate) mod run;
pub(crate) mod stacks;
