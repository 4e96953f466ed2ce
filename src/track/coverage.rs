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

    fn landmarks(&mut self, track: usize) -> Vec<Landmark>;

    /// The work done so far, in about microseconds.
    fn work(&self) -> u64;
}

/// A corner of the Voronoi diagram of the legs, within the ground to be seen.
///
/// The landmarks of a leg are the corners of the ground that is nearer to it than to any other. If each can be put
/// within range of all of its legs, all the ground is in range. That stays true when the legs move.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Landmark {
    /// About where it is.
    pub at: DVec2,
    /// Where else it may be put.
    pub freedom: Freedom,
    /// The points that its legs leave.
    pub legs: Vec<TrackPoint>,
}

/// Where a [`Landmark`] may be put.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Freedom {
    /// Only where it is: it is a corner of the ground, or is shared with another route.
    Fixed,
    /// On this edge of the ground.
    Between(DVec2, DVec2),
    /// Anywhere.
    Anywhere,
}
