//! The difference between two texts, for a terminal.

use crate::source::printable;
use similar::TextDiff;
use std::time::Duration;

/// A unified diff, without a last line end.
pub(super) fn unified(title: &str, old: &str, new: &str) -> String {
    // Past the time, the diff is still right, but may not be the shortest.
    let diff = TextDiff::configure().timeout(Duration::from_secs(1)).diff_lines(old, new).unified_diff().to_string();
    let lines = diff.lines().map(|line| line.split('\t').map(printable).collect::<Vec<_>>().join("\t"));
    [format!("--- {}", printable(title))].into_iter().chain(lines).collect::<Vec<_>>().join("\n")
}
