//! `drop_waypoints`: a goal that the route would cross anyway needs no waypoint.

use super::worklist::Worklist;
use ringroute::prelude::*;

fn drop_waypoints(mut tour: Tour, mut worklist: Worklist) {
    let mut route = tour.edit();
    worklist.changed(&route).run(&mut route, usize::MAX, |route, waypoint, again| {
        let neighbours = [route.previous(waypoint), route.next(waypoint)];
        if route.drop_waypoint(waypoint) {
            again.extend(neighbours);
        }
    });
}

pub fn register(registry: &mut Registry) {
    let help = "Drops the waypoints that no goal needs, as a leg that crosses a goal visits it.";
    registry
        .add("drop_waypoints", Stage::Refine, help, drop_waypoints)
        .needs("route")
        .handles_fleets()
        .also_in(Stage::Extract);
}
