//! Whether a route can be followed, within the slack, without crossing a wall or passing where two touch.
//!
//! The slack makes a small square of each point of the route, and of each leg the tube that the square sweeps.
//! Walls cut squares and tubes into faces. A traveller begins in a free face of the first square, and may go on to
//! any face of the next square that shares a face of the tube with his own. Thick walls, thin walls and gaps of
//! zero width all stop him in the same way: they cut the tube in two.

use super::capsules::Capsule;
use super::tolerance::Tolerance;
use super::walls::Walls;
use crate::geometry::area::{self, Ring};
use crate::geometry::{Polygon, segment};
use glam::DVec2;
use std::f64::consts::FRAC_1_SQRT_2;

/// Why a route cannot be followed.
pub(super) enum Blockage {
    /// Its first point is not in free space.
    Start,
    /// A leg crosses a wall of the obstacle `owner`, or of the map.
    Wall { leg: usize, owner: usize, at: DVec2 },
    /// A leg passes a gap of zero width.
    Pinch { leg: usize, at: DVec2 },
    /// A closed route leaves from one side of a wall and comes back to the other.
    OtherSide,
}

pub(super) fn follow(walls: &Walls, legs: &[Capsule], closed: bool, tolerance: Tolerance) -> Result<(), Blockage> {
    let traveller = Traveller { walls, tolerance };
    let first = legs[0].a;
    let home = Capsule::between(legs[legs.len() - 1].b, first);
    let travel = |side: DVec2, hurried: bool| {
        let last = legs.iter().try_fold(vec![side], |sides, leg| {
            let quickly = if hurried { traveller.stride(leg, &sides) } else { Vec::new() };
            if quickly.is_empty() { traveller.cross(leg, &sides) } else { Ok(quickly) }
        })?;
        let is_home = || traveller.cross(&home, &last).is_ok_and(|sides| sides.contains(&side));
        if !closed || is_home() { Ok(()) } else { Err(Blockage::OtherSide) }
    };
    let mut furthest = Blockage::Start;
    for side in traveller.sides(first).into_iter().filter(|&side| walls.is_free(side)) {
        match travel(side, true).or_else(|_| travel(side, false)) {
            Ok(()) => return Ok(()),
            Err(blockage) => furthest = std::cmp::max_by_key(furthest, blockage, Blockage::legs_begun),
        }
    }
    Err(furthest)
}

impl Blockage {
    fn legs_begun(&self) -> usize {
        match self {
            Self::Start => 0,
            Self::Wall { leg, .. } | Self::Pinch { leg, .. } => leg + 1,
            Self::OtherSide => usize::MAX,
        }
    }
}

struct Traveller<'a> {
    walls: &'a Walls,
    tolerance: Tolerance,
}

