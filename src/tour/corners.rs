//! The few points at which a vehicle that stops at each would turn on a leg.
//!
//! A shortest path follows a rounded corner in many small bends. One point, where the tangents meet, is a little
//! further and much quicker.

use super::travel::Ramp;
use crate::map::{Leg, Paths, Place};
use glam::DVec2;

/// The most that a run of bends may turn, in radians, and still become one point.
const SHARPEST: f64 = 2.3;

#[derive(Default)]
pub(super) struct Rounder {
    shortest: Vec<Place>,
    rounded: Vec<Place>,
}

impl Rounder {
    /// The line from `a` to `b`, both included. It is the same in both directions.
    pub fn round(&mut self, paths: &mut Paths, ramp: Ramp, a: Place, path: Leg, b: Place) -> &[Place] {
        let is_backward = a.hash() > b.hash();
        let (from, path, to) = if is_backward { (b, path.reversed(), a) } else { (a, path, b) };
        self.shortest.clear();
        self.shortest.push(from);
        paths.bends(path, |bend| self.shortest.push(bend));
        self.shortest.push(to);
        self.rounded.clear();
        self.rounded.push(from);
        let mut first = 1;
        while first + 1 < self.shortest.len() {
            let last = self.end_of_run(first, ramp);
            self.merge(paths, ramp, first, last);
            first = last + 1;
        }
        self.rounded.push(to);
        if is_backward {
            self.rounded.reverse();
        }
        &self.rounded
    }

    /// The angle by which the shortest path turns left at a bend.
    fn turn(&self, bend: usize) -> f64 {
        let [before, at, after] = [bend - 1, bend, bend + 1].map(|i| self.shortest[i].pos());
        libm::atan2((at - before).perp_dot(after - at), (at - before).dot(after - at))
    }

    /// The last of the bends from `first` on that turn the same way, and follow each other closely.
    fn end_of_run(&self, first: usize, ramp: Ramp) -> usize {
        let side = self.turn(first);
        let goes_on = |bend: usize| {
            let step = self.shortest[bend].pos().distance(self.shortest[bend + 1].pos());
            bend + 2 < self.shortest.len() && self.turn(bend + 1) * side > 0.0 && step < 4.0 * ramp.0
        };
        (first..).find(|&bend| !goes_on(bend)).unwrap_or(first)
    }

    /// Adds one point for a run of bends; or where that is blocked or slower, does the same for each half.
    fn merge(&mut self, paths: &mut Paths, ramp: Ramp, first: usize, last: usize) {
        if first == last {
            self.rounded.push(self.shortest[first]);
        } else if let Some(point) = self.meeting_point(paths, ramp, first, last) {
            self.rounded.push(point);
        } else {
            let middle = first.midpoint(last);
            self.merge(paths, ramp, first, middle);
            self.merge(paths, ramp, middle + 1, last);
        }
    }

    fn meeting_point(&self, paths: &mut Paths, ramp: Ramp, first: usize, last: usize) -> Option<Place> {
        let turn: f64 = (first..=last).map(|bend| self.turn(bend)).sum();
        let before = *self.rounded.last()?;
        let after = self.shortest[last + 1];
        let entering = (self.shortest[first].pos() - before.pos()).try_normalize()?;
        let leaving = (after.pos() - self.shortest[last].pos()).try_normalize()?;
        let crossing = entering.perp_dot(leaving);
        if turn.abs() > SHARPEST || crossing * turn <= 0.0 {
            return None;
        }
        let along = (after.pos() - before.pos()).perp_dot(leaving) / crossing;
        // A little further out, or rounding would take the tangents inside the corner.
        let outward = (entering - leaving).normalize_or_zero() * 2.0 * paths.map().tolerance();
        let point = before.pos() + entering * along + outward;

        let cost = |a: DVec2, b: DVec2| ramp.cost(a.distance(b));
        let between: f64 = (first..=last).map(|i| cost(self.shortest[i].pos(), self.shortest[i + 1].pos())).sum();
        if cost(before.pos(), point) + cost(point, after.pos())
            >= cost(before.pos(), self.shortest[first].pos()) + between
        {
            return None;
        }
        let place = paths.map().locate_near(point, self.shortest[first].cell())?;
        (paths.sees(before, place) && paths.sees(place, after)).then_some(place)
    }
}
