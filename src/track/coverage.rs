//! What the `finish` stage asks about coverage, when the routes have a site to see.

use super::TrackPoint;
use glam::DVec2;

/// A straight leg of a track.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Leg {
    /// The position of the track among the trial's.
    pub track: usize,
    pub from: TrackPoint,
    /// The same as `from` at the end of a track.
    pub to: TrackPoint,
    pub start: DVec2,
    pub end: DVec2,
}

impl Leg {
    #[inline]
    pub fn length(&self) -> f64 {
        self.start.distance(self.end)
    }
}

/// What a change of legs leaves unseen.
pub(crate) enum Loss {
    /// This much more area, which is negative if the new legs see more.
    Area(f64),
    /// More than was allowed, at these places.
    TooMuch(Vec<DVec2>),
}

/// Knows every leg of every track, and what they see together.
pub(crate) trait CoverageGuard: Send + Sync {
    fn range(&self) -> f64;

    /// How much more area may become unseen.
    fn allowance_left(&self) -> f64;

    /// What would be lost if the legs `old` gave way to `new`, given that `most` is allowed.
    fn loss(&mut self, old: &[Leg], new: &[Leg], most: f64) -> Loss;

    /// Records that they have, and that this area was lost.
    fn replace(&mut self, old: &[Leg], new: &[Leg], lost: f64);

    /// The ground that these legs see and no others do, as convex polygons.
    fn seen_only_by(&mut self, legs: &[Leg]) -> Vec<Vec<DVec2>>;

    /// The work done so far, in about microseconds.
    fn work(&self) -> u64;
}
