//! `aim_zones`: finds the directions in which lanes over all of the open ground cost the vehicle least.
//!
//! Runs in `extract`. Reads `OpenGround`, and spawns a `Layout` of one zone for each good direction.

use super::find_open_ground::OpenGround;
use super::zone::{Directions, Estimating, Layout};
use ringroute::prelude::*;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
struct Parameters {
    /// How many of the ground's longest sides give a direction to try.
    sides: usize,
    /// How many more directions are spread evenly all round.
    all_round: usize,
    /// How many of the best become layouts.
    layouts: usize,
}

impl Default for Parameters {
    fn default() -> Self {
        Self { sides: 40, all_round: 90, layouts: 8 }
    }
}

fn aim_zones(
    InRef(p): InRef<Parameters>,
    grounds: Query<&OpenGround>,
    mut estimating: Estimating,
    mut commands: Commands,
) {
    let Ok(OpenGround(ground)) = grounds.single() else { return };
    let estimator = estimating.estimator();
    let directions = Directions { of_sides: p.sides, all_round: p.all_round };
    for (number, zone) in estimator.aim(ground, directions, p.layouts).into_iter().enumerate() {
        commands.spawn(Layout { number, zones: vec![zone] });
    }
}

pub fn register(registry: &mut Registry) {
    let help = "Makes a layout of parallel lanes for each of the directions that cost the vehicle least.";
    registry
        .add_with("aim_zones", Stage::Extract, help, aim_zones)
        .needs("open ground")
        .provides("zones")
        .require("sides and all_round must be at most 10,000", |p: &Parameters| p.sides.max(p.all_round) <= 10_000)
        .require("layouts must be from 1 to 1,000", |p: &Parameters| (1..=1000).contains(&p.layouts));
}
