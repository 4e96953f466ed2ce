//! The distances from a bundle of hubs to the corners of their piece: exactly, and again in a quarter of the room.
//!
//! A query spends its time waiting for memory. So it reads the rough distances, of which a cache line holds a corner's
//! to the whole bundle, and turns to the exact ones only for the hub or two that could give the shortest path.

use super::bucket_queue::BucketQueue;
use super::{Bundle, Hubs};
use crate::map::ids::CornerId;
use crate::map::index::lesser;
use std::ops::Range;

/// The most hubs in a bundle, and how many of them one search serves.
pub(super) const BUNDLE: usize = 32;
pub(super) const LANES: usize = 8;

/// No rough length is more steps than this, so that two can be added.
const MOST_STEPS: f64 = 16_000.0;

#[derive(Debug)]
pub(super) struct Labels {
    /// The rank of the piece's first corner.
    first: usize,
    /// By run of lanes, and then by corner.
    exact: [Box<[Lanes]>; BUNDLE / LANES],
    /// By corner.
    rough: Box<[Steps]>,
    /// The unit of rough lengths, and its inverse.
    pub step: f64,
    steps_per_unit: f64,
}

impl Labels {
    #[cold]
    pub fn new(hubs: &Hubs, bundle: &Bundle) -> Self {
        let exact = std::array::from_fn(|run| {
            let first = bundle.hubs.start + run * LANES;
            measure(hubs, bundle, first..bundle.hubs.end.min(first + LANES))
        });
        let finite = exact.iter().flatten().flat_map(|lanes| lanes.0).filter(|distance| distance.is_finite());
        let step = finite.fold(bundle.longest_tangent, f64::max).max(f64::EPSILON) / MOST_STEPS;
        let steps_per_unit = step.recip();
        let mut rough: Box<[Steps]> = vec![Steps::UNREACHED; bundle.piece.len()].into();
        for (run, distances) in exact.iter().enumerate() {
            for (steps, lanes) in rough.iter_mut().zip(distances) {
                // The cast rounds down, and makes the most of infinity.
                steps.0[run * LANES..][..LANES].copy_from_slice(&lanes.0.map(|exact| (exact * steps_per_unit) as i16));
            }
        }
        Self { first: bundle.piece.start, exact, rough, step, steps_per_unit }
    }

    /// The distance from the corner of this rank to one hub of the bundle.
    #[inline]
    pub fn exact(&self, rank: CornerId, hub: usize) -> f64 {
        self.exact[hub / LANES][rank.index() - self.first].0[hub % LANES]
    }

    /// Its distances to all of them, rounded down.
    #[inline]
    pub fn rough(&self, rank: CornerId) -> &Steps {
        &self.rough[rank.index() - self.first]
    }

    /// A count of steps that a length is not below.
    #[inline]
    pub fn in_steps(&self, length: f64) -> i16 {
        lesser(length * self.steps_per_unit, MOST_STEPS) as i16
    }
}

/// A rough length for each hub of a bundle. The compiler makes vector instructions of the loops over them.
#[derive(Clone, Copy, Debug)]
#[repr(align(64))]
pub(super) struct Steps(pub [i16; BUNDLE]);

impl Steps {
    pub const UNREACHED: Self = Self([i16::MAX; BUNDLE]);

    /// Lowers each length to that of `other` plus `extra`, where that is less.
    #[inline]
    pub fn lower(&mut self, other: &Self, extra: i16) {
        for (own, other) in self.0.iter_mut().zip(other.0) {
            *own = other.saturating_add(extra).min(*own);
        }
    }
}

/// An exact distance for each of a run of hubs.
#[derive(Clone, Copy, Debug)]
#[repr(align(64))]
struct Lanes([f64; LANES]);

impl Lanes {
    const UNREACHED: Self = Self([f64::INFINITY; LANES]);

    /// Lowers each distance to that of `other` plus `extra`, where that is less.
    #[inline]
    fn lower(&mut self, other: &Self, extra: f64) {
        for lane in 0..LANES {
            self.0[lane] = lesser(other.0[lane] + extra, self.0[lane]);
        }
    }

    /// Whether `lower` would change anything.
    #[inline]
    fn is_lowered_by(&self, other: &Self, extra: f64) -> bool {
        (0..LANES).fold(false, |any, lane| any | (other.0[lane] + extra < self.0[lane]))
    }

    #[inline]
    fn least(&self) -> f64 {
        let [a, b, c, d, e, f, g, h] = self.0;
        lesser(lesser(lesser(a, c), lesser(e, g)), lesser(lesser(b, d), lesser(f, h)))
    }
}

/// Dijkstra's algorithm from a run of hubs at once. They lie close together, so few corners are taken up more than once.
fn measure(hubs: &Hubs, bundle: &Bundle, run: Range<usize>) -> Box<[Lanes]> {
    if run.is_empty() {
        return Box::default();
    }
    let first = bundle.piece.start;
    let mut distances = vec![Lanes::UNREACHED; bundle.piece.len()];
    let mut queue = BucketQueue::new(distances.len(), bundle.longest_tangent);
    for (lane, hub) in run.enumerate() {
        distances[hub - first].0[lane] = 0.0;
        queue.offer(hub - first, 0.0);
    }
    while let Some(at) = queue.pop() {
        let here = distances[at];
        for tangent in hubs.tangents_within(first + at, &bundle.piece) {
            let next = tangent.corner.index() - first;
            if distances[next].is_lowered_by(&here, tangent.length) {
                distances[next].lower(&here, tangent.length);
                queue.offer(next, distances[next].least());
            }
        }
    }
    distances.into()
}
