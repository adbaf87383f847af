//! The lexer: the automaton of each mode as direct code.

mod keywords;
mod kind;
mod modes;
mod rivals;
mod state;
mod states;
mod variables;

pub(super) use kind::{is_queued, lazy_tokens};
pub(super) use modes::LexerCode;
