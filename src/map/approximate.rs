//! The paper's approximate paths (§2.1): over the vertices of the two ends' cells, then refined by tests of sight.
//!
//! The paper works out the paths between all vertices beforehand. Here each is found when first needed, and only
//! reflex vertices count, as no shortest path bends at another.

use super::{Map, NONE, Paths, Place};
use std::sync::Arc;

/// How many hops are remembered before all are forgotten: 64 MB of them.
const MOST_HOPS: usize = 1 << 22;

/// The shortest path from one corner to another: its length, and the next corner on it.
#[derive(Clone, Copy)]
struct Hop {
    length: f64,
    next: u32,
}

const UNKNOWN: Hop = Hop { length: f64::NAN, next: NONE };

/// Finds paths that are always free, but may pass an obstacle on its longer side. They are straight where they can be.
pub(crate) struct Approximate {
    map: Arc<Map>,
    /// By the corner to reach, and then the corner to leave. A row is empty until it is needed.
    hops: Vec<Vec<Hop>>,
    remembered: usize,
    /// For each corner, the last target that it was tested against, and whether they see each other.
    sight: Vec<Option<(Place, bool)>>,
    leaving: Vec<(u32, f64)>,
    corners: Vec<u32>,
}

impl Approximate {
    pub fn new(map: Arc<Map>) -> Self {
        let count = map.corners.count();
        let (hops, sight) = (vec![Vec::new(); count], vec![None; count]);
        Self { map, hops, remembered: 0, sight, leaving: Vec::new(), corners: Vec::new() }
    }

    /// Replaces `out` with `from`, the bends and `to`, and returns the length. `exact` joins vertices and tests sight.
    #[inline]
    pub fn path(&mut self, exact: &mut Paths, from: Place, to: Place, out: &mut Vec<Place>) -> f64 {
        if from.cell == to.cell || exact.sees(from, to) {
            out.clear();
            out.extend([from, to]);
            return from.pos.distance(to.pos);
        }
        self.bent_path(exact, from, to, out)
    }

    fn bent_path(&mut self, exact: &mut Paths, from: Place, to: Place, out: &mut Vec<Place>) -> f64 {
        let Some((first, last)) = self.best_vertices(exact, from, to, out) else { return exact.path(from, to, out) };
        let (corners, row) = (&self.map.corners, &self.hops[last as usize]);
        self.corners.clear();
        self.corners.extend(std::iter::successors(Some(first), |&at| (at != last).then(|| row[at as usize].next)));

        let mut bends = self.corners.as_slice();
        while bends.len() > 1 && exact.sees(from, corners.place(bends[1])) {
            bends = &bends[1..];
        }
        while let [.., earlier, _] = *bends {
            let known = &mut self.sight[earlier as usize];
            let sees = match *known {
                Some((target, sees)) if target == to => sees,
                _ => known.insert((to, exact.sees(to, corners.place(earlier)))).1,
            };
            if !sees {
                break;
            }
            bends = &bends[..bends.len() - 1];
        }

        out.clear();
        out.push(from);
        out.extend(bends.iter().map(|&corner| corners.place(corner)));
        out.push(to);
        let (first, last) = (bends[0], bends[bends.len() - 1]);
        let between = row[first as usize].length - row[last as usize].length;
        from.pos.distance(corners.position(first)) + between + corners.position(last).distance(to.pos)
    }

    /// The corner of each end's cell over which the way is shortest.
    fn best_vertices(
        &mut self,
        exact: &mut Paths,
        from: Place,
        to: Place,
        spare: &mut Vec<Place>,
    ) -> Option<(u32, u32)> {
        if self.remembered > MOST_HOPS {
            self.hops.fill(Vec::new());
            self.remembered = 0;
        }
        let map = &*self.map;
        self.leaving.clear();
        self.leaving.extend(cell_corners(map, from));
        let (mut shortest, mut best) = (f64::INFINITY, None);
        for (last, arriving) in cell_corners(map, to) {
            let row = &mut self.hops[last as usize];
            if row.is_empty() {
                row.resize(map.corners.count(), UNKNOWN);
                row[last as usize].length = 0.0;
                self.remembered += row.len();
            }
            for &(first, leaving) in &self.leaving {
                if row[first as usize].length.is_nan() {
                    learn(exact, first, last, row, spare);
                }
                let length = leaving + row[first as usize].length + arriving;
                if length < shortest {
                    (shortest, best) = (length, Some((first, last)));
                }
            }
        }
        best
    }
}

/// The corners of a place's cell, and the distance to each.
#[inline]
fn cell_corners(map: &Map, place: Place) -> impl Iterator<Item = (u32, f64)> + '_ {
    let sides = map.mesh.span(place.cell());
    sides.filter_map(move |side| Some((map.corners.at(side)?, map.mesh.points[side].distance(place.pos))))
}

/// Enters the shortest path between two corners in the row of the last.
#[cold]
fn learn(exact: &mut Paths, first: u32, last: u32, row: &mut [Hop], path: &mut Vec<Place>) {
    let [from, to] = [first, last].map(|corner| exact.map().corners.place(corner));
    if exact.path(from, to, path).is_infinite() {
        return row[first as usize].length = f64::INFINITY;
    }
    let (map, mut next) = (exact.map(), last);
    let corner_at = |&bend: &Place| cell_corners(map, bend).find(|&(_, distance)| distance == 0.0);
    for (corner, _) in path.iter().rev().filter_map(corner_at) {
        if row[corner as usize].length.is_nan() {
            let step = map.corners.position(corner).distance(map.corners.position(next));
            row[corner as usize] = Hop { length: step + row[next as usize].length, next };
        }
        next = corner;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::segment::polyline_length;
    use crate::map::tests::{random_obstacles, random_point, room};
    use rand::SeedableRng;
    use rand::rngs::Xoshiro256PlusPlus;

    #[test]
    fn approximate_paths_are_free_and_never_shorter_than_exact_ones() {
        let (mut total, mut total_exact) = (0.0, 0.0);
        for seed in 0..150 {
            let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
            let clearance = if seed % 5 == 0 { 0.2 } else { 0.0 };
            let map = room(&random_obstacles(&mut rng, seed, 22), clearance, if seed % 4 < 3 { usize::MAX } else { 0 });
            let on_grid = |point: glam::DVec2| if seed % 3 == 0 { point.round() } else { point };
            let places: Vec<_> = (0..14).filter_map(|_| map.locate(on_grid(random_point(&mut rng)))).collect();
            let (mut exact, mut approximate) = (Paths::new(map.clone()), Approximate::new(map.clone()));
            let mut path = Vec::new();
            for (&to, &from) in places.iter().flat_map(|to| places.iter().map(move |from| (to, from))) {
                let (length, shortest) = (approximate.path(&mut exact, from, to, &mut path), exact.distance(from, to));
                assert_eq!(length.is_finite(), shortest.is_finite(), "seed {seed}");
                if length.is_finite() {
                    let points: Vec<_> = path.iter().map(|place| place.pos).collect();
                    assert_eq!((path[0], path[path.len() - 1]), (from, to), "seed {seed}");
                    assert!(path.windows(2).all(|leg| map.sees(leg[0], leg[1])), "seed {seed}: {points:?}");
                    assert!((polyline_length(&points) - length).abs() < 1e-9, "seed {seed}");
                    assert!(length > shortest - 1e-9, "seed {seed}: {length} < {shortest}");
                    (total, total_exact) = (total + length, total_exact + shortest);
                }
            }
        }
        let excess = total / total_exact - 1.0;
        assert!(excess > 0.0 && excess < 0.02, "on average they are longer by {excess}");
    }
}
