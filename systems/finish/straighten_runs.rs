//! `straighten_runs`: a run of points that wavers about a line gives way to one leg, down the middle of the ground that
//! only it sees. In a passage just two ranges wide no single point of such a run can go, as the middle alone will do.
//!
//! Reads and writes the tracks that have a site to see.

use ringroute::prelude::*;
use serde::{Deserialize, Serialize};

/// The fewest and the most points in a run.
const SHORTEST_RUN: usize = 5;
const LONGEST_RUN: usize = 200;
/// How many of the ground's longest edges are tried as the direction of the leg.
const DIRECTIONS: usize = 8;

#[derive(Serialize, Deserialize)]
struct Parameters {
    /// How far the points of a run may lie from the line between its ends, as a share of the range.
    waver: f64,
}

impl Default for Parameters {
    fn default() -> Self {
        Self { waver: 0.1 }
    }
}

/// The ground between two parallel lines.
struct Strip {
    normal: DVec2,
    /// The offset of its middle along the normal.
    middle: f64,
    width: f64,
}

fn straighten_runs(InRef(p): InRef<Parameters>, mut tracks: Tracks) {
    tracks.for_each(|track| {
        let Some(range) = track.range().filter(|_| track.points_matter()) else { return };
        let points: Vec<TrackPoint> = track.points().collect();
        let mut first = 0;
        while first + SHORTEST_RUN <= points.len() && !track.should_stop() {
            let run = run_at_start(track, &points[first..], p.waver * range);
            first += if run.len() < SHORTEST_RUN {
                1
            } else if straighten(track, run, range) {
                run.len() - 1
            } else {
                run.len() / 3
            };
        }
    });
}

/// The first of some points, for as long as they stay within `waver` of the line from the first to the last.
fn run_at_start<'a>(track: &Track, points: &'a [TrackPoint], waver: f64) -> &'a [TrackPoint] {
    let start = track.position(points[0]);
    let is_straight = |&count: &usize| {
        let along = (track.position(points[count - 1]) - start).normalize_or_zero();
        points[..count].iter().all(|&point| along.perp_dot(track.position(point) - start).abs() <= waver)
    };
    &points[..(2..=points.len().min(LONGEST_RUN)).take_while(is_straight).last().unwrap_or(1)]
}

/// Tries one leg in place of a run, and then in place of all but the points at its ends. Says whether either was kept.
fn straighten(track: &mut TrackEdit, run: &[TrackPoint], range: f64) -> bool {
    let last = run.len() - 1;
    [run, &run[1..], &run[..last], &run[1..last]].into_iter().any(|run| {
        let ends = [run[0], run[run.len() - 1]];
        let chord = track.position(ends[1]) - track.position(ends[0]);
        let ground = track.seen_only_by(&run[..run.len() - 1]);
        let Some(strip) = narrowest_strip(&ground, chord).filter(|strip| strip.width <= 2.001 * range) else {
            return false;
        };
        run[1..run.len() - 1].iter().for_each(|&point| track.drop_point(point));
        for end in ends {
            let at = track.position(end);
            track.move_point(end, at + strip.normal * (strip.middle - strip.normal.dot(at)));
        }
        track.commit_if_better()
    })
}

/// The narrowest strip that holds some polygons, of those along `chord` and along their longest edges.
fn narrowest_strip(polygons: &[Vec<DVec2>], chord: DVec2) -> Option<Strip> {
    let edges = polygons.iter().flat_map(|corners| corners.iter().zip(corners.iter().cycle().skip(1)));
    let mut directions: Vec<DVec2> = edges.map(|(&from, &to)| to - from).collect();
    directions.sort_by(|a, b| b.dot(chord).abs().total_cmp(&a.dot(chord).abs()));
    directions.truncate(DIRECTIONS);
    let strip_along = |direction: DVec2| {
        let normal = direction.perp().try_normalize()?;
        let offsets = || polygons.iter().flatten().map(|corner| corner.dot(normal));
        let low = offsets().reduce(f64::min)?;
        let high = offsets().reduce(f64::max)?;
        Some(Strip { normal, middle: low.midpoint(high), width: high - low })
    };
    directions.into_iter().chain([chord]).filter_map(strip_along).min_by(|a, b| a.width.total_cmp(&b.width))
}

pub fn register(registry: &mut Registry) {
    let help = "Puts one leg, down the middle of its ground, in place of a wavering run of a watchman route.";
    registry
        .add_with("straighten_runs", Stage::Finish, help, straighten_runs)
        .require("waver must be from 0 to 1", |p: &Parameters| (0.0..=1.0).contains(&p.waver));
}
