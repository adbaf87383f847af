//! The complete method: an LR(1) automaton for the whole grammar.
//!
//! | File | Makes |
//! |---|---|
//! | `spelling`, `phrases`, `items` | The grammar as plain productions, each with the ways that it stands for. |
//! | `subjects`, `deciders` | What each guard looks for, and where it decides. |
//! | `cores`, `lookaheads`, `rows`, `row` | LR(0) states, their LALR(1) sets, and those states split where context matters. |
//! | `meeting`, `judge` | Whether a clash is an ambiguity, and what the declarations say of it. |
//! | `trying`, `stacks`, `inlining` | The two other ways to remove a clash: a few more tokens, and rules written in place. |
//! | `endless` | Errors of the moves that would reduce for ever. |
//! | `solve` | All that in turn, until no clash is left. |
//! | `sieves`, `readings`, `sifting` | The guards that no conflict needs, and the states that their verdicts tell apart. |
//! | `needs`, `tables` | Where the functions send the scout, and the automaton as a plan has it. |

mod cores;
mod deciders;
mod endless;
mod inlining;
pub(crate) mod items;
mod judge;
mod lookaheads;
pub(crate) mod meeting;
mod needs;
pub(crate) mod phrases;
mod readings;
mod row;
mod rows;
pub(crate) mod sieves;
mod sifting;
pub(crate) mod solve;
mod spelling;
mod stacks;
mod subjects;
pub(super) mod tables;
mod trying;
