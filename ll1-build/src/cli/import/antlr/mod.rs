use super::{files::Files, output::Output};
pub(super) fn translate(_: &mut Files, _: &std::path::Path, _: &mut Output) -> Result<(), crate::source::Diagnostic> {
    Ok(())
}
