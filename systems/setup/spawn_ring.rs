//! `spawn_ring`: the ring that learning starts from (§2.1, step 1).

use ringroute::prelude::*;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
pub(super) struct Circle {
    /// Nodes for each goal, fixed start and fixed end. With 0 there are just three, for a ring that grows.
    nodes_per_goal: u32,
    /// The radius of the ring, as a share of the map's diagonal.
    radius: f64,
}

impl Default for Circle {
    fn default() -> Self {
        Self { nodes_per_goal: 2, radius: 0.005 }
    }
}

impl Circle {
    pub const RULE: &str = "nodes_per_goal must be at most 100, and radius must be from 0 to 1";

    pub fn is_valid(&self) -> bool {
        self.nodes_per_goal <= 100 && (0.0..=1.0).contains(&self.radius)
    }

    /// The places of a ring for so many goals and ends, around `centre`. Walls cut the circle short.
    pub fn places(&self, map: &Map, centre: Place, targets: usize) -> impl Iterator<Item = Place> {
        let count = (self.nodes_per_goal as usize * targets).max(3);
        let radius = self.radius * map.bounds().diagonal();
        (0..count).map(move |node| {
            let direction = DVec2::from_angle(std::f64::consts::TAU * node as f64 / count as f64);
            map.advance(centre, centre.pos() + direction * radius)
        })
    }
}

/// Spawns the nodes on a circle around the start, or else the first goal.
fn spawn_ring(InRef(circle): InRef<Circle>, mut ring: Ring, goals: Res<Goals>, cells: Res<Cells>) {
    let first_goal = (!goals.is_empty()).then(|| goals.region(0).inner());
    let Some(centre) = goals.start().or(first_goal).or(goals.end()) else { return };
    let ends = goals.start().into_iter().chain(goals.end()).count();
    for place in circle.places(cells.map(), centre, goals.len() + ends) {
        ring.push(place);
    }
}

pub fn register(registry: &mut Registry) {
    registry
        .add_with("spawn_ring", Stage::Setup, "Spawns a small ring of nodes around the first goal.", spawn_ring)
        .require(Circle::RULE, Circle::is_valid)
        .provides("ring");
}
