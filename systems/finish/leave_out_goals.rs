//! `leave_out_goals`: where goals are optional, a route that still has too many points loses those that collect least.
//!
//! Reads and writes the tracks.

use super::drop_points::drop_all;
use super::merge_points::merge_all;
use ringroute::prelude::*;

/// The points are ranked anew once this share of the excess has gone.
const SHARE_AT_ONCE: f64 = 0.2;

/// What dropping a point would do.
struct Sacrifice {
    point: TrackPoint,
    reward: f64,
    saving: f64,
}

fn leave_out_goals(mut tracks: Tracks) {
    tracks.for_each(|track| {
        while track.excess() > 0 && drop_cheapest(track) {
            drop_all(track);
            merge_all(track);
        }
    });
}

/// Drops some of the points that lose the least reward, and says whether any could go.
fn drop_cheapest(track: &mut TrackEdit) -> bool {
    let points: Vec<TrackPoint> = track.points().collect();
    let mut sacrifices: Vec<Sacrifice> = points.into_iter().filter_map(|point| draft(track, point)).collect();
    sacrifices.sort_by(|a, b| a.reward.total_cmp(&b.reward).then(b.saving.total_cmp(&a.saving)));
    sacrifices.truncate((SHARE_AT_ONCE * track.excess() as f64).ceil() as usize);
    let mut has_dropped = false;
    for planned in sacrifices {
        let is_as_cheap = draft(track, planned.point).is_some_and(|now| now.reward <= planned.reward);
        has_dropped |= is_as_cheap && track.commit(0.0).is_ok();
    }
    track.undo();
    has_dropped
}

/// Drafts the track without a point and without the goals that it then misses, if that is valid.
fn draft(track: &mut TrackEdit, point: TrackPoint) -> Option<Sacrifice> {
    track.undo();
    track.drop_point(point);
    let mut reward = 0.0;
    loop {
        match track.check(0.0) {
            Ok(_) => return Some(Sacrifice { point, reward, saving: track.saving() }),
            Err(Refusal::Missed(goal)) => reward += track.leave_out(goal)?,
            Err(_) => return None,
        }
    }
}

pub fn register(registry: &mut Registry) {
    let help = "Leaves out the optional goals of least reward until the route has no more than max_points.";
    registry.add("leave_out_goals", Stage::Finish, help, leave_out_goals);
}
