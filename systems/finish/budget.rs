//! How much a system that could go on and on may do.

use ringroute::prelude::*;

/// A route of few points gets the work of this many, and one of very many no more than that of so many.
const FEWEST_POINTS: usize = 200;
const MOST_POINTS: usize = 2500;

/// Some work, shared by all tracks.
pub struct Budget {
    /// The count of [`TrackEdit::work`] at the start.
    start: u64,
    size: f64,
    /// The system's own work, besides the tracks' checks.
    own: u64,
}

impl Budget {
    /// About so many milliseconds for each point of the routes.
    pub fn for_each_point(tracks: &mut Tracks, milliseconds: f64) -> Self {
        let mut points = 0;
        let mut start = 0;
        tracks.for_each(|track| {
            points += track.point_count();
            start = track.work();
        });
        Self { start, size: 1e3 * milliseconds * points.clamp(FEWEST_POINTS, MOST_POINTS) as f64, own: 0 }
    }

    /// Counts about so many microseconds of the system's own work.
    pub fn charge(&mut self, work: u64) {
        self.own += work;
    }

    /// The share that has been used, which is 1 once the whole stage has to stop.
    pub fn used(&self, track: &TrackEdit) -> f64 {
        let work = (track.work() - self.start + self.own) as f64;
        if track.should_stop() || work >= self.size { 1.0 } else { work / self.size }
    }
}
