//! Searching the tangents, for as long as a map has no index or where it is too large for a better one.

use super::Leg;
use crate::map::Map;
use crate::map::corners::End;
use crate::map::ids::CornerId;
use crate::map::index::Landmarks;
use crate::work;
use glam::DVec2;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// What a search knows of a corner.
#[derive(Clone, Copy)]
struct Label {
    /// The search that the other fields belong to.
    round: u32,
    /// The corner before it on the best path so far, unless it is the first.
    previous: Option<CornerId>,
    /// That path's length.
    length: f64,
    /// The least that remains from here; worked out when the corner is first reached.
    ahead: f64,
    /// The length of the target's tangent to it; infinite if there is none.
    to_target: f64,
}

const UNREACHED: Label =
    Label { round: 0, previous: None, length: f64::INFINITY, ahead: 0.0, to_target: f64::INFINITY };

/// Scratch space that one search after another reuses.
#[derive(Default)]
pub(super) struct Search {
    labels: Vec<Label>,
    round: u32,
    /// By length plus what is ahead. Non-negative floats order as their bits do.
    queue: BinaryHeap<Reverse<(u64, CornerId)>>,
    /// Nothing is followed that is sure to be this long.
    limit: f64,
    pub work: u64,
}

impl Search {
    /// The shortest path that bends, if it is shorter than `limit`, by A*.
    pub fn shortest(
        &mut self,
        map: &Map,
        landmarks: Option<&Landmarks>,
        [from, to]: [End; 2],
        limit: f64,
    ) -> Option<Leg> {
        let bearing = landmarks.and_then(|landmarks| landmarks.bearing(to.tangents));
        let ahead = |corner: CornerId| {
            let straight = map.corners.position(corner).distance(to.point);
            bearing.as_ref().map_or(straight, |bearing| straight.max(bearing.at_least(corner)))
        };
        self.begin(map, from, limit, ahead);
        to.tangents.iter().for_each(|tangent| self.label(tangent.corner).to_target = tangent.length);
        let mut last = None;
        while let Some(corner) = self.next_corner() {
            let Label { length, to_target, .. } = self.labels[corner];
            if length + to_target < self.limit {
                self.limit = length + to_target;
                last = Some(corner);
            }
            self.expand(map, from.point, corner, ahead);
        }
        let last = last?;
        Some(Leg::bent(self.limit, self.trace(last).last()?, last))
    }

    /// Finds every path from `from` that is shorter than `limit`, by Dijkstra's algorithm, for [`Self::arrive`].
    pub fn flood(&mut self, map: &Map, from: End, limit: f64) {
        self.begin(map, from, limit, |_| 0.0);
        while let Some(corner) = self.next_corner() {
            self.expand(map, from.point, corner, |_| 0.0);
        }
    }

    /// After a flood, the length of the shortest path to `to` that bends, or one that is not below the limit.
    pub fn arrive(&mut self, to: End) -> f64 {
        self.work += work::TANGENT * to.tangents.len() as u64;
        to.tangents
            .iter()
            .map(|tangent| self.label(tangent.corner).length + tangent.length)
            .fold(f64::INFINITY, f64::min)
    }

    /// The corners of the latest search's path, from `last` back to the first.
    pub fn trace(&self, last: CornerId) -> impl Iterator<Item = CornerId> + '_ {
        std::iter::successors(Some(last), |&corner| self.labels[corner].previous)
    }

    fn begin(&mut self, map: &Map, from: End, limit: f64, ahead: impl Fn(CornerId) -> f64 + Copy) {
        if self.round == u32::MAX {
            self.labels.clear();
            self.round = 0;
        }
        self.labels.resize(map.corners.count(), UNREACHED);
        self.round += 1;
        self.queue.clear();
        self.limit = limit;
        from.tangents.iter().for_each(|tangent| self.relax(None, tangent.corner, tangent.length, ahead));
    }

    #[inline]
    fn label(&mut self, corner: CornerId) -> &mut Label {
        let label = &mut self.labels[corner];
        if label.round != self.round {
            *label = Label { round: self.round, ..UNREACHED };
        }
        label
    }

    /// The most promising corner, if any can still give a path below the limit.
    #[inline]
    fn next_corner(&mut self) -> Option<CornerId> {
        loop {
            let Reverse((bits, corner)) = self.queue.pop()?;
            let estimate = f64::from_bits(bits);
            if estimate >= self.limit {
                return None;
            }
            let is_outdated = estimate > self.labels[corner].length + self.labels[corner].ahead;
            if !is_outdated {
                return Some(corner);
            }
        }
    }

    /// Follows the tangents along which a shortest path can go on: past the corner, and turning only around its walls.
    #[inline]
    fn expand(&mut self, map: &Map, source: DVec2, id: CornerId, ahead: impl Fn(CornerId) -> f64 + Copy) {
        let Label { previous, length, .. } = self.labels[id];
        let corner = map.corners.get(id);
        let heading = corner.place.pos - previous.map_or(source, |previous| map.corners.position(previous));
        let into_wall = corner.leaving.normalize() - corner.arriving.normalize();
        let wall_side = heading.perp_dot(into_wall);
        let tangents = map.corners.tangents(&map.mesh, id);
        self.work += work::SEARCHED_CORNER + work::TANGENT * tangents.len() as u64;
        for next in tangents {
            let onward = map.corners.position(next.corner) - corner.place.pos;
            if heading.perp_dot(onward) * wall_side >= 0.0 && onward.perp_dot(into_wall) * wall_side >= 0.0 {
                self.relax(Some(id), next.corner, length + next.length, ahead);
            }
        }
    }

    #[inline]
    fn relax(&mut self, previous: Option<CornerId>, corner: CornerId, length: f64, ahead: impl Fn(CornerId) -> f64) {
        let label = self.label(corner);
        if length < label.length {
            if label.length.is_infinite() {
                label.ahead = ahead(corner);
            }
            label.length = length;
            label.previous = previous;
            let estimate = length + label.ahead;
            if estimate < self.limit {
                self.queue.push(Reverse((estimate.to_bits(), corner)));
            }
        }
    }
}
