//! Tests and clipping against a convex, counter-clockwise polygon.

use super::segment::{nearest, side};
use super::{Bounds, ring_edges};
use glam::DVec2;

/// Whether `point` is inside or on the border.
#[inline]
pub(crate) fn contains(polygon: &[DVec2], point: DVec2) -> bool {
    let mut from = polygon[polygon.len() - 1] - point;
    for &vertex in polygon {
        let to = vertex - point;
        if from.perp_dot(to) < 0.0 {
            return false;
        }
        from = to;
    }
    true
}

/// The point of the border nearest to `point`.
pub(crate) fn nearest_on_border(polygon: &[DVec2], point: DVec2) -> DVec2 {
    let candidates = ring_edges(polygon).map(|(a, b)| nearest(a, b, point));
    candidates
        .fold(polygon[0], |best, p| if p.distance_squared(point) < best.distance_squared(point) { p } else { best })
}

/// The mean of the vertices, which lies inside.
pub(crate) fn middle(polygon: &[DVec2]) -> DVec2 {
    polygon.iter().sum::<DVec2>() / polygon.len() as f64
}

/// The half-planes `normal . p >= offset` that bound the polygon once it has grown by `slack`. Those of its box are
/// among them, or a sharp corner would grow far more than that.
pub(crate) fn half_planes(polygon: &[DVec2], slack: f64) -> impl Iterator<Item = (DVec2, f64)> + '_ {
    let Bounds { min, max } = Bounds::of(polygon.iter().copied());
    let of_box = [(DVec2::X, min), (DVec2::Y, min), (DVec2::NEG_X, max), (DVec2::NEG_Y, max)];
    let of_edges = ring_edges(polygon).map(|(a, b)| ((b - a).perp().normalize(), a));
    of_box.into_iter().chain(of_edges).map(move |(normal, on)| (normal, normal.dot(on) - slack))
}

/// The part of any ring that lies in the polygon. Points inside keep their winding number.
pub(crate) fn clip_ring(polygon: &[DVec2], ring: &[DVec2]) -> Vec<DVec2> {
    let mut kept = ring.to_vec();
    for (a, b) in ring_edges(polygon) {
        let whole = std::mem::take(&mut kept);
        for (p, q) in ring_edges(&whole) {
            let (at_p, at_q) = (side(a, b, p), side(a, b, q));
            if at_p >= 0.0 {
                kept.push(p);
            }
            if (at_p < 0.0) != (at_q < 0.0) {
                // Measure from the nearer end, which a very distant vertex cannot then blur.
                let (near, far, at_near, at_far) =
                    if at_p.abs() < at_q.abs() { (p, q, at_p, at_q) } else { (q, p, at_q, at_p) };
                kept.push(near + (far - near) * (at_near / (at_near - at_far)));
            }
        }
    }
    kept
}
