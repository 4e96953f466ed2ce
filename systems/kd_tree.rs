//! The nearest of a fixed set of points. The tree is little more than an order of its array, so it is cheap to build.

use ringroute::prelude::DVec2;

/// A range of this many points or fewer is searched from end to end.
const LEAF: usize = 8;
/// A range is passed over unless it could beat a squared distance by this factor. Otherwise, seen from outside, every
/// point of a tight heap would have to be looked at.
const SLACK: f64 = 1.02;

pub struct KdTree<T> {
    /// Each range is split at its middle.
    points: Vec<(DVec2, T)>,
    /// The least and the greatest corner of each range, numbered as in a binary heap.
    boxes: Vec<[DVec2; 2]>,
}

impl<T: Copy> KdTree<T> {
    pub fn new(points: impl IntoIterator<Item = (DVec2, T)>) -> Self {
        let mut points: Vec<_> = points.into_iter().collect();
        let mut boxes = vec![[DVec2::ZERO; 2]; 2 * points.len().div_ceil(LEAF).next_power_of_two()];
        arrange(&mut points, &mut boxes, 1);
        Self { points, boxes }
    }

    /// Replaces `found` with the `count` items nearest to `to`, to within 1%, nearest first, each after its squared
    /// distance.
    pub fn nearest(&self, to: DVec2, count: usize, found: &mut Vec<(f64, T)>) {
        found.clear();
        Search { boxes: &self.boxes, to, count, found, limit: f64::INFINITY }.visit(&self.points, 1);
    }
}

fn arrange<T>(points: &mut [(DVec2, T)], boxes: &mut [[DVec2; 2]], range: usize) {
    let extremes = |[min, max]: [DVec2; 2], point: &(DVec2, T)| [min.min(point.0), max.max(point.0)];
    let [min, max] = points.iter().fold([DVec2::INFINITY, DVec2::NEG_INFINITY], extremes);
    boxes[range] = [min, max];
    if points.len() > LEAF {
        let (middle, axis) = (points.len() / 2, (max - min).max_position());
        points.select_nth_unstable_by(middle, |a, b| a.0[axis].total_cmp(&b.0[axis]));
        let (below, above) = points.split_at_mut(middle);
        arrange(below, boxes, 2 * range);
        arrange(above, boxes, 2 * range + 1);
    }
}

struct Search<'a, T> {
    boxes: &'a [[DVec2; 2]],
    to: DVec2,
    count: usize,
    found: &'a mut Vec<(f64, T)>,
    /// The squared distance that a point must beat.
    limit: f64,
}

impl<T: Copy> Search<'_, T> {
    fn visit(&mut self, points: &[(DVec2, T)], range: usize) {
        if points.len() <= LEAF {
            return points.iter().for_each(|&(point, item)| self.offer(point, item));
        }
        let (below, above) = points.split_at(points.len() / 2);
        let [low, high] = [(below, 2 * range), (above, 2 * range + 1)].map(|(points, range)| {
            let [min, max] = self.boxes[range];
            ((min - self.to).max(self.to - max).max(DVec2::ZERO).length_squared(), points, range)
        });
        for (squared, points, range) in if low.0 <= high.0 { [low, high] } else { [high, low] } {
            if squared * SLACK < self.limit {
                self.visit(points, range);
            }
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
    fn finds_the_distances_of_a_full_scan_to_within_the_slack() {
        let scattered = |i: usize| DVec2::new((i * i % 37) as f64, (i * 7 % 23) as f64 * 0.5);
        for size in [0, 1, 8, 9, 16, 17, 300] {
            let (tree, mut found) = (KdTree::new((0..size).map(|i| (scattered(i), i))), Vec::new());
            for (to, count) in (0..60).map(|i| (scattered(i * 5) * 1.3 - 2.0, 1 + i % 20)) {
                let mut all: Vec<f64> = (0..size).map(|i| scattered(i).distance_squared(to)).collect();
                all.sort_by(f64::total_cmp);
                all.truncate(count);
                tree.nearest(to, count, &mut found);
                assert_eq!(found.len(), all.len());
                for (&(_, i), least) in found.iter().zip(all) {
                    assert!((least..=least * SLACK).contains(&scattered(i).distance_squared(to)));
                }
            }
        }
    }
}
