//! `share_route`: cuts the route into pieces for the vehicles and their sorties, as a start for the search.

use ringroute::prelude::*;

fn share_route(mut tour: Tour) {
    tour.edit().share_out();
}

pub fn register(registry: &mut Registry) {
    let help = "With several vehicles, a limit or optional goals, cuts the route into routes that keep the limits.";
    registry.add("share_route", Stage::Extract, help, share_route).needs("route").provides("routes").handles_fleets();
}
