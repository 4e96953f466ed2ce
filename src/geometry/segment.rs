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
    let measured = |point: DVec2| (point, nearest(a, b, point).distance_squared(point));
    let (at_c, at_d) = (side(a, b, c), side(a, b, d));
    let crosses = at_c * at_d < 0.0 && side(c, d, a) * side(c, d, b) < 0.0;
    // Between segments that are all but collinear the signs are noise, so measure the crossing like any point.
    let crossing = crosses.then(|| measured(c + (d - c) * (at_c / (at_c - at_d))));
    if let Some(exact) = crossing.filter(|&(_, gap)| gap <= 1e-24 * a.distance_squared(b)) {
        return exact;
    }
    let [first, others @ ..] = [nearest(c, d, a), nearest(c, d, b), c, d].map(measured);
    crossing.into_iter().chain(others).fold(first, |best, next| if next.1 < best.1 { next } else { best })
}

#[cfg(test)]
mod tests {
    use super::*;
    use glam::dvec2;

    #[test]
    fn a_tiny_segment_far_from_the_origin_meets_the_one_that_it_crosses() {
        let edge = [dvec2(3.700_010_827_9, -9.249_990_060_422), dvec2(-3.699_990_444, -9.249_990_060_419)];
        for i in 0..100 {
            let a = dvec2(0.037 * f64::from(i) - 1.0, -9.250_043_869);
            let (point, squared) = approach(a, a + dvec2(1.3e-5, 7.4e-5), edge[0], edge[1]);
            assert!(squared < 1e-24 && point.distance(a) < 1e-4, "{point} is {squared:e} from the segment at {a}");
        }
    }
}
