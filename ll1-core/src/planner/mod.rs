//! From the grammar as written to a deterministic plan.
//!
//! [`lower`] spells the grammar as a program. [`open`] plans a function for each rule, and decides
//! what it cheaply can. What is left is asked of an LR automaton, which [`scout`] builds.
//! [`strategy`] says what is tried in which order.
//!
//! # Terms
//!
//! | Of the program | Is |
//! |---|---|
//! | symbol | A token, a call, a choice, or a step of a stack machine that takes no input, such as an action. |
//! | choice, way | An alternation, option or loop, and one of its branches. |
//! | seed, growth, goal | Left recursion parses a seed, and grows it in a loop until it is the goal: the rule that was called. |
//! | knot | Left recursion that cannot be a loop, as it is hidden behind tokens or is a cycle. Only levels can decide it. |
//! | family | The choices that left recursion makes from the same ways, one for each goal. |
//! | fork | One way of a family. |
//! | subject | The rule that a guard looks for. |
//! | to decide | Of a guard: its way beats the others if it holds. One that does not decide only rules its own way out. |
//! | question, answer | The ways of a family that are left to the scout, and one of them. |
//!
//! | Of opening | Is |
//! |---|---|
//! | rest | The symbols that are still to be parsed in a function. |
//! | thread | A way through a function that is still possible: a rest, its values, and its actions that wait. |
//! | state | The threads at one point. It becomes a block. |
//! | to open | To parse a rule in place, and not call it. |
//! | open end | The tokens that a function may take where it could also end. |
//! | contest | A call whose callee has a token in its open end that may also follow the call. |
//! | attempt | The states that come of one undecided fork or one contest. If it fails, the scout is asked. |
//! | resume | What is left of a right-recursive alternative once its last rule has been parsed. |
//!
//! | Of the scout | Is |
//! |---|---|
//! | phrase, production | A nonterminal of the grammar without actions, and one of its bodies. |
//! | mark | A fork that a production stands for. Reducing the production notes it as an answer. |
//! | item, core, row | A position in a production, an LR(0) state, and a state of the finished automaton. |
//! | clash | Several moves of one row on one token. |
//! | meeting | A phrase that holds both sides of a clash. If they match the same input, that is an ambiguity. |
//! | to inline | To write a phrase in place, so that its reduction waits. |
//! | ruling | A clash that a level or a greedy token decides. |
//! | sensitive token | One that changes the scout's moves inside a phrase by being able to follow it. |

pub(crate) mod lower;
mod open;
pub(crate) mod scout;
mod size;
mod strategy;
mod tidy;

pub(crate) use strategy::{Failure, plan};
