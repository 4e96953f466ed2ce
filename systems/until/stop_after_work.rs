//! `stop_after_work`: the search cools and ends by a count of work, so that it repeats; or else by the time limit.

use ringroute::prelude::*;
use serde::{Deserialize, Serialize};
use std::time::Duration;

/// The time kept back for what follows the search, for each waypoint.
const KEPT_PER_WAYPOINT: Duration = Duration::from_micros(40);
/// A shorter route gets the time and the iterations of one with this many waypoints, unless it has fewer goals too.
const FEWEST_WAYPOINTS: usize = 25;
/// The size of fleet problem that `fleet_work` is for.
const FLEET_GOALS: f64 = 200.0;
/// An iteration counts for this much work even if its systems do not say what they did.
const WORK_PER_ITERATION: u64 = 500;

/// The search ends at whichever of the three counts comes first.
#[derive(Serialize, Deserialize)]
struct Parameters {
    /// The iterations for each waypoint.
    iterations: f64,
    /// The work for each goal, in millions of units. A million take a few milliseconds.
    per_goal: f64,
    /// The most work in all.
    most: f64,
    /// Whether a time limit replaces the counts. If not, it only cuts the search short.
    use_time: bool,
    /// Where work is shared out: how many times as many iterations there are, and unless it is 0, the work for up to
    /// 200 goals, which grows in proportion beyond that and replaces `per_goal`.
    fleet_iterations: f64,
    fleet_work: f64,
}

impl Default for Parameters {
    fn default() -> Self {
        Self {
            iterations: 1000.0,
            per_goal: 5.0,
            most: 10_000.0,
            use_time: true,
            fleet_iterations: 1.0,
            fleet_work: 0.0,
        }
    }
}

impl Parameters {
    fn iterations_for(&self, route: &Edit) -> f64 {
        let waypoints = route.waypoint_count().max(FEWEST_WAYPOINTS) as f64;
        if route.is_shared_out() {
            return self.iterations * self.fleet_iterations * waypoints;
        }
        // A handful of goals has few orders worth trying.
        let fewness = (route.goals().len().max(1) as f64 / FEWEST_WAYPOINTS as f64).min(1.0);
        self.iterations * waypoints * fewness * fewness
    }

    fn work_for(&self, route: &Edit) -> f64 {
        let goals = route.goals().len().max(1) as f64;
        let is_fleet = route.is_shared_out() && self.fleet_work > 0.0;
        let millions = if is_fleet { self.fleet_work * (goals / FLEET_GOALS).max(1.0) } else { self.per_goal * goals };
        1e6 * millions.min(self.most)
    }
}

fn stop_after_work(
    InRef(p): InRef<Parameters>,
    mut tour: Tour,
    clock: Res<Clock>,
    mut cooling: ResMut<Cooling>,
    (mut halt, mut progress): (ResMut<Halt>, ResMut<Progress>),
    mut last_work: Local<Option<u64>>,
) {
    let route = tour.edit();
    let waypoints = route.waypoint_count().max(FEWEST_WAYPOINTS);
    let work = route.work() - last_work.replace(route.work()).unwrap_or(route.work()) + WORK_PER_ITERATION;
    let of_work = work as f64 / p.work_for(&route);
    let time_left = clock.remaining().map(|left| left.saturating_sub(KEPT_PER_WAYPOINT * waypoints as u32));
    let is_counted = time_left.is_none() || !p.use_time;
    let of_iterations = cooling.take_iterations() / p.iterations_for(&route);
    let step = if is_counted { of_work.max(of_iterations) } else { 0.0 };
    let done = cooling.advance(step, time_left);
    progress.set(done);
    if done >= 1.0 || clock.is_up() {
        halt.set();
    }
}

pub fn register(registry: &mut Registry) {
    let help = "Cools the search, and stops it after a count of work or just before the time limit.";
    registry
        .add_with("stop_after_work", Stage::Until, help, stop_after_work)
        .needs("route")
        .handles_fleets()
        .provides("stop")
        .require("iterations, fleet_iterations, per_goal and most must be finite and above 0", |p: &Parameters| {
            [p.iterations, p.fleet_iterations, p.per_goal, p.most].iter().all(|&count| count > 0.0 && count.is_finite())
        })
        .require("fleet_work must be 0 or more", |p: &Parameters| p.fleet_work >= 0.0);
}
