//! `refit_points`: a few neighbouring points of a watchman route move at once, with or without one or two of their
//! number. Lanes shift and fan out to use up their overlap, their ends draw in, and a detour goes where the legs beside
//! it can be made to see its ground.
//!
//! Reads and writes the tracks that have a site to see.

use super::budget::Budget;
use super::refit::{MOST_POINTS, Stretch};
use ringroute::prelude::*;
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;

/// Under a time limit and below full coverage, this share of the time that is left goes to the systems that follow.
const TIME_FOR_OTHERS: f64 = 0.3;

#[derive(Serialize, Deserialize)]
struct Parameters {
    /// How many points move on either side of the one in the middle.
    each_way: usize,
    /// The work for each point, in about milliseconds.
    work: f64,
    /// Whether a time limit takes the place of that.
    use_time: bool,
    /// The points around a refit are tried again if it saved what travelling this many ranges costs.
    least_gain: f64,
    /// Below full coverage, ground may end up this many ranges out of range.
    depth: f64,
}

impl Default for Parameters {
    fn default() -> Self {
        Self { each_way: 2, work: 1.0, use_time: true, least_gain: 0.01, depth: 0.3 }
    }
}

/// A point of one of the tracks.
type Spot = (Entity, TrackPoint);

fn refit_points(InRef(p): InRef<Parameters>, mut tracks: Tracks, clock: Res<Clock>) {
    let time = clock.remaining().filter(|_| p.use_time);
    let mut budget = Budget::for_each_point(&mut tracks, if time.is_some() { f64::INFINITY } else { p.work });
    let mut pending: BTreeSet<Spot> = BTreeSet::new();
    for entity in tracks.entities().to_vec() {
        let track = tracks.edit(entity).filter(|track| track.range().is_some() && track.points_matter());
        pending.extend(track.iter().flat_map(|track| track.points()).map(|point| (entity, point)));
    }
    while !pending.is_empty() {
        for (entity, point) in shortest_first(&mut tracks, &pending) {
            let Some(mut track) = tracks.edit(entity) else { return };
            let kept_back = time.filter(|_| track.allowance_left() > 0.0).map(|time| time.mul_f64(TIME_FOR_OTHERS));
            if budget.used(&track) >= 1.0 || kept_back.is_some() && clock.remaining() < kept_back {
                return;
            }
            pending.remove(&(entity, point));
            let Some(stretch) = Stretch::around(&mut track, point, p.each_way) else { continue };
            let before = track.cost();
            refit(&mut track, &stretch, point, p);
            budget.charge(stretch.work());
            let range = track.range().unwrap_or_default();
            if before - track.cost() > track.leg_cost((1.0 + p.least_gain) * range) - track.leg_cost(range) {
                pending.extend(stretch.movable().iter().map(|&moved| (entity, moved)));
            }
        }
    }
}

/// Points in order of the length of the leg that leaves them. Short legs are the likeliest to go.
fn shortest_first(tracks: &mut Tracks, points: &BTreeSet<Spot>) -> Vec<Spot> {
    let mut points: Vec<Spot> = points.iter().copied().collect();
    points.sort_by_cached_key(|&(entity, point)| {
        let track = tracks.edit(entity)?;
        Some(track.position(point).distance(track.position(track.next(point)?)).to_bits())
    });
    points
}

/// Refits a watchman route until it has no points in excess, for one pass at most, and says whether it lost any.
pub fn refit_without_points(track: &mut TrackEdit) -> bool {
    let p = Parameters::default();
    let before = track.point_count();
    for point in track.points().collect::<Vec<_>>() {
        if track.excess() > 0
            && !track.should_stop()
            && let Some(stretch) = Stretch::around(track, point, p.each_way)
        {
            refit(track, &stretch, point, &p);
        }
    }
    track.point_count() < before
}

/// Refits the stretch around a point: without it and the next, or else without it, or else with all its points.
fn refit(track: &mut TrackEdit, stretch: &Stretch, point: TrackPoint, p: &Parameters) {
    let Some(middle) = stretch.movable().iter().position(|&it| it == point) else { return };
    let depth = if track.allowance_left() > 0.0 { p.depth } else { 0.0 };
    for end in (middle..=stretch.movable().len().min(middle + 2)).rev() {
        if stretch.draft(track, middle..end, depth) && track.commit_if_better() {
            return;
        }
    }
}

pub fn register(registry: &mut Registry) {
    let help =
        "Moves a few points of a watchman route at once, dropping some, to where they cost least and see as much.";
    registry
        .add_with("refit_points", Stage::Finish, help, refit_points)
        .require("each_way must be from 1 to 6", |p: &Parameters| p.each_way >= 1 && 2 * p.each_way + 3 <= MOST_POINTS)
        .require("work, least_gain and depth must be 0 or more", |p| {
            [p.work, p.least_gain, p.depth].iter().all(|&value| value >= 0.0)
        });
}
