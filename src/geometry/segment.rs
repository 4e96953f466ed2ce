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

/// The point of the segment `cd` nearest to the segment `ab`, and the squared distance between the two.
pub(crate) fn approach(a: DVec2, b: DVec2, c: DVec2, d: DVec2) -> (DVec2, f64) {
    let (at_c, at_d) = (side(a, b, c), side(a, b, d));
    if at_c * at_d < 0.0 && side(c, d, a) * side(c, d, b) < 0.0 {
        let crossing = c + (d - c) * (at_c / (at_c - at_d));
        // Between segments that are all but collinear the signs are noise, so measure the crossing like any point.
        let gap = nearest(a, b, crossing).distance_squared(crossing);
        if gap <= 1e-24 * a.distance_squared(b) {
            return (crossing, gap);
        }
    }
    let candidates = [nearest(c, d, a), nearest(c, d, b), c, d].map(|p| (p, nearest(a, b, p).distance_squared(p)));
    candidates.into_iter().fold(candidates[0], |best, next| if next.1 < best.1 { next } else { best })
}
