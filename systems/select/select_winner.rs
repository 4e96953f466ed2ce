//! `select_winner`: the node with the shortest path to the goal's centroid (§2.1, step 4).

use super::preselection::Preselection;
use ringroute::prelude::*;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
struct Parameters {
    /// A shortcut: whether to pass over nodes by the triangle inequality, which approximate paths need not obey.
    prune: bool,
}

impl Default for Parameters {
    fn default() -> Self {
        Self { prune: true }
    }
}

/// Reads the nodes, and writes the goal's `Winner`. Where the centroid is not in the goal's free part, another point
/// inside stands for it (§6.3.1).
fn select_winner(InRef(p): InRef<Parameters>, mut goal: Presented, mut nodes: Preselection, mut guide: ResMut<Guide>) {
    let centroid = goal.region().inner();
    goal.set_win(nodes.nearest(
        p.prune,
        |point| point.distance_squared(centroid.pos()),
        |place, limit| Some((centroid, guide.distance_below(place, centroid, limit)?)),
    ));
}

pub fn register(registry: &mut Registry) {
    registry
        .add_with("select_winner", Stage::Select, "Chooses the node nearest to the goal's centroid.", select_winner)
        .also_in(Stage::Extract)
        .needs("ring")
        .provides("winners");
}
