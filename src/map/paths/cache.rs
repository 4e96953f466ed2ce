//! A cache that costs next to nothing until it is used.

/// One entry for each hash, modulo a size that grows with use.
pub(super) struct Cache<T> {
    slots: Vec<T>,
    most: usize,
    misses: usize,
}

impl<T: Default> Cache<T> {
    const FIRST_SIZE: usize = 256;

    /// It grows to about `most` entries.
    pub fn new(most: usize) -> Self {
        let most = most.next_power_of_two();
        Self { slots: Self::blank(most.min(Self::FIRST_SIZE)), most, misses: 0 }
    }

    fn blank(size: usize) -> Vec<T> {
        std::iter::repeat_with(T::default).take(size).collect()
    }

    /// The entry where one with this hash would be. The caller must check that it is the one wanted.
    #[inline]
    pub fn slot(&mut self, hash: u64) -> &mut T {
        let index = hash as usize & (self.slots.len() - 1);
        &mut self.slots[index]
    }

    /// Counts a miss. After as many as there are slots the cache starts anew, four times as large.
    #[inline]
    pub fn note_miss(&mut self) {
        self.misses += 1;
        if self.misses == self.slots.len() && self.slots.len() < self.most {
            self.slots = Self::blank(self.most.min(4 * self.slots.len()));
        }
    }
}
