//! What a crate without `std` lacks, and what the user's names may hide at the top of a parser.

extern crate alloc;
pub use alloc::{boxed::Box, format, string::String, string::ToString, vec::Vec};
pub use core::option::Option::{self, None, Some};
pub use core::result::Result::{self, Err, Ok};
pub use core::{fmt, ops::Range};
