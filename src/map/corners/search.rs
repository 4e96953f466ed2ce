//! A* over the tangents, for maps with too many corners to table.

use super::landmarks::Landmarks;
use super::{Corners, Reach};
use crate::map::NONE;
use crate::map::mesh::Mesh;
use glam::DVec2;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Landmarks are worth their cost once searches have tried this many tangents for each corner of the map.
const WORK_BEFORE_LANDMARKS: u64 = 100;

#[derive(Clone, Copy)]
struct Label {
    /// The search that the other fields belong to.
    round: u32,
    from: u32,
    cost: f64,
    /// The least that remains to the target; NaN until it is needed.
    ahead: f64,
    /// The straight distance to the target, if that is in view.
    home: f64,
}

const UNSEEN: Label = Label { round: 0, from: NONE, cost: f64::INFINITY, ahead: f64::NAN, home: f64::INFINITY };

/// Scratch space that one search after another reuses.
#[derive(Default)]
pub(in crate::map) struct Search {
    labels: Vec<Label>,
    round: u32,
    /// Non-negative floats order as their bits do.
    queue: BinaryHeap<Reverse<(u64, u32)>>,
    /// Tangents tried so far.
    pub work: u64,
}

impl Search {
    #[inline]
    fn label(&mut self, corner: u32) -> &mut Label {
        let label = &mut self.labels[corner as usize];
        if label.round != self.round {
            *label = Label { round: self.round, ..UNSEEN };
        }
        label
    }

    /// The shortest path below `limit` between two points, each given with its view: its length and last corner.
    pub fn run(
        &mut self,
        mesh: &Mesh,
        corners: &Corners,
        ends: [(DVec2, &[Reach]); 2],
        limit: f64,
    ) -> Option<(f64, u32)> {
        let [(source, first), (target, last)] = ends;
        self.labels.resize(corners.count(), UNSEEN);
        self.round += 1;
        self.queue.clear();
        last.iter().for_each(|reach| self.label(reach.corner).home = reach.distance);
        let has_earned = self.work > WORK_BEFORE_LANDMARKS * corners.count() as u64;
        let landmarks = has_earned.then(|| corners.landmarks.get_or_init(|| Landmarks::new(mesh, corners)));
        let bearing = landmarks.and_then(|landmarks| landmarks.bearing(last));
        let ahead = |corner: u32| {
            let straight = corners.position(corner).distance(target);
            bearing.as_ref().map_or(straight, |bearing| straight.max(bearing.at_least(corner)))
        };
        let (mut best, mut last_corner) = (limit, None);
        first.iter().for_each(|reach| self.relax(NONE, reach.corner, reach.distance, ahead, best));
        while let Some(Reverse((estimate, corner))) = self.queue.pop() {
            let (Label { from, cost, home, ahead: remaining, .. }, this) =
                (*self.label(corner), &corners.corners[corner as usize]);
            if f64::from_bits(estimate) >= best {
                break;
            }
            if f64::from_bits(estimate) > cost + remaining {
                continue;
            }
            if cost + home < best {
                (best, last_corner) = (cost + home, Some(corner));
            }
            // A shortest path carries on past the corner and turns, if at all, around its walls.
            let heading = this.place.pos - if from == NONE { source } else { corners.position(from) };
            let into_wall = this.leaving.normalize() - this.arriving.normalize();
            let wall_side = heading.perp_dot(into_wall);
            let tangents = corners.tangents(mesh, corner);
            self.work += 10 + tangents.len() as u64;
            for next in tangents {
                let onward = corners.position(next.corner) - this.place.pos;
                if heading.perp_dot(onward) * wall_side >= 0.0 && onward.perp_dot(into_wall) * wall_side >= 0.0 {
                    self.relax(corner, next.corner, cost + next.distance, ahead, best);
                }
            }
        }
        last_corner.map(|corner| (best, corner))
    }

    #[inline]
    fn relax(&mut self, from: u32, to: u32, cost: f64, ahead: impl Fn(u32) -> f64, best: f64) {
        let label = self.label(to);
        if cost < label.cost {
            (label.cost, label.from) = (cost, from);
            if label.ahead.is_nan() {
                label.ahead = ahead(to);
            }
            let estimate = cost + label.ahead;
            if estimate < best {
                self.queue.push(Reverse((estimate.to_bits(), to)));
            }
        }
    }

    /// The corners of the latest search's path, from `last` back to the first.
    pub fn trace(&self, last: u32) -> impl Iterator<Item = u32> + '_ {
        std::iter::successors(Some(last), |&corner| {
            Some(self.labels[corner as usize].from).filter(|&from| from != NONE)
        })
    }
}
