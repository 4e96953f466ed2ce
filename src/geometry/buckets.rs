//! Flat lists of lists, and a uniform grid built on them.

use super::{Bounds, ring_edges};
use glam::{DVec2, UVec2};
use std::ops::{Index, RangeInclusive};

/// Many short lists in one allocation.
#[derive(Clone, Debug, Default)]
pub(crate) struct Lists<T> {
    starts: Vec<usize>,
    items: Vec<T>,
}

impl<T: Copy + Default> Lists<T> {
    /// Sorts `(list, item)` pairs into `count` lists, keeping their order.
    pub fn group(count: usize, pairs: impl Iterator<Item = (u32, T)> + Clone) -> Self {
        let mut starts = vec![0; count + 2];
        pairs.clone().for_each(|(list, _)| starts[list as usize + 2] += 1);
        (2..starts.len()).for_each(|i| starts[i] += starts[i - 1]);
        let mut items = vec![T::default(); starts[count + 1]];
        pairs.for_each(|(list, item)| {
            let next = &mut starts[list as usize + 1];
            items[*next] = item;
            *next += 1;
        });
        starts.pop();
        Self { starts, items }
    }
}

impl<T> Lists<T> {
    /// Sorts each list.
    pub fn sort_each_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        self.starts.windows(2).for_each(|list| self.items[list[0]..list[1]].sort_by_key(&key));
    }
}

impl<T> Index<usize> for Lists<T> {
    type Output = [T];

    #[inline]
    fn index(&self, list: usize) -> &[T] {
        &self.items[self.starts[list]..self.starts[list + 1]]
    }
}

/// A uniform grid that lists, for each square, the convex items (segments too) that come near it.
#[derive(Clone, Debug)]
pub(crate) struct Buckets {
    origin: DVec2,
    per_unit: f64,
    size: UVec2,
    lists: Lists<u32>,
}

impl Buckets {
    /// Lists each of `count` items in every square that it comes within `margin` of.
    pub fn new<P: AsRef<[DVec2]>>(bounds: Bounds, margin: f64, count: usize, item: impl Fn(usize) -> P) -> Self {
        let (extent, squares) = (bounds.size().max(DVec2::splat(margin)), 2.0 * count.max(1) as f64);
        let side = (extent.x * extent.y / squares).sqrt().max(extent.max_element() / squares);
        let size = (extent / side).as_uvec2() + 1;
        let mut grid = Self { origin: bounds.min, per_unit: 1.0 / side, size, lists: Lists::default() };
        let mut pairs = Vec::with_capacity(8 * count);
        for index in 0..count {
            let item = item(index);
            for row in grid.rows(Bounds::of(item.as_ref().iter().copied()).grown(margin)) {
                let low = bounds.min.y + f64::from(row) * side;
                let slice = slice_between(item.as_ref(), low - margin, low + side + margin);
                pairs.extend(grid.columns(slice.grown(margin)).map(|column| (row * size.x + column, index as u32)));
            }
        }
        grid.lists = Lists::group(size.element_product() as usize, pairs.iter().copied());
        grid
    }

    #[inline]
    fn square(&self, point: DVec2) -> UVec2 {
        ((point - self.origin) * self.per_unit).as_uvec2().min(self.size - 1)
    }

    fn rows(&self, bounds: Bounds) -> RangeInclusive<u32> {
        self.square(bounds.min).y..=self.square(bounds.max).y
    }

    fn columns(&self, bounds: Bounds) -> RangeInclusive<u32> {
        self.square(bounds.min).x..=self.square(bounds.max).x
    }

    /// Every item within the margin of `point`, and some others.
    #[inline]
    pub fn at(&self, point: DVec2) -> &[u32] {
        let square = self.square(point);
        &self.lists[(square.y * self.size.x + square.x) as usize]
    }

    /// Every item within the margin of `bounds`, and some others, in rising order.
    pub fn within(&self, bounds: Bounds) -> Vec<u32> {
        let squares =
            self.rows(bounds).flat_map(|row| self.columns(bounds).map(move |column| row * self.size.x + column));
        let mut found: Vec<u32> = squares.flat_map(|square| &self.lists[square as usize]).copied().collect();
        found.sort_unstable();
        found.dedup();
        found
    }
}

/// The box around the part of a convex item that lies between two heights.
fn slice_between(item: &[DVec2], low: f64, high: f64) -> Bounds {
    let mut slice = Bounds::default();
    for (a, b) in ring_edges(item).filter(|(a, b)| a.y.max(b.y) >= low && a.y.min(b.y) <= high) {
        let pulled_in = |p: DVec2| match p.y.clamp(low, high) {
            y if y == p.y => p,
            y => a + (b - a) * ((y - a.y) / (b.y - a.y)),
        };
        slice = slice.with(pulled_in(a)).with(pulled_in(b));
    }
    slice
}
