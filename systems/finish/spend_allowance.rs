//! `spend_allowance`: below full coverage, what may still go unseen is spent on the changes that save most for it.
//!
//! Reads and writes the tracks.

use super::budget::Budget;
use super::merge_points::{meeting_points, merge};
use super::price_points::reach;
use super::slide_points::targets;
use ringroute::prelude::*;
use serde::{Deserialize, Serialize};
use std::collections::BinaryHeap;

/// The length of a slide, as a share of the range. A point may slide again and again.
const STEP: f64 = 0.12;
/// The most changes for each point of the routes.
const MOST_CHANGES: usize = 8;
/// What is left of the allowance is not worth looking for a use for once it is this share of what it was.
const CRUMBS: f64 = 0.01;

/// Points that have had no offer by this share of the work get none.
const FOR_FIRST_OFFERS: f64 = 0.6;

#[derive(Serialize, Deserialize)]
struct Parameters {
    /// The work for each point, in about milliseconds.
    work: f64,
}

impl Default for Parameters {
    fn default() -> Self {
        Self { work: 0.7 }
    }
}

#[derive(Clone, Copy)]
enum Change {
    Drop,
    MergeAt(DVec2),
    SlideTo(DVec2),
}

/// The best change at a point.
struct Offer {
    change: Change,
    /// The saving for each unit of area.
    rate: f64,
}

/// The rate of a point that has yet to be looked at.
const UNKNOWN: u64 = u64::MAX;

/// A point waiting for its turn. The greatest is first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Waiting {
    /// The bits of its last offer's rate, which sort as the rate does.
    rate: u64,
    route: usize,
    point: TrackPoint,
}

fn spend_allowance(InRef(p): InRef<Parameters>, mut tracks: Tracks) {
    let budget = Budget::for_each_point(&mut tracks, p.work);
    let entities = tracks.entities().to_vec();
    let mut queue = BinaryHeap::new();
    let mut crumbs = 0.0;
    for (route, &entity) in entities.iter().enumerate() {
        let Some(track) = tracks.edit(entity).filter(|track| track.allowance_left() > 0.0) else { return };
        crumbs = CRUMBS * track.allowance_left();
        queue.extend(track.points().map(|point| Waiting { rate: UNKNOWN, route, point }));
    }
    // An offer is worked out anew when its turn comes, and taken only if it is still about the best.
    let mut changes_left = MOST_CHANGES * queue.len();
    while let Some(Waiting { rate, route, point }) = queue.pop() {
        let Some(mut track) = tracks.edit(entities[route]) else { continue };
        let used = budget.used(&track);
        if used >= 1.0 || track.allowance_left() <= crumbs || changes_left == 0 {
            return;
        } else if rate == UNKNOWN && used > FOR_FIRST_OFFERS {
            continue;
        }
        let Some(offer) = best_offer(&mut track, point) else { continue };
        let next_rate = queue.peek().map_or(0.0, |next| f64::from_bits(next.rate.min(f64::INFINITY.to_bits())));
        if offer.rate < 0.8 * next_rate {
            queue.push(Waiting { rate: offer.rate.to_bits(), route, point });
            continue;
        }
        draft(&mut track, point, offer.change);
        if track.commit(f64::INFINITY).is_ok() {
            changes_left -= 1;
            queue.push(Waiting { rate: offer.rate.to_bits(), route, point });
        }
    }
}

fn best_offer(track: &mut TrackEdit, point: TrackPoint) -> Option<Offer> {
    if !track.is_free(point) {
        return None;
    }
    let step = STEP * reach(track)?;
    let at = track.position(point);
    let slides = targets(track, point).filter(|target| target.distance(at) > step);
    let slides = slides.map(|target| Change::SlideTo(at.move_towards(target, step)));
    let merges = meeting_points(track, point).into_iter().flatten().map(Change::MergeAt);
    let mut best: Option<Offer> = None;
    for change in slides.chain([Change::Drop]).chain(merges) {
        draft(track, point, change);
        let saving = track.saving();
        let most = best.as_ref().map_or(f64::INFINITY, |best| saving / best.rate);
        if saving > 0.01 * (track.leg_cost(2.0 * step) - track.leg_cost(step))
            && let Ok(area) = track.check(most)
        {
            best = Some(Offer { change, rate: if area > 0.0 { saving / area } else { f64::INFINITY } });
        }
        track.undo();
    }
    best
}

fn draft(track: &mut TrackEdit, point: TrackPoint, change: Change) {
    match change {
        Change::Drop => track.drop_point(point),
        Change::MergeAt(at) => merge(track, point, at),
        Change::SlideTo(to) => track.move_point(point, to),
    }
}

pub fn register(registry: &mut Registry) {
    let help = "Spends what coverage may still leave unseen on the slides, drops and merges that save most for it.";
    registry
        .add_with("spend_allowance", Stage::Finish, help, spend_allowance)
        .require("work must be 0 or more", |p: &Parameters| p.work >= 0.0);
}
