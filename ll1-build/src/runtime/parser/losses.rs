//! What is known of the actions that have failed in a parse that goes on.

use crate::runtime::error::parse_error::ParseError;

/// After this many errors the rest of the input is given up, and failed actions are no longer reported.
pub(crate) const MAX_ERRORS: usize = 100;

/// Stands for the value of a failed action, and for every value that needs it. It holds the failure's number.
#[derive(Clone, Copy)]
pub struct Lost(pub(crate) usize);

pub type Losable<T> = Result<T, Lost>;

#[derive(Default)]
pub(crate) struct Failures {
    pub(crate) errors: Vec<ParseError>,
    /// Where those start that no list has left out yet.
    pub(crate) open: Vec<usize>,
}
