//! Stands in for what the writer generates: how a reduction is run.

use super::moves::Symbol;
use super::run::Run;
use crate::runtime::tokens::generated::Cell;

pub(crate) fn reduce(run: &mut Run, number: usize, here: Symbol) -> Option<Cell> {
    run.reduce_and_rename(number, here)
}
