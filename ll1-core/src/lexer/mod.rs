//! A deterministic automaton that finds the longest token at the start of a text.
//!
//! ```
//! use ll1_core::lexer::{Automaton, Pattern};
//!
//! let letters = Pattern::Repeat(Box::new(Pattern::Class(vec![('a', 'z')])), 1, None);
//! let automaton = Automaton::new(&[letters, Pattern::Literal("if".into())]).unwrap();
//! assert_eq!(automaton.longest_match("if x"), Some((1, 2)));
//! assert_eq!(automaton.longest_match("iffy"), Some((0, 4)));
//! ```

mod alphabet;
mod automaton;
mod dfa;
mod nfa;
mod pattern;
mod state;

#[doc(hidden)]
pub use automaton::DeadEnds;
pub use automaton::{Automaton, Keyword, PatternFault};
pub use pattern::{Pattern, Ranges};
#[doc(hidden)]
pub use state::MAX_STATES;
pub use state::{State, StateId};
