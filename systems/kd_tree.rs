//! The nearest of a fixed set of points. The tree is only an order of its array, so it is cheap to build every epoch.

use ringroute::prelude::DVec2;

/// A range of this many points or fewer is searched from end to end.
const LEAF: usize = 8;

pub struct KdTree<T> {
    /// The middle of each range splits it, and holds the axis along which it does.
    points: Vec<(DVec2, u8, T)>,
}

impl<T: Copy> KdTree<T> {
    pub fn new(points: impl IntoIterator<Item = (DVec2, T)>) -> Self {
        let mut points: Vec<_> = points.into_iter().map(|(point, item)| (point, 0, item)).collect();
        arrange(&mut points);
        Self { points }
    }

    /// Replaces `found` with the `count` items nearest to `to`, nearest first, each after its squared distance.
    pub fn nearest(&self, to: DVec2, count: usize, found: &mut Vec<(f64, T)>) {
        found.clear();
        Search { to, count, found, limit: f64::INFINITY }.visit(&self.points);
    }
}

fn arrange<T>(points: &mut [(DVec2, u8, T)]) {
    if points.len() > LEAF {
        let extremes = |(min, max): (DVec2, DVec2), point: &(DVec2, u8, T)| (min.min(point.0), max.max(point.0));
        let (min, max) = points.iter().fold((DVec2::INFINITY, DVec2::NEG_INFINITY), extremes);
        let (middle, axis) = (points.len() / 2, (max - min).max_position());
        let (below, split, above) = points.select_nth_unstable_by(middle, |a, b| a.0[axis].total_cmp(&b.0[axis]));
        split.1 = axis as u8;
        arrange(below);
        arrange(above);
    }
}

struct Search<'a, T> {
    to: DVec2,
    count: usize,
    found: &'a mut Vec<(f64, T)>,
    /// The squared distance that a point must beat.
    limit: f64,
}

impl<T: Copy> Search<'_, T> {
    fn visit(&mut self, points: &[(DVec2, u8, T)]) {
        if points.len() <= LEAF {
            return points.iter().for_each(|&(point, _, item)| self.offer(point, item));
        }
        let middle = points.len() / 2;
        let ((point, axis, item), below, above) = (points[middle], &points[..middle], &points[middle + 1..]);
        let offset = (self.to - point)[usize::from(axis)];
        let (near, far) = if offset < 0.0 { (below, above) } else { (above, below) };
        self.visit(near);
        if offset * offset < self.limit {
            self.offer(point, item);
            self.visit(far);
        }
    }

    #[inline]
    fn offer(&mut self, point: DVec2, item: T) {
        let squared = point.distance_squared(self.to);
        if squared < self.limit {
            self.found.truncate(self.count - 1);
            let mut at = self.found.len();
            self.found.push((squared, item));
            while at > 0 && self.found[at - 1].0 > squared {
                self.found.swap(at - 1, at);
                at -= 1;
            }
            self.limit = self.found.get(self.count - 1).map_or(f64::INFINITY, |last| last.0);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_the_same_distances_as_a_full_scan() {
        let scattered = |i: usize| DVec2::new((i * i % 37) as f64, (i * 7 % 23) as f64 * 0.5);
        for size in [0, 1, 9, 300] {
            let (tree, mut found) = (KdTree::new((0..size).map(|i| (scattered(i), i))), Vec::new());
            for (to, count) in (0..60).map(|i| (scattered(i * 5) * 1.3 - 2.0, 1 + i % 20)) {
                let mut all: Vec<f64> = (0..size).map(|i| scattered(i).distance_squared(to)).collect();
                all.sort_by(f64::total_cmp);
                all.truncate(count);
                tree.nearest(to, count, &mut found);
                assert_eq!(found.iter().map(|&(_, i)| scattered(i).distance_squared(to)).collect::<Vec<_>>(), all);
            }
        }
    }
}
