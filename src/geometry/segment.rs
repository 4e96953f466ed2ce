//! Measures on straight segments.

use glam::DVec2;

/// Positive if `p` is left of the line from `a` to `b`, negative if right.
#[inline]
pub(crate) fn side(a: DVec2, b: DVec2, p: DVec2) -> f64 {
    (b - a).perp_dot(p - a)
}

/// The point of the segment `ab` nearest to `p`.
#[inline]
pub(crate) fn nearest(a: DVec2, b: DVec2, p: DVec2) -> DVec2 {
    let (along, span) = ((p - a).dot(b - a), a.distance_squared(b));
    if along <= 0.0 {
        a
    } else if along >= span {
        b
    } else {
        a + (b - a) * (along / span)
    }
}

/// The length of a polyline.
pub(crate) fn polyline_length(points: &[DVec2]) -> f64 {
    points.windows(2).fold(0.0, |sum, pair| sum + pair[0].distance(pair[1]))
}
