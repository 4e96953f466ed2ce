//! Moves the edges of an area inward or outward, by the winding numbers of Chen and McMains.
//!
//! Where the moved edges part at a corner, a polygon joins them that lies just outside the true arc. So an edge never
//! moves by less than was asked.

use super::area::{self, Ring};
use super::{Bounds, Polygon};
use glam::DVec2;

/// How a corner is rounded: the largest turn, in radians, at one vertex.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rounding(f64);

impl Rounding {
    /// Vertices lie at most 0.9% beyond the true arc.
    pub const FINE: Self = Self(0.265);
    /// A corner stays one vertex, unless that would lie more than twice the distance away.
    pub const MITRED: Self = Self(2.09);
}

/// What is left of `polygons` at `distance` or more from their edges. They must wind as those of [`area`] do.
pub(crate) fn inward(polygons: &[Polygon], distance: f64, rounding: Rounding) -> Vec<Polygon> {
    let has_room =
        |polygon: &&Polygon| Bounds::of(polygon.rings[0].iter().copied()).size().min_element() > 2.0 * distance;
    let rings = polygons.iter().filter(has_room).flat_map(|polygon| &polygon.rings);
    let moved: Vec<Ring> = rings.map(|ring| moved_left(ring, distance, rounding)).collect();
    area::positive(&moved)
}

/// `polygons`, and all that lies within `distance` of them.
pub(crate) fn outward(polygons: &[Polygon], distance: f64, rounding: Rounding) -> Vec<Polygon> {
    let reversed = |ring: &Ring| -> Ring { ring.iter().rev().copied().collect() };
    let rings = polygons.iter().flat_map(|polygon| &polygon.rings);
    let moved: Vec<Ring> = rings.map(|ring| reversed(&moved_left(&reversed(ring), distance, rounding))).collect();
    area::positive(&moved)
}

fn moved_left(ring: &[DVec2], distance: f64, Rounding(largest_turn): Rounding) -> Ring {
    let mut ring = ring.to_vec();
    ring.dedup();
    if ring.len() > 1 && ring.first() == ring.last() {
        ring.pop();
    }
    let mut moved = Vec::with_capacity(4 * ring.len());
    for (i, &vertex) in ring.iter().enumerate() {
        let arriving = vertex - ring[(i + ring.len() - 1) % ring.len()];
        let leaving = ring[(i + 1) % ring.len()] - vertex;
        let before = arriving.perp().normalize_or_zero() * distance;
        let after = leaving.perp().normalize_or_zero() * distance;
        let turn = arriving.perp_dot(leaving).atan2(arriving.dot(leaving));
        if turn >= 0.0 {
            // The loop through the vertex makes the overlap of the two moved edges wind negatively.
            moved.extend([vertex + before, vertex, vertex + after]);
            continue;
        }
        let count = (-turn / largest_turn).ceil();
        let each = turn / count;
        let spoke = before / (each * 0.5).cos();
        moved.extend((0..count as u32).map(|k| vertex + DVec2::from_angle(each * (f64::from(k) + 0.5)).rotate(spoke)));
    }
    moved
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ell() -> Vec<Polygon> {
        let corners = [[0.0, 0.0], [10.0, 0.0], [10.0, 4.0], [4.0, 4.0], [4.0, 10.0], [0.0, 10.0]];
        vec![Polygon::new(vec![corners.map(DVec2::from).to_vec()])]
    }

    fn area_and_vertices(polygons: Vec<Polygon>) -> (f64, usize) {
        let area: f64 = polygons.iter().map(Polygon::area).sum();
        ((area * 1e6).round() / 1e6, polygons.iter().flat_map(Polygon::edges).count())
    }

    #[test]
    fn mitred_corners_add_no_vertex() {
        assert_eq!(area_and_vertices(inward(&ell(), 1.0, Rounding::MITRED)), (28.0, 6));
        assert_eq!(area_and_vertices(outward(&ell(), 1.0, Rounding::MITRED)), (108.0, 6));
    }

    #[test]
    fn an_area_that_is_too_narrow_vanishes() {
        assert_eq!(inward(&ell(), 2.3, Rounding::FINE).len(), 1);
        assert_eq!(inward(&ell(), 2.4, Rounding::FINE), []);
    }
}
