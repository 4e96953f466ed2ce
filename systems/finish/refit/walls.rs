//! The walls near a chain, as limits on its moves: each point stays in front of them, and each leg passes their corners
//! on the side that it did.

use super::chain::{Chain, distance_squared, nearest};
use super::programme::Limit;
use ringroute::prelude::*;
use std::collections::BTreeSet;

/// Walls further than this many ranges from a leg are left to the final check.
pub const REACH: f64 = 1.5;
/// A chain keeps this many tolerances from walls, to leave room for rounding.
const ROOM: f64 = 1.0;
/// What it costs to go one range into a wall.
const PENALTY: f64 = 1000.0;

/// A wall, with free space on its left.
pub type Wall = [DVec2; 2];

/// The walls that can be reached from a leg without going further from it than `reach`.
pub fn near(map: &Map, from: DVec2, to: DVec2, reach: f64) -> Vec<Wall> {
    let mut pending: Vec<usize> = map.locate(from.midpoint(to)).map(Place::cell).into_iter().collect();
    let mut known: BTreeSet<usize> = pending.iter().copied().collect();
    let mut walls = Vec::new();
    while let Some(cell) = pending.pop() {
        let corners = map.cell(cell);
        for (index, beyond) in map.neighbours(cell).enumerate() {
            let (a, b) = (corners[index], corners[(index + 1) % corners.len()]);
            let squares = [(a, b, from), (a, b, to), (from, to, a), (from, to, b)];
            let is_near =
                squares.iter().any(|&(start, end, point)| distance_squared(start, end, point) < reach * reach);
            if is_near || straddles([a, b], [from, to]) && straddles([from, to], [a, b]) {
                match beyond {
                    Some(beyond) => pending.extend(known.insert(beyond).then_some(beyond)),
                    None => walls.push([a, b]),
                }
            }
        }
    }
    walls
}

/// Whether two points are on opposite sides of a line.
fn straddles([a, b]: [DVec2; 2], [from, to]: [DVec2; 2]) -> bool {
    (to - from).perp_dot(a - from) * (to - from).perp_dot(b - from) < 0.0
}

/// A corner that a leg passes.
struct Corner {
    leg: usize,
    at: DVec2,
    /// 1 on the left, and -1 on the right.
    side: f64,
}

/// A line between a point and a wall.
struct Front {
    point: usize,
    on: DVec2,
    /// The unit normal toward the point.
    normal: DVec2,
}

#[derive(Default)]
pub struct Walls {
    corners: Vec<Corner>,
    fronts: Vec<Front>,
    tolerance: f64,
}

impl Walls {
    pub fn new(tolerance: f64) -> Self {
        Self { tolerance, ..Self::default() }
    }

    /// Has a leg pass some walls as the free segment from `from` to `to` does.
    pub fn pass(&mut self, leg: usize, [from, to]: [DVec2; 2], walls: &[Wall]) {
        let left = (to - from).normalize_or_zero().perp();
        for &[a, b] in walls {
            // A corner on the leg is on the side of its wall, and a wall along the leg on the side that is not free.
            let behind = a - (b - a).perp();
            for (at, other) in [(a, b), (b, a)] {
                let mut offsets = [at, other, behind].into_iter().map(|point| left.dot(point - from));
                if let Some(offset) = offsets.find(|offset| offset.abs() > self.tolerance) {
                    self.corners.push(Corner { leg, at, side: offset.signum() });
                }
            }
        }
    }

    /// Has a point that is now at `at` stay in front of some walls.
    pub fn face(&mut self, point: usize, at: DVec2, walls: &[Wall]) {
        for &[a, b] in walls {
            let on = nearest(a, b, at);
            let (away, distance) = (at - on).normalize_and_length();
            if distance < REACH {
                let normal = if distance > self.tolerance { away } else { (b - a).normalize_or_zero().perp() };
                self.fronts.push(Front { point, on, normal });
            }
        }
    }

    /// Adds a limit for the walls that the chain is in, or within `margin` of: the few nearest, of each leg and point.
    pub fn add_limits(&self, chain: &Chain, margin: f64, limits: &mut Vec<Limit>) {
        let room = ROOM * self.tolerance;
        let mut found: Vec<(Subject, Limit)> = Vec::new();
        for &Corner { leg, at, side } in &self.corners {
            let start = chain.points[leg];
            let (direction, length) = (chain.points[leg + 1] - start).normalize_and_length();
            let along = direction.dot(at - start);
            let toward = side * direction.perp();
            let value = room - toward.dot(at - start);
            if value > -margin && along > -room && along < length + room && length > room {
                let share = (along / length).clamp(0.0, 1.0);
                let mut limit = Limit::new(value, PENALTY);
                chain.bear_on_leg(&mut limit, leg, share, toward);
                found.push((Subject::Leg { leg, is_left: side > 0.0, quarter: (3.99 * share) as u8 }, limit));
            }
        }
        for &Front { point, on, normal } in &self.fronts {
            let value = room - normal.dot(chain.points[point] - on);
            if value > -margin {
                let mut limit = Limit::new(value, PENALTY);
                chain.bear_on_point(&mut limit, point, -normal);
                found.push((Subject::Point { point, facing: (2.0 * normal).round().as_ivec2().to_array() }, limit));
            }
        }
        found.sort_unstable_by(|a, b| a.0.cmp(&b.0).then(b.1.value.total_cmp(&a.1.value)));
        found.dedup_by_key(|(subject, _)| *subject);
        limits.extend(found.into_iter().map(|(_, limit)| limit).filter(Limit::can_change));
    }
}

/// What a limit bears on, and from where. Of limits with the same subject, only the tightest counts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Subject {
    Leg { leg: usize, is_left: bool, quarter: u8 },
    Point { point: usize, facing: [i32; 2] },
}
