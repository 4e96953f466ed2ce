//! Moves every wall into the free space, with corners rounded from the outside.

use crate::geometry::area::Ring;
use crate::geometry::segment::{nearest, side};
use crate::geometry::{Bounds, Polygon};
use glam::DVec2;

/// The largest turn, in radians, at one vertex of a rounded corner. The vertex then lies 0.9% beyond the true arc.
const LARGEST_TURN: f64 = 0.265;
/// The largest dent in a wall that is filled, as shares of the clearance. A longer straight wall stays just where it is.
const DENT_DEPTH: f64 = 0.001;
const DENT_WIDTH: f64 = 0.05;

/// Rings that wind positively around just those points of `space` that are `distance` or more from every wall.
pub(super) fn moved_walls(space: &[Polygon], distance: f64) -> Vec<Ring> {
    let has_room =
        |polygon: &&Polygon| Bounds::of(polygon.rings[0].iter().copied()).size().min_element() > 2.0 * distance;
    let rings = space.iter().filter(has_room).flat_map(|polygon| &polygon.rings);
    rings.map(|ring| moved_ring(&without_dents(ring, distance), distance)).collect()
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

fn moved_ring(ring: &[DVec2], distance: f64) -> Ring {
    let mut moved = Vec::with_capacity(4 * ring.len());
    for (i, &vertex) in ring.iter().enumerate() {
        let (arriving, leaving) =
            (vertex - ring[(i + ring.len() - 1) % ring.len()], ring[(i + 1) % ring.len()] - vertex);
        let (before, after) = (arriving.perp().normalize() * distance, leaving.perp().normalize() * distance);
        let turn = arriving.perp_dot(leaving).atan2(arriving.dot(leaving));
        if turn >= 0.0 {
            // The loop through the vertex makes the overlap of the two moved walls wind negatively.
            moved.extend([vertex + before, vertex, vertex + after]);
        } else {
            let count = (-turn / LARGEST_TURN).ceil();
            let (each, spoke) = (turn / count, before / (turn / count * 0.5).cos());
            moved.extend(
                (0..count as u32).map(|k| vertex + DVec2::from_angle(each * (f64::from(k) + 0.5)).rotate(spoke)),
            );
        }
    }
    moved
}
