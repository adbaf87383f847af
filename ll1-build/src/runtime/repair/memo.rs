//! A small cache.

/// Values by hashes. One may take the place of another.
pub(crate) struct Memo<T> {
    /// For each top byte of a hash, one more than the position of its entry.
    slots: Vec<u16>,
    entries: Vec<(u64, T)>,
}

impl<T> Default for Memo<T> {
    fn default() -> Self {
        Self { slots: Vec::new(), entries: Vec::new() }
    }
}

impl<T: Copy> Memo<T> {
    #[inline]
    pub(crate) fn recall_by(&self, hash: u64) -> Option<T> {
        let slot = *self.slots.get(usize::from(hash.to_be_bytes()[0]))?;
        self.entries.get(usize::from(slot).wrapping_sub(1)).filter(|entry| entry.0 == hash).map(|entry| entry.1)
    }

    #[allow(clippy::cast_possible_truncation)]
    pub(crate) fn remember(&mut self, hash: u64, value: T) {
        self.slots.resize(256, 0);
        let slot = &mut self.slots[usize::from(hash.to_be_bytes()[0])];
        if *slot == 0 {
            self.entries.push((hash, value));
            *slot = self.entries.len() as u16;
        }
        self.entries[usize::from(*slot) - 1] = (hash, value);
    }
}
