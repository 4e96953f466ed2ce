//! Moves every wall into the free space, with corners rounded from the outside.

use crate::geometry::Polygon;
use crate::geometry::area::Ring;
use crate::geometry::offset::{self, Rounding};
use crate::geometry::segment::{nearest, side};
use glam::DVec2;

/// The largest dent in a wall that is filled, as shares of the clearance. A longer straight wall stays just where it is.
const DENT_DEPTH: f64 = 0.001;
const DENT_WIDTH: f64 = 0.05;

/// What is left of `space` at `distance` or more from every wall.
pub(super) fn cleared(space: &[Polygon], distance: f64) -> Vec<Polygon> {
    let smoothed =
        |polygon: &Polygon| Polygon::new(polygon.rings.iter().map(|ring| without_dents(ring, distance)).collect());
    offset::inward(&space.iter().map(smoothed).collect::<Vec<_>>(), distance, Rounding::FINE)
}

/// The ring with its small dents filled, which only takes free space away. Each would give the moved wall a loop, and
/// on a finely drawn wall the loops all cross each other.
fn without_dents(ring: &[DVec2], distance: f64) -> Ring {
    // Each vertex comes with a bound on how far the edge that arrives there is from the wall.
    let mut kept: Vec<(DVec2, f64)> = Vec::with_capacity(ring.len());
    for &next in ring {
        let mut depth = 0.0;
        while let [.., (before, _), (vertex, behind)] = kept[..] {
            let deeper = behind.max(depth) + nearest(before, next, vertex).distance(vertex);
            let is_small = deeper <= DENT_DEPTH * distance && before.distance(next) <= DENT_WIDTH * distance;
            if side(before, vertex, next) < 0.0 || !is_small || before == next {
                break;
            }
            depth = deeper;
            kept.pop();
        }
        kept.push((next, depth));
    }
    if kept.len() < 3 { ring.to_vec() } else { kept.into_iter().map(|(vertex, _)| vertex).collect() }
}
