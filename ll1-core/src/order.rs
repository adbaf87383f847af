//! Sorting that is cheap to compile.
//!
//! rustc compiles the standard sorts afresh for each item type and closure, and `BTreeMap` for each
//! pair of types. Every user's clean build pays for that, so these share one sort among all callers.

use crate::index::Id;
use crate::lists::CollectVec;
use std::cmp::Ordering;

/// Sorts the items, keeping equal ones in their order.
pub fn sort<T: Ord>(items: &mut [T]) {
    if items.len() > 1 {
        let targets = ranks(items.len(), &|one, other| items[one].cmp(&items[other]));
        permute(items, targets);
    }
}

/// The same by a key, which is computed once for each item.
pub fn sort_by_key<T, K: Ord>(items: &mut [T], mut key: impl FnMut(&T) -> K) {
    let mut keys = Vec::with_capacity(items.len());
    for item in &*items {
        keys.push(key(item));
    }
    permute(items, ranks(keys.len(), &|one, other| keys[one].cmp(&keys[other])));
}

/// Each item once, sorted.
pub fn distinct<T: Ord>(mut items: Vec<T>) -> Vec<T> {
    sort(&mut items);
    items.dedup();
    items
}

/// Each key once, sorted, with its values in their order.
pub fn groups<K: Ord, V>(mut pairs: Vec<(K, V)>) -> Vec<(K, Vec<V>)> {
    let targets = ranks(pairs.len(), &|one, other| pairs[one].0.cmp(&pairs[other].0));
    permute(&mut pairs, targets);
    let mut groups: Vec<(K, Vec<V>)> = Vec::new();
    for (key, value) in pairs {
        match groups.last_mut() {
            Some((last, values)) if *last == key => values.push(value),
            _ => groups.push((key, vec![value])),
        }
    }
    groups
}

/// Where `id` is, or would be, among pairs that are sorted by theirs. Unoptimised, the standard search is far slower.
pub(crate) fn position<I: Id, T>(pairs: &[(I, T)], id: I) -> usize {
    let (mut low, mut high, wanted) = (0, pairs.len(), id.index());
    while low < high {
        let middle = (low + high) / 2;
        if pairs[middle].0.index() < wanted { low = middle + 1 } else { high = middle }
    }
    low
}

/// For each position, the one that its item has once they are sorted.
fn ranks(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut sorted = (0..count).collect_vec();
    sorted.sort_by(|&one, &other| compare(one, other));
    let mut ranks = vec![0; count];
    for (rank, position) in sorted.into_iter().enumerate() {
        ranks[position] = rank;
    }
    ranks
}

fn permute<T>(items: &mut [T], mut targets: Vec<usize>) {
    for position in 0..items.len() {
        while targets[position] != position {
            let target = targets[position];
            items.swap(position, target);
            targets.swap(position, target);
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    #[test]
    fn every_short_list_comes_out_as_from_the_standard_library() {
        for digits in (0..7).flat_map(|length| (0..3usize.pow(length)).map(move |code| (length, code))) {
            let keys: Vec<_> = (0..digits.0).map(|place| digits.1 / 3usize.pow(place) % 3).collect();
            let pairs: Vec<_> = keys.iter().copied().zip((0..keys.len()).rev()).collect();
            let (mut ours, mut standard) = (pairs.clone(), pairs.clone());
            super::sort_by_key(&mut ours, |pair| pair.0);
            standard.sort_by_key(|pair| pair.0);
            assert_eq!(ours, standard);

            let mut map = BTreeMap::<_, Vec<_>>::new();
            pairs.iter().for_each(|&(key, value)| map.entry(key).or_default().push(value));
            assert_eq!(super::distinct(keys), Vec::from_iter(map.keys().copied()));
            assert_eq!(super::groups(pairs), Vec::from_iter(map));
        }
    }
}
