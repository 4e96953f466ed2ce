//! What a leg costs the vehicle.
//!
//! A cost is a time, written as the distance that the vehicle would cover in it at full speed. With no acceleration
//! that is the length. With one it is never less, so whatever bounds a length from below bounds a cost too.

use super::corners::Rounder;
use crate::map::{Leg, Paths, Place};
use crate::problem::{Input, Motion};
use crate::work;

/// How many bent legs are remembered; a power of two.
const REMEMBERED: usize = 1 << 15;

/// A leg as the vehicle travels it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Travel {
    /// The shortest path, but with the length that is travelled.
    pub path: Leg,
    pub cost: f64,
}

impl Travel {
    /// A leg of no length.
    pub const NONE: Self = Self { path: Leg::straight(0.0), cost: 0.0 };

    #[inline]
    pub fn reversed(self) -> Self {
        Self { path: self.path.reversed(), ..self }
    }
}

/// The distance that a vehicle needs to reach its speed and come to rest again; 0 if it never stops.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Ramp(pub f64);

impl Ramp {
    pub fn of(motion: &Motion) -> Self {
        Self(motion.speed.zip(motion.acceleration).map_or(0.0, |(speed, acceleration)| speed * speed / acceleration))
    }

    /// The cost of a straight leg. No way of that length costs less, however it bends.
    #[inline]
    pub fn cost(self, length: f64) -> f64 {
        if length >= self.0 { length + self.0 } else { 2.0 * (length * self.0).sqrt() }
    }

    /// The length of the straight leg that has this cost.
    #[inline]
    pub fn reach(self, cost: f64) -> f64 {
        if cost >= 2.0 * self.0 { cost - self.0 } else { cost.max(0.0).powi(2) / (4.0 * self.0) }
    }
}

/// Finds the legs of one vehicle.
pub(super) struct Pilot {
    pub ramp: Ramp,
    /// Whether legs keep to their shortest paths, though they cost what they would with their corners rounded. Rounding
    /// adds length, so under a limit on length alone it is left to the `finish` stage, which knows how much is spare.
    is_taut: bool,
    rounder: Rounder,
    /// The length and cost of bent legs, by a hash of their ends.
    known: Vec<Known>,
    pub work: u64,
}

#[derive(Clone, Copy, Default)]
struct Known {
    ends: u64,
    length: f64,
    cost: f64,
}

impl Pilot {
    pub fn new(input: &Input) -> Self {
        let is_taut = input.fleet.max_length.is_some() && input.fleet.max_duration.is_none();
        Self { ramp: Ramp::of(&input.motion), is_taut, rounder: Rounder::default(), known: Vec::new(), work: 0 }
    }

    /// Whether the vehicle comes to rest at every point.
    #[inline]
    pub fn stops(&self) -> bool {
        self.ramp.0 > 0.0
    }

    /// The leg between two places, if it costs less than `limit`.
    #[inline]
    pub fn leg_below(&mut self, paths: &mut Paths, a: Place, b: Place, limit: f64) -> Option<Travel> {
        if self.stops() {
            return self.stopping_leg_below(paths, a, b, limit);
        }
        paths.leg_below(a, b, limit).map(|path| Travel { path, cost: path.length })
    }

    #[inline(never)]
    fn stopping_leg_below(&mut self, paths: &mut Paths, a: Place, b: Place, limit: f64) -> Option<Travel> {
        let mut path = paths.leg_below(a, b, self.ramp.reach(limit))?;
        let mut cost = self.ramp.cost(path.length);
        if !path.is_straight() {
            let rounded = self.measure(paths, a, path, b);
            cost = rounded.cost;
            if !self.is_taut {
                path.length = rounded.length;
            }
        }
        (cost < limit).then_some(Travel { path, cost })
    }

    fn measure(&mut self, paths: &mut Paths, a: Place, path: Leg, b: Place) -> Known {
        let ends = a.hash().min(b.hash()) ^ a.hash().max(b.hash()).rotate_left(23);
        let slot = ends as usize & (REMEMBERED - 1);
        self.known.resize(REMEMBERED, Known::default());
        if self.known[slot].ends != ends {
            let mut known = Known { ends, ..Known::default() };
            for piece in self.rounder.round(paths, self.ramp, a, path, b).windows(2) {
                let length = piece[0].pos().distance(piece[1].pos());
                known.length += length;
                known.cost += self.ramp.cost(length);
                self.work += work::ROUNDED_CORNER;
            }
            self.known[slot] = known;
        }
        self.known[slot]
    }

    /// Replaces `out` with the places at which the vehicle turns on a leg.
    pub fn bends(&mut self, paths: &mut Paths, [a, b]: [Place; 2], path: Leg, out: &mut Vec<Place>) {
        out.clear();
        if self.stops() && !self.is_taut {
            let line = self.rounder.round(paths, self.ramp, a, path, b);
            out.extend_from_slice(&line[1..line.len() - 1]);
        } else {
            paths.bends(path, |bend| out.push(bend));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cost_is_the_time_at_full_speed_and_reach_undoes_it() {
        let motion = Motion { speed: Some(3.0), acceleration: Some(1.5), ..Motion::default() };
        for motion in [motion, Motion { acceleration: None, ..motion }] {
            let ramp = Ramp::of(&motion);
            for length in [0.0, 0.5, 5.9, 6.0, 7.0, 100.0] {
                assert!((ramp.cost(length) - 3.0 * motion.leg_time(length)).abs() < 1e-12);
                assert!((ramp.reach(ramp.cost(length)) - length).abs() < 1e-12);
            }
        }
    }
}
