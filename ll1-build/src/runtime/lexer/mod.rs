//! The sources of tokens.

pub(crate) mod anchors;
pub(crate) mod excerpt;
pub(crate) mod extents;
pub(crate) mod external;
pub(crate) mod first_byte;
pub(crate) mod generated;
pub(crate) mod keywords;
pub(crate) mod layout;
pub(crate) mod notes;
pub(crate) mod plain;
pub(crate) mod queued;
pub(crate) mod resumable;
pub(crate) mod rivals;
pub(crate) mod scanning;
pub(crate) mod source;
pub(crate) mod trail;

// For the files that the `ll1` command mounts under tokens of its own.
use crate::runtime::tokens::generated::{DEDENT, INDENT, NEWLINE, Token};
use crate::runtime::tokens::lexeme::{Input, Lexeme, first_offset, slice};
use scanning::{Match, run};
