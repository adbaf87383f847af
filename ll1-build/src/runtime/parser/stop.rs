//! How a rule ends.

/// The parse has failed. The parser knows why.
pub struct Stop;
pub type Parsed<T> = Result<T, Stop>;
