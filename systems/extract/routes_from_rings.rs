//! `routes_from_rings`: each vehicle visits the goals that its ring has won, in the order of their winners.

use super::route_from_ring::Winnings;
use ringroute::prelude::*;

/// Replaces the routes. A goal that has no winner is left out if it is optional, and else loose. Rings know nothing of
/// limits, so a route that breaks one is then cut short, and its goals go wherever they fit.
fn routes_from_rings(winnings: Winnings, mut tour: Tour) {
    let visits = winnings.by_ring(tour.goals()).into_iter().enumerate();
    let itineraries: Vec<_> = visits.map(|(vehicle, visits)| Itinerary::new(vehicle, visits)).collect();
    let mut routes = tour.edit();
    routes.set_routes(&itineraries);
    for goal in routes.loose_goals().to_vec() {
        routes.leave_out(goal);
    }
    if routes.is_complete() {
        routes.keep_limits();
    }
}

pub fn register(registry: &mut Registry) {
    let help = "Builds each vehicle's route from the winners on its ring, and makes the routes keep their limits.";
    registry
        .add("routes_from_rings", Stage::Extract, help, routes_from_rings)
        .needs("winners")
        .needs("routes")
        .provides("route")
        .handles_fleets();
}
