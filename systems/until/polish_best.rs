//! `polish_best`: when the search ends, brings the points of its best route to their optimum for that order.

use ringroute::prelude::*;
use serde::{Deserialize, Serialize};

/// How many waypoints move together in successive sweeps. One spoilt leg costs a whole window its gain, so they vary.
const WINDOWS: [usize; 4] = [48, 5, 19, 2];

/// This little work, a few milliseconds of it, is done even when time is up.
const GRACE: u64 = 2_000_000;

#[derive(Serialize, Deserialize)]
struct Parameters {
    /// It ends when sweeps gain less than this share of the length.
    precision: f64,
    /// The most sweeps along the route.
    sweeps: usize,
}

impl Default for Parameters {
    fn default() -> Self {
        Self { precision: 1e-7, sweeps: 40 }
    }
}

fn polish_best(InRef(p): InRef<Parameters>, mut tour: Tour, halt: Res<Halt>, clock: Res<Clock>) {
    if !halt.is_set() {
        return;
    }
    let mut route = tour.edit();
    route.repair();
    route.restore_best();
    route.keep_limits();
    route.commit();
    let least_gain = (0.1 * p.precision * route.mean_leg()).max(0.01 * route.tolerance());
    let graced = route.work() + GRACE;
    let is_late = |route: &Edit| route.work() > graced && clock.is_up();
    let mut idle = 0;
    for (sweep, &window) in WINDOWS.iter().cycle().take(p.sweeps).enumerate() {
        let before = route.cost();
        for (i, waypoint) in route.waypoints().collect::<Vec<_>>().into_iter().enumerate() {
            route.move_waypoint(waypoint, least_gain);
            if (i + sweep).is_multiple_of(window.min(route.waypoint_count()).div_ceil(2).max(1))
                && route.holds(waypoint)
            {
                if is_late(&route) {
                    break;
                }
                route.optimise_jointly(waypoint, window, least_gain);
            }
        }
        route.commit();
        idle = if before - route.cost() > p.precision * before { 0 } else { idle + 1 };
        if idle == 2 || is_late(&route) {
            break;
        }
    }
}

pub fn register(registry: &mut Registry) {
    let help = "Once the search has stopped, takes its best route and optimises the points continuously.";
    registry.add_with("polish_best", Stage::Until, help, polish_best).needs("route").handles_fleets().needs("stop");
}
