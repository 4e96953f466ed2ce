//! `spawn_rings`: a ring for each vehicle (Somhom, Modares and Enkawa, 1999).

use super::spawn_ring::Circle;
use ringroute::prelude::*;

/// Reads the vehicles and the goals, and spawns each vehicle's nodes on a circle around its start, or else around a goal
/// of its own. The vehicles of one connected part of the map share the nodes for its goals evenly.
fn spawn_rings(InRef(circle): InRef<Circle>, mut rings: Ring, goals: Res<Goals>, cells: Res<Cells>) {
    let map = cells.map();
    let vehicles = goals.vehicle_count();
    let centre_of = |vehicle: usize| {
        let own_goal = (!goals.is_empty()).then(|| goals.region(vehicle * goals.len() / vehicles).inner());
        goals.start_of(vehicle).or(own_goal).or(goals.end())
    };
    let centres: Vec<Place> = (0..vehicles).map_while(centre_of).collect();
    for (vehicle, &centre) in centres.iter().enumerate() {
        let in_reach = (0..goals.len()).filter(|&goal| map.connects(centre, goals.region(goal).inner())).count();
        let sharing = centres.iter().filter(|&&other| map.connects(centre, other)).count();
        let ends = goals.start_of(vehicle).into_iter().chain(goals.end()).count();
        for place in circle.places(map, centre, in_reach.div_ceil(sharing) + ends) {
            rings.push_to(vehicle, place);
        }
    }
}

pub fn register(registry: &mut Registry) {
    registry
        .add_with("spawn_rings", Stage::Setup, "Spawns a small ring of nodes for each vehicle.", spawn_rings)
        .require(Circle::RULE, Circle::is_valid)
        .provides("ring")
        .provides("routes");
}
