//! `route_by_insertion`: the plain start that the ring is measured against.

use ringroute::prelude::*;

fn route_by_insertion(mut tour: Tour, mut random: ResMut<Random>) {
    let mut route = tour.edit();
    route.set(&[]);
    route.loose_goals().shuffle(&mut *random);
    route.repair();
}

pub fn register(registry: &mut Registry) {
    let help = "Builds a route with no ring, by inserting the goals in random order, each at its cheapest point.";
    registry.add("route_by_insertion", Stage::Extract, help, route_by_insertion).provides("route");
}
