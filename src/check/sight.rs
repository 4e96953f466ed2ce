//! Whether a point is in sight of some segments, by the shadows that walls cast on them.
//!
//! In doubt it says yes: walls that a segment grazes cast no shadow on it.

use super::Check;
use super::capsules::{Capsule, Capsules};
use super::rim::rim;
use super::spans::{Line, Span, Spans};
use crate::geometry::{ring_edges, segment};
use glam::DVec2;

/// The angle between the vertices of the polygon in a round obstacle.
const ROUND_STEP: f64 = 0.2;
/// Walls within this many slacks of a segment are grazed.
const GRAZED: f64 = 4.0;
/// A sure line of sight keeps so many times as far from the walls, and thus passes no slit that the solver closes.
const SURE: f64 = 5.0;
/// Shadows that are apart by less than this share of a segment are one.
const SEAM: f64 = 1e-9;

pub(super) struct Sight {
    /// Bare segments, with no radius.
    pub walls: Capsules,
    grazed: f64,
}

impl Sight {
    pub fn new(check: &Check) -> Self {
        let cores = check.walls.edges.iter().map(|wall| Capsule::between(wall.a, wall.b));
        let rims = check.input.obstacles.iter().flat_map(|it| rim(&it.shape, it.shape.radius, ROUND_STEP));
        let rims: Vec<_> = rims.collect();
        let round = rims.iter().flat_map(|ring| ring_edges(ring)).map(|(a, b)| Capsule::between(a, b));
        Self { walls: Capsules::new(cores.chain(round).collect()), grazed: GRAZED * check.tolerance.slack }
    }

    /// Whether one of the segments has a point within `range` of `point` that sees it.
    pub fn is_seen(&self, point: DVec2, segments: &Capsules, range: f64) -> bool {
        near(point, segments, range).any(|segment| self.viewpoint(point, segment, range).is_some())
    }

    /// As [`Self::is_seen`] for the `most` nearest segments, but in doubt it says no. They must keep off the walls.
    pub fn is_surely_seen(&self, point: DVec2, segments: &Capsules, range: f64, most: usize) -> bool {
        let mut eyes = near(point, segments, range).take(most).filter_map(|edge| self.viewpoint(point, edge, range));
        eyes.any(|eye| self.walls.within(&Capsule::between(point, eye), SURE * self.grazed).next().is_none())
    }

    /// Whether no wall crosses the way from `point` to `eye`, but for those that `eye` is on.
    pub fn is_clear(&self, point: DVec2, eye: DVec2) -> bool {
        let blocks = |wall: &Capsule| crosses(wall, point, eye) && wall.distance(eye) > self.grazed;
        !self.walls.around(&Capsule::between(point, eye), self.grazed).any(blocks)
    }

    /// The share of the way from one point to another that comes before the first wall.
    pub fn clear_share(&self, from: DVec2, to: DVec2) -> f64 {
        let way = Capsule::between(from, to);
        let share = |wall: &Capsule| {
            let [near, far] = [from, to].map(|end| segment::side(wall.a, wall.b, end));
            near / (near - far)
        };
        self.walls.around(&way, self.grazed).filter(|wall| crosses(wall, from, to)).map(share).fold(1.0, f64::min)
    }

    /// A point of a segment that is within `range` of `point`, and in no shadow.
    fn viewpoint(&self, point: DVec2, segment: &Capsule, range: f64) -> Option<DVec2> {
        let nearest = segment::nearest(segment.a, segment.b, point);
        if self.is_clear(point, nearest) {
            return Some(nearest);
        }
        let line = Line::between(segment.a, segment.b);
        let in_range = line.span_near(&Capsule::between(point, point), range)?;
        let [a, b] = [in_range.from.max(0.0), in_range.to.min(line.length)].map(|along| line.at(along));
        let height = line.coordinates(point).y;
        if let Some(end) = [a, b].into_iter().find(|&end| self.is_clear(point, end)) {
            return Some(end);
        }
        if height.abs() <= self.grazed || a.distance(b) <= self.grazed {
            return None;
        }
        let triangle = if height > 0.0 { [point, a, b] } else { [point, b, a] };
        let whole = Spans::union([Span { from: 0.0, to: 1.0 }]);
        let mut shadows = Vec::new();
        for shadow in self.walls.in_triangle(triangle).filter_map(|wall| self.shadow(triangle, wall)) {
            if shadow.from <= 0.0 && shadow.to >= 1.0 {
                return None;
            }
            shadows.push(shadow);
        }
        let lit = whole.without(&Spans::union(shadows));
        let widest = lit.iter().max_by(|one, other| one.length().total_cmp(&other.length()))?;
        Some(triangle[1].lerp(triangle[2], widest.middle()))
    }

    /// The shares of the base of a counter-clockwise triangle that a wall hides from its apex.
    fn shadow(&self, [apex, a, b]: [DVec2; 3], wall: &Capsule) -> Option<Span> {
        // Each is positive inside the triangle, and linear along the wall.
        let from_first_side = |p| segment::side(apex, a, p);
        let from_second_side = |p| segment::side(b, apex, p);
        let above_base = |p| segment::side(a, b, p) - self.grazed * a.distance(b);
        let mut inside = Span { from: 0.0, to: 1.0 };
        let depths = |p| [from_first_side(p), from_second_side(p), above_base(p)];
        for (at_start, at_end) in depths(wall.a).into_iter().zip(depths(wall.b)) {
            match (at_start < 0.0, at_end < 0.0) {
                (true, true) => return None,
                (true, false) => inside.from = inside.from.max(at_start / (at_start - at_end)),
                (false, true) => inside.to = inside.to.min(at_start / (at_start - at_end)),
                (false, false) => {}
            }
        }
        let cast = |share: f64| {
            let p = wall.a.lerp(wall.b, share);
            from_first_side(p) / (from_first_side(p) + from_second_side(p))
        };
        let [one, other] = [inside.from, inside.to].map(cast);
        let is_cast = inside.from <= inside.to && one.is_finite() && other.is_finite();
        is_cast.then(|| Span { from: one.min(other) - SEAM, to: one.max(other) + SEAM })
    }
}

/// Whether a wall crosses the way from one point to another.
fn crosses(wall: &Capsule, from: DVec2, to: DVec2) -> bool {
    let parts = |a, b, p, q| (segment::side(a, b, p) < 0.0) != (segment::side(a, b, q) < 0.0);
    parts(from, to, wall.a, wall.b) && parts(wall.a, wall.b, from, to)
}

/// The segments within `range` of a point, the nearest first.
fn near(point: DVec2, segments: &Capsules, range: f64) -> impl Iterator<Item = &Capsule> {
    segments.by_distance(point).take_while(move |segment| segment.distance(point) <= range)
}
