//! The ground that a chain must keep within range, as limits on its moves.
//!
//! The ground is furthest from the chain at a few *peaks*: at a corner of its own, where one of its edges is as far from
//! one leg as from another, or inside, as far from three legs. If those are within range, all is. A peak between legs
//! moves with them, so one lane may give way where the next takes over. Walls that block the view play no part.

use super::chain::{Chain, Offset};
use super::programme::Limit;
use ringroute::prelude::*;

/// Of the peaks in one square of this side that belong to the same legs, only the highest counts.
const SQUARE: f64 = 0.2;
/// An edge is halved down to this length, to find where one leg takes over from another.
const SHORT_EDGE: f64 = 0.01;
/// What it costs to leave a peak one range out of range, for each range of its piece's size up to so many.
const PENALTY: f64 = 30.0;
const LARGE_PIECE: f64 = 10.0;

/// A convex piece of the ground, counter-clockwise, and a circle around it.
struct Piece {
    corners: Vec<DVec2>,
    centre: DVec2,
    radius: f64,
}

impl Piece {
    fn edges(&self) -> impl Iterator<Item = (DVec2, DVec2)> + '_ {
        self.corners.iter().copied().zip(self.corners.iter().copied().cycle().skip(1))
    }

    fn contains(&self, point: DVec2) -> bool {
        self.centre.distance_squared(point) <= self.radius * self.radius
            && self.edges().all(|(from, to)| (to - from).perp_dot(point - from) >= 0.0)
    }

    fn penalty(&self) -> f64 {
        PENALTY * self.radius.clamp(1.0, LARGE_PIECE)
    }
}

pub struct Ground {
    pieces: Vec<Piece>,
}

/// A point of the ground, with its nearest leg.
#[derive(Clone, Copy)]
struct Probe {
    at: DVec2,
    leg: usize,
    distance: f64,
}

/// The search for the peaks that are at least so far from a chain.
struct Peaks<'a> {
    chain: &'a Chain,
    least: f64,
    /// Each with a key that is the same for near twins.
    found: Vec<(Key, Limit)>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Key {
    square: [i32; 2],
    /// A bit for each leg.
    legs: u32,
}

impl Ground {
    pub fn new(polygons: impl Iterator<Item = Vec<DVec2>>) -> Self {
        let piece = |corners: Vec<DVec2>| {
            let centre = corners.iter().sum::<DVec2>() / corners.len() as f64;
            let radius = corners.iter().map(|corner| corner.distance(centre)).fold(0.0, f64::max);
            Piece { corners, centre, radius }
        };
        Self { pieces: polygons.map(piece).collect() }
    }

    /// A limit for each peak that is out of range, or within `margin` of being so.
    pub fn limits(&self, chain: &Chain, margin: f64) -> Vec<Limit> {
        let mut peaks = Peaks { chain, least: 1.0 - margin, found: Vec::new() };
        let mut probes = Vec::new();
        for piece in &self.pieces {
            if peaks.probe(piece.centre).distance + piece.radius < peaks.least {
                continue;
            }
            probes.clear();
            probes.extend(piece.corners.iter().map(|&corner| peaks.probe(corner)));
            for (index, &corner) in probes.iter().enumerate() {
                if corner.distance >= peaks.least {
                    peaks.add(corner.at, &[(chain.offset(corner.leg, corner.at), 1.0)], piece.penalty());
                }
                peaks.on_edge(corner, probes[(index + 1) % probes.len()], piece.penalty());
            }
        }
        for bend in chain.points.windows(3) {
            peaks.inside(self, inside_of_bend(bend[0], bend[1], bend[2]));
        }
        peaks.found.sort_unstable_by(|a, b| a.0.cmp(&b.0).then(b.1.value.total_cmp(&a.1.value)));
        peaks.found.dedup_by_key(|(key, _)| *key);
        peaks.found.into_iter().map(|(_, limit)| limit).collect()
    }
}