impl Traveller<'_> {
    /// One point of each face of the square around `point`.
    fn sides(&self, point: DVec2) -> Vec<DVec2> {
        let faces = self.faces(&Capsule::between(point, point));
        faces.map_or(vec![point], |faces| faces.iter().map(|face| face.rings[0][0]).collect())
    }

    /// The sides at the end of `leg` that can be reached from the given sides at its beginning.
    fn cross(&self, leg: &Capsule, sides: &[DVec2]) -> Result<Vec<DVec2>, Blockage> {
        let mut ahead = self.sides(leg.b);
        let Some(mut faces) = self.faces(leg) else { return Ok(ahead) };
        faces.retain(|face| sides.iter().any(|&side| self.holds(face, side)));
        ahead.retain(|&side| faces.iter().any(|face| self.holds(face, side)));
        if ahead.is_empty() { Err(self.blockage(leg, &faces)) } else { Ok(ahead) }
    }

    /// Points around the end of `leg` that a straight line from one of `sides` reaches, well clear of every wall.
    /// It is much quicker than [`Self::cross`] and as safe, but may overlook a side.
    fn stride(&self, leg: &Capsule, sides: &[DVec2]) -> Vec<DVec2> {
        const AROUND: [[f64; 2]; 8] =
            [[0.7, 0.3], [0.3, 0.7], [-0.3, 0.7], [-0.7, 0.3], [-0.7, -0.3], [-0.3, -0.7], [0.3, -0.7], [0.7, -0.3]];
        let near = self.near(leg);
        let is_clear = |a, b| near.iter().all(|wall| wall.gap(&Capsule::between(a, b)) > 2.0 * self.tolerance.seal);
        let around = AROUND.iter().map(|&offset| leg.b + DVec2::from(offset) * self.tolerance.slack);
        around.filter(|&point| sides.iter().any(|&side| is_clear(side, point))).collect()
    }

    /// The walls that may cut the tube along `leg`.
    fn near(&self, leg: &Capsule) -> Vec<&Capsule> {
        self.walls.edges.within(leg, self.reach()).collect()
    }

    fn reach(&self) -> f64 {
        self.tolerance.slack + 2.0 * self.tolerance.seal
    }

    fn holds(&self, face: &Polygon, point: DVec2) -> bool {
        let is_on = |(a, b)| segment::nearest(a, b, point).distance(point) <= self.tolerance.hair / 2.0;
        face.contains(point) || face.edges().any(is_on)
    }

    /// The faces of the tube along `leg`, or `None` if no wall is near it.
    fn faces(&self, leg: &Capsule) -> Option<Vec<Polygon>> {
        let Tolerance { slack, seal, hair, .. } = self.tolerance;
        let near = self.near(leg);
        if near.is_empty() {
            return None;
        }
        let mut cuts: Vec<Ring> = near.iter().map(|wall| swept(wall.a, wall.b, hair)).collect();
        // Two straight walls are nearest at an end of one, so a blot on each end closes every gap of zero width.
        let mut ends: Ring = near.iter().flat_map(|wall| [wall.a, wall.b]).collect();
        ends.retain(|&end| segment::nearest(leg.a, leg.b, end).distance(end) <= self.reach());
        ends.dedup();
        cuts.extend(ends.into_iter().map(|end| swept(end, end, seal)));
        for round in near.iter().filter(|wall| wall.radius > 0.0) {
            let bridges = near.iter().filter(|wall| round.gap(wall) <= seal).map(|wall| round.nearest_points(wall));
            cuts.extend(bridges.map(|(a, b)| swept(a, b, hair)));
        }
        Some(area::subtract(&[swept(leg.a, leg.b, slack * FRAC_1_SQRT_2)], &cuts))
    }

    /// What stops a leg at the far end of the faces that it has `reached`.
    fn blockage(&self, leg: &Capsule, reached: &[Polygon]) -> Blockage {
        let (slack, forward) = (self.tolerance.slack, (leg.b - leg.a).normalize_or_zero());
        let corners = reached.iter().flat_map(|face| &face.rings[0]);
        let stop = corners.max_by(|p, q| p.dot(forward).total_cmp(&q.dot(forward))).map_or(leg.a, |&stop| stop);
        let here = Capsule::between(stop, stop);
        let near: Vec<&Capsule> = self.walls.edges.within(&here, 2.0 * slack).collect();
        let Some(wall) = near.iter().min_by(|a, b| a.gap(&here).total_cmp(&b.gap(&here))) else {
            return Blockage::Pinch { leg: leg.owner, at: stop };
        };
        let corner = near.iter().flat_map(|wall| [wall.a, wall.b]).find(|end| end.distance(stop) <= 20.0 * slack);
        let at = corner.unwrap_or_else(|| segment::nearest(leg.a, leg.b, leg.nearest_points(wall).0));
        if near.len() > 1 && self.walls.is_free(stop + forward * 40.0 * slack) {
            Blockage::Pinch { leg: leg.owner, at }
        } else {
            Blockage::Wall { leg: leg.owner, owner: wall.owner, at }
        }
    }
}

/// The counter-clockwise outline of what a square of side `2 * half` covers on its way from `a` to `b`.
fn swept(a: DVec2, b: DVec2, half: f64) -> Ring {
    let ahead = DVec2::splat(half).copysign(b - a);
    let left = ahead.perp();
    if a == b {
        vec![a - ahead, a - left, a + ahead, a + left]
    } else {
        vec![a - ahead, a - left, b - left, b + ahead, b + left, a + left]
    }
}
