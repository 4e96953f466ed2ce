//! `complete_route`: begins a round of mending with the best route so far, led to every witness.
//!
//! Runs in `mend`. Reads and writes the route.

use ringroute::prelude::*;

fn complete_route(mut tour: Tour) {
    let mut route = tour.edit();
    route.restore_best();
    route.repair();
    for waypoint in route.changed().collect::<Vec<_>>() {
        route.move_waypoint(waypoint, route.tolerance());
    }
    route.keep_limits();
    route.commit();
}

pub fn register(registry: &mut Registry) {
    let help = "Takes the best route so far, and inserts the witnesses that it does not reach yet.";
    registry.add("complete_route", Stage::Mend, help, complete_route).provides("route").handles_fleets();
}
