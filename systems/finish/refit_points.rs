//! `refit_points`: a few neighbouring points of a watchman route move at once, with or without one or two of their
//! number. Lanes shift and fan out to use up their overlap, their ends draw in, and a detour goes where the legs beside
//! it can be made to see its ground.
//!
//! Reads and writes the tracks that have a site to see.

use super::refit::{MOST_POINTS, Stretch};
use ringroute::prelude::*;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
struct Parameters {
    /// How many points move on either side of the one in the middle.
    each_way: usize,
    /// The most passes over a route.
    passes: usize,
}

impl Default for Parameters {
    fn default() -> Self {
        Self { each_way: 2, passes: 2 }
    }
}

/// Below full coverage, ground may end up this many ranges out of range.
const MOST_DEPTH: f64 = 0.3;

fn refit_points(InRef(p): InRef<Parameters>, mut tracks: Tracks) {
    for _ in 0..p.passes {
        tracks.for_each(|track| {
            if track.range().is_none() || !track.points_matter() {
                return;
            }
            for point in track.points().collect::<Vec<_>>() {
                if track.should_stop() {
                    return;
                }
                refit(track, point, p.each_way);
            }
        });
    }
}

/// Refits a watchman route until it has no points in excess, for one pass at most, and says whether it lost any.
pub fn refit_without_points(track: &mut TrackEdit) -> bool {
    let before = track.point_count();
    for point in track.points().collect::<Vec<_>>() {
        if track.excess() > 0 && !track.should_stop() {
            refit(track, point, Parameters::default().each_way);
        }
    }
    track.point_count() < before
}

/// Refits the points around one: without it and the next, or else without it, or else with all of them.
fn refit(track: &mut TrackEdit, point: TrackPoint, each_way: usize) -> bool {
    let Some(stretch) = Stretch::around(track, point, each_way) else { return false };
    let Some(middle) = stretch.movable().iter().position(|&it| it == point) else { return false };
    let depth = if track.allowance_left() > 0.0 { MOST_DEPTH } else { 0.0 };
    let mut ends = (middle..=stretch.movable().len().min(middle + 2)).rev();
    ends.any(|end| stretch.draft(track, middle..end, depth) && track.commit_if_better())
}

pub fn register(registry: &mut Registry) {
    let help =
        "Moves a few points of a watchman route at once, dropping some, to where they cost least and see as much.";
    registry
        .add_with("refit_points", Stage::Finish, help, refit_points)
        .require("each_way must be from 1 to 6", |p: &Parameters| p.each_way >= 1 && 2 * p.each_way + 3 <= MOST_POINTS);
}
