//! The pieces that messages are made of.

use ll1_core::lists::CollectVec;

/// The text with everything escaped that could end a line, steer a terminal or reorder its neighbours.
pub(crate) fn printable(text: &str) -> String {
    let is_hidden = |character: char| {
        character.is_control() || matches!(character, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
    };
    text.chars()
        .map(
            |character| {
                if is_hidden(character) { character.escape_default().to_string() } else { character.to_string() }
            },
        )
        .collect()
}

/// The closest of the names, if one is close.
pub(crate) fn closest<'a>(wrong: &str, names: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let limit = wrong.chars().count().max(3) / 3;
    let similar = names.into_iter().filter(|name| name.len().abs_diff(wrong.len()) <= 4 * limit && name.len() < 100);
    let (distance, closest) =
        similar.map(|name| (edit_distance(&wrong.to_lowercase(), &name.to_lowercase()), name)).min()?;
    (distance <= limit && distance < wrong.chars().count()).then_some(closest)
}

/// Insertions, deletions, replacements and swaps of neighbours each count one.
pub(crate) fn edit_distance(a: &str, b: &str) -> usize {
    let (a, b): (Vec<_>, Vec<_>) = (a.chars().collect_vec(), b.chars().collect_vec());
    let mut rows = vec![(0..=b.len()).collect_vec()];
    for i in 0..a.len() {
        let mut row = vec![i + 1];
        for j in 0..b.len() {
            let swap = (i > 0 && j > 0 && a[i] == b[j - 1] && a[i - 1] == b[j]).then(|| rows[i - 1][j - 1] + 1);
            row.push(
                (rows[i][j] + usize::from(a[i] != b[j]))
                    .min(rows[i][j + 1] + 1)
                    .min(row[j] + 1)
                    .min(swap.unwrap_or(usize::MAX)),
            );
        }
        rows.push(row);
    }
    rows[a.len()][b.len()]
}

/// "a", "a or b", "a, b or c".
pub(crate) fn list(items: impl IntoIterator<Item = impl Into<String>>, conjunction: &str) -> String {
    let mut items: Vec<String> = items.into_iter().map(Into::into).collect_vec();
    let last = items.pop().unwrap_or_default();
    if items.is_empty() { last } else { format!("{} {conjunction} {last}", items.join(", ")) }
}
