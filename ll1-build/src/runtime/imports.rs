extern crate alloc;

use alloc::borrow::ToOwned;
pub use alloc::boxed::Box;
#[cfg(any(ll1_queue, ll1_extern))]
use alloc::collections::VecDeque;
use alloc::format;
use alloc::string::{String, ToString};
pub use alloc::vec::Vec;
use core::fmt;
pub use core::ops::Range;
pub use core::option::Option::{self, None, Some};
pub use core::result::Result::{self, Err, Ok};

use super::ActionError;
