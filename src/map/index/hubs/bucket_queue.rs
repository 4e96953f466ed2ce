//! A queue that gives items in roughly rising order of their keys, far more quickly than a heap gives them exactly.

/// Dial's buckets, in a circle. They suit a search that takes an item up again whenever its key falls.
pub(super) struct BucketQueue {
    buckets: Vec<Vec<u32>>,
    buckets_per_unit: f64,
    /// The bucket being emptied, counted without wrapping, and how many of its items have been given.
    current: usize,
    given: usize,
    /// By item, the bucket in which it waits, if it does. Its copies in other buckets are outdated.
    waits_in: Vec<Option<usize>>,
    waiting: usize,
}

impl BucketQueue {
    /// For items below `count`, whose keys are never more than `span` above that of the last one given.
    pub fn new(count: usize, span: f64) -> Self {
        let size = (4 * count.isqrt()).max(8).next_power_of_two();
        Self {
            buckets: vec![Vec::new(); size],
            buckets_per_unit: (size - 2) as f64 / span.max(f64::EPSILON),
            current: 0,
            given: 0,
            waits_in: vec![None; count],
            waiting: 0,
        }
    }

    /// Queues an item, or moves it forward.
    #[inline]
    pub fn offer(&mut self, item: usize, key: f64) {
        let mask = self.buckets.len() - 1;
        let bucket = ((key * self.buckets_per_unit) as usize).clamp(self.current, self.current + mask);
        match self.waits_in[item] {
            Some(earlier) if earlier <= bucket => return,
            Some(_) => {}
            None => self.waiting += 1,
        }
        self.waits_in[item] = Some(bucket);
        self.buckets[bucket & mask].push(item as u32);
    }

    #[inline]
    pub fn pop(&mut self) -> Option<usize> {
        let mask = self.buckets.len() - 1;
        while self.waiting > 0 {
            let bucket = &mut self.buckets[self.current & mask];
            let Some(item) = bucket.get(self.given).map(|&item| item as usize) else {
                bucket.clear();
                self.current += 1;
                self.given = 0;
                continue;
            };
            self.given += 1;
            if self.waits_in[item] == Some(self.current) {
                self.waits_in[item] = None;
                self.waiting -= 1;
                return Some(item);
            }
        }
        None
    }
}
