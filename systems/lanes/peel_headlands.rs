//! `peel_headlands`: gives the strip along a long side a lane of its own, on which the route can come back.
//!
//! A zigzag ends far from where it began. A way back along the ends of its lanes sees a strip that they then need not.
//! Only the order of the lanes shows that gain, so these layouts are left for `order_lanes` to judge.
//!
//! Runs in `extract`. Reads the cheapest `Layout` entities, and spawns a copy of each for each headland.

use super::zone::{Estimating, Layout};
use ringroute::prelude::*;
use serde::{Deserialize, Serialize};

/// A side is worth a headland if it crosses this many rows.
const ROWS_CROSSED: f64 = 2.5;

#[derive(Serialize, Deserialize)]
struct Parameters {
    /// How many of the cheapest layouts are copied.
    layouts: usize,
    /// How many sides of each get a headland: those that cross most rows.
    sides: usize,
}

impl Default for Parameters {
    fn default() -> Self {
        Self { layouts: 6, sides: 4 }
    }
}

fn peel_headlands(
    InRef(p): InRef<Parameters>,
    layouts: Query<&Layout>,
    mut estimating: Estimating,
    mut commands: Commands,
) {
    let estimator = estimating.estimator();
    let mut layouts: Vec<&Layout> = layouts.iter().collect();
    layouts.sort_by(|a, b| a.cost().total_cmp(&b.cost()).then(a.number.cmp(&b.number)));
    let mut number = layouts.iter().map(|layout| layout.number).max().unwrap_or_default();
    for layout in layouts.into_iter().take(p.layouts) {
        let mut sides = Vec::new();
        for (index, zone) in layout.zones.iter().enumerate() {
            let grid = zone.rows.grid;
            let crossed = |(a, b): (DVec2, DVec2)| grid.along.perp_dot(b - a).abs() / grid.spacing;
            sides.extend(zone.ground.sides(estimator.range).into_iter().map(|side| (crossed(side), index, side)));
        }
        sides.retain(|&(crossed, ..)| crossed >= ROWS_CROSSED);
        sides.sort_by(|a, b| b.0.total_cmp(&a.0));
        for (_, index, side) in sides.into_iter().take(p.sides).take_while(|_| !estimator.is_late()) {
            if let Some([headland, rest]) = estimator.peeled(&layout.zones[index], side) {
                let mut zones = layout.zones.clone();
                zones[index] = estimator.shifted(rest, &[]);
                zones.push(headland);
                number += 1;
                commands.spawn(Layout { number, zones });
            }
        }
    }
}

pub fn register(registry: &mut Registry) {
    let help = "Makes layouts in which the strip along one side has a lane of its own, for the way back.";
    registry.add_with("peel_headlands", Stage::Extract, help, peel_headlands).needs("zones");
}
