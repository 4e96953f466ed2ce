//! The distances between all corners of a small map.

use super::{Graph, Scratch, elimination};
use crate::map::Leg;
use crate::map::corners::{Corners, End, Tangent};
use crate::map::ids::CornerId;
use crate::work;
use std::sync::atomic::{AtomicU16, Ordering::Relaxed};

#[derive(Debug)]
pub(in crate::map) struct Table {
    count: usize,
    /// The length of the shortest chain of tangents between every two corners.
    distances: Vec<f64>,
    /// By the corner to reach and the corner to leave, 1 more than the next corner's index, or 0 until it is asked
    /// for. Threads that fill in the same entry write the same value.
    steps: Vec<AtomicU16>,
}

/// A tangent from one end of a path, with a length that no path along it to the other end is below.
#[derive(Clone, Copy)]
pub(super) struct Candidate {
    tangent: Tangent,
    at_least: f64,
}

impl Table {
    pub(super) fn new(graph: &Graph) -> Self {
        let count = graph.corner_count();
        assert!(count < usize::from(u16::MAX), "too many corners for a table");
        let steps = (0..count * count).map(|_| AtomicU16::new(0)).collect();
        Self { count, distances: elimination::all_distances(graph), steps }
    }

    #[inline]
    fn row(&self, corner: CornerId) -> &[f64] {
        &self.distances[corner.index() * self.count..][..self.count]
    }

    /// The shortest path that bends, if it is shorter than `limit`: the best pair of a first and a last corner.
    /// Straight lines bound each, which rules out most on a short path.
    pub fn shortest(
        &self,
        corners: &Corners,
        [from, to]: [End; 2],
        limit: f64,
        Scratch { candidates: [firsts, lasts], .. }: &mut Scratch,
        work: &mut u64,
    ) -> Option<Leg> {
        let candidate = |&tangent: &Tangent, other: End| Candidate {
            tangent,
            at_least: tangent.length + corners.position(tangent.corner).distance(other.point),
        };
        *work += work::TABLE_QUERY + work::CANDIDATE_FOR_TABLE * (from.tangents.len() + to.tangents.len()) as u64;
        firsts.clear();
        firsts.extend(from.tangents.iter().map(|tangent| candidate(tangent, to)));
        let likeliest = (0..firsts.len()).reduce(|a, b| if firsts[b].at_least < firsts[a].at_least { b } else { a })?;
        let likeliest = firsts.swap_remove(likeliest);
        if likeliest.at_least >= limit {
            return None;
        }
        let mut best = Leg::straight(limit);
        self.improve(&mut best, likeliest.tangent, to.tangents.iter());
        lasts.clear();
        lasts.extend(
            to.tangents.iter().map(|tangent| candidate(tangent, from)).filter(|last| last.at_least < best.length),
        );
        for first in firsts.iter() {
            if first.at_least < best.length {
                self.improve(&mut best, first.tangent, lasts.iter().map(|last| &last.tangent));
                *work += work::TABLE_ENTRY * lasts.len() as u64;
            }
        }
        (!best.is_straight()).then_some(best)
    }

    #[inline]
    fn improve<'a>(&self, best: &mut Leg, first: Tangent, lasts: impl Iterator<Item = &'a Tangent>) {
        let row = self.row(first.corner);
        for last in lasts {
            let length = first.length + row[last.corner] + last.length;
            if length < best.length {
                *best = Leg::bent(length, first.corner, last.corner);
            }
        }
    }

    /// Adds the corners of the shortest chain of tangents from one corner to another.
    #[inline]
    pub fn chain(&self, graph: &Graph, [first, last]: [CornerId; 2], out: &mut Vec<CornerId>) {
        let steps = &self.steps[last.index() * self.count..][..self.count];
        let mut at = first;
        out.push(at);
        while at != last {
            at = match steps[at].load(Relaxed).checked_sub(1) {
                Some(next) => CornerId::new(usize::from(next)),
                None => {
                    let next = self.step(graph, at, last);
                    steps[at].store(next.index() as u16 + 1, Relaxed);
                    next
                }
            };
            out.push(at);
        }
    }

    /// The corner after `at` on the way to `last`. Of those in one line it is the furthest, as the others are no bends.
    fn step(&self, graph: &Graph, at: CornerId, last: CornerId) -> CornerId {
        let to_last = self.row(last);
        let by = |tangent: &Tangent| tangent.length * (1.0 - 1e-12) + to_last[tangent.corner];
        let next = graph.tangents(at).iter().reduce(|a, b| if by(b) < by(a) { b } else { a });
        next.map_or(last, |tangent| tangent.corner)
    }
}
