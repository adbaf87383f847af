//! The type `Token`, and what errors and repairs know of tokens.

mod kinds;
mod phrases;
mod roles;
