//! `optimise_points`: runs of waypoints slide along their goals' borders together.

use ringroute::prelude::*;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
struct Parameters {
    /// The least gain worth a move, as a share of the mean leg.
    least_gain: f64,
    /// The most waypoints that move at once.
    window: usize,
}

impl Default for Parameters {
    fn default() -> Self {
        Self { least_gain: 1e-3, window: 16 }
    }
}

fn optimise_points(
    InRef(p): InRef<Parameters>,
    mut tour: Tour,
    clock: Res<Clock>,
    mut runs: Local<Vec<(Waypoint, usize)>>,
) {
    let mut route = tour.edit();
    let least_gain = (p.least_gain * route.mean_leg()).max(route.tolerance());
    runs.clear();
    // A run begins after a waypoint that has not changed, or anywhere on a route that has changed all round.
    let has_all_changed = |&index: &usize| route.waypoints_of(index).all(|waypoint| route.has_changed(waypoint));
    let whole = (0..route.route_count()).filter(has_all_changed).filter_map(|index| route.waypoints_of(index).next());
    for first in route.changed().filter(|&waypoint| !route.has_changed(route.previous(waypoint))).chain(whole) {
        let onward = std::iter::successors(Some(first), |&at| Some(route.next(at)).filter(|&next| next != first));
        let run = onward.take_while(|&waypoint| route.has_changed(waypoint));
        let length = run.clone().count();
        runs.extend(run.enumerate().step_by(p.window).map(|(i, start)| (start, p.window.min(length - i))));
    }
    for (i, &(first, count)) in runs.iter().enumerate() {
        if i > 8 && clock.is_up() {
            return;
        } else if route.holds(first) {
            route.optimise_jointly(first, count, least_gain);
        }
    }
}

pub fn register(registry: &mut Registry) {
    let help = "Slides runs of waypoints along their goals' borders together, by Newton's method.";
    registry
        .add_with("optimise_points", Stage::Refine, help, optimise_points)
        .needs("route")
        .handles_fleets()
        .also_in(Stage::Extract)
        .require("window must be 1 or more", |p: &Parameters| p.window > 0);
}
