//! Puts the actions and `@Name`s of a rule's alternatives in one column.

use super::words::Word;
use crate::syntax::marks::Role;
use std::cmp::Reverse;

/// A line that ends in something to align.
struct Row {
    /// The position of that among the words.
    tail: usize,
    /// The width of what comes before it.
    head: usize,
    width: usize,
}

/// Takes the column that most can reach.
/// The author's own stays if all that can reach it are in it, so several rules can share one.
pub(super) fn align(words: &mut [Word], limit: usize) {
    let (mut rows, mut start) = (Vec::new(), 0);
    for line in words.chunk_by(|_, next| next.breaks == 0) {
        let solid = line.iter().rposition(|word| word.role != Role::Comment).unwrap_or(0);
        let (head, tail) = (&line[..solid], line[solid]);
        let is_plain =
            line.iter().all(|word| !word.text.contains('\n')) && !line[1..].iter().any(Word::opens_alternative);
        if matches!(tail.role, Role::Action | Role::NodeName)
            && tail.depth == 0
            && is_plain
            && head.last().is_some_and(|last| !last.is("->"))
        {
            let head = head.iter().map(|word| word.spaces + word.width()).sum();
            rows.push(Row { tail: start + solid, head, width: tail.width() });
        }
        start += line.len();
    }
    let reaches = |row: &Row, column: usize| row.head < column && column + row.width <= limit;
    let count = |column: usize| rows.iter().filter(|row| reaches(row, column)).count();
    let Some(best) = (0..limit)
        .filter(|&column| rows.iter().any(|row| row.head + 2 == column))
        .max_by_key(|&column| (count(column), Reverse(column)))
    else {
        return;
    };
    let old = |row: &Row| words[row.tail].old_column;
    let is_kept =
        |&column: &usize| count(column) > 1 && rows.iter().all(|row| !reaches(row, column) || old(row) == column);
    let padded = rows.iter().find(|row| old(row) > row.head + 1).map(old);
    let column = padded.filter(is_kept).unwrap_or(best);
    if count(column) > 1 {
        rows.iter().filter(|row| reaches(row, column)).for_each(|row| words[row.tail].spaces = column - row.head);
    }
}
