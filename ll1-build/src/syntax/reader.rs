//! The parser that pest derives from `ll1.pest`.

#[derive(pest_derive::Parser)]
#[grammar = "syntax/ll1.pest"]
pub(super) struct Reader;
