//! `pick_representatives`: the first touring-polygons route (§4.2, step 1), or a random one (§4.3).

use super::Representatives;
use ringroute::prelude::*;
use serde::{Deserialize, Serialize};

#[derive(Default, Serialize, Deserialize)]
struct Parameters {
    /// Whether to take any of a goal's points, and not its first.
    random: bool,
}

fn pick_representatives(
    InRef(p): InRef<Parameters>,
    representatives: Query<&Representatives>,
    mut tour: Tour,
    mut random: ResMut<Random>,
) {
    let mut stops = tour.edit().stops();
    for (goal, place) in &mut stops {
        if let Ok(Representatives(points)) = representatives.get(tour.goals().entity(*goal)) {
            *place = points[if p.random { random.random_range(0..points.len()) } else { 0 }];
        }
    }
    // If time runs out before the refinement, the route as it was is the better one.
    let mut route = tour.edit();
    route.commit();
    route.set(&stops);
}

pub fn register(registry: &mut Registry) {
    let help = "Moves each waypoint to the first representative point of its goal, or to a random one.";
    registry
        .add_with("pick_representatives", Stage::Extract, help, pick_representatives)
        .needs("route")
        .needs("representatives");
}
