//! Lines of sight that all pass through one point, and how far along each the range lasts.

use super::floor::Floor;
use super::patch::{Cutter, HalfPlane, Patch};
use super::sensor::Sensor;
use crate::geometry::{Bounds, segment};
use crate::map::Cone;
use glam::DVec2;

/// The most times that a cone is halved to follow the rim.
const MOST_HALVINGS: u32 = 16;

/// The lines of sight through `apex`. They start there, or on a straight leg of the route behind it. What they reach
/// is a disc in the first case and the loop of a conchoid in the second: convex in both.
pub(super) struct Fan {
    apex: DVec2,
    /// The unit normal of the leg, toward the apex.
    forward: DVec2,
    /// The distance from the leg's line to the apex.
    behind: f64,
    range: f64,
    sag: f64,
    slack: f64,
}

impl Fan {
    /// The view from a point.
    pub fn from_point(sensor: &Sensor, apex: DVec2) -> Self {
        Self { apex, forward: DVec2::ZERO, behind: 0.0, range: sensor.range, sag: sensor.sag, slack: sensor.slack() }
    }

    /// The view past a corner from the line through `a` and `b`, which has the corner on its left.
    pub fn past_corner(sensor: &Sensor, corner: DVec2, a: DVec2, b: DVec2) -> Self {
        let forward = (b - a).perp().normalize();
        Self { forward, behind: forward.dot(corner - a).max(0.0), ..Self::from_point(sensor, corner) }
    }

    /// Takes out of one cell of `unseen` what the lines of sight in `cone` reach.
    pub fn erase(&self, cone: Cone, cell: usize, unseen: &mut Floor) {
        if unseen.is_bare(cell) {
            return;
        }
        let (right, left) = (cone.right.normalize(), cone.left.normalize());
        // The third side keeps the slack of a narrow cone from reaching far behind the apex.
        let ahead = -(right + left).normalize_or(right.perp()).perp();
        let planes = [right, -left, ahead].map(|along| HalfPlane::left_of(self.apex, along));
        let bounds = Bounds::of([self.apex]).grown(self.range - self.behind);
        let cutter = Cutter { planes: &planes, bounds, slack: self.slack };
        unseen.erase_some(cell, &cutter, |patch, kept| self.keep_beyond_rim(patch, [right, left], MOST_HALVINGS, kept));
    }

    /// How far past the apex the range lasts in a unit direction.
    #[inline]
    fn reach(&self, direction: DVec2) -> f64 {
        if self.behind == 0.0 {
            return self.range;
        }
        (self.range - self.behind / direction.dot(self.forward).max(f64::MIN_POSITIVE)).max(0.0)
    }

    #[inline]
    fn reaches(&self, point: DVec2) -> bool {
        if self.behind == 0.0 {
            return point.distance_squared(self.apex) <= (self.range + self.slack).powi(2);
        }
        let (direction, distance) = (point - self.apex).normalize_and_length();
        distance <= self.reach(direction) + self.slack
    }

    /// Adds to `kept` what is out of range of a patch between two directions, and says whether any of it is in range.
    fn keep_beyond_rim(&self, patch: Patch, [right, left]: [DVec2; 2], halvings: u32, kept: &mut Vec<Patch>) -> bool {
        if patch.points.iter().all(|&point| self.reaches(point)) {
            return true;
        }
        let (of_right, of_left) = (self.reach(right), self.reach(left));
        let holds_forward = Cone { right, left }.holds(self.forward);
        let furthest = if holds_forward { self.range - self.behind } else { of_right.max(of_left) };
        if patch.distance(self.apex) >= furthest {
            kept.push(patch);
            return false;
        }
        let middle = (right + left).normalize_or(right.perp());
        let from = right * of_right;
        let to = left * of_left;
        let between = middle * self.reach(middle);
        if halvings == 0 || segment::nearest(from, to, between).distance(between) <= self.sag * self.range {
            let chord = HalfPlane::left_of(self.apex + from, (to - from).normalize_or(middle.perp()));
            let (seen, beyond) = patch.split(chord.grown(self.slack), 0.25 * self.slack);
            kept.extend(beyond);
            return seen.is_some();
        }
        let count = kept.len();
        let mut lost = false;
        let (on_left, on_right) = patch.clone().split(HalfPlane::left_of(self.apex, middle), 0.0);
        for (half, cone) in [(on_right, [right, middle]), (on_left, [middle, left])] {
            lost |= half.is_some_and(|half| self.keep_beyond_rim(half, cone, halvings - 1, kept));
        }
        if !lost {
            kept.truncate(count);
            kept.push(patch);
        }
        lost
    }
}
