//! Turns users' shapes into rings that wind the right way and do not cross themselves.

use super::circle::{Circles, regular};
use crate::geometry::area::{self, Ring};
use crate::geometry::{Bounds, Lattice, Polygon, Shape, convex, ring_area, ring_edges};
use glam::DVec2;

/// Rings that lie within what its radius adds to a piece of the map.
pub(super) fn of_rim(lattice: &Lattice, shape: &Shape, circles: &Circles) -> Vec<Ring> {
    if shape.radius <= 0.0 {
        return Vec::new();
    }
    margin(lattice, shape, shape.radius, |centre| circles.within(centre, shape.radius))
}

/// Rings that hold an obstacle. A point, a line, or an outline that has a stretch of no width becomes a thin wall.
pub(super) fn of_obstacle(lattice: &Lattice, shape: &Shape, touching: f64, circles: &Circles) -> Vec<Ring> {
    let mut rings = Vec::new();
    let mut thin = Shape { points: shape.points.clone(), lines: shape.lines.clone(), ..Shape::default() };
    for polygon in &shape.polygons {
        let near = Polygon::new(polygon.rings.iter().map(|ring| in_range(lattice, ring)).collect());
        let solid = area::rings(area::of_polygon(&near, touching));
        let kept: f64 = solid.iter().map(|ring| perimeter(ring)).sum();
        if matches!(&near.rings[..], [outline] if solid.is_empty() || kept < perimeter(outline) - lattice.tolerance) {
            thin.polygons.push(polygon.clone());
        }
        rings.extend(solid);
    }
    if shape.radius > lattice.step {
        rings.extend(margin(lattice, shape, shape.radius, |centre| circles.around(centre, shape.radius)));
    } else {
        // Any width will do, since rounding folds such a wall flat and then gives it one.
        rings.extend(thin_wall(lattice, &thin, 0.1 * lattice.step));
    }
    rings
}

/// Rings that reach about so far from a shape's points and edges.
pub(super) fn thin_wall(lattice: &Lattice, shape: &Shape, reach: f64) -> Vec<Ring> {
    margin(lattice, shape, reach, |centre| regular(centre, 4, reach * 4.0 / 3.0))
}

/// A band of half-width `reach` along every edge, and a `cap` around every vertex.
fn margin(lattice: &Lattice, shape: &Shape, reach: f64, cap: impl Fn(DVec2) -> Ring) -> Vec<Ring> {
    let caps = shape.vertices().map(cap);
    let bands = shape.edges().map(|(a, b)| {
        let left = (b - a).perp().normalize_or_zero() * reach;
        vec![a - left, b - left, b + left, a + left]
    });
    caps.chain(bands).map(|ring| in_range(lattice, &ring)).collect()
}

/// The ring, without what sticks out so far that it would cost precision.
fn in_range(lattice: &Lattice, ring: &[DVec2]) -> Ring {
    let range = lattice.bounds.grown(lattice.bounds.diagonal());
    if ring.iter().all(|&p| range.contains(p)) { ring.to_vec() } else { convex::clip_ring(&range.corners(), ring) }
}

fn perimeter(ring: &[DVec2]) -> f64 {
    ring_edges(ring).map(|(a, b)| a.distance(b)).sum()
}

/// A point at which the ring crosses itself, if it does.
pub(crate) fn self_crossing(ring: &[DVec2]) -> Option<DVec2> {
    if ring.len() < 4 {
        return None;
    }
    let lattice = Lattice::covering(Bounds::of(ring.iter().copied()));
    let filled = area::rings(area::subtract(&[ring.to_vec()], &[]));
    // Only a crossing makes the area enclosed differ from the signed area.
    let area: f64 = filled.iter().map(|ring| ring_area(ring)).sum();
    if (area - ring_area(ring).abs()).abs() <= lattice.tolerance * perimeter(ring) {
        return None;
    }
    let given: hashbrown::HashSet<_> = ring.iter().map(|&p| lattice.index(p)).collect();
    let mut met = hashbrown::HashSet::new();
    let is_crossing = |p: &DVec2| !given.contains(&lattice.index(*p)) || !met.insert(lattice.index(*p));
    filled.into_iter().flatten().find(is_crossing).or(Some(ring[0]))
}
