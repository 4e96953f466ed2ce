//! The little geometry that the oracle and the verdict need.

use glam::DVec2;
use ringroute::prelude::Shape;

/// Far above the rounding on the grid, and far below the solver's tolerance.
pub const EPSILON: f64 = 1e-9;

pub type Segment = (DVec2, DVec2);

/// Where two segments that are not parallel meet, their ends included.
pub fn crossing((a, b): Segment, (c, d): Segment) -> Option<DVec2> {
    if a.min(b).cmpgt(c.max(d) + EPSILON).any() || c.min(d).cmpgt(a.max(b) + EPSILON).any() {
        return None;
    }
    let turn = (b - a).perp_dot(d - c);
    let [s, t] = [d - c, b - a].map(|along| (c - a).perp_dot(along) / turn);
    let is_parallel = turn * turn <= 1e-22 * a.distance_squared(b) * c.distance_squared(d);
    (!is_parallel && [s, t].iter().all(|share| (-1e-12..=1.0 + 1e-12).contains(share))).then(|| a.lerp(b, s))
}

/// The distance between two segments.
pub fn gap(one: Segment, other: Segment) -> f64 {
    let to = |(a, b): Segment, point: DVec2| {
        let share = (point - a).dot(b - a) / a.distance_squared(b).max(f64::MIN_POSITIVE);
        a.lerp(b, share.clamp(0.0, 1.0)).distance(point)
    };
    let of_ends = || to(one, other.0).min(to(one, other.1)).min(to(other, one.0)).min(to(other, one.1));
    crossing(one, other).map_or_else(of_ends, |point| to(other, point))
}

/// A shape's edges, and its points as edges of no length.
pub fn outline(shape: &Shape) -> impl Iterator<Item = Segment> + '_ {
    shape.edges().chain(shape.points.iter().map(|&point| (point, point)))
}

/// Whether a point is in one of a shape's polygons.
pub fn inside(shape: &Shape, point: DVec2) -> bool {
    shape.polygons.iter().any(|polygon| polygon.contains(point))
}

/// A hole may cut a stretch of the outline away, so not every edge of such a shape need be a wall.
pub fn has_hole(shape: &Shape) -> bool {
    shape.polygons.iter().any(|polygon| polygon.rings.len() > 1)
}
