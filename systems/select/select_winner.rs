//! `select_winner`: the node with the shortest path to the goal's centroid (§2.1, step 4).

use super::preselection::Preselection;
use ringroute::prelude::*;

/// Where the centroid is not in the goal's free part, another point inside stands for it (§6.3.1).
fn select_winner(mut goal: Presented, ring: Ring, mut guide: ResMut<Guide>, mut nodes: Local<Preselection>) {
    let centroid = goal.region().inner();
    goal.set_win(nodes.nearest(
        &ring,
        |point| point.distance_squared(centroid.pos()),
        |place, limit| Some((centroid, guide.distance_below(place, centroid, limit)?)),
    ));
}

pub fn register(registry: &mut Registry) {
    registry
        .add("select_winner", Stage::Select, "Chooses the node nearest to the goal's centroid.", select_winner)
        .needs("ring")
        .provides("winners");
}
