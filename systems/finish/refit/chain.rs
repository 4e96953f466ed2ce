//! The stretch of a route that is being refitted, measured in ranges.

use super::programme::{Limit, Quadratic};
use ringroute::prelude::*;

/// Round a bend, sight is worked out with chords, which fall short of the range. So a point beyond the end of a leg
/// counts as further off, by this share of how far beyond it is and by this much at most.
const BEYOND_THE_END: f64 = 0.03;
const CHORDS: f64 = 3e-4;

/// A leg is priced as if it had this much length besides, at right angles, so that one of no length has a gradient.
const SHORTEST: f64 = 0.02;

/// Points in order. Leg `i` joins point `i` to the next.
#[derive(Clone)]
pub struct Chain {
    pub points: Vec<DVec2>,
    /// Whether the first point and the last stay where they are. All others may move.
    pub is_anchored: [bool; 2],
}

/// The way from a leg to a point.
#[derive(Clone, Copy)]
pub struct Offset {
    pub leg: usize,
    pub distance: f64,
    /// The gradient of the distance, with respect to the point.
    pub away: DVec2,
    /// How far along the leg its nearest point is, from 0 to 1.
    pub share: f64,
}

impl Chain {
    pub fn legs(&self) -> std::ops::Range<usize> {
        0..self.points.len() - 1
    }

    /// The points that may move.
    pub fn movable(&self) -> std::ops::Range<usize> {
        usize::from(self.is_anchored[0])..self.points.len() - usize::from(self.is_anchored[1])
    }

    /// A point's position among those that may move.
    fn unknown(&self, point: usize) -> Option<usize> {
        self.movable().contains(&point).then(|| point - self.movable().start)
    }

    /// Tells a limit how it changes as a point moves.
    pub fn bear_on_point(&self, limit: &mut Limit, point: usize, gradient: DVec2) {
        if let Some(unknown) = self.unknown(point) {
            limit.add(unknown, gradient);
        }
    }

    /// Tells a limit how it changes as the point so far along a leg moves.
    pub fn bear_on_leg(&self, limit: &mut Limit, leg: usize, share: f64, gradient: DVec2) {
        self.bear_on_point(limit, leg, gradient * (1.0 - share));
        self.bear_on_point(limit, leg + 1, gradient * share);
    }

    #[inline]
    pub fn distance_squared(&self, leg: usize, to: DVec2) -> f64 {
        distance_squared(self.points[leg], self.points[leg + 1], to)
    }

    pub fn nearest_leg(&self, to: DVec2) -> (usize, f64) {
        let mut nearest = (0, f64::INFINITY);
        for leg in self.legs() {
            let square = self.distance_squared(leg, to);
            if square < nearest.1 {
                nearest = (leg, square);
            }
        }
        (nearest.0, nearest.1.sqrt())
    }

    pub fn offset(&self, leg: usize, to: DVec2) -> Offset {
        let start = self.points[leg];
        let (direction, length) = (self.points[leg + 1] - start).normalize_and_length();
        let along = direction.dot(to - start);
        let foot = along.clamp(0.0, length);
        let (mut away, distance) = (to - start - direction * foot).normalize_and_length();
        let shortfall = BEYOND_THE_END * (along - foot).abs();
        if shortfall > 0.0 && shortfall < CHORDS {
            away += direction * BEYOND_THE_END.copysign(along - foot);
        }
        let share = if length > 0.0 { foot / length } else { 0.0 };
        Offset { leg, distance: distance + shortfall.min(CHORDS), away, share }
    }

    /// What the legs cost, given the cost of a length.
    pub fn cost(&self, leg_cost: impl Fn(f64) -> f64) -> f64 {
        self.points.windows(2).map(|leg| leg_cost(leg[0].distance(leg[1]))).sum()
    }

    /// About how that cost changes as the points move.
    pub fn cost_model(&self, leg_cost: impl Fn(f64) -> f64) -> Quadratic {
        let mut model = Quadratic::zero(self.movable().len());
        for leg in self.legs() {
            let vector = self.points[leg + 1] - self.points[leg];
            let length = (vector.length_squared() + SHORTEST * SHORTEST).sqrt();
            let slope = (leg_cost(1.001 * length) - leg_cost(length)) / (0.001 * length);
            let along = vector / length;
            let mut turning = Vec::with_capacity(2);
            for (point, sign) in [(leg, -1.0), (leg + 1, 1.0)] {
                if let Some(unknown) = self.unknown(point) {
                    model.gradient[unknown] += sign * slope * along;
                    turning.push((unknown, sign * along.perp()));
                }
            }
            model.add_square(slope / length, &turning);
        }
        model
    }
}

/// The square of the distance from the segment `ab` to a point.
#[inline]
pub fn distance_squared(a: DVec2, b: DVec2, to: DVec2) -> f64 {
    nearest(a, b, to).distance_squared(to)
}

/// The point of the segment `ab` that is nearest to another.
#[inline]
pub fn nearest(a: DVec2, b: DVec2, to: DVec2) -> DVec2 {
    let way = b - a;
    a + way * (way.dot(to - a) / way.length_squared().max(f64::MIN_POSITIVE)).clamp(0.0, 1.0)
}
