//! Lays sparse rows over each other in one array, so that a lookup is still one step.

use ll1_core::lists::CollectVec;
use ll1_core::order;
use std::cmp::Reverse;
use std::collections::HashMap;

/// The columns that have a value, sorted, each with its value.
pub(crate) type SparseRow = Vec<(usize, usize)>;

/// A set of positions that tests 64 neighbours at once.
#[derive(Default)]
struct Bits(Vec<u64>);

impl Bits {
    fn insert(&mut self, position: usize) {
        self.0.resize(self.0.len().max(position / 64 + 1), 0);
        self.0[position / 64] |= 1 << (position % 64);
    }

    fn starting_at(&self, position: usize) -> u64 {
        let word = |index: usize| u128::from(self.0.get(index).copied().unwrap_or(0));
        ((word(position / 64) | word(position / 64 + 1) << 64) >> (position % 64)) as u64
    }
}

/// Returns where each row starts, and each cell's column and value. Rows that differ start at different places.
pub(crate) fn pack(rows: &[SparseRow]) -> (Vec<usize>, Vec<Option<(usize, usize)>>) {
    let mut fullest_first = rows.iter().collect_vec();
    order::sort_by_key(&mut fullest_first, |row| Reverse(row.len()));
    let (mut cells, mut bases) = (Vec::new(), HashMap::new());
    let (mut taken, mut used_bases) = (Bits::default(), Bits::default());
    for row in fullest_first {
        bases.entry(row).or_insert_with(|| {
            let fitting = |first: usize| {
                let mut blocked = used_bases.starting_at(first);
                row.iter().all(|(column, _)| {
                    blocked |= taken.starting_at(first + column);
                    blocked != u64::MAX
                });
                (blocked != u64::MAX).then(|| first + blocked.trailing_ones() as usize)
            };
            let base = (0..).step_by(64).find_map(fitting).unwrap_or_default();
            used_bases.insert(base);
            for &(column, value) in row {
                cells.resize(cells.len().max(base + column + 1), None);
                cells[base + column] = Some((column, value));
                taken.insert(base + column);
            }
            base
        });
    }
    (rows.iter().map(|row| bases[row]).collect_vec(), cells)
}
