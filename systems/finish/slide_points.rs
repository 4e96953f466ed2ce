//! `slide_points`: each point slides along its legs, or into its turn, for as far as the route stays valid. This
//! shortens a lane by what the links and other lanes see of its end.
//!
//! Reads and writes the tracks.

use super::price_points::reach;
use ringroute::prelude::*;
use serde::{Deserialize, Serialize};

/// The shortest slide, as a share of the range or of the way that there is to go.
const LEAST_STEP: f64 = 0.01;

#[derive(Serialize, Deserialize)]
struct Parameters {
    /// The most passes over a route. After the first, only points next to one that has moved are tried.
    passes: usize,
}

impl Default for Parameters {
    fn default() -> Self {
        Self { passes: 2 }
    }
}

fn slide_points(InRef(p): InRef<Parameters>, mut tracks: Tracks) {
    tracks.for_each(|track| {
        if track.points_matter() {
            slide_all(track, p.passes);
        }
    });
}

/// Slides every point, in up to so many passes.
pub fn slide_all(track: &mut TrackEdit, passes: usize) {
    let mut is_pending = vec![true; track.index_limit()];
    for _ in 0..passes {
        let points: Vec<TrackPoint> = track.points().filter(|point| is_pending[point.index()]).collect();
        if points.is_empty() {
            return;
        }
        for point in points {
            if track.should_stop() {
                return;
            }
            is_pending[point.index()] = false;
            if track.is_free(point) && slide(track, point) {
                for neighbour in [track.previous(point), track.next(point)].into_iter().flatten() {
                    is_pending[neighbour.index()] = true;
                }
            }
        }
    }
}

/// The positions that a point could slide toward: its neighbours, and the one between them that halves its turn.
pub fn targets(track: &Track, point: TrackPoint) -> impl Iterator<Item = DVec2> + use<> {
    let at = track.position(point);
    let before = track.previous(point).map(|it| track.position(it));
    let after = track.next(point).map(|it| track.position(it));
    let between = before.zip(after).map(|(before, after)| {
        let share = at.distance(before) / (at.distance(before) + at.distance(after));
        before.lerp(after, share)
    });
    [before, after, between].into_iter().flatten().filter(move |&target| target.is_finite() && target != at)
}

/// Takes the slide that saves most, and says whether there was one.
fn slide(track: &mut TrackEdit, point: TrackPoint) -> bool {
    let slides = targets(track, point).filter_map(|target| furthest(track, point, target));
    let Some(best) = slides.max_by(|a, b| a.saving.total_cmp(&b.saving)) else { return false };
    track.move_point(point, best.to);
    track.commit(0.0).is_ok()
}

struct Slide {
    to: DVec2,
    saving: f64,
}

/// The longest valid slide toward a target that leaves no more unseen. The step grows until it fails, and is then halved.
fn furthest(track: &mut TrackEdit, point: TrackPoint, target: DVec2) -> Option<Slide> {
    let from = track.position(point);
    let (direction, way) = (target - from).normalize_and_length();
    let least = LEAST_STEP * reach(track).map_or(way, |reach| reach.min(way * 10.0));
    let mut best: Option<Slide> = None;
    let mut good = 0.0;
    let mut bad = way;
    let mut step = least;
    while bad - good > least.max(0.05 * good) {
        let to = from + direction * step;
        track.move_point(point, to);
        let saving = track.saving();
        let is_better = saving > best.as_ref().map_or(0.0, |best| best.saving) && track.check(0.0).is_ok();
        track.undo();
        if is_better {
            best = Some(Slide { to, saving });
            good = step;
        } else {
            bad = step;
        }
        step = good.midpoint(bad).min(8.0 * good);
    }
    best
}

pub fn register(registry: &mut Registry) {
    let help = "Slides each point along its legs or into its turn, as far as the route stays valid.";
    registry.add_with("slide_points", Stage::Finish, help, slide_points);
}
