//! `spawn_ring`: the ring that learning starts from (§2.1, step 1).

use ringroute::prelude::*;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
struct Parameters {
    /// Nodes for each goal, fixed start and fixed end. With 0 there are just three, for a ring that grows.
    nodes_per_goal: u32,
    /// The radius of the ring, as a share of the map's diagonal.
    radius: f64,
}

impl Default for Parameters {
    fn default() -> Self {
        Self { nodes_per_goal: 2, radius: 0.005 }
    }
}

/// Spawns the nodes on a circle around the start, or else the first goal. Walls cut the circle short.
fn spawn_ring(InRef(p): InRef<Parameters>, mut ring: Ring, goals: Res<Goals>, cells: Res<Cells>) {
    let first_goal = (!goals.is_empty()).then(|| goals.region(0).inner());
    let Some(centre) = goals.start().or(first_goal).or(goals.end()) else { return };
    let ends = goals.start().into_iter().chain(goals.end()).count();
    let count = (p.nodes_per_goal as usize * (goals.len() + ends)).max(3);
    let radius = p.radius * cells.map().bounds().diagonal();
    for node in 0..count {
        let direction = DVec2::from_angle(std::f64::consts::TAU * node as f64 / count as f64);
        ring.push(cells.map().advance(centre, centre.pos() + direction * radius));
    }
}

pub fn register(registry: &mut Registry) {
    registry
        .add_with("spawn_ring", Stage::Setup, "Spawns a small ring of nodes around the first goal.", spawn_ring)
        .require("nodes_per_goal must be at most 100", |p: &Parameters| p.nodes_per_goal <= 100)
        .require("radius must be from 0 to 1", |p| (0.0..=1.0).contains(&p.radius))
        .provides("ring");
}
