//! `merge_points`: a route rounds a corner with one point where the tangents meet, and not with an arc of many.
//!
//! Reads and writes the tracks.

use super::drop_points::until_stable;
use ringroute::prelude::*;

/// The merged point lies so far out that both of its legs move by this many tolerances, away from what they grazed.
const ROOM: f64 = 0.8;

fn merge_points(mut tracks: Tracks) {
    tracks.for_each(|track| {
        if track.points_matter() {
            merge_all(track);
        }
    });
}

/// Merges points until no two neighbours can be.
pub fn merge_all(track: &mut TrackEdit) {
    until_stable(track, |track, point| {
        meeting_points(track, point).into_iter().flatten().any(|at| {
            merge(track, point, at);
            track.commit_if_better()
        })
    });
}

/// Drafts one point at `at` in place of a point and the next.
pub fn merge(track: &mut TrackEdit, point: TrackPoint, at: DVec2) {
    if let Some(next) = track.next(point) {
        track.drop_point(next);
        track.move_point(point, at);
    }
}

/// Where a point and the next might meet, the cheaper first: half way, and where their other legs would cross.
pub fn meeting_points(track: &TrackEdit, point: TrackPoint) -> [Option<DVec2>; 2] {
    let middle = track.next(point).map(|next| track.position(point).midpoint(track.position(next)));
    [middle, tangents_meet(track, point)]
}

/// Where the leg that arrives at a point would cross the leg that leaves the next, if both were long enough.
pub fn tangents_meet(track: &TrackEdit, point: TrackPoint) -> Option<DVec2> {
    let next = track.next(point)?;
    let from = track.position(track.previous(point)?);
    let to = track.position(track.next(next)?);
    let arriving = (track.position(point) - from).try_normalize()?;
    let leaving = (to - track.position(next)).try_normalize()?;
    let turn = arriving.perp_dot(leaving);
    let along = (to - from).perp_dot(leaving) / turn;
    let crossing = from + arriving * along;
    if !crossing.is_finite() || along <= 0.0 || (to - crossing).dot(leaving) <= 0.0 {
        return None;
    }
    Some(crossing + (arriving - leaving) * (ROOM * track.map().tolerance() / turn.abs()))
}

pub fn register(registry: &mut Registry) {
    let help = "Puts one point in place of two, half way or where the tangents meet, if that costs less.";
    registry.add("merge_points", Stage::Finish, help, merge_points);
}
