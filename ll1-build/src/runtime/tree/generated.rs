//! Stands in for what the writer generates: whether skipped text has names.

use super::records::Records;
use crate::runtime::lexer::source::Source;

pub(crate) fn name_skips(records: Records, source: &mut impl Source) -> Records {
    records.with_skips(core::iter::from_fn(|| source.next_skip(usize::MAX)))
}