impl Peaks<'_> {
    fn probe(&self, at: DVec2) -> Probe {
        let (leg, distance) = self.chain.nearest_leg(at);
        Probe { at, leg, distance }
    }

    /// Adds a peak whose distance is a weighted mean of those from some legs.
    fn add(&mut self, at: DVec2, offsets: &[(Offset, f64)], penalty: f64) {
        let distance: f64 = offsets.iter().map(|(offset, weight)| offset.distance * weight).sum();
        let mut limit = Limit::new(distance - 1.0, penalty);
        let mut key = Key { square: (at / SQUARE).floor().as_ivec2().to_array(), legs: 0 };
        for &(offset, weight) in offsets {
            self.chain.bear_on_leg(&mut limit, offset.leg, offset.share, -weight * offset.away);
            key.legs |= 1 << offset.leg;
        }
        if distance >= self.least && limit.can_change() {
            self.found.push((key, limit));
        }
    }

    /// The distance from one leg is convex, so an edge has a peak only where the nearest leg changes.
    fn on_edge(&mut self, from: Probe, to: Probe, penalty: f64) {
        if from.leg == to.leg {
            return;
        }
        let (direction, length) = (to.at - from.at).normalize_and_length();
        if from.distance + to.distance + length < 2.0 * self.least {
            return;
        }
        let middle = from.at.midpoint(to.at);
        if length > SHORT_EDGE {
            let middle = self.probe(middle);
            self.on_edge(from, middle, penalty);
            self.on_edge(middle, to, penalty);
            return;
        }
        let behind = self.chain.offset(from.leg, middle);
        let ahead = self.chain.offset(to.leg, middle);
        let rise = behind.away.dot(direction);
        let fall = -ahead.away.dot(direction);
        if rise > 0.0 && fall > 0.0 && rise + fall > SHORT_EDGE {
            self.add(middle, &[(behind, fall / (rise + fall)), (ahead, rise / (rise + fall))], penalty);
        }
    }

    /// Looks near a point for one that is as far from its three nearest legs, by Newton's method.
    fn inside(&mut self, ground: &Ground, mut at: DVec2) {
        const STEPS: usize = 6;
        const LONGEST_STEP: f64 = 0.7;
        /// A little below 0, as between lanes that are all but parallel the ground is level up to the peak.
        const LEAST_WEIGHT: f64 = -0.2;
        for _ in 0..STEPS {
            let mut offsets: Vec<Offset> = self.chain.legs().map(|leg| self.chain.offset(leg, at)).collect();
            offsets.sort_unstable_by(|a, b| a.distance.total_cmp(&b.distance));
            let [a, b, c, ..] = offsets[..] else { return };
            let (to_b, to_c) = (b.away - a.away, c.away - a.away);
            let determinant = to_b.perp_dot(to_c);
            if determinant.abs() < SHORT_EDGE {
                return;
            }
            let step =
                (to_b.perp() * (a.distance - c.distance) - to_c.perp() * (a.distance - b.distance)) / determinant;
            if step.length() < SHORT_EDGE {
                // With these weights the gradients cancel, so the mean distance does not depend on where the peak is.
                let areas = [b.away.perp_dot(c.away), c.away.perp_dot(a.away), a.away.perp_dot(b.away)];
                let weights = areas.map(|area| area / determinant);
                if weights.iter().all(|&weight| weight > LEAST_WEIGHT)
                    && let Some(piece) = ground.pieces.iter().find(|piece| piece.contains(at + step))
                {
                    self.add(at, &[(a, weights[0]), (b, weights[1]), (c, weights[2])], piece.penalty());
                }
                return;
            }
            at += step.clamp_length_max(LONGEST_STEP);
        }
    }
}

/// The point inside a bend that is one range from both legs, or as near to that as the shorter leg reaches.
fn inside_of_bend(before: DVec2, bend: DVec2, after: DVec2) -> DVec2 {
    let (back, back_length) = (before - bend).normalize_and_length();
    let (ahead, ahead_length) = (after - bend).normalize_and_length();
    let inward = (back + ahead).normalize_or(ahead.perp());
    bend + inward * (1.0 / inward.perp_dot(ahead).abs()).min(back_length.min(ahead_length) + 1.0)
}
