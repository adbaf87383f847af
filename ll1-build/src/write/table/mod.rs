//! The rules as tables of steps: for the table back end, and for the machine that finds errors.

mod rules;
mod steps;
mod value_stack;

pub(super) use steps::Purpose;
