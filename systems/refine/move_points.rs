//! `move_points`: each waypoint goes to the best point of its goal between its neighbours.

use super::worklist::Worklist;
use ringroute::prelude::*;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
struct Parameters {
    /// The least gain worth a move, as a share of the mean leg, at the start of the search.
    hot: f64,
    /// The same at its end.
    cold: f64,
    /// How often a waypoint may be looked at, on average.
    rounds: usize,
}

impl Default for Parameters {
    fn default() -> Self {
        Self { hot: 0.02, cold: 0.0005, rounds: 3 }
    }
}

fn move_points(InRef(p): InRef<Parameters>, mut tour: Tour, cooling: Res<Cooling>, mut worklist: Worklist) {
    let mut route = tour.edit();
    let least_gain = (cooling.between(p.hot, p.cold) * route.mean_leg()).max(route.tolerance());
    worklist.changed(&route).run(&mut route, p.rounds, |route, waypoint, again| {
        let neighbours = [route.previous(waypoint), route.next(waypoint)];
        if route.move_waypoint(waypoint, least_gain) {
            again.extend(neighbours);
        }
    });
}

pub fn register(registry: &mut Registry) {
    let help = "Moves each waypoint to the best point of its goal between its neighbours, or drops it.";
    registry
        .add_with("move_points", Stage::Refine, help, move_points)
        .needs("route")
        .handles_fleets()
        .also_in(Stage::Extract)
        .require("hot and cold must be above 0", |p: &Parameters| p.hot > 0.0 && p.cold > 0.0);
}
