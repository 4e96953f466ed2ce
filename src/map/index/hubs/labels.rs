//! The distances from a separator's hubs to the corners of its piece: exactly, and again in a quarter of the room.
//!
//! A query spends its time waiting for memory. So it reads the rough distances, of which each corner's lie together, a
//! bundle to a cache line. It turns to the exact ones only for the few hubs that could give the shortest path.

use super::bucket_queue::BucketQueue;
use super::{Hubs, Separator};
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
    exact: Vec<Box<[Lanes]>>,
    /// By corner, and then by bundle.
    rough: Vec<Steps>,
    bundles: usize,
    /// The unit of rough lengths, and its inverse.
    pub step: f64,
    steps_per_unit: f64,
}

impl Labels {
    #[cold]
    pub fn new(hubs: &Hubs, separator: &Separator) -> Self {
        let Separator { piece, longest_tangent, .. } = separator;
        let runs = piece.separator.clone().step_by(LANES).map(|first| first..piece.separator.end.min(first + LANES));
        let exact: Vec<_> = runs.map(|run| measure(hubs, separator, run)).collect();
        let longer =
            |most: f64, distance: f64| if distance > most && distance < f64::INFINITY { distance } else { most };
        let longest =
            exact.iter().flatten().fold(*longest_tangent, |most, lanes| lanes.0.into_iter().fold(most, longer));
        let step = longest.max(f64::EPSILON) / MOST_STEPS;
        let steps_per_unit = step.recip();
        let mut rough = Vec::with_capacity(piece.corners.len() * separator.bundles.len());
        for corner in 0..piece.corners.len() {
            for runs in exact.chunks(BUNDLE / LANES) {
                let mut steps = Steps::UNREACHED;
                for (steps, run) in steps.0.as_chunks_mut::<LANES>().0.iter_mut().zip(runs) {
                    // The cast rounds down, and makes the most of infinity.
                    *steps = run[corner].0.map(|distance| (distance * steps_per_unit) as i16);
                }
                rough.push(steps);
            }
        }
        Self { first: piece.corners.start, exact, rough, bundles: separator.bundles.len(), step, steps_per_unit }
    }

    /// The distance from the corner of this rank to a hub, which goes by its index in the separator.
    #[inline]
    pub fn exact(&self, rank: CornerId, hub: usize) -> f64 {
        self.exact[hub / LANES][rank.index() - self.first].0[hub % LANES]
    }

    /// That distance rounded down, by less than a step.
    #[inline]
    pub fn at_least(&self, rank: CornerId, hub: usize) -> f64 {
        match self.rough(rank)[hub / BUNDLE].0[hub % BUNDLE] {
            i16::MAX => f64::INFINITY,
            steps => f64::from(steps) * self.step,
        }
    }

    /// The corner's rough distances to each bundle.
    #[inline]
    pub fn rough(&self, rank: CornerId) -> &[Steps] {
        &self.rough[(rank.index() - self.first) * self.bundles..][..self.bundles]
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
pub(super) struct Steps([i16; BUNDLE]);

impl Steps {
    pub const UNREACHED: Self = Self([i16::MAX; BUNDLE]);

    #[inline]
    pub fn first(&self) -> i16 {
        self.0[0]
    }

    /// Lowers each length to that of `other` plus `extra`, where that is less.
    #[inline]
    pub fn lower(&mut self, other: &Self, extra: i16) {
        for (own, other) in self.0.iter_mut().zip(other.0) {
            *own = other.saturating_add(extra).min(*own);
        }
    }

    /// The lengths of the ways out to each hub and back from it together, or `u16::MAX` where either is missing.
    #[inline]
    pub fn plus(&self, other: &Self) -> [u16; BUNDLE] {
        let widened = |steps: i16| if steps == i16::MAX { u16::MAX } else { steps.cast_unsigned() };
        let mut sums = [0; BUNDLE];
        for (hub, sum) in sums.iter_mut().enumerate() {
            *sum = widened(self.0[hub]).saturating_add(widened(other.0[hub]));
        }
        sums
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
fn measure(hubs: &Hubs, separator: &Separator, run: Range<usize>) -> Box<[Lanes]> {
    let piece = &separator.piece.corners;
    let first = piece.start;
    let mut distances = vec![Lanes::UNREACHED; piece.len()];
    let mut queue = BucketQueue::new(distances.len(), separator.longest_tangent);
    for (lane, hub) in run.enumerate() {
        distances[hub - first].0[lane] = 0.0;
        queue.offer(hub - first, 0.0);
    }
    while let Some(at) = queue.pop() {
        let here = distances[at];
        for tangent in hubs.tangents_within(first + at, piece) {
            let next = tangent.corner.index() - first;
            if distances[next].is_lowered_by(&here, tangent.length) {
                distances[next].lower(&here, tangent.length);
                queue.offer(next, distances[next].least());
            }
        }
    }
    distances.into()
}
