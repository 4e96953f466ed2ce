//! `follow_lanes`: the route along the lanes that were laid, in their order.
//!
//! Runs in `extract`. Reads `Laid`, and replaces the route if there are lanes. Other goals are then loose.

use super::lay_lanes::Laid;
use ringroute::prelude::*;

fn follow_lanes(laid: Query<&Laid>, mut tour: Tour) {
    if let Ok(Laid(visits)) = laid.single() {
        tour.edit().set(visits);
    }
}

pub fn register(registry: &mut Registry) {
    let help = "Builds the route along the lanes that were laid, if there are any.";
    registry.add("follow_lanes", Stage::Extract, help, follow_lanes).needs("lanes").provides("route");
}
