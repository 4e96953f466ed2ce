//! `find_open_ground`: gathers the floor that is to be seen, if it is wide enough anywhere for lanes.
//!
//! Runs in `extract`. Reads `Unseen` on the cells, and spawns an entity with `OpenGround`.

use super::ground::{Ground, Piece};
use ringroute::prelude::*;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

/// Floor for `aim_zones` to make a zone of.
#[derive(Component)]
pub struct OpenGround(pub Arc<Ground>);

#[derive(Serialize, Deserialize)]
struct Parameters {
    /// Floor that holds fewer squares of the range's side than this is left to witnesses.
    squares: f64,
}

impl Default for Parameters {
    fn default() -> Self {
        Self { squares: 32.0 }
    }
}

fn find_open_ground(InRef(p): InRef<Parameters>, lookout: Lookout, cells: Res<Cells>, mut commands: Commands) {
    let of_cells = lookout.unseen().enumerate();
    let pieces = of_cells.flat_map(|(cell, unseen)| unseen.pieces().map(move |points| Piece::new(cell, points)));
    let ground = Ground::new(pieces.collect(), cells.map(), lookout.range());
    if ground.area() > p.squares * lookout.range().powi(2) {
        commands.spawn(OpenGround(Arc::new(ground)));
    }
}

pub fn register(registry: &mut Registry) {
    let help = "Gathers from the cells the floor that lanes may be laid on.";
    registry
        .add_with("find_open_ground", Stage::Extract, help, find_open_ground)
        .provides("watching")
        .provides("open ground")
        .require("squares must be 0 or more", |p: &Parameters| p.squares >= 0.0);
}
