//! `stop_after_work`: the search cools and ends by a count of work, so that it repeats; or else by the time limit.

use ringroute::prelude::*;
use serde::{Deserialize, Serialize};
use std::time::Duration;

/// The time kept back for what follows the search, for each waypoint and as a share of the whole.
const KEPT_PER_WAYPOINT: Duration = Duration::from_micros(30);

#[derive(Serialize, Deserialize)]
struct Parameters {
    /// The work for each goal, in millions of units. A million take roughly a millisecond.
    per_goal: f64,
    /// The most work in all.
    most: f64,
    /// With a time limit, the most work for each goal. Time that is left over goes to further trials.
    per_goal_with_time: f64,
}

impl Default for Parameters {
    fn default() -> Self {
        Self { per_goal: 5.0, most: 20_000.0, per_goal_with_time: 1000.0 }
    }
}

fn stop_after_work(
    InRef(p): InRef<Parameters>,
    mut tour: Tour,
    clock: Res<Clock>,
    mut cooling: ResMut<Cooling>,
    (mut halt, mut progress): (ResMut<Halt>, ResMut<Progress>),
    rounds: Res<Rounds>,
) {
    let route = tour.edit();
    let goals = route.goals().len().max(1) as f64;
    let time_left =
        clock.remaining().map(|left| left.saturating_sub(KEPT_PER_WAYPOINT * route.waypoint_count() as u32));
    let work = if time_left.is_some() { p.per_goal_with_time * goals } else { (p.per_goal * goals).min(p.most) };
    // An iteration counts even if its systems do not say what they did.
    let done = cooling.advance(route.work() + 500 * rounds.get(), 1e6 * work, time_left);
    progress.set(done);
    if done >= 1.0 {
        halt.set();
    }
}

pub fn register(registry: &mut Registry) {
    let help = "Cools the search, and stops it after a count of work or just before the time limit.";
    registry
        .add_with("stop_after_work", Stage::Until, help, stop_after_work)
        .needs("route")
        .provides("stop")
        .require("per_goal, most and per_goal_with_time must be finite and above 0", |p: &Parameters| {
            [p.per_goal, p.most, p.per_goal_with_time].iter().all(|&work| work > 0.0 && work.is_finite())
        });
}
