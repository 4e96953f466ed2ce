//! `drop_points`: a point goes if the straight leg between its neighbours will do.
//!
//! Reads and writes the tracks.

use ringroute::prelude::*;

fn drop_points(mut tracks: Tracks) {
    tracks.for_each(|track| {
        if track.points_matter() {
            drop_all(track);
        }
    });
}

/// Drops points until none can go.
pub fn drop_all(track: &mut TrackEdit) {
    until_stable(track, |track, point| {
        track.drop_point(point);
        track.commit_if_better()
    });
}

/// Calls `thin` on every free point, and again near each point for which it returns true. The straightest points come
/// first, and a point whose neighbour has just gone waits for the next pass, so that a curve is thinned evenly.
pub fn until_stable(track: &mut TrackEdit, mut thin: impl FnMut(&mut TrackEdit, TrackPoint) -> bool) {
    let mut pending: Vec<TrackPoint> = track.points().collect();
    while !pending.is_empty() {
        pending.retain(|&point| track.is_free(point));
        pending.sort_by_cached_key(|&point| (detour(track, point).to_bits(), point));
        let mut next_pass = std::collections::BTreeSet::new();
        for point in pending {
            if track.should_stop() {
                return;
            }
            if !track.is_free(point) || next_pass.contains(&point) {
                continue;
            }
            let before = track.previous(point);
            let after = track.next(point);
            let further = [before.and_then(|it| track.previous(it)), after.and_then(|it| track.next(it))];
            if thin(track, point) {
                next_pass.extend([before, Some(point), after].into_iter().chain(further).flatten());
            }
        }
        pending = next_pass.into_iter().collect();
    }
}

/// How much longer the way through a point is than the way past it.
fn detour(track: &Track, point: TrackPoint) -> f64 {
    let at = track.position(point);
    let before = track.previous(point).map_or(at, |it| track.position(it));
    let after = track.next(point).map_or(at, |it| track.position(it));
    (before.distance(at) + at.distance(after) - before.distance(after)).max(0.0)
}

pub fn register(registry: &mut Registry) {
    registry.add("drop_points", Stage::Finish, "Drops the points that a route can do without.", drop_points);
}
