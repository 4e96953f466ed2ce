//! Quick answers for a goal that is one convex polygon, in all but the cases that graze it.

use crate::geometry::{Shape, convex, ring_area, ring_edges, segment};
use glam::DVec2;

#[derive(Clone, Debug)]
pub(super) struct Convex {
    /// Each vertex, with the half-plane `normal . p >= offset` of the side that starts there.
    sides: Vec<(DVec2, DVec2, f64)>,
}

impl Convex {
    pub fn new(shape: &Shape) -> Option<Self> {
        let ([polygon], [], []) = (&shape.polygons[..], &shape.lines[..], &shape.points[..]) else { return None };
        let [ring] = &polygon.rings[..] else { return None };
        let mut ring = ring.clone();
        ring.dedup();
        ring.pop_if(|last| Some(&*last) == polygon.rings[0].first());
        if ring_area(&ring) < 0.0 {
            ring.reverse();
        }
        let is_convex = ring.len() <= 64 && ring.iter().all(|&vertex| convex::contains(&ring, vertex));
        let side = |(vertex, next): (DVec2, DVec2)| {
            let normal = (next - vertex).normalize().perp();
            (vertex, normal, normal.dot(vertex))
        };
        (is_convex && shape.radius == 0.0 && ring_area(&ring) > 0.0)
            .then(|| Self { sides: ring_edges(&ring).map(side).collect() })
    }

    /// Whether a point is inside, unless it is outside by no more than `slack`.
    #[inline]
    pub fn contains(&self, point: DVec2, slack: f64) -> Option<bool> {
        let outside = |&(_, normal, offset): &(DVec2, DVec2, f64)| offset - normal.dot(point);
        let gap = self.sides.iter().map(outside).fold(0.0, greater);
        (gap <= 0.0 || gap > slack).then_some(gap <= 0.0)
    }

    /// Whether a segment meets it, unless it passes within about `slack` of the border.
    #[inline]
    pub fn touches(&self, a: DVec2, b: DVec2, slack: f64) -> Option<bool> {
        let (mut gap, mut left, mut right) = (f64::NEG_INFINITY, f64::NEG_INFINITY, f64::NEG_INFINITY);
        for &(vertex, normal, offset) in &self.sides {
            gap = greater(gap, offset - greater(normal.dot(a), normal.dot(b)));
            let side = segment::side(a, b, vertex);
            (left, right) = (greater(left, side), greater(right, -side));
        }
        let (across, margin) = (-greater(-left, -right), slack * slack * a.distance_squared(b));
        if gap > slack || (across < 0.0 && across * across > margin) {
            Some(false)
        } else {
            (gap < 0.0 && across > 0.0).then_some(true)
        }
    }
}

/// As `f64::max` without its care for NaN, in one instruction.
#[inline]
fn greater(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}
